#include "capture/scan/ifc_envelope.hpp"

#include <algorithm>

#include "capture/scan/contacts.hpp"
#include "capture/scan/limits.hpp"

namespace airlens::scan {
namespace {

constexpr double assumed_wall = 0.2;  // m

void add_envelope_facets(Scan& scan, const Facets& facets) {
  for (const Facet& facet : facets) add_face(scan, {}, facet);
  check_limits(scan.vertices.size(), scan.triangles.size());
}

/// Visits products with their shapes, and notes those that cannot be read.
class ProductWalk {
 public:
  ProductWalk(const StepFile& file, const IfcShapes& shapes) : file_(&file), shapes_(&shapes) {}

  template <class Visit>
  void each(std::initializer_list<std::string_view> types, const Visit& visit) {
    for (const std::uint64_t id : file_->all(types)) {
      try {
        const StepEntity product = file_->entity(id);
        std::vector<Facets> items = shapes_->body(product);
        std::erase_if(items, [](const Facets& item) { return item.empty(); });
        if (items.empty()) continue;
        visit(product, std::move(items));
      } catch (const base::InputError& error) {
        file_->effort().spend(0);  // If the effort is what ran out, this ends the reading.
        if (lost_++ == 0) first_lost_ = fmt::format("#{}: {}", id, error.what());
      }
    }
  }

  void report(Scan& scan) const {
    if (lost_ == 0) return;
    scan.notes.push_back(fmt::format(
        "{} of the model's elements could not be read, so the building may have gaps (the first is "
        "{}). Check the picture, or export it as a mesh.",
        lost_, first_lost_));
  }

 private:
  const StepFile* file_;
  const IfcShapes* shapes_;
  std::size_t lost_ = 0;
  std::string first_lost_;
};

/// The height of the storey that is at zero by its own account.
std::optional<double> ground_storey_z(const StepFile& file, const IfcCurves& curves) {
  std::optional<double> level;
  double nearest = 1;  // m
  for (const std::uint64_t id : file.all({"ifcbuildingstorey"})) {
    const StepEntity storey = file.entity(id);
    if (!storey[5] || !storey[9] || std::abs(curves.length(storey[9])) >= nearest) continue;
    nearest = std::abs(curves.length(storey[9]));
    level = curves.placement_of_product(storey).origin.z;
  }
  return level;
}

/// Moves a corner out by the wall's thickness along the normal of each facet that it lies on.
Vec3 grown_corner(Vec3 corner, const Facets& solid, std::span<const Extent> extents) {
  std::vector<Vec3> normals;
  for (std::size_t k = 0; k < solid.size(); ++k) {
    if (!extents[k].is_within(1e-4, {corner, corner})) continue;
    const Vec3 normal = normalized(area_vector(solid[k]));
    if (std::abs(dot(normal, corner - solid[k][0])) < 1e-4) normals.push_back(normal);
  }
  Vec3 shift;
  for (int sweep = 0; sweep < 8; ++sweep) {  // Kaczmarz's method
    for (const Vec3 normal : normals) shift += (assumed_wall - dot(shift, normal)) * normal;
  }
  return corner + std::min(1.0, 3 * assumed_wall / norm(shift)) * shift;
}

/// By area, whether seven tenths of the walls end under a cover, or less than a parapet over one.
bool are_roofed(std::span<const Extent> walls, std::span<const Extent> covers, Effort& effort) {
  effort.spend(walls.size() * covers.size());
  double balance = 0;
  for (const Extent& wall : walls) {
    const auto covers_it = [&](const Extent& cover) {
      const Vec3 middle = at_height(plan(wall.centre()), cover.high.z);
      return cover.high.z > std::max(wall.high.z - 1.5, wall.low.z + 0.5) &&
             cover.is_within(0.6, {middle, middle});
    };
    balance += (std::ranges::any_of(covers, covers_it) ? 0.3 : -0.7) * wall.size().z *
               norm(plan(wall.size()));
  }
  return balance > 0;
}

}  // namespace

Envelope envelope_of_elements(const StepFile& file, const IfcShapes& shapes) {
  Scan scan;
  std::vector<Extent> walls;
  std::vector<Extent> covers;
  ProductWalk walk(file, shapes);
  const auto whole = [&](const StepEntity&, const std::vector<Facets>& items) {
    for (const Facets& item : items) add_envelope_facets(scan, item);
  };
  const auto wall = [&](const StepEntity& product, const std::vector<Facets>& items) {
    for (const Facets& item : items) walls.push_back(extent_of(item));
    whole(product, items);
  };
  const auto cover = [&](const StepEntity&, std::vector<Facets> items) {
    for (Facets& item : items) {
      covers.push_back(extent_of(item));
      face_outwards(item, file.effort());
      if (is_watertight(item)) {
        std::erase_if(item,
                      [](const Facet& facet) { return normalized(area_vector(facet)).z < -0.1; });
      }
      add_envelope_facets(scan, item);
    }
  };
  const auto block = [&](const StepEntity& product, const std::vector<Facets>& items) {
    const Placement place = shapes.curves().placement_of_product(product);
    Extent extent;
    for (const Facets& item : items) {
      const Extent own = extent_of(moved(item, undone(place)));
      extent.include(own.low);
      extent.include(own.high);
    }
    add_box(scan, place, extent.low, extent.high);
  };
  walk.each({"ifcwall", "ifcwallstandardcase", "ifcwallelementedcase"}, wall);
  walk.each({"ifccurtainwall", "ifcplate", "ifcplatestandardcase"}, whole);
  const std::optional<double> ground_z = ground_storey_z(file, shapes.curves());
  if (scan.triangles.empty()) return {{.ground_z = ground_z}};
  walk.each({"ifcslab", "ifcslabstandardcase", "ifcslabelementedcase", "ifcroof"}, cover);
  walk.each({"ifccolumn", "ifccolumnstandardcase", "ifcchimney", "ifcbuildingelementpart"}, whole);
  walk.each({"ifcdoor", "ifcdoorstandardcase", "ifcwindow", "ifcwindowstandardcase"}, block);
  walk.report(scan);
  const bool is_roofed = walls.empty() ? !covers.empty() : are_roofed(walls, covers, file.effort());
  return {{.scan = std::move(scan), .ground_z = ground_z}, is_roofed};
}

void add_grown_spaces(SiteScan& found, std::span<const Facets> spaces, Effort& effort) {
  double lowest = Extent::unbounded;
  for (const Facets& space : spaces) {
    effort.spend(4 * space.size() * space.size());
    std::vector<Extent> extents;
    extents.reserve(space.size());
    for (const Facet& facet : space) extents.push_back(extent_of(facet));
    Facets grown = space;
    for (Facet& facet : grown) {
      for (Vec3& corner : facet) corner = grown_corner(corner, space, extents);
    }
    add_envelope_facets(found.scan, grown);
    lowest = std::min(lowest, extent_of(space).low.z);
  }
  found.ground_z = found.ground_z.value_or(lowest);
  found.scan.notes.push_back(
      fmt::format("The model lacks walls or roofs, so its spaces stand in for them, each grown by "
                  "{:g} m. Slots may be left between them.",
                  assumed_wall));
}

SiteScan shapes_of_products(const StepFile& file, const IfcShapes& shapes,
                            std::initializer_list<std::string_view> types) {
  Scan scan;
  ProductWalk walk(file, shapes);
  walk.each(types, [&](const StepEntity&, const std::vector<Facets>& items) {
    for (const Facets& item : items) add_envelope_facets(scan, item);
  });
  walk.report(scan);
  return {std::move(scan)};
}

}  // namespace airlens::scan
