// IFC's units, placements, curves and profiles.
#include <algorithm>
#include <numbers>

#include "capture/scan/ifc_shapes.hpp"

namespace airlens::scan {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;

/// With chords of 5 degrees a circle loses 0.13% of its area.
constexpr double chord_angle = full_turn / 72;
constexpr double farthest_point = 1e8;  // m
constexpr std::size_t max_curve_corners = 10'000;

/// In metres or radians.
double size_of_unit(const StepEntity& unit, int depth) {
  check_ifc_depth(unit, depth);
  if (unit.type().starts_with("ifcconversionbasedunit")) {
    const StepEntity measure = unit[3].entity();
    return measure[0].number() * size_of_unit(measure[1].entity(), depth + 1);
  }
  if (unit.type() != "ifcsiunit") throw unit.unknown();
  if (!unit[2]) return 1;
  constexpr std::array<std::pair<std::string_view, double>, 7> prefixes{{{"micro", 1e-6},
                                                                         {"milli", 1e-3},
                                                                         {"centi", 1e-2},
                                                                         {"deci", 0.1},
                                                                         {"deca", 10},
                                                                         {"hecto", 100},
                                                                         {"kilo", 1e3}}};
  for (const auto& [name, size] : prefixes) {
    if (unit[2].is(name)) return size;
  }
  throw unit[2].error("a prefix from MICRO to KILO belongs");
}

/// Right-handed, with x as near to `towards` as can be.
Placement axes_about(Vec3 z, Vec3 towards, Vec3 origin) {
  if (norm(cross(z, towards)) < 1e-9) towards = std::abs(z.x) < 0.9 ? Vec3{1, 0, 0} : Vec3{0, 1, 0};
  const Vec3 y = normalized(cross(z, towards));
  return {cross(y, z), y, z, origin};
}

/// Both ends are included.
Loop arc_of(const Placement& circle, double from, double to, bool anticlockwise) {
  double sweep = std::fmod(anticlockwise ? to - from : from - to, full_turn);
  if (!(sweep > 1e-9)) sweep += full_turn;
  if (!std::isfinite(sweep)) throw base::InputError("an arc has no finite angle");
  const int chords = 1 + static_cast<int>(sweep / chord_angle - 1e-6);
  Loop arc;
  for (int k = 0; k <= chords; ++k) {
    const double angle = from + (anticlockwise ? sweep : -sweep) * k / chords;
    arc.push_back(circle({std::cos(angle), std::sin(angle), 0}));
  }
  return arc;
}

double angle_on(const Placement& circle, Vec3 point) {
  return std::atan2(dot(point - circle.origin, circle.y) / dot(circle.y, circle.y),
                    dot(point - circle.origin, circle.x) / dot(circle.x, circle.x));
}

Loop arc_through(Vec3 a, Vec3 b, Vec3 c) {
  const Vec3 normal = cross(b - a, c - a);
  if (norm(normal) <= 1e-6 * dot(c - a, c - a)) return {a, b, c};
  const Vec3 centre = a + cross(dot(b - a, b - a) * (c - a) - dot(c - a, c - a) * (b - a), normal) /
                              (2 * dot(normal, normal));
  const Placement circle{a - centre, cross(normalized(normal), a - centre), {}, centre};
  return arc_of(circle, 0, angle_on(circle, c), true);
}

void extend(Loop& curve, const Loop& more) {
  for (const Vec3 corner : more) {
    if (curve.empty() || norm(corner - curve.back()) > 1e-5) curve.push_back(corner);
  }
  if (curve.size() > max_curve_corners)
    throw base::InputError("a curve has over {} corners", max_curve_corners);
}

void check_straight(const StepEntity& curve, int depth) {
  check_ifc_depth(curve, depth);
  if (curve.type() == "ifctrimmedcurve") {
    check_straight(curve[0].entity(), depth + 1);
  } else if (curve.type() != "ifcline" &&
             (curve.type() != "ifcpolyline" || curve[0].items().size() != 2)) {
    throw curve.unknown();
  }
}

Loop closed(Loop curve) {
  if (curve.size() > 1 && norm(curve.front() - curve.back()) <= 1e-5) curve.pop_back();
  return curve;
}

}  // namespace

void check_ifc_depth(const StepEntity& entity, int depth) {
  if (depth > max_ifc_depth) {
    throw base::InputError("#{} is part of a cycle, or is nested over {} deep", entity.id(),
                           max_ifc_depth);
  }
}

IfcUnits units_of_project(const StepFile& file) {
  IfcUnits units;
  const auto projects = file.all({"ifcproject"});
  const auto assignments = file.all({"ifcunitassignment"});
  if (assignments.empty()) return units;
  const bool is_named = !projects.empty() && file.entity(projects[0])[8];
  const StepEntity assignment =
      is_named ? file.entity(projects[0])[8].entity() : file.entity(assignments[0]);
  for (const StepValue& reference : assignment[0].items()) {
    const StepEntity unit = reference.entity();
    if (unit[1].is("lengthunit")) units.stated_metres = size_of_unit(unit, 0);
    if (unit[1].is("planeangleunit")) units.radians = size_of_unit(unit, 0);
  }
  if (!(units.metres() >= 1e-6 && units.metres() <= 1e4))
    throw base::InputError("the unit of length is {} m; export the model again", units.metres());
  return units;
}

double IfcCurves::length(const StepValue& value) const {
  const double metres = units_.metres() * value.number();
  if (std::abs(metres) > farthest_point) throw value.error("a length of under 100,000 km belongs");
  return metres;
}

Vec3 IfcCurves::coordinates(const StepValue& list) const {
  const auto xyz = list.items();
  if (xyz.size() != 2 && xyz.size() != 3) throw list.error("two or three coordinates belong");
  return {length(xyz[0]), length(xyz[1]), xyz.size() == 3 ? length(xyz[2]) : 0};
}

Vec3 IfcCurves::direction(const StepValue& reference, Vec3 otherwise) {
  if (!reference) return otherwise;
  const Vec3 unit = normalized(IfcCurves({}).point(reference));
  if (!is_finite(unit)) throw reference.error("a direction that is not zero belongs");
  return unit;
}

Placement IfcCurves::axes(const StepValue& reference) const {
  if (!reference) return {};
  const StepEntity source = reference.entity();
  if (source.type() == "ifcaxis2placement2d")
    return axes_about({0, 0, 1}, direction(source[1], {1, 0, 0}), point(source[0]));
  if (source.type() != "ifcaxis2placement3d") throw source.unknown();
  return axes_about(direction(source[1], {0, 0, 1}), direction(source[2], {1, 0, 0}),
                    point(source[0]));
}

Placement IfcCurves::transformation(const StepEntity& source) const {
  if (!source.type().starts_with("ifccartesiantransformationoperator")) throw source.unknown();
  const bool is_flat = source.type().find("2d") != std::string_view::npos;
  const Placement turn = axes_about(is_flat ? Vec3{0, 0, 1} : direction(source[4], {0, 0, 1}),
                                    direction(source[0], {1, 0, 0}), point(source[2]));
  const double scale = source[3] ? source[3].number() : 1;
  const auto scale_at = [&](std::size_t at) { return source[at] ? source[at].number() : scale; };
  const double mirror = dot(direction(source[1], turn.y), turn.y) < 0 ? -1 : 1;
  return {scale * turn.x, mirror * scale_at(is_flat ? 4 : 5) * turn.y, scale_at(6) * turn.z,
          turn.origin};
}

Placement IfcCurves::placement_of_product(const StepEntity& product) const {
  Placement place;
  int depth = 0;
  for (StepValue next = product[5]; next;) {
    const StepEntity local = next.entity();
    check_ifc_depth(local, ++depth);
    if (local.type() != "ifclocalplacement") throw local.unknown();
    place = axes(local[1]) * place;
    next = local[0];
  }
  return place;
}

Placement IfcCurves::conic(const StepEntity& source) const {
  if (source.type() != "ifccircle" && source.type() != "ifcellipse") throw source.unknown();
  const double radius = length(source[1]);
  return axes(source[0]) *
         Placement{{radius, 0, 0}, {0, source[2] ? length(source[2]) : radius, 0}};
}

Loop IfcCurves::trimmed_curve(const StepEntity& source) const {
  const StepEntity basis = source[0].entity();
  // A point is preferred to a parameter, whose unit some exporters get wrong.
  const auto trim = [](const StepValue& list) {
    const auto choices = list.items();
    if (choices.empty()) throw list.error("the end of a curve belongs");
    return choices.front().is_reference() ? choices.front() : choices.back();
  };
  if (basis.type() == "ifcline") {
    const StepEntity vector = basis[1].entity();
    const auto end = [&](const StepValue& at) {
      if (at.is_reference()) return point(at);
      return point(basis[0]) + length(at) * vector[1].number() * direction(vector[0], {});
    };
    return {end(trim(source[1])), end(trim(source[2]))};
  }
  const Placement circle = conic(basis);
  const auto angle = [&](const StepValue& at) {
    return at.is_reference() ? angle_on(circle, point(at)) : units_.radians * at.number();
  };
  return arc_of(circle, angle(trim(source[1])), angle(trim(source[2])), !source[3].is("f"));
}

Loop IfcCurves::indexed_curve(const StepEntity& source) const {
  Loop points;
  for (const StepValue& list : source[0].entity()[0].items()) points.push_back(coordinates(list));
  Loop whole;
  if (!source[1]) extend(whole, points);
  for (const StepValue& segment : source[1].items()) {
    Loop part;
    const auto wrapped = segment.items();
    if (wrapped.size() != 1) throw segment.error("a line or an arc belongs");
    for (const StepValue& number : wrapped[0].items()) part.push_back(numbered(points, number));
    const bool is_arc = segment.has_type("ifcarcindex") && part.size() == 3;
    extend(whole, is_arc ? arc_through(part[0], part[1], part[2]) : part);
  }
  return whole;
}

Loop IfcCurves::curve(const StepEntity& source, int depth) const {
  check_ifc_depth(source, depth);
  const std::string_view type = source.type();
  if (type == "ifcindexedpolycurve") return indexed_curve(source);
  if (type == "ifctrimmedcurve") return trimmed_curve(source);
  Loop whole;
  if (type == "ifcpolyline" || type == "ifcpolyloop") {
    for (const StepValue& corner : source[0].items()) extend(whole, {point(corner)});
  } else if (type == "ifcedgeloop") {
    for (const StepValue& reference : source[0].items()) {
      const StepEntity oriented = reference.entity();
      const StepEntity edge = oriented[2].entity();
      if (edge[2]) check_straight(edge[2].entity(), depth + 1);
      extend(whole, {point(edge[oriented[3].is("f") ? 1 : 0].entity()[0])});
    }
  } else if (type == "ifccompositecurve" || type == "ifc2dcompositecurve") {
    for (const StepValue& reference : source[0].items()) {
      const StepEntity segment = reference.entity();
      Loop part = curve(segment[2].entity(), depth + 1);
      if (segment[1].is("f")) std::ranges::reverse(part);
      extend(whole, part);
    }
  } else {
    whole = arc_of(conic(source), 0, 0, true);
  }
  return whole;
}

std::vector<Loop> IfcCurves::profile(const StepEntity& source, int depth) const {
  check_ifc_depth(source, depth);
  const std::string_view type = source.type();
  if (type == "ifcrectangleprofiledef") {
    const double x = length(source[3]) / 2;
    const double y = length(source[4]) / 2;
    return moved({{{-x, -y, 0}, {x, -y, 0}, {x, y, 0}, {-x, y, 0}}}, axes(source[2]));
  }
  if (type == "ifccircleprofiledef" || type == "ifcellipseprofiledef") {
    const double radius = length(source[3]);
    const Placement stretch{{radius, 0, 0}, {0, source[4] ? length(source[4]) : radius, 0}};
    return {closed(arc_of(axes(source[2]) * stretch, 0, 0, true))};
  }
  if (type == "ifcderivedprofiledef")
    return moved(profile(source[2].entity(), depth + 1), transformation(source[3].entity()));
  if (type != "ifcarbitraryclosedprofiledef" && type != "ifcarbitraryprofiledefwithvoids")
    throw source.unknown();
  std::vector<Loop> loops{closed(curve(source[2].entity()))};
  std::size_t corners = 0;
  for (const StepValue& inner : source[3].items()) {
    corners += loops.emplace_back(closed(curve(inner.entity()))).size();
    if (corners > max_curve_corners)
      throw base::InputError("a profile's voids have over {} corners", max_curve_corners);
  }
  return loops;
}

}  // namespace airlens::scan
