#include <optional>

#include "analysis/summary/summary.hpp"
#include "app/ui/digest.hpp"
#include "app/ui/terminal.hpp"
#include "base/files.hpp"
#include "base/staged_folder.hpp"
#include "formats/storey_plan.hpp"
#include "front/cli/commands.hpp"
#include "model/outdoor_site.hpp"

namespace airlens::cli {

void print_room(const model::ScannedRoom& scan, const SiteQuery& query, bool as_json,
                const std::filesystem::path& plan) {
  std::optional<base::StagedFolder> folder;  // First, so that a bad name costs no reconstruction.
  if (!plan.empty()) {
    if (!base::equal_ignoring_case(plan.extension().string(), ".svg")) {
      throw base::InputError("--plan: {} does not end in .svg; give a name that does",
                             base::in_quotes(plan.string()));
    }
    folder.emplace(base::folder_of(plan));
  }
  const base::Progress progress{.should_stop = ui::interrupted};
  const auto draw = [&](const auto& format) {
    if (!folder) return;
    folder->write(plan.filename(), format(scan.file.filename().string()));
    ui::print_warnings(folder->commit());
  };
  if (const auto outdoors = site_case(scan, query)) {
    if (scan.all || scan.options.inside)
      throw base::InputError("--all and --inside: these look for rooms, and not at a site");
    const SiteFacts facts = site_facts(*outdoors, query, as_json, scan.file.filename().string());
    ui::print_warnings(facts.warnings);
    draw([&](std::string_view) { return facts.plan; });
    return fmt::print("{}", facts.text);
  }
  if (scan.all) {
    const model::Building building = model::make_building({.room = scan}, nullptr, progress);
    ui::print_warnings(building.warnings);
    draw([&](std::string_view title) { return formats::format_storeys_svg(building, title); });
    return fmt::print(
        "{}", as_json ? summary::format_layout_json(building) : ui::describe_layout(building));
  }
  const model::Site site = model::make_site(scan, progress);
  ui::print_warnings(site.warnings);
  draw([&](std::string_view title) { return formats::format_plan_svg(site, title); });
  fmt::print("{}", as_json ? summary::format_room_json(site) : ui::describe_site(site));
}

}  // namespace airlens::cli
