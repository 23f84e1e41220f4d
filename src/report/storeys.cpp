// The plan of each storey, with each space's figures and the way that air passes its doors.
#include "formats/storey_plan.hpp"
#include "report/building.hpp"
#include "report/marks.hpp"

namespace airlens::report {
namespace {

std::vector<std::string> caption_of(const fields::BuildingResult& result, std::size_t space,
                                    const verdict::Verdicts& verdicts) {
  const fields::Result& own = result.space(space);
  std::vector lines{quantity(own.site->room.floor_area(), "m\u00B2")};
  if (const fields::Spell& last = result.spells.back();
      !last.is_sealed[space] && result.spells.size() == 1)
    lines.push_back(pascals(last.pressures[space]));
  if (own.gas) {
    lines.push_back((own.gas->stationary ? "" : "up to ") +
                    concentration(own.gas->timeline[fields::Series::mean].peak()));
  }
  if (!verdicts.empty() && verdicts[0].state != verdict::State::pass)
    lines.emplace_back(verdict::state_headings[verdicts[0].state]);
  return lines;
}

std::string flow_arrow(Vec2 at, Vec2 way) {
  return stroke(at - 13 * way, at + 6 * way, "passage") +
         path(path_data(Polyline{at + 5 * way + 4.5 * left_of(way), at + 15 * way,
                                 at + 5 * way - 4.5 * left_of(way)}) +
                  'z',
              "mark opening");
}

std::string draw_passages(const fields::BuildingResult& result, std::size_t space,
                          const formats::PlanProjection& project) {
  std::string svg;
  for (const std::size_t k : result.plan.contents[space].links) {
    const model::Link& link = result.plan.links[k];
    if (link.kind == model::LinkKind::vent || link.is_level()) continue;
    const fields::LinkFlow& flow = result.spells.back().links[k];
    const Vec2 centre = plan(0.5 * (link.at[0] + link.at[1]));
    const Vec2 way = normalized(project(centre + plan(link.outward)) - project(centre));
    const Vec2 aside = (flow.forward > 0 && flow.backward > 0 ? 7 : 0) * left_of(way);
    if (flow.forward > 0) svg += flow_arrow(project(centre) + aside, way);
    if (flow.backward > 0) svg += flow_arrow(project(centre) - aside, -1 * way);
  }
  return svg;
}

std::string storey_figure(const fields::BuildingResult& result,
                          const verdict::BuildingVerdicts& verdicts,
                          std::span<const std::size_t> spaces, std::string_view title) {
  const std::vector<Mark> marks = marks_of(result.plan, spaces);
  formats::StoreyNotes notes{
      [&](std::size_t space) { return caption_of(result, space, verdicts.spaces[space]); }};
  for (const Mark& mark : marks) notes.marks.push_back(plan(mark.at));
  for (const std::size_t space : spaces) {
    for (const std::size_t k : result.plan.contents[space].links)
      notes.marks.push_back(plan(result.plan.links[k].at[0]));
  }
  notes.is_open = [&](std::size_t link) { return result.spells.back().links[link].is_open; };
  std::vector<KeyEntry> key = key_of(marks);
  notes.overlay = [&](const formats::PlanProjection& project) {
    std::string blocks;
    std::string passages;
    std::vector<geometry::Segment> walls;
    for (const std::size_t space : spaces) {
      const fields::Result& own = result.space(space);
      for (const auto& [from, to] : own.site->room.walls())
        walls.push_back({project(from), project(to)});
      blocks += draw_obstacles(own, project);
      passages += draw_passages(result, space, project);
    }
    if (!blocks.empty()) key.push_back({box({{-11, -6}, {11, 6}}, "obstacle"), "Obstacle"});
    if (!passages.empty()) {
      key.push_back(
          {flow_arrow({}, {1, 0}), result.spells.size() > 1
                                       ? "Air through a door or crack. Doors are as at the end"
                                       : "Air through a door or crack"});
    }
    return blocks + passages +
           draw_marks(marks, [&](Vec3 point) { return project(plan(point)); }, walls);
  };
  const std::string svg = formats::format_storey_svg(result.plan, spaces, title, notes);
  return "<figure>\n" + svg + key_list(key) + "</figure>\n";
}

}  // namespace

std::string storey_chapter(const fields::BuildingResult& result,
                           const verdict::BuildingVerdicts& verdicts) {
  const auto storeys = formats::storeys_of(result.plan);
  std::string html;
  for (std::size_t k = 0; k < storeys.size(); ++k) {
    html += storey_figure(
        result, verdicts, storeys[k],
        storeys.size() == 1 ? "Floor plan" : fmt::format("Storey {} of {}", k + 1, storeys.size()));
  }
  return chapter("room", result.plan.size() == 1 ? "The room" : "The building", html);
}

}  // namespace airlens::report
