// IFC's geometry, in metres. Attributes are numbered from zero, in the order of the schema, which
// IFC2x3 and IFC4 share for all that is read. What is not understood is an InputError.
#pragma once

#include <optional>

#include "capture/scan/polyhedron.hpp"
#include "capture/scan/step.hpp"

namespace airlens::scan {

struct IfcUnits {
  std::optional<double> stated_metres;  ///< in the unit of length
  double radians = 1;                   ///< in the unit of angle

  double metres() const { return stated_metres.value_or(1); }
};

IfcUnits units_of_project(const StepFile& file);

/// Points, placements, curves and profiles.
class IfcCurves {
 public:
  explicit IfcCurves(const IfcUnits& units) : units_(units) {}

  double length(const StepValue& value) const;

  /// From two or three coordinates.
  Vec3 coordinates(const StepValue& list) const;
  Vec3 point(const StepValue& reference) const { return coordinates(reference.entity()[0]); }

  /// A unit vector.
  static Vec3 direction(const StepValue& reference, Vec3 otherwise);

  /// An IfcAxis2Placement, or none.
  Placement axes(const StepValue& reference) const;
  Placement transformation(const StepEntity& source) const;
  Placement placement_of_product(const StepEntity& product) const;

  /// Arcs become chords.
  Loop curve(const StepEntity& source, int depth = 0) const;

  /// Its outline and voids.
  std::vector<Loop> profile(const StepEntity& source, int depth = 0) const;

 private:
  Loop indexed_curve(const StepEntity& source) const;
  Loop trimmed_curve(const StepEntity& source) const;

  /// Maps the unit circle onto an IfcCircle or IfcEllipse.
  Placement conic(const StepEntity& source) const;

  IfcUnits units_;
};

/// Solids and surfaces.
class IfcShapes {
 public:
  IfcShapes(const IfcUnits& units, Effort& effort) : curves_(units), effort_(&effort) {}

  const IfcCurves& curves() const { return curves_; }

  /// The items of a product's 3D shape, in the world's frame. None if it has no such shape.
  std::vector<Facets> body(const StepEntity& product) const;

  /// An IfcRelSpaceBoundary's surface, likewise.
  Facets boundary(const StepEntity& relation) const;

 private:
  std::vector<Facets> items(const StepEntity& representation, const Placement& place,
                            int depth) const;
  Facets solid(const StepEntity& source, int depth) const;
  Facets boolean_result(const StepEntity& source, int depth) const;

  /// As much of it as can meet `near`.
  Facets half_space(const StepEntity& source, const Extent& near) const;
  Facets faces(const StepValue& shells) const;
  Facets tessellation(const StepEntity& source) const;

  IfcCurves curves_;
  Effort* effort_;
};

/// Deeper nesting than this is taken for a cycle.
inline constexpr int max_ifc_depth = 100;
void check_ifc_depth(const StepEntity& entity, int depth);

/// The item of `list` that `number` names, counting from one.
template <class Item>
const Item& numbered(const std::vector<Item>& list, const StepValue& number) {
  const double place = number.number();
  if (!(place >= 1 && place <= static_cast<double>(list.size())))
    throw number.error("the number of a point belongs");
  return list[static_cast<std::size_t>(place) - 1];
}

}  // namespace airlens::scan
