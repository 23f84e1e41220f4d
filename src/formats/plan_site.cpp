#include "formats/plan_site.hpp"

#include "capture/room/ground_surface.hpp"
#include "formats/plan_sheet.hpp"

namespace airlens::formats {
namespace {

/// Of the ground within a box outdoors.
std::vector<std::array<Vec3, 3>> ground_triangles(const room::Room& room) {
  const scan::Scan ground = room::ground_surface(room, 60);
  std::vector<std::array<Vec3, 3>> triangles;
  triangles.reserve(ground.triangles.size());
  for (const scan::Triangle& triangle : ground.triangles)
    triangles.push_back(ground.corners(triangle));
  return triangles;
}

/// The least and greatest z.
Vec2 ground_range(const room::Room& room) {
  const auto [low, high] =
      std::ranges::minmax(room::ground_surface(room, 60).vertices, {}, &Vec3::z);
  return {low.z, high.z};
}

}  // namespace

double contour_step(const room::Room& room) {
  if (!room.terrain) return 0;
  const auto [low, high] = ground_range(room);
  if (high - low < 0.05) return 0;
  const double decade = std::pow(10, std::floor(std::log10((high - low) / 10)));
  for (const double step : {1, 2, 5}) {
    if (10 * step * decade >= high - low) return step * decade;
  }
  return 10 * decade;
}

std::string draw_contours(const room::Room& room, const PlanProjection& project) {
  const double step = contour_step(room);
  if (step == 0) return "";
  const auto [low, high] = ground_range(room);
  const auto triangles = ground_triangles(room);
  std::string lines;
  std::string labels;
  for (double count = std::floor(low / step) + 1; count * step < high; ++count) {
    const double z = count * step;
    std::vector<Vec2> ends;
    for (const auto& corners : triangles) {
      for (std::size_t k = 0; k < 3; ++k) {
        const Vec3 from = corners[k];
        const Vec3 to = corners[(k + 1) % 3];
        if ((from.z > z) != (to.z > z))
          ends.push_back(project(plan(from + (z - from.z) / (to.z - from.z) * (to - from))));
      }
    }
    for (std::size_t k = 1; k < ends.size(); k += 2) lines += sheet::line(ends[k - 1], ends[k]);
    if (!ends.empty())
      labels += sheet::text_at(ends[ends.size() / 6], fmt::format("{:.6g}", z + 0.0));
  }
  return sheet::stroke(lines, contour_ink, 0.8) +
         fmt::format(
             "<g font-size='11' text-anchor='middle' fill='{}' stroke='#fff' "
             "stroke-width='3' paint-order='stroke'>\n{}</g>\n",
             contour_ink, labels);
}

std::string draw_shelter(const model::Case& study, const PlanProjection& project) {
  std::string svg;
  for (const model::Tree& tree : study.trees) {
    const Vec2 centre = project(plan(tree.at));
    svg += fmt::format(
        "<circle cx='{0:.1f}' cy='{1:.1f}' r='{2:.1f}' fill='{3}' fill-opacity='0.25' "
        "stroke='{3}'/>\n",
        centre.x, centre.y, norm(project(plan(tree.at) + Vec2{tree.radius, 0}) - centre),
        crown_ink);
  }
  std::string screens;
  for (const model::Screen& screen : study.screens)
    screens += sheet::line(project(plan(screen.from)), project(plan(screen.to)));
  return svg + sheet::stroke(screens, screen_ink, 3, "stroke-dasharray='6 2'");
}

}  // namespace airlens::formats
