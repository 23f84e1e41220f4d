#include "analysis/summary/stored_run.hpp"

#include <map>

#include "analysis/summary/parts.hpp"
#include "analysis/summary/summary.hpp"
#include "base/files.hpp"
#include "base/staged_folder.hpp"
#include "formats/case_file.hpp"
#include "formats/csv.hpp"

namespace airlens::summary {
namespace {

namespace fs = std::filesystem;

constexpr std::uintmax_t max_run_bytes = 200'000'000;  // of any one file
constexpr int max_summary_depth = 16;

Json parse_summary(const fs::path& file) {
  const auto check_depth = [](int depth, Json::parse_event_t, const Json&) {
    if (depth > max_summary_depth)
      throw base::InputError("this is no summary: it is nested too deeply");
    return true;
  };
  Json json =
      Json::parse(base::decode_text(base::read_file(file, max_run_bytes)), check_depth, false);
  if (!json.is_object() || !json.contains("format") || !json.contains("warnings"))
    throw base::InputError("this is no summary, or it is damaged; run the case again");
  if (json["format"] != summary_format)
    throw base::InputError("its format is newer; use a newer Airlens");
  return json;
}

void take_summary(Json json, StoredRun& run) {
  run.warnings = json["warnings"].get<model::Warnings>();
  run.gas = json.value("gas", Json::object()).value("name", "");
  for (const auto& [topic, one] : json["verdicts"].items()) {
    run.verdicts.push_back({verdict::topics.parse(topic),
                            verdict::states.parse(one.at("state").get<std::string>()),
                            one.value("why", ""), std::nullopt, one.value("span", "")});
  }
  for (const auto& [key, names] :
       {std::pair("spaces", &run.spaces), {"doors", &run.doors}, {"probes", &run.probes}}) {
    for (const auto& item : json[key].items()) names->push_back(item.key());
  }
  gather_numbers(json, "", run.numbers);
}

/// A file that was changed or replaced since the run says nothing of it.
std::optional<fs::path> vouched_file(const fs::path& folder, const fs::path& name) {
  base::Ledger ledger(folder);
  if (ledger.standing("summary.json") != base::Standing::own) return std::nullopt;
  for (const fs::path& own : {base::second_name(name), name}) {
    if (ledger.standing(own) == base::Standing::own) return folder / own;
  }
  std::error_code absent;  // A case that was run in its own folder is the user's.
  const bool is_older = fs::last_write_time(folder / name, absent) <=
                        fs::last_write_time(folder / "summary.json", absent);
  return fs::is_regular_file(folder / name, absent) && is_older ? std::optional(folder / name)
                                                                : std::nullopt;
}

void take_case(const fs::path& file, StoredRun& run) {
  model::Case study = formats::read_case(file);
  run.title = std::exchange(study.title, "");
  run.title_block = std::exchange(study.title_block, {});
  study.landmarks.clear();  // They change no figure.
  for (fs::path* named : study.files()) *named = named->filename();
  const std::string text = formats::format_case(study, ".");
  std::map<std::string_view, std::size_t> counts;
  std::string table;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = base::take_line(rest);
    if (line.starts_with("[[")) {
      table = fmt::format("{} {}: ", line.substr(2, line.size() - 4), ++counts[line]);
    } else if (line.starts_with('[')) {
      table = fmt::format("{}: ", line.substr(1, line.size() - 2));
    } else if (const std::size_t at = line.find(" = "); at != base::npos) {
      run.settings.emplace_back(table + std::string(line.substr(0, at)), line.substr(at + 3));
    }
  }
}

void take_means(const fs::path& file, StoredRun& run) {
  const auto records =
      formats::parse_records(base::decode_text(base::read_file(file, max_run_bytes)), ',');
  if (records.size() < 3) return;
  const std::vector<std::string>& headings = records.front().cells;
  const auto column =
      static_cast<std::size_t>(std::ranges::find(headings, "ppm_room_mean") - headings.begin());
  for (const formats::Record& row : std::span(records).subspan(1)) {
    if (column >= row.cells.size()) return;
    const auto time = base::parse_number(row.cells[0]);
    const auto mean = base::parse_number(row.cells[column]);
    if (!time || !mean || !std::isfinite(*time + *mean)) continue;
    run.times.push_back(*time);
    run.means.push_back(*mean * base::ppm);
  }
}

}  // namespace

std::optional<double> StoredRun::number(std::string_view path) const {
  const auto found =
      std::ranges::find_if(numbers, [&](const auto& one) { return one.first == path; });
  return found == numbers.end() ? std::nullopt : std::optional(found->second);
}

StoredRun read_run(const fs::path& path) {
  const fs::path folder = path.filename() == "summary.json" ? base::folder_of(path) : path;
  const fs::path file = folder / "summary.json";
  std::error_code absent;
  if (!fs::exists(file, absent))
    throw base::InputError(
        "{}: this holds no results; name a folder that `airlens run --out` wrote", folder.string());
  StoredRun run{.name = fs::weakly_canonical(file, absent).parent_path().filename().string()};
  base::in_context(file.string(), [&] {
    try {
      take_summary(parse_summary(file), run);
    } catch (const Json::exception&) {
      throw base::InputError("the summary is damaged; run the case again");
    }
  });
  try {
    if (const auto own = vouched_file(folder, "case.toml")) take_case(*own, run);
    if (const auto own = vouched_file(folder, "probes.csv")) take_means(*own, run);
  } catch (const base::InputError& error) {
    run.warnings.push_back(fmt::format("A file of this run was passed over: {}.", error.what()));
  }
  return run;
}

}  // namespace airlens::summary
