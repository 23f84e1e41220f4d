// What a ray meets.
#pragma once

#include <optional>

#include "app/session/document.hpp"
#include "geometry/ray.hpp"

namespace airlens::session {

struct Hit {
  Vec3 point;
  Vec3 normal;  ///< towards the ray's origin
  double distance = 0;
};

/// A wall, the floor or the ceiling, seen from its inner side.
std::optional<Hit> hit_prism(const room::Room& room, const geometry::Ray& ray);

/// Where the cursor lands: on furniture or the prism, or with no room yet on the floor at z = 0.
std::optional<Hit> hit_anything(const Document& document, const geometry::Ray& ray);

/// A site made ready for a ray in every frame: asking it allocates nothing, and tries few of the
/// furniture's triangles.
class Targets {
 public:
  /// `site` is null while there is no room.
  explicit Targets(std::shared_ptr<const model::Site> site = nullptr);

  const std::shared_ptr<const model::Site>& site() const { return site_; }

  /// As hit_anything().
  std::optional<Hit> hit(const geometry::Ray& ray) const;

  /// Whether there is a room, and the point is in it.
  bool contains(Vec3 point) const;

 private:
  /// Triangles that follow one another in a scan, and so mostly lie together, with their bounds.
  struct Run {
    const scan::Scan* faces = nullptr;
    std::span<const scan::Triangle> triangles;
    Vec3 low;
    Vec3 high;
  };

  void add_runs(const scan::Scan& faces);

  std::shared_ptr<const model::Site> site_;
  std::vector<room::Surface> surfaces_;
  std::vector<Run> runs_;
};

/// Halfway to the cursor. From outside the room, halfway along the part of the way that is inside.
std::optional<Vec3> halfway(const Document& document, const geometry::Ray& ray);

/// On the level plane at `z`, unless the ray only grazes that.
std::optional<Vec3> hit_level(const geometry::Ray& ray, double z);

/// Whether the ray passes through the box before it has gone `reach`.
bool meets_box(const geometry::Ray& ray, double reach, Vec3 low, Vec3 high);

}  // namespace airlens::session
