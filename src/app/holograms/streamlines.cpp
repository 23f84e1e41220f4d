#include "app/holograms/streamlines.hpp"

#include "app/holograms/field_shapes.hpp"
#include "app/holograms/palette.hpp"
#include "fields/close_up.hpp"

namespace airlens::holograms {
namespace {

constexpr std::size_t streamline_count = 28;

std::vector<Vec3> seeds_of(const fields::Result& result, const room::Room& room) {
  constexpr double golden_turn = 0.381966;  // Of a circle; it spreads any number of points evenly.
  std::vector<Vec3> seeds;
  for (const fields::PlacedVent& vent : result.air->vents) {
    if (!(vent.inflow() > 0 && result.air->supply > 0)) continue;
    const double count =
        std::ceil(streamline_count * std::min(vent.inflow() / result.air->supply, 1.0));
    const geometry::Ring& rim = vent.patch.shape;
    for (double k = 0; k < count && seeds.size() < 4 * streamline_count; ++k) {
      const double round = std::fmod(k * golden_turn, 1) * static_cast<double>(rim.size());
      const auto corner = static_cast<std::size_t>(round);
      const Vec2 edge =
          rim[corner] + std::fmod(round, 1) * (rim[(corner + 1) % rim.size()] - rim[corner]);
      const double outwards = 0.9 * std::sqrt((k + 0.5) / count);
      seeds.push_back(outwards * vent.patch.surface.lift(edge) +
                      (1 - outwards) * vent.patch.centre() + 0.04 * vent.patch.surface.inward);
    }
  }
  return seeds.empty() ? in_air(fill_room(room, streamline_count), result.domain()).points : seeds;
}

}  // namespace

void draw_streamlines(Canvas& canvas, const fields::Result& result) {
  constexpr int steps = 160;
  const auto site = fields::site_in_view(result);
  const room::Room& room = site->room;
  const mesh::Domain& domain = result.domain();
  const double step = 2.2 * std::sqrt(room.floor_area()) / steps;
  const auto heading = [&](Vec3 point) -> std::optional<Vec3> {
    const auto where = room.contains(point) ? domain.locate_in_air(point) : std::nullopt;
    const Vec3 velocity = where ? where->sample(result.air->velocities) : Vec3{};
    return norm(velocity) > 1e-4 * result.air->max_speed ? std::optional(normalized(velocity))
                                                         : std::nullopt;
  };
  for (Vec3 point : seeds_of(result, room)) {
    for (int k = 0; k < steps; ++k) {  // By the midpoint rule.
      const auto first = heading(point);
      const auto way = first ? heading(point + step / 2 * *first) : std::nullopt;
      if (!way || dot(*way, *first) < 0 || domain.blocks(point, point + step * *way)) break;
      const double left = 1 - static_cast<double>(k) / steps;
      canvas.line(
          point, point + step * *way, 1.4F,
          palette::streamline.with_alpha(static_cast<std::uint8_t>(10 + 170 * left * left)));
      point += step * *way;
    }
  }
}

}  // namespace airlens::holograms
