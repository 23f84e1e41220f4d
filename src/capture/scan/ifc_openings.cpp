#include "capture/scan/ifc_openings.hpp"

#include <algorithm>

#include "capture/scan/contacts.hpp"

namespace airlens::scan {
namespace {

constexpr std::size_t max_openings = 10'000;

using Ids = std::vector<std::uint64_t>;

/// Elements that share a fate, for one note that names the first.
class Omissions {
 public:
  void add(const StepEntity& element, std::string_view cause) {
    if (count_++ == 0) first_ = fmt::format("#{}: {}", element.id(), cause);
  }
  void report(std::vector<std::string>& notes, std::string_view what) const {
    if (count_ > 0)
      notes.push_back(fmt::format("{} ({} in all; the first is {}).", what, count_, first_));
  }

 private:
  std::size_t count_ = 0;
  std::string first_;
};

/// The normal of the largest upright facet.
std::optional<Vec3> main_normal(const Facets& solid) {
  Vec3 largest;
  for (const Facet& facet : solid) {
    const Vec3 area = area_vector(facet);
    if (std::abs(area.z) < 0.2 * norm(area) && norm(area) > norm(largest)) largest = area;
  }
  if (largest == Vec3{}) return std::nullopt;
  return at_height(normalized(plan(largest)), 0);
}

/// An upright rectangle, and whether the hole goes right through the wall.
struct WallHole {
  LabelledOpening rectangle;
  bool is_through = true;
};

/// The hole that `solid` makes in `wall`. If that is empty, `width` (m) tells the solid's width
/// from its depth; if that is zero too, the width is the greater.
WallHole hole_in(const Facets& solid, const Facets& wall, double width, Effort& effort) {
  effort.spend(60 * (solid.size() + wall.size()));
  const auto normal = main_normal(solid);
  if (!normal) throw base::InputError("its shape has no upright face");
  const auto misfit = [&](const Placement& view) {
    if (!wall.empty()) return extent_of(moved(wall, view)).size().z;
    const Vec3 size = extent_of(moved(solid, view)).size();
    return width > 0 ? std::abs(size.x - width) : size.z;
  };
  const Placement view = std::ranges::min(
      {seen_along(*normal, solid[0][0]), seen_along(cross(*normal, {0, 0, 1}), solid[0][0])}, {},
      misfit);
  const Facets seen = moved(solid, view);
  auto [low, high] = extent_of(seen);
  WallHole hole;
  if (!wall.empty()) {
    // Exporters often cut with a solid that is much deeper than the wall.
    Extent depth;
    for (Facet part : moved(wall, view)) {
      part = part_before(part_before(part, low, {1, 0, 0}), high, {-1, 0, 0});
      for (const Vec3 corner : part_before(part_before(part, low, {0, 1, 0}), high, {0, -1, 0}))
        depth.include(corner);
    }
    hole.is_through = low.z < depth.low.z + 0.02 && high.z > depth.high.z - 0.02;
    if (depth.low.z < high.z && depth.high.z > low.z) {
      low.z = std::max(low.z, depth.low.z);
      high.z = std::min(high.z, depth.high.z);
    }
  }
  // A round or arched hole keeps its area and height.
  const Facets frame{
      {low, {high.x, low.y, low.z}, {high.x, high.y, low.z}, {low.x, high.y, low.z}}};
  const double area = plan_area(frame) - plan_area(uncovered(frame, seen, effort));
  const Placement back = undone(view);
  hole.rectangle = {.centre = back(0.5 * (low + high)),
                    .across = (wall.empty() ? high.x - low.x : area / (high.y - low.y)) * back.x,
                    .up = (high.y - low.y) * back.y,
                    .depth = wall.empty() ? 0 : high.z - low.z};
  return hole;
}

/// Whether a door or window stands in the passage, which shows that there is more than air.
bool is_filled_by(const LabelledOpening& passage, const LabelledOpening& leaf) {
  const Vec3 offset = leaf.centre - passage.centre;
  const auto within = [&](Vec3 side) { return std::abs(dot(offset, side)) < dot(side, side) / 2; };
  const Vec3 normal = normalized(cross(passage.across, passage.up));
  return within(passage.across) && within(passage.up) && std::abs(dot(offset, normal)) < 0.3 &&
         std::abs(dot(normalized(cross(leaf.across, leaf.up)), normal)) > 0.9;
}

class OpeningReader {
 public:
  OpeningReader(const StepFile& file, const IfcShapes& shapes) : file_(&file), shapes_(&shapes) {
    for (const std::uint64_t id : file.all({"ifcrelvoidselement"})) {
      const StepEntity relation = file.entity(id);
      host_of_[relation[5].reference()] = relation[4].reference();
      holes_in_[relation[4].reference()].push_back(relation[5].reference());
    }
    for (const std::uint64_t id : file.all({"ifcrelfillselement"})) {
      const StepEntity relation = file.entity(id);
      hole_of_[relation[5].reference()] = relation[4].reference();
      ++fillings_[relation[4].reference()];
    }
  }

  /// Doors and windows.
  std::vector<LabelledOpening> leaves(const Exposures& exposures) {
    std::vector<LabelledOpening> found;
    for (const std::uint64_t id :
         file_->all({"ifcdoor", "ifcdoorstandardcase", "ifcwindow", "ifcwindowstandardcase"})) {
      const std::size_t before = found.size();
      attempt(id, lost_leaves_, [&](const StepEntity& element) {
        LabelledOpening leaf = rectangle_of(element);
        if (!(norm(cross(leaf.across, leaf.up)) > 0)) throw base::InputError("it has no area");
        leaf.name = element[2].text();
        leaf.kind = element.type().starts_with("ifcdoor") ? OpeningKind::door : OpeningKind::window;
        leaf.is_inner = exposures.contains(id) && !exposures.at(id);
        found.push_back(std::move(leaf));
      });
      if (found.size() == before) hatches_.push_back(hole_of_.contains(id) ? hole_of_[id] : id);
    }
    return found;
  }

  /// Holes in walls that nothing fills.
  std::vector<LabelledOpening> empty_holes() {
    std::vector<LabelledOpening> found;
    for (const auto& [id, host] : host_of_) {
      if (fillings_.contains(id)) continue;
      attempt(id, lost_barriers_, [&, wall = host](const StepEntity& element) {
        if (!file_->entity(wall).type().starts_with("ifcwall")) return;
        const Facets solid = surface_of(element);
        if (solid.empty()) return;
        const auto [rectangle, is_through] = hole_in(solid, host_surface(id), 0, file_->effort());
        if (is_through && std::min(norm(rectangle.across), norm(rectangle.up)) > narrowest_passage)
          found.emplace_back(rectangle).kind = OpeningKind::passage;
      });
    }
    return found;
  }

  /// After leaves(), since a skylight or a hatch shuts its hole.
  Fabric fabric() {
    Fabric fabric;
    for (const std::uint64_t id :
         file_->all({"ifcwall", "ifcwallstandardcase", "ifcwallelementedcase", "ifccurtainwall",
                     "ifcplate", "ifcplatestandardcase", "ifcbuildingelementpart"})) {
      attempt(id, lost_barriers_, [&](const StepEntity& wall) {
        if (Facets surface = surface_of(wall); !surface.empty())
          fabric.walls.push_back({std::move(surface)});
      });
    }
    for (const std::uint64_t id :
         file_->all({"ifcslab", "ifcslabstandardcase", "ifcslabelementedcase", "ifcroof",
                     "ifccovering", "ifcbuildingelementpart"})) {
      attempt(id, lost_barriers_, [&](const StepEntity& slab) {
        if (!fabric.slabs.emplace_back(surface_of(slab)).surface.empty()) {
          for (const std::uint64_t hole : holes_in_[id]) {
            if (!fillings_.contains(hole))
              fabric.slabs.back().holes.push_back(surface_of(file_->entity(hole)));
          }
        }
      });
    }
    // The solid that cuts a hole may be metres deep.
    for (const std::uint64_t id : hatches_)
      fabric.slabs.push_back({.surface = known_surface(id), .reach = 3});
    std::erase_if(fabric.slabs, [](const Barrier& slab) { return slab.surface.empty(); });
    for (const std::uint64_t id :
         file_->all({"ifcstair", "ifcstairflight", "ifcramp", "ifcrampflight"})) {
      if (const Facets& stair = known_surface(id); !stair.empty()) fabric.stairs.push_back({stair});
    }
    add_boundaries(fabric);
    return fabric;
  }

  void report(std::vector<std::string>& notes) const {
    lost_leaves_.report(notes, "Doors or windows were left out");
    lost_barriers_.report(notes,
                          "Walls, slabs, holes or boundaries could not be read, so check which "
                          "spaces are open to each other");
  }

 private:
  template <class Work>
  void attempt(std::uint64_t id, Omissions& omissions, Work work) {
    const StepEntity element = file_->entity(id);
    try {
      work(element);
    } catch (const base::InputError& error) {
      file_->effort().spend(1000);  // If the effort is what ran out, this ends the reading.
      omissions.add(element, error.what());
    }
  }

  /// A model without walls or slabs may still say where they are, by its physical boundaries.
  void add_boundaries(Fabric& fabric) {
    const bool lacks_walls = fabric.walls.empty();
    const bool lacks_slabs = fabric.slabs.empty();
    for (const std::uint64_t id : file_->all({"ifcrelspaceboundary", "ifcrelspaceboundary1stlevel",
                                              "ifcrelspaceboundary2ndlevel"})) {
      attempt(id, lost_barriers_, [&](const StepEntity& relation) {
        const bool is_virtual = relation[7].is("virtual");
        if (!is_virtual && !lacks_walls && !lacks_slabs) return;
        const Barrier boundary{shapes_->boundary(relation)};
        if (boundary.surface.empty()) return;
        if (is_virtual) fabric.open_boundaries.push_back(boundary);
        if (!is_virtual && lacks_walls) fabric.walls.push_back(boundary);
        if (!is_virtual && lacks_slabs) fabric.slabs.push_back(boundary);
      });
    }
  }

  Facets surface_of(const StepEntity& element) const {
    Facets all;
    for (Facets& item : shapes_->body(element)) std::ranges::move(item, std::back_inserter(all));
    return all;
  }

  /// Empty if there is none, or it is not understood; there are then other ways.
  const Facets& known_surface(std::uint64_t id) {
    const auto [entry, is_new] = surfaces_.try_emplace(id);
    Omissions ignored;
    if (is_new)
      attempt(id, ignored,
              [&, &to = entry->second](const StepEntity& element) { to = surface_of(element); });
    return entry->second;
  }

  Facets host_surface(std::uint64_t hole) {
    return host_of_.contains(hole) ? known_surface(host_of_[hole]) : Facets();
  }

  /// From the hole that it alone fills; or else from its overall size, where its shape or else its
  /// placement puts it.
  LabelledOpening rectangle_of(const StepEntity& leaf) {
    const IfcCurves& curves = shapes_->curves();
    const double height = leaf[8] ? curves.length(leaf[8]) : 0;
    const double width = leaf[9] ? curves.length(leaf[9]) : 0;
    if (const auto hole = hole_of_.find(leaf.id()); hole != hole_of_.end()) {
      const std::uint64_t id = hole->second;
      const auto host = host_of_.contains(id) ? file_->entity(host_of_[id]).type() : "";
      if (host.starts_with("ifcslab") || host == "ifcroof" || host == "ifccovering")
        throw base::InputError("it is in a roof or a floor");
      if (fillings_[id] == 1 && !known_surface(id).empty())
        return hole_in(known_surface(id), host_surface(id), width, file_->effort()).rectangle;
    }
    if (const Facets& own = known_surface(leaf.id()); !own.empty()) {
      LabelledOpening found = hole_in(own, {}, width, file_->effort()).rectangle;
      if (norm(found.up) < height / 2) throw base::InputError("it is not upright");
      if (width > 0 && width < norm(found.across)) found.across = width * normalized(found.across);
      if (height > 0 && height < norm(found.up)) {
        found.centre.z -= (norm(found.up) - height) / 2;
        found.up = {0, 0, height};
      }
      return found;
    }
    if (!(width > 0 && height > 0 && leaf[5]))
      throw base::InputError(
          "it has neither a shape that is read, nor a place and an overall size");
    const Placement place = curves.placement_of_product(leaf);
    if (place.z.z < 0.9) throw base::InputError("it is not upright");
    return {.centre = place({width / 2, 0, height / 2}),
            .across = width * place.x,
            .up = height * place.z};
  }

  const StepFile* file_;
  const IfcShapes* shapes_;
  std::map<std::uint64_t, std::uint64_t> host_of_;  ///< by hole
  std::map<std::uint64_t, std::uint64_t> hole_of_;  ///< by door or window
  std::map<std::uint64_t, Ids> holes_in_;           ///< by wall or slab
  std::map<std::uint64_t, std::size_t> fillings_;   ///< by hole
  std::map<std::uint64_t, Facets> surfaces_;
  Ids hatches_;  ///< doors and windows that were left out, or their holes
  Omissions lost_leaves_;
  Omissions lost_barriers_;
};

}  // namespace

std::vector<LabelledOpening> read_ifc_openings(const StepFile& file, const IfcShapes& shapes,
                                               const Exposures& exposures,
                                               std::span<const Facets> spaces,
                                               std::vector<std::string>& notes) {
  OpeningReader reader(file, shapes);
  std::vector<LabelledOpening> openings = reader.leaves(exposures);
  const Fabric fabric = reader.fabric();
  auto [passages, unexplained] = open_contacts(spaces, fabric, file.effort());
  if (unexplained > 0) {
    notes.push_back(
        fmt::format("Where a space lies over another with no slab between them, and no sign of a "
                    "hole, the floor was taken as shut ({} in all). If one is open, export the "
                    "model with its slabs and stairs.",
                    unexplained));
  }
  std::ranges::move(reader.empty_holes(), std::back_inserter(passages));
  if (openings.size() + passages.size() > max_openings) {
    throw base::InputError("the model has {} openings, and the limit is {}; export fewer storeys",
                           openings.size() + passages.size(), max_openings);
  }
  file.effort().spend(openings.size() * passages.size());
  std::erase_if(passages, [&](const LabelledOpening& passage) {
    return std::ranges::any_of(openings,
                               [&](const auto& leaf) { return is_filled_by(passage, leaf); });
  });
  if (std::ranges::any_of(passages, [&](const LabelledOpening& passage) {
        return (passage.up.z > norm(plan(passage.up)) ? fabric.walls : fabric.slabs).empty();
      })) {
    notes.emplace_back(
        "The model lacks walls or slabs, so spaces that touch were taken as open to each other. If "
        "they are not, export it with its walls and slabs.");
  }
  reader.report(notes);
  std::ranges::move(passages, std::back_inserter(openings));
  return openings;
}

}  // namespace airlens::scan
