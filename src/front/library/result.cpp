// What a Result tells, and the folder that it writes.
#include "analysis/summary/summary.hpp"
#include "analysis/verdict/verdict.hpp"
#include "app/outputs/batch_run.hpp"
#include "app/outputs/files.hpp"
#include "base/stopwatch.hpp"
#include "front/library/boundary.hpp"
#include "front/library/contents.hpp"
#include "report/report.hpp"

namespace airlens::library {
namespace {

const FieldTable& table_of(const Contents& contents) {
  return contents.table.get(
      [&] { return guarded([&] { return std::make_unique<FieldTable>(contents.result); }); });
}

std::unique_ptr<std::vector<Verdict>> list_verdicts(const fields::Result& result) {
  auto listed = std::make_unique<std::vector<Verdict>>();
  for (const verdict::Verdict& one : verdict::judge(result)) {
    listed->emplace_back(std::string(verdict::topics[one.topic]),
                         std::string(verdict::states[one.state]), one.why);
  }
  return listed;
}

double find_figure(const Contents& contents, std::string_view path) {
  using Figures = std::vector<std::pair<std::string, double>>;
  const Figures& figures = contents.figures.get(
      [&] { return std::make_unique<Figures>(summary::summary_numbers(contents.result)); });
  std::vector<std::string_view> paths;
  for (const auto& [own, value] : figures) {
    if (own == path) return value;
    paths.emplace_back(own);
  }
  const auto likely = base::closest_word(path, paths);
  throw base::InputError("the summary has no number at {}; {}", base::in_quotes(path),
                         likely ? fmt::format("did you mean \"{}\"?", *likely) : "see its keys");
}

/// A folder takes its scan, and a case.toml that was the input, from the disk as they are now.
void check_can_write(const Contents& contents, const std::filesystem::path& folder) {
  if (folder.empty()) throw base::InputError("the folder's path is empty; name one");
  if (contents.was_loaded)
    throw base::InputError("this result was loaded from a folder; copy that folder");
  const auto require_unchanged = [](const Stamp& stamp) {
    if (!stamp.has_changed()) return;
    throw base::InputError("{}: the file was changed or removed after the solve; solve again",
                           stamp.file().string());
  };
  std::ranges::for_each(contents.files, require_unchanged);
  if (!outputs::own_case(contents.input.file(), folder).empty()) require_unchanged(contents.input);
}

}  // namespace
}  // namespace airlens::library

namespace airlens {
inline namespace v1 {

using library::guarded;
using library::table_of;

Result::Result(std::shared_ptr<const library::Contents> contents)
    : contents_(std::move(contents)) {}

const std::string& Result::summary() const { return contents_->summary; }

double Result::figure(std::string_view path) const {
  return guarded([&] { return library::find_figure(*contents_, path); });
}

const std::vector<Verdict>& Result::verdicts() const {
  return contents_->verdicts.get(
      [&] { return guarded([&] { return library::list_verdicts(contents_->result); }); });
}

const std::vector<std::string>& Result::warnings() const { return contents_->warnings; }
const std::vector<Field>& Result::fields() const { return table_of(*contents_).fields(); }
std::span<const double> Result::times() const { return table_of(*contents_).times(); }
std::span<const Point> Result::points() const { return table_of(*contents_).points(); }
std::span<const double> Result::volumes() const { return table_of(*contents_).volumes(); }

std::span<const double> Result::field(std::string_view name, std::optional<double> time) const {
  return guarded([&] { return table_of(*contents_).field(name, time); });
}

std::vector<double> Result::sample(std::string_view name, std::span<const Point> places,
                                   std::optional<double> time) const {
  return guarded([&] { return table_of(*contents_).sample(name, places, time); });
}

std::string Result::html() const {
  return guarded([&] { return report::format_excerpt(contents_->result, contents_->warnings); });
}

std::vector<std::string> Result::write(const std::filesystem::path& folder,
                                       const Progress& progress) const {
  return guarded(progress, [&](const base::Progress& inner) {
    library::check_can_write(*contents_, folder);
    base::Stopwatch watch;
    base::StagedFolder out(std::filesystem::absolute(folder));
    model::Warnings all = contents_->warnings;
    const outputs::BatchRun run{.input = contents_->input.file(),
                                .seconds = [&] { return contents_->seconds + watch.lap(); }};
    outputs::write_run(contents_->result, run, out, all, inner);
    all.erase(all.begin(), all.begin() + std::ssize(contents_->warnings));
    return all;
  });
}

}  // namespace v1
}  // namespace airlens
