#include "report/report.hpp"

#include "base/files.hpp"
#include "fields/close_up.hpp"
#include "report/building.hpp"
#include "report/chapters.hpp"
#include "report/marks.hpp"
#include "report/page.hpp"
#include "report/views.hpp"
#include "report/wind_year.hpp"
#include "report/words.hpp"

namespace airlens::report {
namespace {

std::string plan_chapter(fields::Result result) {
  result.site = fields::site_in_view(result);
  const std::vector<Mark> marks = marks_of(result);
  return chapter("room", fmt::format("The {}", words_for(*result.site).place),
                 plan_figure(result, marks, key_of(marks)));
}

std::string_view title_of(const fields::Result& result) {
  if (!result.given().title.empty()) return result.given().title;
  return result.air ? words_for(*result.site).title : "Air in the building";
}

/// What the flow's model leaves out, for an excerpt, which lacks the chapter on that.
std::string model_note(const fields::Result& result) {
  const model::FlowModel model = result.given().flow.model;
  const std::string_view caveat = fields::note_on(model);
  if (caveat.empty() || (result.air && !result.air->moves())) return "";
  return note(fmt::format("The air was solved as {} flow: {}.", model::flow_models[model], caveat));
}

std::string size_line(const model::Site& site) {
  const room::Room& room = site.room;
  return fmt::format("{} m\u00B2 of {} \u00B7 {} m high \u00B7 {} m\u00B3 of air",
                     number(room.floor_area()), words_for(site).floor, number(room.height),
                     number(room.air_volume()));
}

/// The slices and tables of the first spaces that have fields; their own reports have the rest.
std::string field_chapters(const fields::BuildingResult& result, Moments moments) {
  constexpr std::size_t most_spaces = 6;
  std::string html;
  std::string comfort;
  std::size_t shown = 0;
  for (std::size_t space = 0; space < result.plan.size(); ++space) {
    const fields::Result& own = result.space(space);
    comfort += comfort_table(own, result.plan.contents[space].occupants);
    if (own.air->model == model::FlowModel::network || ++shown > most_spaces) continue;
    html += slice_chapters(own, figures::figures_of(own), marks_of(result.plan, std::array{space}),
                           moments, result.plan.size() == 1 ? "" : result.plan.name(space));
  }
  if (shown > most_spaces)
    html +=
        note(fmt::format("{} more spaces have slices, in their own reports.", shown - most_spaces));
  return html + comfort_chapter(result.given, comfort);
}

std::string format_building_report(const fields::Result& whole, const model::Warnings& warnings,
                                   std::span<const Snapshot> snapshots) {
  const fields::BuildingResult& result = *whole.building;
  const verdict::BuildingVerdicts verdicts = verdict::judge_building(whole);
  const figures::Figures figures = whole.air ? figures::figures_of(whole) : figures::Figures{};
  std::string html = answer_chapter(whole, figures, verdicts.whole) +
                     chapter("warnings", "Warnings", list(warnings)) + snapshot_chapter(snapshots);
  html += year_chapters(whole) + storey_chapter(result, verdicts) + space_chapter(result, verdicts);
  if (whole.air) html += probe_chapter(whole, figures);
  html += dispersal_chapters(result) + field_chapters(result, Moments::all) +
          infection_chapter(result) + flow_chapter(result);
  if (whole.air) html += table_chapters(whole);
  return format_page(
      title_of(whole),
      whole.air ? size_line(*whole.site)
                : fmt::format("{} spaces \u00B7 {} m\u00B3 of air", result.plan.size(),
                              number(result.whole.volume)),
      result.given.title_block,
      html + input_chapter(result, whole.outdoors ? whole.outdoors->site.get() : nullptr) +
          model_chapter(result));
}

}  // namespace

std::string format_report(const fields::Result& result, const model::Warnings& warnings,
                          const std::optional<figures::MeshCheck>& check,
                          std::span<const Snapshot> snapshots) {
  if (result.building) return format_building_report(result, warnings, snapshots);
  const figures::Figures figures = figures::figures_of(result);
  const model::Case& study = result.solved;
  std::string html = answer_chapter(result, figures, verdict::judge(result, figures));
  html += chapter("warnings", "Warnings", list(warnings)) + snapshot_chapter(snapshots);
  html += year_chapters(result) + plan_chapter(result) +
          slice_chapters(fields::close_up(result), figures, marks_of(result), Moments::all);
  html += comfort_chapter(study, comfort_table(result));
  html += probe_chapter(result, figures) + table_chapters(result) + balance_chapter(result);
  if (check) html += mesh_check_chapter(*check);
  return format_page(title_of(result), size_line(*result.site), study.title_block,
                     html + input_chapter(result) + model_chapter(result));
}

std::string format_excerpt(const fields::Result& result, const model::Warnings& warnings) {
  const std::string doubts = model_note(result) + chapter("warnings", "Warnings", list(warnings));
  if (const auto& building = result.building) {
    const verdict::BuildingVerdicts verdicts = verdict::judge_building(result);
    return format_fragment(title_of(result), verdict_cards(verdicts.whole) + doubts +
                                                 storey_chapter(*building, verdicts) +
                                                 field_chapters(*building, Moments::last));
  }
  const figures::Figures figures = figures::figures_of(result);
  const auto [verdicts, caveat] = verdict::assess(result, figures);
  const std::string slices =
      slice_chapters(fields::close_up(result), figures, marks_of(result), Moments::last);
  return format_fragment(title_of(result), verdict_cards(verdicts) +
                                               (caveat.empty() ? "" : paragraph(caveat)) + doubts +
                                               (slices.empty() ? plan_chapter(result) : slices));
}

bool is_report(const std::filesystem::path& file) {
  try {
    return base::read_file(file, 1'000'000'000).find(kicker()) != std::string::npos;
  } catch (const base::InputError&) {
    return false;
  }
}

}  // namespace airlens::report
