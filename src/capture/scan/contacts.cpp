#include "capture/scan/contacts.hpp"

#include <algorithm>

namespace airlens::scan {
namespace {

constexpr double touching_gap = 0.02;  // m
constexpr double widest_wall_gap = 0.6;
constexpr double widest_floor_gap = 2.0;  // with the void over a suspended ceiling

/// What is thinner (m) is a finish or a ceiling, which may be missing where the floor is not.
constexpr double thinnest_slab = 0.09;

/// The facets of a space that lie in one upright or level plane.
struct FlatSide {
  Vec3 normal;
  Facets facets;
  Extent extent{};
};

std::vector<FlatSide> flat_sides(const Facets& space, Effort& effort) {
  std::vector<FlatSide> sides;
  for (const Facet& facet : space) {
    effort.spend(sides.size());
    const Vec3 normal = normalized(area_vector(facet));
    if (!(std::abs(normal.z) < 0.02 || std::abs(normal.z) > 0.9998)) continue;
    auto side = std::ranges::find_if(sides, [&](const FlatSide& other) {
      return dot(other.normal, normal) > 0.99999 &&
             std::abs(dot(other.normal, facet[0] - other.facets[0][0])) < 0.005;
    });
    if (side == sides.end()) side = sides.insert(side, {normal, {}});
    side->facets.push_back(facet);
    for (const Vec3 corner : facet) side->extent.include(corner);
  }
  return sides;
}

/// Barriers, with their extents at hand.
class BarrierSet {
 public:
  explicit BarrierSet(const std::vector<Barrier>& barriers) {
    for (const Barrier& barrier : barriers) all_.emplace_back(extent_of(barrier.surface), &barrier);
  }

  std::vector<const Barrier*> near(const Extent& extent, double reach, Effort& effort) const {
    effort.spend(all_.size());
    std::vector<const Barrier*> found;
    for (const auto& [own, barrier] : all_) {
      if (own.is_within(reach, extent)) found.push_back(barrier);
    }
    return found;
  }

 private:
  std::vector<std::pair<Extent, const Barrier*>> all_;
};

/// The gap from one side to another that faces it, in a frame where the first lies in z = 0.
struct Gap {
  Placement view;
  double width = 0;

  /// The parts of `surface` that are in the gap, or within `reach` of it.
  Facets within(const Facets& surface, double reach, Effort& effort) const {
    effort.spend(30 * surface.size());
    Facets parts = moved(surface, view);
    for (Facet& part : parts) {
      part = part_before(part_before(part, {0, 0, -reach}, {0, 0, 1}), {0, 0, width + reach},
                         {0, 0, -1});
    }
    std::erase_if(parts, [](const Facet& part) { return part.empty(); });
    return parts;
  }

  /// A hole must reach a face to open it, so a recess leaves the far face shut.
  Facets blocked_by(const Barrier& barrier, Effort& effort) const {
    Facets faces = within(barrier.surface, barrier.reach, effort);
    for (const Facets& solid : barrier.holes) {
      effort.spend(30 * solid.size() + 5 * faces.size());
      const Facets hole = moved(solid, view);
      const Extent extent = extent_of(hole);
      const auto reached = std::ranges::partition(faces, [&](const Facet& face) {
        return !extent.is_within(touching_gap, extent_of(face));
      });
      Facets left = uncovered({reached.begin(), reached.end()}, hole, effort);
      faces.erase(reached.begin(), reached.end());
      std::ranges::move(left, std::back_inserter(faces));
    }
    return faces;
  }
};

Facets covered(const Facets& region, const Facets& cover, Effort& effort) {
  return uncovered(region, uncovered(region, cover, effort), effort);
}

/// Sorts the pieces of a region into patches whose extents touch.
std::vector<Facets> patches_of(Facets region, Effort& effort) {
  effort.spend(5 * region.size() * region.size());
  std::vector<Facets> patches;
  while (!region.empty()) {
    Facets& patch = patches.emplace_back(1, region.back());
    region.pop_back();
    for (std::size_t k = 0; k < patch.size(); ++k) {
      const Extent extent = extent_of(patch[k]);
      const auto joined = std::ranges::partition(
          region, [&](const Facet& piece) { return !extent.is_within(0.01, extent_of(piece)); });
      patch.insert(patch.end(), joined.begin(), joined.end());
      region.erase(joined.begin(), joined.end());
    }
  }
  return patches;
}

/// In a wall it keeps the patch's width and sill; in a floor, its middle and proportions.
std::optional<LabelledOpening> passage_of(const Facets& patch, const Gap& gap, bool is_level) {
  const Extent extent = extent_of(patch);
  const double area = plan_area(patch);
  Vec2 size = plan(extent.size());
  if (!(area > narrowest_passage * std::max(size.x, size.y))) return std::nullopt;
  Vec2 centre = plan(extent.centre());
  if (is_level) {
    size = std::sqrt(area / (size.x * size.y)) * size;
  } else {
    size.y = area / size.x;
    centre.y = extent.low.y + size.y / 2;
  }
  const Placement back = undone(gap.view);
  return LabelledOpening{.kind = OpeningKind::passage,
                         .centre = back(at_height(centre, gap.width / 2)),
                         .across = size.x * back.x,
                         .up = size.y * back.y};
}

class ContactSearch {
 public:
  ContactSearch(std::span<const std::vector<FlatSide>> sides, const Fabric& fabric, Effort& effort)
      : sides_(sides),
        walls_(fabric.walls),
        slabs_(fabric.slabs),
        virtual_(fabric.open_boundaries),
        stairs_(fabric.stairs),
        effort_(&effort) {}

  void add_passages(Contacts& contacts, const FlatSide& first, const FlatSide& second) const {
    if (dot(first.normal, second.normal) > -0.9998) return;
    const bool is_level = std::abs(first.normal.z) > 0.5;
    const double widest = is_level ? widest_floor_gap : widest_wall_gap;
    if (!first.extent.is_within(widest, second.extent)) return;
    Gap gap{seen_along(first.normal, first.facets[0][0])};
    gap.width = gap.view(second.extent.centre()).z;
    if (gap.width < -touching_gap || gap.width > widest) return;
    Effort& effort = *effort_;
    Facets open = covered(moved(first.facets, gap.view), moved(second.facets, gap.view), effort);
    if (open.empty()) return;
    const Extent extent = extent_of(moved(open, undone(gap.view)));
    const auto barriers =
        (is_level ? slabs_ : walls_).near(extent, gap.width + Barrier().reach, effort);
    const bool is_apart = gap.width > touching_gap;
    const Facets signs = is_apart ? signs_of_opening(extent, gap, is_level) : Facets();
    if (is_apart && !is_level && signs.empty()) return;
    for (const Barrier* barrier : barriers) {
      if (!open.empty())
        open = uncovered(std::move(open), gap.blocked_by(*barrier, effort), effort);
    }
    if (is_apart && !open.empty()) {
      open = uncovered(std::move(open), sides_between(first, second, gap), effort);
      Facets explained = covered(open, signs, effort);
      if (is_level && plan_area(explained) < plan_area(open) / 2 - 0.5) ++contacts.unexplained;
      open = std::move(explained);
    }
    for (const Facets& patch : patches_of(std::move(open), effort)) {
      if (const auto passage = passage_of(patch, gap, is_level))
        contacts.passages.push_back(*passage);
    }
  }

 private:
  /// Where an empty gap is meant to be open, and is not just a wall or floor that the model leaves
  /// out: at a virtual boundary, over a stair, or within the rectangle round a structural slab.
  Facets signs_of_opening(const Extent& extent, const Gap& gap, bool is_level) const {
    Facets signs;
    const auto add = [&](const BarrierSet& set, double reach) {
      for (const Barrier* sign : set.near(extent, gap.width + touching_gap, *effort_))
        std::ranges::move(gap.within(sign->surface, reach, *effort_), std::back_inserter(signs));
    };
    add(virtual_, touching_gap);
    if (!is_level) return signs;
    add(stairs_, widest_floor_gap);
    for (const Barrier* slab : slabs_.near(extent, gap.width + touching_gap, *effort_)) {
      const auto [low, high] = extent_of(gap.within(slab->surface, touching_gap, *effort_));
      if (high.z - low.z < thinnest_slab) continue;
      signs.push_back(
          {low, {high.x, low.y, low.z}, {high.x, high.y, low.z}, {low.x, high.y, low.z}});
    }
    return signs;
  }

  /// Behind these the two sides do not face each other.
  Facets sides_between(const FlatSide& first, const FlatSide& second, const Gap& gap) const {
    Facets between;
    for (const std::vector<FlatSide>& sides : sides_) {
      effort_->spend(sides.size());
      for (const FlatSide& side : sides) {
        if (&side == &first || &side == &second || !side.extent.is_within(gap.width, first.extent))
          continue;
        std::ranges::move(gap.within(side.facets, touching_gap, *effort_),
                          std::back_inserter(between));
      }
    }
    return between;
  }

  std::span<const std::vector<FlatSide>> sides_;
  BarrierSet walls_;
  BarrierSet slabs_;
  BarrierSet virtual_;
  BarrierSet stairs_;
  Effort* effort_;
};

}  // namespace

Placement undone(const Placement& rigid) {
  const auto [x, y, z, origin] = rigid;
  Placement inverse{{x.x, y.x, z.x}, {x.y, y.y, z.y}, {x.z, y.z, z.z}};
  inverse.origin = -inverse.direction(origin);
  return inverse;
}

Placement seen_along(Vec3 normal, Vec3 origin) {
  const Vec3 x =
      normalized(cross(std::abs(normal.z) > 0.5 ? Vec3{0, 1, 0} : Vec3{0, 0, 1}, normal));
  return undone({x, cross(normal, x), normal, origin});
}

Contacts open_contacts(std::span<const Facets> spaces, const Fabric& fabric, Effort& effort) {
  std::vector<std::vector<FlatSide>> sides;
  std::vector<Extent> extents;
  for (const Facets& space : spaces) {
    sides.push_back(flat_sides(space, effort));
    extents.push_back(extent_of(space));
  }
  const ContactSearch search(sides, fabric, effort);
  Contacts contacts;
  for (std::size_t later = 1; later < spaces.size(); ++later) {
    for (std::size_t k = 0; k < later; ++k) {
      if (!extents[k].is_within(widest_floor_gap, extents[later])) continue;
      effort.spend(sides[k].size() * sides[later].size());
      for (const FlatSide& first : sides[k]) {
        for (const FlatSide& second : sides[later]) search.add_passages(contacts, first, second);
      }
    }
  }
  return contacts;
}

}  // namespace airlens::scan
