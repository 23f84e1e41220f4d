#include "report/site_marks.hpp"

#include "formats/plan_site.hpp"
#include "report/svg.hpp"

namespace airlens::report {
namespace {

Polyline profile_along(const Cut& upright, const std::function<double(Vec2)>& z_at) {
  constexpr int pieces = 200;
  Polyline line;
  line.reserve(pieces + 1);
  for (int k = 0; k <= pieces; ++k) {
    const Vec2 point = plan(upright.point({upright.size.x * k / pieces, 0}));
    line.push_back(upright.pixel(at_height(point, z_at(point))));
  }
  return line;
}

std::string crown_outline(Vec2 centre, Vec2 radii) {
  return fmt::format(
      "<ellipse cx='{0:.1f}' cy='{1:.1f}' rx='{2:.1f}' ry='{3:.1f}' fill='{4}' fill-opacity='0.25' "
      "stroke='{4}'/>\n",
      centre.x, centre.y, radii.x, radii.y, formats::crown_ink);
}

std::string screen_stroke(Vec2 from, Vec2 to) {
  return fmt::format(
      "<path d='{}' fill='none' stroke='{}' stroke-width='3' stroke-dasharray='6 2'/>\n",
      path_data(Polyline{from, to}), formats::screen_ink);
}

}  // namespace

std::string draw_ground(const Cut& upright, const room::Room& room) {
  if (!room.terrain) return "";
  Polyline line = profile_along(upright, [&](Vec2 point) { return room.ground_z(point); });
  line.insert(line.end(), {upright.size, {0, upright.size.y}});
  return path(path_data(line) + 'z', "ground");
}

std::vector<Vec2> trace_of_level(const Cut& level, const Cut& upright) {
  return profile_along(upright,
                       [&](Vec2 point) { return level.point(level.pixel(at_height(point, 0))).z; });
}

std::string draw_shelter_in(const Cut& upright, const model::Case& study) {
  std::string svg;
  for (const model::Tree& tree : study.trees) {
    const double aside = upright.distance(tree.at) / tree.radius;
    const double half = (tree.height - tree.trunk) / 2;
    if (aside >= 1) continue;
    svg += crown_outline(upright.pixel(tree.at + Vec3{0, 0, tree.trunk + half}),
                         upright.scale * std::sqrt(1 - aside * aside) * Vec2{tree.radius, half});
  }
  for (const model::Screen& screen : study.screens) {
    const double from = cross(plan(upright.right), plan(screen.from - upright.origin));
    const double to = cross(plan(upright.right), plan(screen.to - upright.origin));
    if ((from > 0) == (to > 0)) continue;
    const Vec3 foot = screen.from + from / (from - to) * (screen.to - screen.from);
    svg += screen_stroke(upright.pixel(foot), upright.pixel(foot + Vec3{0, 0, screen.height}));
  }
  return svg;
}

std::vector<KeyEntry> shelter_key(const model::Case& study) {
  std::vector<KeyEntry> key;
  if (study.outdoors() == nullptr) return key;
  if (!study.trees.empty()) key.push_back({crown_outline({}, {7, 7}), "Tree"});
  if (!study.screens.empty()) key.push_back({screen_stroke({-11, 0}, {11, 0}), "Screen"});
  return key;
}

}  // namespace airlens::report
