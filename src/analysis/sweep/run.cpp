#include "analysis/sweep/run.hpp"

#include <atomic>
#include <fstream>
#include <mutex>

#include "analysis/sweep/journal.hpp"
#include "analysis/sweep/solver.hpp"
#include "base/files.hpp"
#include "base/workers.hpp"
#include "capture/scan/limits.hpp"
#include "formats/case_file.hpp"
#include "kernels/team.hpp"
#include "model/checks.hpp"
#include "model/outdoor_site.hpp"

namespace airlens::sweep {
namespace {

namespace fs = std::filesystem;

/// FNV-1a, which unlike std::hash is the same on every machine of a cluster.
struct Hash {
  std::uint64_t value = 0xCBF29CE484222325;

  void add(std::string_view bytes) {
    for (const char byte : bytes)
      value = (value ^ static_cast<unsigned char>(byte)) * 0x100000001B3;
  }
};

/// Comments, layout and the folder of the case file do not count.
Stamp stamp_of(model::Case study, const Design& design, const solvers::Engine& engine) {
  Hash hash;
  if (engine.name() != run::built_in_engine().name()) hash.add(engine.name());
  for (fs::path* file : study.files()) {
    std::ifstream scan;
    // A device may never end. It has no size, and make_site() says what is wrong with it.
    if (std::error_code error; fs::file_size(*file, error) <= scan::max_scan_bytes)
      scan.open(*file, std::ios::binary);
    std::string block(1U << 16U, '\0');
    while (scan.read(block.data(), std::ssize(block)).gcount() > 0)
      hash.add({block.data(), static_cast<std::size_t>(scan.gcount())});
    *file = "/scan";
  }
  if (std::exchange(study.gas.background_assumed, false))  // Stored stamps count what was given.
    study.gas.background = 0;
  hash.add(formats::format_case(study, "/"));
  for (const formats::Heading& heading : design.headings)
    hash.add(base::lower_case(heading.text()));
  for (const std::vector<double>& values : design.cases) {
    for (const double value : values) hash.add(fmt::format("{:.10g},", value));
  }
  return {design.cases.size(), hash.value};
}

std::optional<Results> parse_file(std::string bytes) {
  return Results::parse(base::decode_text(std::move(bytes)));
}

void save(Results& results, Journal& journal) {
  results.order_columns();
  if (!results.rows().empty()) journal.replace(results.text());
}

}  // namespace

void check_design(const formats::CaseTemplate& base, const Design& design) {
  // A wrong path or unit spoils every case, and a wrong value only some.
  constexpr std::size_t most_tries = 200;
  const std::size_t tries = std::min(design.cases.size(), most_tries);
  for (std::size_t left = tries; left-- > 0;) {
    try {
      base.with(design.settings(left * design.cases.size() / tries));
      return;
    } catch (const base::InputError&) {
      if (left == 0) throw;
    }
  }
}

Results run(const formats::CaseTemplate& base, const Design& design, const RunSettings& settings,
            const Observer& observer) {
  solvers::admit(base.original(), *settings.engine);
  Results results(design.headings, stamp_of(base.original(), design, *settings.engine));
  std::optional<Journal> journal;
  base::in_context(settings.out.string(), [&] {
    if (const auto earlier = parse_file(journal.emplace(settings.out).contents()))
      results.merge(*earlier);
  });
  std::vector<std::size_t> wanted;
  std::size_t kept = 0;
  for (std::size_t index = 0; index < design.cases.size(); ++index) {
    if (!settings.shard.holds(index)) continue;
    const auto row = results.rows().find(index + 1);
    if (row == results.rows().end() || (settings.retry && row->second.status != Status::ok)) {
      wanted.push_back(index);
    } else {
      ++kept;
    }
  }
  std::atomic<bool> stop = false;
  const base::Progress progress{
      .should_stop = [&] { return stop || (observer.should_stop && observer.should_stop()); }};
  const model::Site site = wanted.empty() || !base.original().has_one_room()
                               ? model::Site{}
                               : model::make_site(base.original().room, progress);
  if (observer.on_start) observer.on_start(kept, wanted.size());

  const std::size_t workers =
      std::max<std::size_t>(std::min<std::size_t>(settings.threads, wanted.size()), 1);
  std::atomic<std::size_t> next = 0;
  std::mutex writing;
  bool can_append = false;  // Not to a file that may end in half a line.
  base::on_threads(workers, stop, [&] {
    const kernels::Team team(static_cast<unsigned>(settings.threads / workers));
    CaseSolver solver(base, design, site, *settings.engine);
    for (std::size_t k = next++; k < wanted.size(); k = next++) {
      progress.check();
      const Row row = solver.solve(wanted[k], progress);
      const std::scoped_lock lock(writing);
      const bool widened = results.add(row);
      if (std::exchange(can_append, false) && !widened) {
        journal->append(results.line(results.rows().at(row.number)));
      } else {
        save(results, *journal);
      }
      can_append = true;
      if (observer.on_row) observer.on_row(row);
    }
  });
  save(results, *journal);
  return results;
}

Results join(std::span<const fs::path> files, const fs::path& out) {
  std::optional<Journal> journal;
  std::optional<Results> results =
      base::in_context(out.string(), [&] { return parse_file(journal.emplace(out).contents()); });
  fs::path first = out;
  for (const fs::path& file : files) {
    base::in_context(file.string(), [&] {
      std::error_code missing;
      if (fs::file_size(file, missing) == 0) return;  // Its job was killed in the first case.
      auto part = parse_file(base::read_file(file, max_sweep_bytes));
      if (!part) return;
      if (!results) {
        results = std::move(part);
        first = file;
      } else if (part->stamp() == results->stamp()) {
        results->merge(*part);
      } else {
        throw base::InputError("this is from another sweep than {}; join only the shards of one",
                               first.string());
      }
    });
  }
  if (!results) throw base::InputError("the files hold no finished case; run the shards first");
  save(*results, *journal);
  return std::move(*results);
}

}  // namespace airlens::sweep
