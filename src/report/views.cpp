#include "report/views.hpp"

#include "formats/plan_site.hpp"
#include "report/site_marks.hpp"
#include "report/words.hpp"

namespace airlens::report {
namespace {

std::string draw_flow(const fields::Air& air, const Cut& cut, const CutSampler& sampler) {
  if (!air.moves()) return "";
  std::string lines;
  std::string heads;
  const double gap = std::clamp(std::min(cut.size.x, cut.size.y) / 7, 12.0, 34.0);
  for (const Polyline& line : streamlines(sampler.raster(), sampler.velocities(cut, air.velocities),
                                          1e-4 * air.max_speed, gap)) {
    lines += path_data(line);
    const Vec2 at = line[line.size() / 2];
    const Vec2 way = normalized(at - line[line.size() / 2 - 1]);
    heads += path_data(
        Polyline{at - 4 * way + 3 * left_of(way), at + 4 * way, at - 4 * way - 3 * left_of(way)});
  }
  return path(lines, "stream") + path(heads, "arrow");
}

/// Where the other cut passes, with a name beyond each end.
std::string draw_trace(Polyline line, std::string_view first, std::string_view last) {
  const Vec2 from = line.front();
  const Vec2 to = line.back();
  const Vec2 way = normalized(to - from);
  line.front() = from - 10 * way;
  line.back() = to + 10 * way;
  return path(path_data(line), "trace") + label(from - 21 * way, first, "name middle") +
         label(to + 21 * way, last, "name middle");
}

View make_view(const fields::Result& result, const Cut& cut, std::string title,
               std::span<const Mark> marks, std::string_view trace) {
  View view{cut, std::move(title), CutSampler(cut, result.domain())};
  view.flow = draw_flow(*result.air, cut, view.sampler);
  view.furniture = path(ring_data(view.sampler.voids(), 1), "solid") +
                   path(ring_data(furniture_in(cut, result.site->room), 1), "solid");
  if (result.site->wind) {
    const auto from_above = [&](Vec2 point) { return cut.pixel(at_height(point, 0)); };
    view.furniture +=
        cut.down.z == 0 ? formats::draw_shelter(result.solved, from_above)
                        : draw_ground(cut, result.site->room) + draw_shelter_in(cut, result.solved);
  }
  view.overlay =
      draw_surround(cut, result.site->is_enclosed()).append(trace) +
      draw_marks(
          marks, [&](Vec3 point) { return cut.pixel(point); }, geometry::edges_of(cut.rings));
  return view;
}

}  // namespace

geometry::Bounds view_of(const Cut& cut) {
  const double side = (sheet_width - cut.size.x) / 2;
  return {{-side, -34}, cut.size + Vec2{side, 44}};
}

std::string draw_surround(const Cut& cut, bool has_walls) {
  const std::string walls = ring_data(cut.rings, 0);
  const double metres = round_step(50 / cut.scale);
  const Vec2 end = view_of(cut).high - Vec2{4, 8};
  const Vec2 start = end - Vec2{metres * cut.scale, 0};
  return path(path_data(view_of(cut).grown(20).corners()) + 'z' + walls, "outside") +
         path(walls, has_walls ? "wall" : "axis") +
         path(path_data(Polyline{start - Vec2{0, 5}, start, end, end - Vec2{0, 5}}), "axis") +
         label(start - Vec2{8, 3}, tick_text(metres) + " m", "end faint");
}

std::array<View, 2> make_views(const fields::Result& result, std::span<const Mark> marks, double z,
                               const Focus& focus) {
  const room::Room& room = result.site->room;
  const Cut level = level_cut(room, z);
  const Cut upright = upright_cut(room, focus.at, focus.direction);
  std::vector<Mark> nearby;
  std::ranges::copy_if(marks, std::back_inserter(nearby),
                       [&](const Mark& mark) { return upright.distance(mark.at) <= near_cut; });
  const std::string pillars =
      path(ring_data(std::span(level.rings).first(room.holes.size()), 0), "pillar");
  const Polyline trace = trace_of_level(level, upright);
  return {
      make_view(result, level,
                fmt::format("Slice B\u2013B\u2032, from above, {} m over the {}",
                            number(level.origin.z - room.floor_z), words_for(*result.site).floor),
                marks,
                pillars + draw_trace({level.pixel(upright.origin),
                                      level.pixel(upright.point(upright.size))},
                                     "A", "A\u2032")),
      make_view(
          result, upright,
          fmt::format("Slice A\u2013A\u2032, from the side, through {}", focus.what), nearby,
          draw_trace(room.terrain ? trace : Polyline{trace.front(), trace.back()}, "B", "B\u2032") +
              label({0, -14}, "A", "name middle") +
              label({upright.size.x, -14}, "A\u2032", "name middle"))};
}

std::string plan_figure(const fields::Result& result, std::span<const Mark> marks,
                        std::vector<KeyEntry> key, const formats::PlanOverlay& underlay) {
  if (!result.solved.obstacles.empty())
    key.push_back({box({{-11, -6}, {11, 6}}, "obstacle"), "Obstacle"});
  std::ranges::move(shelter_key(result.solved), std::back_inserter(key));
  const auto overlay = [&](const formats::PlanProjection& project) {
    std::vector<geometry::Segment> walls = result.site->room.walls();
    for (geometry::Segment& wall : walls) wall = {project(wall.from), project(wall.to)};
    return draw_obstacles(result, project) +
           (result.site->wind ? formats::draw_shelter(result.solved, project) : "") +
           (underlay ? underlay(project) : "") +
           draw_marks(marks, [&](Vec3 point) { return project(plan(point)); }, walls);
  };
  return "<figure>\n" + formats::format_plan_svg(*result.site, {}, overlay) + key_list(key) +
         "</figure>\n";
}

}  // namespace airlens::report
