#include "markers.hpp"

#include "base/error.hpp"
#include "base/random.hpp"
#include "layer.hpp"

namespace airlens::simulator {
namespace {

Marker* hanging(std::string_view text) {
  for (Marker& marker : session().markers) {
    if (!marker.removed && marker.text == text) return &marker;
  }
  return nullptr;
}

}  // namespace

void hang_marker(std::string_view text, Vec3 centre, Vec3 normal) {
  if (norm(normal) == 0) throw base::InputError("the marker faces no way");
  Marker* marker = hanging(text);
  if (marker == nullptr) {
    std::vector<char> letters(text.begin(), text.end());
    letters.push_back('\0');
    marker = &session().markers.emplace_back(Marker{
        std::string(text), make_buffer(XR_SPATIAL_BUFFER_TYPE_STRING_EXT, std::move(letters))});
  }
  marker->pose = {facing(normalized(normal)), centre};
}

void remove_marker(std::string_view text) {
  Marker* marker = hanging(text);
  if (marker == nullptr) throw base::InputError("there is no marker '{}'", text);
  marker->removed = true;
}

void look_for_markers() {
  Session& self = session();
  if (self.markers.empty()) return;
  const Pose head =
      self.spaces.head ? *self.spaces.head : from_xr(runtime_eyes(self.display_time)[0].pose);
  const bool can_see = anchors_are_tracked() && self.frames >= self.spaces.tracked_from_frame;
  for (Marker& marker : self.markers) {
    const Vec3 ahead = inverse(head) * marker.pose.position;
    const bool faces_head = (inverse(marker.pose) * head.position).z > 0;
    marker.in_view = can_see && !marker.removed && faces_head && norm(ahead) <= 3 &&
                     -ahead.z >= norm(ahead) * std::cos(45 * degree);
  }
}

Pose measured_pose(const Marker& marker) {
  auto seed = static_cast<std::uint64_t>(session().frames);
  for (const char letter : marker.text) seed = seed * 257 + static_cast<unsigned char>(letter);
  base::Random random(seed);
  const Vec3 shift = 0.001 * Vec3{random.normal(), random.normal(), random.normal()};
  const Vec3 tilt = 0.15 * degree * Vec3{random.normal(), random.normal(), random.normal()};
  return marker.pose * Pose{about_x(tilt.x) * about_y(tilt.y) * about_z(tilt.z), shift};
}

}  // namespace airlens::simulator
