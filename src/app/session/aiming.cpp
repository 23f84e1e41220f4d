#include "app/session/aiming.hpp"

#include "solvers/vents.hpp"

namespace airlens::session {
namespace {

void keep_nearer(std::optional<Hit>& best, const geometry::Ray& ray, double distance, Vec3 normal) {
  if (distance > 1e-6 && (!best || distance < best->distance))
    best = Hit{ray.at(distance), normal, distance};
}

/// Moeller and Trumbore's test.
void hit_triangle(std::optional<Hit>& best, const geometry::Ray& ray,
                  const std::array<Vec3, 3>& corners) {
  const Vec3 ab = corners[1] - corners[0];
  const Vec3 ac = corners[2] - corners[0];
  const Vec3 across = cross(ray.direction, ac);
  const double determinant = dot(ab, across);
  const Vec3 offset = ray.origin - corners[0];
  const double u = dot(offset, across) / determinant;
  if (!(u >= 0 && u <= 1)) return;
  const Vec3 lifted = cross(offset, ab);
  const double v = dot(ray.direction, lifted) / determinant;
  if (v < 0 || u + v > 1) return;
  keep_nearer(best, ray, dot(ac, lifted) / determinant,
              std::copysign(1, determinant) * normalized(cross(ab, ac)));
}

std::optional<Hit> hit_surfaces(std::span<const room::Surface> surfaces, const geometry::Ray& ray) {
  std::optional<Hit> best;
  for (const room::Surface& surface : surfaces) {
    const double approach = dot(ray.direction, surface.inward);
    if (approach > -1e-9) continue;
    const double distance = dot(surface.origin - ray.origin, surface.inward) / approach;
    if (norm(surface.nearest(ray.at(distance)) - ray.at(distance)) < 1e-6)
      keep_nearer(best, ray, distance, surface.inward);
  }
  return best;
}

}  // namespace

bool meets_box(const geometry::Ray& ray, double reach, Vec3 low, Vec3 high) {
  double enter = 0;
  for (const auto axis : {&Vec3::x, &Vec3::y, &Vec3::z}) {
    const double per_metre = 1 / ray.direction.*axis;  // Infinite for a ray along the slab.
    const double a = (low.*axis - ray.origin.*axis) * per_metre;
    const double b = (high.*axis - ray.origin.*axis) * per_metre;
    enter = std::max(enter, std::min(a, b));
    reach = std::min(reach, std::max(a, b));
  }
  return enter <= reach;
}

Targets::Targets(std::shared_ptr<const model::Site> site) : site_(std::move(site)) {
  if (!site_) return;
  surfaces_ = room::surfaces_of(site_->room);
  add_runs(site_->room.furniture);
  for (const scan::Scan& faces : site_->obstacles) add_runs(faces);
}

void Targets::add_runs(const scan::Scan& faces) {
  constexpr std::size_t run_length = 32;
  constexpr double margin = 1e-6;  // m, so that rounding loses no hit on a flat run
  for (std::span rest(faces.triangles); !rest.empty();) {
    const auto triangles = rest.first(std::min(run_length, rest.size()));
    rest = rest.subspan(triangles.size());
    const Vec3 first = faces.vertices[triangles[0][0]];
    Run& run = runs_.emplace_back(Run{&faces, triangles, first, first});
    for (const scan::Triangle& triangle : triangles) {
      for (const Vec3 corner : faces.corners(triangle)) {
        for (const auto axis : {&Vec3::x, &Vec3::y, &Vec3::z}) {
          run.low.*axis = std::min(run.low.*axis, corner.*axis - margin);
          run.high.*axis = std::max(run.high.*axis, corner.*axis + margin);
        }
      }
    }
  }
}

std::optional<Hit> Targets::hit(const geometry::Ray& ray) const {
  std::optional<Hit> best = hit_surfaces(surfaces_, ray);
  if (!site_ && ray.direction.z < -0.03)
    keep_nearer(best, ray, -ray.origin.z / ray.direction.z, {0, 0, 1});
  for (const Run& run : runs_) {
    if (!meets_box(ray, best ? best->distance : geometry::Bounds::unbounded, run.low, run.high))
      continue;
    for (const scan::Triangle& triangle : run.triangles)
      hit_triangle(best, ray, run.faces->corners(triangle));
  }
  return best;
}

bool Targets::contains(Vec3 point) const {
  if (!site_) return false;
  const room::Room& room = site_->room;
  const Vec3 foot = surfaces_[room::floor_surface].nearest(point);
  return point.z > room.floor_z - room::min_gap && point.z < room.ceiling_z() + room::min_gap &&
         norm(plan(foot - point)) < room::min_gap;
}

std::optional<Hit> hit_prism(const room::Room& room, const geometry::Ray& ray) {
  return hit_surfaces(room::surfaces_of(room), ray);
}

std::optional<Hit> hit_anything(const Document& document, const geometry::Ray& ray) {
  return Targets(document.site).hit(ray);
}

std::optional<Vec3> halfway(const Document& document, const geometry::Ray& ray) {
  const auto hit = hit_anything(document, ray);
  if (!hit || !document.site) return std::nullopt;
  const room::Room& room = document.site->room;
  Vec3 point = ray.at(hit->distance / 2);
  if (!room.contains(ray.origin)) {
    const auto entry = hit_prism(room, {hit->point, -ray.direction});
    if (entry) point = 0.5 * (entry->point + hit->point);
  }
  return room.contains(point) ? std::optional(point) : std::nullopt;
}

std::optional<Vec3> hit_level(const geometry::Ray& ray, double z) {
  const double distance = (z - ray.origin.z) / ray.direction.z;
  if (std::abs(ray.direction.z) < 0.03 || distance <= 0) return std::nullopt;
  return at_height(plan(ray.at(distance)), z);
}

}  // namespace airlens::session
