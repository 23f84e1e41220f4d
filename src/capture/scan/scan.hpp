// What a sensor saw: a soup of triangles that may have holes, duplicates and any orientation.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "kernels/vec.hpp"

namespace airlens::scan {

/// What a scan file says of its own coordinates.
struct Statement {
  std::optional<Vec3> metres{};  ///< in one step along each of the file's axes
  Vec3 origin{};                 ///< the point that becomes zero, where x and y are angles
  std::optional<Vec3> up{};      ///< unit
  bool y_may_be_down = false;    ///< as in a camera's frame, which splats often keep

  bool operator==(const Statement&) const = default;
};

inline constexpr Statement metres_y_up{.metres = Vec3{1, 1, 1}, .up = Vec3{0, 1, 0}};
inline constexpr Statement metres_z_up{.metres = Vec3{1, 1, 1}, .up = Vec3{0, 0, 1}};

using Triangle = std::array<Index, 3>;

struct Scan {
  std::vector<Vec3> vertices;
  std::vector<Triangle> triangles;
  Statement stated{};
  std::vector<std::string> notes{};  ///< for the user: what was left out, or had to be assumed

  std::array<Vec3, 3> corners(const Triangle& triangle) const {
    return {vertices[triangle[0]], vertices[triangle[1]], vertices[triangle[2]]};
  }

  /// The normal, as long as the triangle's area.
  Vec3 vector_area(const Triangle& triangle) const {
    const auto [a, b, c] = corners(triangle);
    return 0.5 * cross(b - a, c - a);
  }

  Vec3 centre(const Triangle& triangle) const {
    const auto [a, b, c] = corners(triangle);
    return (a + b + c) / 3;
  }

  /// Adds a flat polygon, convex or not, as corners - 2 triangles. Its vertices must exist.
  void add_polygon(std::span<const Index> polygon);
};

double surface_area(const Scan& scan);

}  // namespace airlens::scan
