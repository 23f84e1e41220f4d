#include "app/outputs/space_folders.hpp"

#include <set>

#include "analysis/summary/summary.hpp"
#include "analysis/verdict/verdict.hpp"
#include "app/outputs/files.hpp"
#include "formats/case_file.hpp"

namespace airlens::outputs {
namespace {

constexpr std::string_view space_mark = ".airlens-space";  // Any other folder there is the user's.

/// Safe on any file system, and new among the `taken`.
std::string folder_name(std::string_view name, std::set<std::string>& taken) {
  std::string plain = base::lower_case(name.substr(0, 40));
  std::ranges::replace_if(
      plain, [](char c) { return !((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9')); }, '-');
  const auto repeats =
      std::ranges::unique(plain, [](char a, char b) { return a == '-' && b == '-'; });
  plain.erase(repeats.begin(), repeats.end());
  const bool is_device =
      plain == "con" || plain == "prn" || plain == "aux" || plain == "nul" ||
      (plain.size() == 4 && (plain.starts_with("com") || plain.starts_with("lpt")));
  if (is_device || plain.starts_with('-')) plain.insert(0, is_device ? "space-" : "space");
  std::string free = plain;
  for (int number = 2; !taken.insert(free).second; ++number)
    free = fmt::format("{}-{}", plain, number);
  return free;
}

}  // namespace

SpaceFolders::SpaceFolders(const fields::Result& whole, const std::filesystem::path& out,
                           const base::Progress& progress)
    : parent_(out / "spaces") {
  constexpr std::size_t most_spaces = 12;  // In a larger building, mixed ones get no folder.
  if (whole.air) return;
  const fields::BuildingResult& building = *whole.building;
  std::optional<verdict::BuildingVerdicts> verdicts;
  std::set<std::string> names;
  for (std::size_t space = 0; space < building.plan.size(); ++space) {
    if (building.plan.model(space) == model::FlowModel::network &&
        building.plan.size() > most_spaces)
      continue;
    if (!verdicts) verdicts = verdict::judge_building(building);
    const fields::Result own = verdict::detached(building, space, verdicts->spaces[space]);
    base::StagedFolder& folder = *staged_.emplace_back(std::make_unique<base::StagedFolder>(
        parent_ / folder_name(building.plan.name(space), names)));
    model::Warnings warnings = own.warnings();
    stage_details(own, true, folder, warnings, progress);
    session::stage_case(
        "# One space of a building, with the flows of the last moment as its vents.\n" +
            formats::format_case(own.solved, folder.folder()),
        {}, folder);
    folder.write(space_mark, "The next run in the folder above may replace this one.\n");
    folder.write("summary.json", summary::format_summary(own, warnings, 0));
  }
}

base::Notes SpaceFolders::commit() {
  namespace fs = std::filesystem;
  base::Notes notes;
  std::set<fs::path> current;
  for (const auto& folder : staged_) {
    std::ranges::copy(folder->commit(), std::back_inserter(notes));
    current.insert(folder->folder());
  }
  staged_.clear();
  std::error_code absent;
  if (fs::is_symlink(parent_, absent)) return notes;
  bool has_removed = false;
  for (const fs::path& folder :
       std::vector<fs::path>(fs::directory_iterator(parent_, absent), {})) {
    if (current.contains(folder) || fs::is_symlink(folder, absent) ||
        !fs::exists(folder / space_mark, absent))
      continue;
    if (base::is_as_listed(folder)) {
      has_removed = fs::remove_all(folder, absent) > 0;
    } else {
      notes.push_back(fmt::format("{} is from an earlier run. It is kept, since it was changed.",
                                  folder.string()));
    }
  }
  if (has_removed) fs::remove(parent_, absent);  // Only if it is empty.
  return notes;
}

}  // namespace airlens::outputs
