#include "capture/room/beyond_shell.hpp"

#include "base/error.hpp"
#include "capture/scan/polyhedron.hpp"

namespace airlens::room {
namespace {

/// An outline may stray this far (m) from the shell.
constexpr double outline_slack = 5 * min_gap;
constexpr double shell_skin = 1e-5;

/// A triangle of the shell that is not on the prism's surface.
struct InnerFace {
  std::array<Vec3, 3> corners;
  Vec3 normal;  ///< unit, out of the air
  scan::Extent extent;

  /// Whether a point is within `slack` of the triangle, as seen along the unit vector `view`.
  bool is_behind(Vec3 point, Vec3 view, double slack) const {
    for (std::size_t k = 0; k < 3; ++k) {
      const Vec3 inward = cross(view, corners[(k + 1) % 3] - corners[k]);
      if (dot(inward, point - corners[k]) < -slack * norm(inward)) return false;
    }
    return true;
  }

  double distance(Vec3 point) const {
    if (is_behind(point, normal, 0)) return std::abs(dot(normal, point - corners[0]));
    double least = scan::Extent::unbounded;
    for (std::size_t k = 0; k < 3; ++k) {
      const Vec3 edge = corners[(k + 1) % 3] - corners[k];
      const double share = std::clamp(dot(point - corners[k], edge) / dot(edge, edge), 0.0, 1.0);
      least = std::min(least, norm(point - corners[k] - share * edge));
    }
    return least;
  }
};

class BeyondShell final : public Solid {
 public:
  BeyondShell(const Room& room, double volume)
      : walls_(room.walls()),
        low_(room.floor_z + shell_skin),
        high_(room.ceiling_z() - shell_skin),
        volume_(volume) {
    for (const scan::Triangle& triangle : room.furniture.triangles) {
      const auto [a, b, c] = room.furniture.corners(triangle);
      InnerFace face{{a, c, b}, -normalized(room.furniture.vector_area(triangle))};
      for (const Vec3 corner : face.corners) face.extent.include(corner);
      faces_.push_back(face);
    }
  }

  bool contains(Vec3 point) const override {
    point = within_storey(point);
    return is_buried(point, outline_slack) &&
           (is_buried(point, shell_skin) ||
            geometry::distance(walls_, plan(point)) < outline_slack);
  }

  bool blocks(Vec3 from, Vec3 to) const override {
    return crossing(from, to) || contains(from) || contains(to);
  }

  std::optional<Hit> first_hit(Vec3 from, Vec3 to) const override {
    const auto hit = crossing(from, to);
    return hit ? hit : Solid::first_hit(from, to);
  }

  bool has_surface_near(Vec3 point, double reach) const override {
    return std::ranges::any_of(faces_, [&](const InnerFace& face) {
      return face.extent.is_within(reach, {point, point}) && face.distance(point) <= reach;
    });
  }

  double volume() const override { return volume_; }

 private:
  Vec3 within_storey(Vec3 point) const {
    return at_height(plan(point), std::clamp(point.z, low_, high_));
  }

  /// The nearest face straight above or below tells. Where there is none, the air fills the height.
  bool is_buried(Vec3 point, double slack) const {
    const scan::Extent column{at_height(plan(point), low_ - 1), at_height(plan(point), high_ + 1)};
    double nearest = scan::Extent::unbounded;
    bool buried = false;
    for (const InnerFace& face : faces_) {
      if (std::abs(face.normal.z) < 1e-4 || !face.extent.is_within(slack, column)) continue;
      if (!face.is_behind(point, {0, 0, std::copysign(1.0, face.normal.z)}, slack)) continue;
      const double beyond = dot(face.normal, point - face.corners[0]);
      if (const double gap = std::abs(beyond / face.normal.z); gap < nearest) {
        nearest = gap;
        buried = beyond > -1e-9;
      }
    }
    return buried;
  }

  std::optional<Hit> crossing(Vec3 from, Vec3 to) const {
    from = within_storey(from);
    to = within_storey(to);
    scan::Extent way{from, from};
    way.include(to);
    std::optional<Hit> first;
    for (const InnerFace& face : faces_) {
      if (!face.extent.is_within(shell_skin, way)) continue;
      const double before = dot(face.normal, from - face.corners[0]);
      const double after = dot(face.normal, to - face.corners[0]);
      if (before * after > 0 || before == after) continue;
      const double share = before / (before - after);
      if ((!first || share < first->share) &&
          face.is_behind(from + share * (to - from), face.normal, shell_skin))
        first = Hit{share, face.normal};
    }
    return first;
  }

  std::vector<geometry::Segment> walls_;
  double low_;
  double high_;
  double volume_;
  std::vector<InnerFace> faces_;
};

bool is_on_prism(const std::array<Vec3, 3>& corners, const Room& room,
                 std::span<const geometry::Segment> walls) {
  for (const double level : {room.floor_z, room.ceiling_z()}) {
    if (std::ranges::all_of(corners, [&](Vec3 p) { return std::abs(p.z - level) < min_gap; }))
      return true;
  }
  const auto [a, b, c] = corners;
  return std::ranges::all_of(std::array{a, b, c, (a + b + c) / 3}, [&](Vec3 point) {
    return geometry::distance(walls, plan(point)) < outline_slack;
  });
}

}  // namespace

void fill_beyond(Room& room, const scan::Scan& shell) {
  const std::vector<geometry::Segment> walls = room.walls();
  double air = 0;
  scan::Scan inner;
  for (const scan::Triangle& triangle : shell.triangles) {
    const Vec3 area = shell.vector_area(triangle);
    air += area.z * (shell.centre(triangle).z - room.floor_z);
    const auto corners = shell.corners(triangle);
    if (norm(area) < 1e-10 || is_on_prism(corners, room, walls)) continue;
    const auto first = static_cast<Index>(inner.vertices.size());
    inner.vertices.insert(inner.vertices.end(), corners.begin(), corners.end());
    inner.triangles.push_back({first, first + 2, first + 1});  // It faces the air.
  }
  if (!(air > 0 && air < 1.01 * room.volume()) ||
      (inner.triangles.empty() && air < 0.99 * room.volume()))
    throw base::InputError("its volume does not fit its outline");
  if (inner.triangles.empty()) return;
  room.furniture = std::move(inner);
  room.solid = std::make_shared<BeyondShell>(room, std::max(room.volume() - air, 0.0));
}

}  // namespace airlens::room
