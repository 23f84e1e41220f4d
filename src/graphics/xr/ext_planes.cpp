#include "graphics/xr/ext_planes.hpp"

#include <algorithm>

#include "capture/scan/headset_notes.hpp"

namespace airlens::xr {
namespace {

constexpr Component<XrSpatialComponentPolygon2DListEXT, XrSpatialPolygon2DDataEXT>
    polygon_component{XR_SPATIAL_COMPONENT_TYPE_POLYGON_2D_EXT,
                      XR_TYPE_SPATIAL_COMPONENT_POLYGON_2D_LIST_EXT};
constexpr Component<XrSpatialComponentMesh2DListEXT, XrSpatialMeshDataEXT> flat_mesh_component{
    XR_SPATIAL_COMPONENT_TYPE_MESH_2D_EXT, XR_TYPE_SPATIAL_COMPONENT_MESH_2D_LIST_EXT};

constexpr const char* no_planes =
    "The headset has found no walls. Look slowly around in good light, or set the room up in its "
    "settings, and scan again.";

Components wanted_of_planes(const Instance& instance, XrSystemId system) {
  Components all = components_of(instance, system, XR_SPATIAL_CAPABILITY_PLANE_TRACKING_EXT);
  std::erase_if(all, [](XrSpatialComponentTypeEXT type) {
    return type != bounds_component.type && type != polygon_component.type &&
           type != flat_mesh_component.type;
  });
  return all;
}

scan::Scan flat_mesh(std::span<const XrVector2f> points, std::span<const std::uint16_t> indices) {
  std::vector<XrVector3f> vertices;
  for (const auto [x, y] : points) vertices.push_back({x, y, 0});
  return to_scan(vertices, std::vector<std::uint32_t>(indices.begin(), indices.end()));
}

}  // namespace

bool tracks_planes(const Instance& instance, XrSystemId system) {
  return !wanted_of_planes(instance, system).empty();
}

class PlaneTracker::Request : public Scanner {
 public:
  explicit Request(PlaneTracker& tracker) : tracker_(&tracker) {}

  std::optional<ScanOutcome> advance(const Moment& now) override {
    const double waited = clock_.tick(now.time);
    if (waited < next_search_) return std::nullopt;
    std::optional<scan::Scan> found;
    if (!tracker_->context_.is_ready()) return give_up_after(waited);
    if (failures_ == most_retries) {
      found = tracker_->search(now);
    } else if (!attempt([&] { found = tracker_->search(now); })) {
      ++failures_;
      next_search_ = waited + retry_pause;
    }
    if (found && !found->triangles.empty()) return ScanOutcome{std::move(*found)};
    if (found) next_search_ = waited + retry_pause;  // A tracker takes a while to warm up.
    return give_up_after(waited);
  }

 private:
  static std::optional<ScanOutcome> give_up_after(double waited) {
    return waited > locating_patience ? std::optional(ScanOutcome{.problem = no_planes})
                                      : std::nullopt;
  }

  PlaneTracker* tracker_;
  WaitClock clock_;
  double next_search_ = 0;  ///< s
  int failures_ = 0;
};

PlaneTracker::PlaneTracker(const Instance& instance, XrSystemId system, XrSession session)
    : components_(wanted_of_planes(instance, system)),
      context_(instance, session, XR_TYPE_SPATIAL_CAPABILITY_CONFIGURATION_PLANE_TRACKING_EXT,
               XR_SPATIAL_CAPABILITY_PLANE_TRACKING_EXT, components_) {}

std::unique_ptr<Scanner> PlaneTracker::make_scanner() { return std::make_unique<Request>(*this); }

std::optional<scan::Scan> PlaneTracker::search(const Moment& now) {
  if (!discovery_.is_running()) discovery_.start(context_);
  const auto snapshot = discovery_.take(context_, *now.space, now.time);
  if (!snapshot) return std::nullopt;
  remember(*snapshot, now.space);
  scan::Scan whole{.notes = {std::string(scan::planes_note.text)}};
  const Pose to_room = now.space.tracking_to_room();
  for (const auto& plane : planes_) append(whole, plane.second, to_room);
  return whole;
}

void PlaneTracker::remember(const SpatialSnapshot& snapshot, const RoomSpace& space) {
  if (std::exchange(epoch_, space.state().epoch) != space.state().epoch) planes_.clear();
  auto earlier = std::exchange(planes_, {});
  const auto set = [&](XrSpatialEntityIdEXT id, const scan::Scan& shape, const XrPosef& origin) {
    const auto pose = Pose::from(origin);
    if (pose && !shape.triangles.empty())
      append(planes_[id] = {}, shape, space.to_tracking() * *pose);
  };
  const auto has = [&](auto component) {
    return std::ranges::count(components_, component.type) > 0;
  };
  // Each of the three shapes is truer than the one before.
  for (const auto& row : snapshot.rows(bounds_component)) {
    const auto [width, height] = row.data.extents;
    if (row.is_tracked()) {
      set(row.id, polygon_of(corners_of({{-width / 2, -height / 2}, {width, height}})),
          row.data.center);
    } else if (!row.is_gone()) {
      planes_.insert(earlier.extract(row.id));
    }
  }
  if (has(polygon_component)) {
    for (const auto& row : snapshot.rows(polygon_component)) {
      if (row.is_tracked())
        set(row.id, polygon_of(snapshot.points(row.data.vertexBuffer)), row.data.origin);
    }
  }
  if (!has(flat_mesh_component)) return;
  for (const auto& row : snapshot.rows(flat_mesh_component)) {
    if (!row.is_tracked()) continue;
    set(row.id,
        flat_mesh(snapshot.points(row.data.vertexBuffer), snapshot.indices(row.data.indexBuffer)),
        row.data.origin);
  }
}

}  // namespace airlens::xr
