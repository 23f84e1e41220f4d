#include "graphics/xr/ext_markers.hpp"

#include <algorithm>

#include "base/units.hpp"

namespace airlens::xr {
namespace {

constexpr Component<XrSpatialComponentMarkerListEXT, XrSpatialMarkerDataEXT> marker_component{
    XR_SPATIAL_COMPONENT_TYPE_MARKER_EXT, XR_TYPE_SPATIAL_COMPONENT_MARKER_LIST_EXT};

constexpr std::size_t most_markers = 64;
constexpr XrDuration between_tries = 5'000'000'000;  // ns

// A tenth of a degree is a centimetre across a room, so one pose of a small marker is not enough.
constexpr int poses_in_a_mean = 60;
constexpr double stillness = 0.02;               // m from the mean; beyond it the marker has moved
constexpr double steadiness = 3 * base::degree;  // likewise

/// The way that its front points. Lying flat, it is the way that its lower edge does.
Vec3 heading_of(const Pose& marker) {
  const Vec3 front = marker.axis(2);
  return at_height(plan(front - std::pow(front.z, 3) * marker.axis(1)), 0);
}

}  // namespace

bool tracks_markers(const Instance& instance, XrSystemId system) {
  return !components_of(instance, system, XR_SPATIAL_CAPABILITY_MARKER_TRACKING_QR_CODE_EXT)
              .empty();
}

void Markers::handle(const XrEventDataBuffer& event) {
  if (context_) context_->handle(event);
}

void Markers::Followed::add(const Pose& pose, unsigned now) {
  const Vec3 heading = heading_of(pose);
  if (norm(heading) < 0.3) return;  // Slanted and upside down, it has none.
  const auto own = geometry::Motion::heading(pose({}), heading);
  if (count == 0 || count == poses_in_a_mean || now != epoch ||
      norm(own.shift - mean().shift) > stillness || angle_between(own, mean()) > steadiness) {
    count = 0;
    places = headings = {};
    epoch = now;
  }
  ++count;
  places += own.shift;
  headings += heading;
}

void Markers::discover(const RoomSpace& space, XrTime time) {
  if (!discovery_.is_running() && recommendations_ != context_->recommendations()) {
    recommendations_ = context_->recommendations();
    discovery_.start(*context_);
  }
  const auto found = discovery_.take(*context_, *space, time);
  if (!found) return;
  for (const auto& row : found->rows(marker_component)) {
    if (!row.is_gone() && followed_.size() < most_markers &&
        std::ranges::count(followed_, row.id, &Followed::id) == 0)
      followed_.push_back({row.id, context_->follow(row.id)});
  }
}

void Markers::measure(const RoomSpace& space, XrTime time, std::vector<Sighting>& sightings) {
  if (followed_.empty()) return;
  std::vector<XrSpatialEntityEXT> entities(followed_.size());
  std::ranges::transform(followed_, entities.begin(),
                         [](const Followed& one) { return *one.entity; });
  const SpatialSnapshot snapshot = context_->update(entities, *space, time);
  for (const auto& row : snapshot.rows(marker_component)) {
    const auto own = std::ranges::find(followed_, row.id, &Followed::id);
    if (own == followed_.end()) continue;
    if (row.is_tracked() && own->text.empty()) own->text = snapshot.text(row.data.data);
    if (row.is_gone()) followed_.erase(own);
  }
  for (const auto& row : snapshot.rows(bounds_component)) {
    const auto own = std::ranges::find(followed_, row.id, &Followed::id);
    const auto pose = row.is_tracked() ? Pose::from(row.data.center) : std::nullopt;
    if (own == followed_.end() || own->text.empty() || !pose) continue;
    const int before = own->count;
    own->add(space.to_tracking() * *pose, space.state().epoch);
    if (own->count == poses_in_a_mean && before < poses_in_a_mean)
      sightings.push_back({own->text, true, own->mean()});
  }
}

void Markers::sight(const RoomSpace& space, XrTime time, std::vector<Sighting>& sightings) {
  if (!is_offered_ || time < next_try_) return;
  const bool worked = attempt([&] {
    if (!context_) {
      context_.emplace(*instance_, session_, XR_TYPE_SPATIAL_CAPABILITY_CONFIGURATION_QR_CODE_EXT,
                       XR_SPATIAL_CAPABILITY_MARKER_TRACKING_QR_CODE_EXT,
                       Components{marker_component.type, bounds_component.type});
    }
    if (!context_->is_ready()) return;
    discover(space, time);
    measure(space, time, sightings);
  });
  if (worked) return;
  followed_.clear();
  discovery_ = {};
  context_.reset();
  recommendations_ = 0;
  next_try_ = time + between_tries;
}

}  // namespace airlens::xr
