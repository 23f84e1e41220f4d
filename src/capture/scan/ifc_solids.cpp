// IFC's swept solids, boundary representations, tessellations and Boolean results.
#include <algorithm>

#include "base/text.hpp"
#include "capture/scan/ifc_shapes.hpp"

namespace airlens::scan {
namespace {

/// How fit a representation is to stand for the product's volume; zero if it is not.
int rank_as_body(const StepEntity& representation) {
  const std::string identifier = base::lower_case(representation[1].text());
  const std::string type = base::lower_case(representation[2].text());
  constexpr auto solid_types =
      std::to_array<std::string_view>({"sweptsolid", "brep", "advancedbrep", "clipping", "csg",
                                       "tessellation", "surfacemodel", "solidmodel"});
  if (type == "boundingbox") return 0;
  if (identifier == "body") return 2;
  return identifier != "clearance" && std::ranges::count(solid_types, type) > 0 ? 1 : 0;
}

/// Scales may have multiplied lengths that were each within bounds.
Facets checked_for_range(Facets facets) {
  for (const Facet& facet : facets) {
    if (!std::ranges::all_of(facet, [](Vec3 corner) { return norm(corner) < 1e9; }))
      throw base::InputError("its shape reaches beyond a million km");
  }
  return facets;
}

}  // namespace

Facets IfcShapes::faces(const StepValue& shells) const {
  Facets facets;
  for (const StepValue& shell : shells.is_reference() ? std::vector{shells} : shells.items()) {
    for (const StepValue& reference : shell.entity()[0].items()) {
      const StepEntity face = reference.entity();
      if (face[1] && face[1].entity().type() != "ifcplane") throw face[1].entity().unknown();
      std::vector<Loop> loops;
      for (const StepValue& bound : face[0].items())
        effort_->spend(20 * loops.emplace_back(curves_.curve(bound.entity()[0].entity())).size());
      add_region(facets, loops, *effort_);
    }
  }
  return facets;
}

Facets IfcShapes::tessellation(const StepEntity& source) const {
  const bool is_polygonal = source.type() == "ifcpolygonalfaceset";
  Loop points;
  for (const StepValue& list : source[0].entity()[0].items())
    points.push_back(curves_.coordinates(list));
  // The first edition of IFC4 has lists of normals' numbers where PnIndex now stands.
  const auto order = source[is_polygonal ? 3 : 4].items();
  if (!order.empty() && !order[0].has_type("")) {
    Loop ordered;
    for (const StepValue& number : order) ordered.push_back(numbered(points, number));
    points = std::move(ordered);
  }
  Facets facets;
  for (const StepValue& face : source[is_polygonal ? 2 : 3].items()) {
    std::vector<StepValue> lists{face};
    if (is_polygonal) {
      const StepEntity polygon = face.entity();
      lists = polygon[1].items();
      lists.push_back(polygon[0]);
    }
    std::vector<Loop> loops;
    for (const StepValue& list : lists) {
      Loop& loop = loops.emplace_back();
      for (const StepValue& number : list.items()) loop.push_back(numbered(points, number));
    }
    add_region(facets, loops, *effort_);
  }
  return facets;
}

Facets IfcShapes::half_space(const StepEntity& source, const Extent& near) const {
  const StepEntity surface = source[0].entity();
  if (surface.type() != "ifcplane") throw surface.unknown();
  Placement plane = curves_.axes(surface[0]);
  const double height = dot(near.centre() - plane.origin, plane.z);
  plane.origin = near.centre() - height * plane.z;
  const double reach = 1 + norm(near.size());
  const Facets square = moved(
      {{{-reach, -reach, 0}, {reach, -reach, 0}, {reach, reach, 0}, {-reach, reach, 0}}}, plane);
  // If the agreement flag is true, the plane's normal points away from the material.
  const double depth = (source[1].is("t") ? -1 : 1) * (reach + std::abs(height));
  Facets block = extrusion(square, depth * plane.z, *effort_);
  if (source.type() != "ifcpolygonalboundedhalfspace") return block;
  Placement base = curves_.axes(source[2]);
  base.origin += (dot(near.centre() - base.origin, base.z) - reach) * base.z;
  const Facets outline = moved({curves_.curve(source[3].entity())}, base);
  return combined(extrusion(outline, 2 * reach * base.z, *effort_), Boolean::both, std::move(block),
                  *effort_);
}

Facets IfcShapes::boolean_result(const StepEntity& source, int depth) const {
  const Boolean operation = source[0].is("union")          ? Boolean::either
                            : source[0].is("intersection") ? Boolean::both
                                                           : Boolean::first_only;
  if (operation == Boolean::first_only && !source[0].is("difference"))
    throw source[0].error("a Boolean operator belongs");
  Facets first = checked_for_range(solid(source[1].entity(), depth + 1));
  const StepEntity operand = source[2].entity();
  const bool is_half_space = operand.type().find("halfspace") != base::npos;
  if (is_half_space && operation == Boolean::either) throw operand.unknown();
  if (is_half_space && first.empty()) return first;
  Facets second = is_half_space ? half_space(operand, extent_of(first)) : solid(operand, depth + 1);
  return combined(std::move(first), operation, checked_for_range(std::move(second)), *effort_);
}

Facets IfcShapes::solid(const StepEntity& source, int depth) const {
  check_ifc_depth(source, depth);
  const std::string_view type = source.type();
  if (type == "ifcextrudedareasolid") {
    const Vec3 sweep = curves_.length(source[3]) * IfcCurves::direction(source[2], {0, 0, 1});
    const auto loops = checked_for_range(curves_.profile(source[0].entity()));
    return moved(extrusion(loops, sweep, *effort_), curves_.axes(source[1]));
  }
  if (type == "ifcblock") {
    const double x = curves_.length(source[1]);
    const double y = curves_.length(source[2]);
    const Facets base{{{0, 0, 0}, {x, 0, 0}, {x, y, 0}, {0, y, 0}}};
    return moved(extrusion(base, {0, 0, curves_.length(source[3])}, *effort_),
                 curves_.axes(source[0]));
  }
  if (type.starts_with("ifcfacetedbrep") || type.starts_with("ifcadvancedbrep") ||
      type.ends_with("basedsurfacemodel")) {
    Facets facets = faces(source[0]);
    std::ranges::move(faces(source[1]), std::back_inserter(facets));  // the voids
    return facets;
  }
  if (type == "ifctriangulatedfaceset" || type == "ifcpolygonalfaceset")
    return tessellation(source);
  if (type == "ifcbooleanresult" || type == "ifcbooleanclippingresult")
    return boolean_result(source, depth);
  if (type == "ifccsgsolid") return solid(source[0].entity(), depth + 1);
  throw source.unknown();
}

std::vector<Facets> IfcShapes::items(const StepEntity& representation, const Placement& place,
                                     int depth) const {
  check_ifc_depth(representation, depth);
  std::vector<Facets> solids;
  for (const StepValue& reference : representation[3].items()) {
    const StepEntity item = reference.entity();
    if (item.type() != "ifcmappeditem") {
      solids.push_back(checked_for_range(moved(solid(item, depth), place)));
      continue;
    }
    const StepEntity map = item[0].entity();
    const Placement inner = curves_.transformation(item[1].entity()) * curves_.axes(map[0]);
    std::ranges::move(items(map[1].entity(), place * inner, depth + 1), std::back_inserter(solids));
  }
  return solids;
}

std::vector<Facets> IfcShapes::body(const StepEntity& product) const {
  if (!product[6]) return {};
  const auto choices = product[6].entity()[2].items();
  const auto rank = [](const StepValue& choice) { return rank_as_body(choice.entity()); };
  const auto best = std::ranges::max_element(choices, {}, rank);
  if (best == choices.end() || rank(*best) == 0) return {};
  return items(best->entity(), curves_.placement_of_product(product), 0);
}

Facets IfcShapes::boundary(const StepEntity& relation) const {
  if (!relation[6]) return {};
  const StepEntity surface = relation[6].entity()[0].entity();
  Facets facets;
  if (surface.type() == "ifccurveboundedplane") {
    std::vector<Loop> loops{curves_.curve(surface[1].entity())};
    for (const StepValue& inner : surface[2].items())
      effort_->spend(20 * loops.emplace_back(curves_.curve(inner.entity())).size());
    add_region(facets, checked_for_range(std::move(loops)), *effort_);
    facets = moved(std::move(facets), curves_.axes(surface[0].entity()[0]));
  } else if (surface.type() == "ifcsurfaceoflinearextrusion") {
    const Loop foot = curves_.curve(surface[0].entity()[2].entity());
    const Vec3 sweep = curves_.length(surface[3]) * IfcCurves::direction(surface[2], {0, 0, 1});
    for (std::size_t i = 1; i < foot.size(); ++i)
      add_region(facets, Facets{{foot[i - 1], foot[i], foot[i] + sweep, foot[i - 1] + sweep}},
                 *effort_);
    facets = moved(std::move(facets), curves_.axes(surface[1]));
  } else {
    facets = solid(surface, 0);
  }
  return checked_for_range(
      moved(std::move(facets), curves_.placement_of_product(relation[4].entity())));
}

}  // namespace airlens::scan
