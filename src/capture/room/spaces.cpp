#include "capture/room/spaces.hpp"

#include "base/error.hpp"
#include "capture/room/furnishing.hpp"
#include "capture/room/overlap.hpp"
#include "capture/room/own_faces.hpp"
#include "capture/room/parting.hpp"
#include "capture/room/patches.hpp"
#include "capture/room/stacking.hpp"
#include "capture/room/straighten.hpp"
#include "capture/room/unclaimed.hpp"

namespace airlens::room {
namespace {

using base::InputError;

constexpr std::size_t max_storey_lines = 1000;
constexpr int max_widenings = 6;
constexpr double least_space = 0.8;         // m2
constexpr double least_open_patch = 2.5;    // m2 of floor that was seen
constexpr double least_walled_patch = 1.2;  // m2, with wall along half of its border
constexpr double surroundings = 2.5;        // m round a room, in which its walls are looked for

/// The one that shares most of its height, or else itself.
Storey most_like(const Storey& rough, std::span<const Storey> storeys) {
  Storey best = rough;
  double most = 0.2;  // m
  for (const Storey& storey : storeys) {
    const double shared =
        std::min(storey.ceiling, rough.ceiling) - std::max(storey.floor, rough.floor);
    if (shared > most) std::tie(best, most) = std::pair(storey, shared);
  }
  return best;
}

void check_count(std::size_t count) {
  if (count > max_spaces) {
    throw InputError("the scan has over {} rooms, which is the limit; crop it, or check the unit",
                     max_spaces);
  }
}

std::vector<const Room*> rooms_of(const FoundSpaces& found) {
  std::vector<const Room*> all;
  all.reserve(found.spaces.size());
  for (const FoundSpace& space : found.spaces) all.push_back(&space.room);
  return all;
}

/// Adds the spaces of one storey to those of the storeys below.
class StoreySearch {
 public:
  StoreySearch(const Survey& survey, const StackedStorey& stacked, std::size_t number,
               FoundSpaces& found, const base::Progress& progress, const geometry::Bounds& bounds)
      : survey_(survey),
        stacked_(stacked),
        number_(number),
        found_(found),
        progress_(progress),
        own_(excerpt_of(survey.cloud, survey.planes, bounds, stacked.lowest, stacked.highest)) {
    floor_over_holes(bounds);
    walls_ = find_wall_lines(own_.cloud, own_.planes, stacked.storey, Parting::doorways,
                             max_storey_lines);
  }

  void add_enclosed_rooms() {
    const std::vector<Reach> reaches =
        find_reaches(own_.cloud, own_.planes, walls_, stacked_.storey);
    check_count(found_.spaces.size() + reaches.size());
    std::vector<Draft> drafts;
    for (const Reach& reach : reaches) {
      progress_.check();
      if (auto draft = enclosed(reach, stacked_.storey, std::nullopt))
        drafts.push_back(std::move(*draft));
    }
    std::ranges::stable_sort(drafts, std::greater{},
                             [](const Draft& draft) { return std::min(draft.wall_share, 0.9); });
    for (Draft& draft : drafts) add_in_parts(std::move(draft));
  }

  /// As a room within walls, or else as open floor such as a cabin's roof.
  bool add_unclaimed(const UnclaimedAir& air) {
    const auto is_its_size = [&](double area) {
      return area > 0.8 * air.area && area < 4 * air.area;
    };
    auto draft = enclosed(air.reach, air.storey, std::nullopt);
    if (draft && draft->wall_share > 0.8 && is_its_size(draft->room.floor_area()) &&
        add(std::move(*draft)))
      return true;
    for (const FloorPatch& patch :
         find_patches(own_.cloud, walls_, stacked_.storey, rooms_of(found_))) {
      if (geometry::encloses(geometry::edges_of(patch.outline), air.reach.spot))
        return is_its_size(patch.area) && add_patch(patch);
    }
    return false;
  }

  /// A patch may be a room of another height than the storey's, or several; so after each that is
  /// added, what is left is looked at afresh.
  void add_other_floor() {
    std::vector<Vec2> tried;
    for (bool added = true; added;) {
      added = false;
      patches_ = find_patches(own_.cloud, walls_, stacked_.storey, rooms_of(found_));
      for (const FloorPatch& patch : patches_) {
        progress_.check();
        if (patch.area < least_walled_patch || std::ranges::count(tried, patch.spot) > 0) continue;
        tried.push_back(patch.spot);
        added = add_patch(patch) || added;
      }
    }
    for (const FloorPatch& patch : patches_) {
      const Vec3 spot = at_height(patch.spot, stacked_.storey.floor);
      if (!stacked_.shares_floor()) found_.strays.push_back({spot, patch.area});
    }
  }

 private:
  Excerpt around(const geometry::Bounds& bounds, double margin) const {
    return excerpt_of(own_.cloud, own_.planes, bounds.grown(margin));
  }

  /// The air over a stairwell belongs to this storey, so it is given a floor to be found by.
  void floor_over_holes(const geometry::Bounds& bounds) {
    for (FoundSpace& below : found_.spaces) {
      if (!below.holes_above.empty() || !lies_over(bounds, geometry::centroid(below.room.outline)))
        continue;
      for (FloorHole& hole : find_floor_holes(survey_.cloud, below.room, stacked_.storey)) {
        for (const Vec2 centre : hole.centres) {
          own_.cloud.surfels.push_back(
              {at_height(centre, stacked_.storey.floor), {0, 0, 1}, hole.side * hole.side});
        }
        below.holes_above.push_back(std::move(hole));
      }
    }
  }

  /// A room rises past the next storey's floor only where none of that floor is in it.
  Storey own_storey(const Storey& rough, const SurfelCloud& cloud, const Room& room) const {
    const std::vector<Storey> own = storeys_within(cloud, room);
    // At a table's height, since a low room may end under the middle of a tall neighbour.
    Storey storey = choose_storey(own, rough.floor + low_furniture).value_or(most_like(rough, own));
    // Where walls end is better measured on all of them.
    if (!storey.ceiling_seen && !rough.ceiling_seen &&
        std::abs(storey.ceiling - rough.ceiling) < 0.06)
      storey.ceiling = rough.ceiling;
    const double above = stacked_.storey.floor_above;
    if (!std::isfinite(above) || covered_area(room, cloud, above - 0.1, above + 0.1) <
                                     std::max(1.0, 0.06 * room.floor_area())) {
      return storey;
    }
    if (storey.ceiling > above + 0.1) storey = rough;
    storey.floor_above = std::min(storey.floor_above, above);
    return storey;
  }

  bool has_floor(const Draft& draft, const SurfelCloud& cloud) const {
    if (stacked_.shares_floor() && draft.wall_share < 0.6) return false;
    const double floor = draft.storey.floor;
    return draft.wall_share > 0.85 ||
           covered_area(draft.room, cloud, floor - sunken_floor, floor + low_furniture) >
               0.25 * draft.room.floor_area();
  }

  /// With a point `inside`, the room holds that, even if walls enclose another part better.
  std::optional<Draft> enclosed(const Reach& reach, const Storey& rough,
                                std::optional<Vec3> inside) const {
    geometry::Bounds bounds = reach.bounds;
    Excerpt near = around(bounds, surroundings);
    const auto plan_in = [&](const Storey& storey) {
      // With walls of another height the room may be larger than it seemed.
      for (int widenings = 0;; ++widenings) {
        FloorPlan plan = find_floor_plan(near.cloud, near.planes, storey, inside,
                                         Measure::whole_floor, reach.spot, Parting::doorways);
        const geometry::Bounds before = bounds;
        for (const Vec2 corner : plan.room.outline) bounds.include(corner);
        const double growth =
            std::max(norm(bounds.low - before.low), norm(bounds.high - before.high));
        if (growth < surroundings / 2 || widenings == max_widenings) return plan;
        bounds = bounds.grown(widenings * surroundings);
        near = around(bounds, surroundings);
      }
    };
    try {
      FloorPlan plan = plan_in(rough);
      Storey storey = own_storey(rough, near.cloud, plan.room);

      if (storey.differs_from(rough)) {
        plan = plan_in(storey);
        // The first plan may have held several rooms, each with a ceiling of its own.
        const Storey again = own_storey(storey, near.cloud, plan.room);
        if (again.differs_from(storey)) plan = plan_in(storey = again);
      }
      Draft draft = draft_of(std::move(plan), near.cloud, storey);
      if (has_floor(draft, near.cloud)) return draft;
      return std::nullopt;
    } catch (const InputError&) {
      return std::nullopt;  // Its floor is left for add_other_floor().
    }
  }

  bool add_patch(const FloorPatch& patch) {
    const Vec3 inside = at_height(patch.spot, stacked_.storey.floor + low_furniture);
    if (std::ranges::any_of(rooms_of(found_),
                            [&](const Room* room) { return room->contains(inside); }) ||
        !is_simple(patch.outline)) {
      return false;
    }
    const Reach reach{patch.spot, geometry::bounds_of(patch.outline)};
    const Excerpt near = around(reach.bounds, 1);
    Draft open{make_room(patch.outline, {}, stacked_.storey.height(), stacked_.storey.floor)};
    open.storey = own_storey(stacked_.storey, near.cloud, open.room);
    if (open.storey.differs_from(stacked_.storey)) {
      auto draft = enclosed(reach, open.storey, inside);
      if (draft && draft->wall_share > 0.6 && add_in_parts(std::move(*draft))) return true;
      // With no walls to measure, the top of a cupboard passes for a ceiling.
      const double lid =
          covered_area(open.room, near.cloud, open.storey.ceiling - 0.1, open.storey.ceiling + 0.1);
      if (lid < 0.5 * patch.area) open.storey = stacked_.storey;
    }
    open.walls = find_wall_lines(near.cloud, near.planes, open.storey, Parting::doorways);
    const geometry::Ring fitted =
        fit_to_surfels(straighten(patch.outline),
                       wall_surfels(near.cloud, open.storey.floor, open.storey.height()),
                       Faces::left_of_thin_walls);
    if (is_simple(fitted))
      open.room = make_room(fitted, {}, open.storey.height(), open.storey.floor);
    open.wall_share = wall_share_of(open.room, WallCover(open.walls, near.cloud, open.storey));
    // Desks that were seen from afar, with no floor round them, show no room.
    const double floor_seen = covered_area(open.room, near.cloud, open.storey.floor - sunken_floor,
                                           open.storey.floor + 0.15);
    if (open.wall_share < 0.5 && floor_seen < least_open_patch) return false;
    return !is_roof(open, near.cloud) && add(std::move(open));
  }

  /// Level surface over another space, with nothing overhead and little wall round it.
  bool is_roof(const Draft& draft, const SurfelCloud& cloud) const {
    if (stacked_.shares_floor()) return true;
    const double overhead = covered_area(draft.room, cloud, draft.storey.floor + min_room_height,
                                         std::numeric_limits<double>::infinity());
    return number_ > 0 && stacked_.storey.ceiling_seen && draft.wall_share < 0.5 &&
           overhead < 0.02 * draft.room.floor_area();
  }

  bool add_in_parts(Draft whole) {
    const Excerpt near = around(geometry::bounds_of(whole.room.outline), 1);
    std::vector<Draft> parts = parts_of(whole, near);
    if (parts.empty()) return add(std::move(whole));
    bool added = false;
    for (Draft& part : parts) {
      part.storey = own_storey(whole.storey, near.cloud, part.room);
      added = add(std::move(part)) || added;
    }
    return added;
  }

  /// Returns whether enough of it was free to make a space.
  bool add(Draft draft) {
    progress_.check();
    Storey& storey = draft.storey;
    const Excerpt near = around(geometry::bounds_of(draft.room.outline), 1);
    if (!free_part(draft.room, storey)) return false;
    const auto close = look_closer(survey_, draft.room, storey, progress_);
    std::vector<Vec3> places;
    for (const Surfel& surfel : near.cloud.surfels) {
      if (surfel.is_upright()) places.push_back(surfel.position);
    }
    move_to_own_faces(draft.room, survey_.points.empty() ? places : survey_.points);
    auto room = free_part(draft.room, storey);
    if (!room) return false;
    const WallCover cover(draft.walls, near.cloud, storey);
    FoundSpace space{.storey = number_, .wall_share = wall_share_of(*room, cover)};
    room->inferred_walls.clear();
    for (const InferredWall& wall : find_inferred_walls(room->outline, cover, near.cloud, storey))
      room->inferred_walls.push_back(wall.stretch);
    Furnished furnished =
        furnish(close ? close->surface : survey_.surface, close ? close->cloud : near.cloud,
                std::move(*room), storey, progress_);
    space.room = std::move(furnished.room);
    space.warnings = std::move(furnished.unseen);
    if (furnished.slopes) space.warnings.emplace_back(sloping_ceiling_note);
    if (const double area = shut_in_area(space.room, near.cloud); area > 0) {
      space.warnings.push_back(
          fmt::format("{:.1f} m2 of its floor is shut in by something lower than its ceiling, "
                      "which was taken for solid. If that is a room, its air is left out.",
                      area));
    }
    found_.spaces.push_back(std::move(space));
    check_count(found_.spaces.size());
    return true;
  }

  /// Also lifts the storey's floor off a ceiling below, which may show through holes in the scan,
  /// and keeps a sloping ceiling out of the rooms above.
  std::optional<Room> free_part(Room room, Storey& storey) const {
    const std::vector<const Room*> others = rooms_of(found_);
    for (const Room* other : others) {
      if (other->floor_z >= storey.ceiling && are_near(room, *other, -0.5))
        storey.floor_above = std::min(storey.floor_above, other->floor_z);
      const double slab = storey.floor - other->ceiling_z();
      if (slab < -0.3 || slab > 0.05 || !are_near(room, *other, 0)) continue;
      storey.floor = std::max(storey.floor, other->ceiling_z());
      if (stacked_.storey.floor < storey.floor + 0.7)
        storey.floor = std::max(storey.floor, stacked_.storey.floor);
    }
    room.floor_z = storey.floor;
    room.height = storey.height();
    const double whole = room.floor_area();
    auto rest = clear_of(std::move(room), others);
    if (rest && rest->floor_area() < std::max(least_space, 0.25 * whole)) return std::nullopt;
    return rest;
  }

  const Survey& survey_;
  const StackedStorey& stacked_;
  std::size_t number_;
  FoundSpaces& found_;
  const base::Progress& progress_;
  Excerpt own_;
  std::vector<WallLine> walls_;
  std::vector<FloorPatch> patches_;
};

/// Rooms whose floors are on none of the storeys.
void add_other_levels(const Survey& survey, std::span<const StackedStorey> stack,
                      FoundSpaces& found, const base::Progress& progress) {
  for (const UnclaimedAir& air : find_unclaimed_air(survey.cloud, rooms_of(found))) {
    progress.check();
    const Vec3 spot = at_height(air.reach.spot, air.storey.floor);
    const auto holds_it = [&](const Room* room) { return room->contains(spot + Vec3{0, 0, 1}); };
    if (std::ranges::any_of(rooms_of(found), holds_it)) continue;
    const auto below = std::ranges::count_if(stack.subspan(1), [&](const StackedStorey& stacked) {
      return stacked.storey.floor < spot.z + sunken_floor;
    });
    const StackedStorey level{air.storey};
    const bool added = StoreySearch(survey, level, static_cast<std::size_t>(below), found, progress,
                                    air.reach.bounds.grown(2 * surroundings))
                           .add_unclaimed(air);
    const auto is_same = [&](const StrayFloor& stray) {
      return std::abs(stray.spot.z - spot.z) < 1.5 &&
             lies_over(air.reach.bounds.grown(1), plan(stray.spot));
    };
    if (added) {
      std::erase_if(found.strays, is_same);
    } else if (std::ranges::none_of(found.strays, is_same)) {
      found.strays.push_back({spot, air.area});
    }
  }
}

}  // namespace

FoundSpaces find_spaces(const Survey& survey, const base::Progress& progress) {
  const std::vector<StackedStorey> stack = stack_storeys(survey.cloud);
  constexpr Vec2 far{geometry::Bounds::unbounded, geometry::Bounds::unbounded};
  FoundSpaces found;
  for (std::size_t k = 0; k < stack.size(); ++k) {
    progress.report("room",
                    0.75 + 0.2 * static_cast<double>(k) / static_cast<double>(stack.size()));
    StoreySearch search(survey, stack[k], k, found, progress, {-far, far});
    search.add_enclosed_rooms();
    search.add_other_floor();
  }
  if (found.spaces.empty()) {
    throw InputError(
        "found no floor with {} m of wall above it; scan the floor and walls, or check the up "
        "direction and the unit",
        min_room_height);
  }
  const std::vector<const Room*> rooms = rooms_of(found);
  std::erase_if(found.strays, [&](const StrayFloor& stray) {  // Ceilings, seen from above.
    return std::ranges::any_of(
        rooms, [&](const Room* room) { return room->contains(stray.spot - Vec3{0, 0, 0.1}); });
  });
  add_other_levels(survey, stack, found, progress);
  // To the hundredth of a square metre, so that noise seldom decides between rooms of one size.
  std::ranges::stable_sort(found.spaces, {}, [](const FoundSpace& space) {
    const Vec2 centre = geometry::centroid(space.room.outline);
    return std::tuple(space.storey, -std::round(100 * space.room.floor_area()), centre.x, centre.y);
  });
  return found;
}

}  // namespace airlens::room
