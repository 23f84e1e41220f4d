#include "capture/room/modelled_doorways.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "capture/room/joining.hpp"
#include "capture/scan/polyhedron.hpp"

namespace airlens::room {
namespace {

/// With the void over a suspended ceiling, m.
constexpr double deepest_stairwell = 2;

/// Places openings by the air on their two sides.
class AirProbe {
 public:
  explicit AirProbe(const Layout& layout) : spaces_(layout.spaces), frame_(layout.frame.value()) {
    for (const Space& space : spaces_) {
      const auto [low, high] = geometry::bounds_of(space.room.outline);
      extents_.push_back(
          {at_height(low, space.room.floor_z), at_height(high, space.room.ceiling_z())});
    }
  }

  /// Nothing if the air shows no more than `by_walls`, which is what the prisms' walls gave.
  std::optional<Doorway> corrected(const scan::LabelledOpening& opening,
                                   const std::vector<Doorway>& by_walls) const {
    const Vec3 centre = frame_.to_room(opening.centre);
    const Vec3 across = frame_.to_room(opening.centre + opening.across) - centre;
    const Vec3 up = frame_.to_room(opening.centre + opening.up) - centre;
    const Vec3 normal = normalized(cross(across, up));
    const bool is_level = std::abs(normal.z) > 0.5;
    const double depth = opening.depth * norm(across) / norm(opening.across);
    const double reach = (is_level ? deepest_stairwell : std::clamp(depth, thickest_wall, 3.0)) / 2;
    std::optional<std::size_t> only;
    // The middle of a patch that is not convex may be in neither space.
    for (const Vec3 shift : {Vec3{}, across / 3, -across / 3, up / 3, -up / 3}) {
      const auto first = air_towards(centre + shift, normal, reach);
      const auto second = air_towards(centre + shift, -normal, reach);
      if (!only && !first != !second) only = first ? first : second;
      if (!first || !second || first == second) continue;
      const auto [from, to] = std::minmax(*first, *second);
      if (!by_walls.empty() && by_walls[0].from == from && by_walls[0].to == to) return {};
      return Doorway{.name = opening.name,
                     .kind = opening.kind,
                     .centre = centre,
                     .size = {norm(across), norm(up)},
                     .is_open = opening.kind != scan::OpeningKind::window,
                     .is_level = is_level,
                     .from = from,
                     .to = to};
    }
    if (!only || by_walls.empty() || by_walls[0].to || by_walls[0].from == only) return {};
    std::vector<Doorway> own = join_spaces(spaces_.subspan(*only, 1), {&opening, 1}, frame_);
    if (own.empty()) return {};
    own[0].name = opening.name;
    own[0].from = *only;
    return own[0];
  }

 private:
  /// The space whose air is met first.
  std::optional<std::size_t> air_towards(Vec3 start, Vec3 way, double reach) const {
    constexpr double step = 0.05;  // m
    for (int k = 0; k * step <= reach + step; ++k) {
      const Vec3 point = start + (0.02 + k * step) * way;
      for (std::size_t space = 0; space < spaces_.size(); ++space) {
        const Room& room = spaces_[space].room;
        if (extents_[space].holds(point) && room.contains(point) &&
            !(room.solid && room.solid->contains(point)))
          return space;
      }
    }
    return std::nullopt;
  }

  std::span<const Space> spaces_;
  ScanFrame frame_;
  std::vector<scan::Extent> extents_;
};

/// Holes are cut from the bare slab, and spaces often run from the finished floor to a ceiling.
void fit_to_storeys(Doorway& doorway, std::span<const Space> spaces) {
  double sill = doorway.centre.z - doorway.size.y / 2;
  double head = sill + doorway.size.y;
  for (const std::size_t space : {doorway.from, doorway.to.value_or(doorway.from)}) {
    sill = std::max(sill, spaces[space].room.floor_z);
    head = std::min(head, spaces[space].room.ceiling_z());
  }
  if (doorway.is_level || head < sill + min_gap) return;
  doorway.centre.z = (sill + head) / 2;
  doorway.size.y = head - sill;
}

}  // namespace

void add_modelled_doorways(Layout& layout, std::span<const scan::LabelledOpening> openings) {
  const ScanFrame& frame = layout.frame.value();
  const AirProbe probe(layout);
  std::vector<scan::LabelledOpening> in_walls;
  std::vector<Doorway> by_air;
  std::vector<std::string> lost;
  std::vector<std::string> shut;
  std::vector<std::string> blind;
  for (scan::LabelledOpening opening : openings) {
    const std::string place = (opening.name.empty() ? "" : base::in_quotes(opening.name) + " ") +
                              "at " + base::describe(frame.to_room(opening.centre));
    const std::vector<Doorway> by_walls = join_spaces(layout.spaces, {&opening, 1}, frame);
    std::optional<Doorway> doorway = probe.corrected(opening, by_walls);
    if (!doorway && by_walls.empty()) {
      lost.push_back(place);
      continue;
    }
    if (!(doorway ? doorway->to : by_walls[0].to)) {
      if (opening.is_inner) blind.push_back(place);
      if (opening.kind == scan::OpeningKind::passage) {
        shut.push_back(place);
        // It may lead outside, or into a shaft. To take it for fresh air could reassure wrongly.
        opening.kind = scan::OpeningKind::door;
        opening.is_open = false;
        doorway = probe.corrected(opening, by_walls);
      }
    }
    if (doorway) {
      by_air.push_back(std::move(*doorway));
    } else {
      in_walls.push_back(std::move(opening));
    }
  }
  layout.doorways = join_spaces(layout.spaces, in_walls, frame);
  layout.doorways.insert(layout.doorways.end(), by_air.begin(), by_air.end());
  name_doorways(layout.doorways, layout.spaces);
  for (Doorway& doorway : layout.doorways) fit_to_storeys(doorway, layout.spaces);
  const auto warn = [&](std::string_view what, const std::vector<std::string>& places) {
    if (places.empty()) return;
    layout.warnings.push_back(
        fmt::format("{} ({} in all; the first is {}).", what, places.size(), places[0]));
  };
  warn("Openings that are in no space's wall, or within one space, were left out", lost);
  warn("Holes in walls that lead to no other space were taken as shut doors", shut);
  warn(
      "Doors that the model calls inner have no space behind them, and were taken to lead "
      "outdoors, which is too favourable if a room is missing",
      blind);
}

}  // namespace airlens::room
