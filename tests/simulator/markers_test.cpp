// QR codes, in the scene `ext`.
#include "spatial_client.hpp"

namespace airlens::simulator {
namespace {

TEST_CASE("A marker is found from close by and in front, and followed", "[ext-markers]") {
  Client client(cross_vendor);
  client.control("head 0 -3.1 1 at 0 0 1");
  client.control("marker door 0 0 1 facing 0 -2 0");
  const Context context(client, {marker_tracking});
  context.discover();
  for (const char* line : {"head 0 1 1 at 0 0 1", "head 0 -1 1 at 1.1 0 1", "wait 1"}) {
    client.control(line);
  }
  CHECK_FALSE(client.has_event(discovery_advice));
  client.control("head 0 -2.9 1 at 2.8 0 1");
  client.await(discovery_advice);

  XrSpatialSnapshotEXT snapshot = context.discover();
  const auto marker = context
                          .read<XrSpatialComponentMarkerListEXT, XrSpatialMarkerDataEXT>(
                              snapshot, XR_SPATIAL_COMPONENT_TYPE_MARKER_EXT,
                              XR_TYPE_SPATIAL_COMPONENT_MARKER_LIST_EXT)
                          .at(0);
  CHECK(marker.data.data.bufferType == XR_SPATIAL_BUFFER_TYPE_STRING_EXT);
  CHECK(read_buffer<char>(AIRLENS_FIND(client, xrGetSpatialBufferStringEXT), snapshot,
                          marker.data.data) == std::vector{'d', 'o', 'o', 'r', '\0'});
  CHECK(context.bounds(snapshot).at(0).data.extents.width == 0.16F);

  XrSpatialEntityEXT entity = context.handle_of(marker.id);
  const auto state_after = [&](const char* line) {
    client.control(line);
    return context.bounds(context.update(entity)).at(0).state;
  };
  CHECK(state_after("head 0 -1 1 at 0 -2 1") == paused);
  CHECK(state_after("head 0 -1 1 at 0 0 1") == tracking);
  CHECK(state_after("lose-anchors 2") == paused);
  CHECK(state_after("wait 1") == tracking);
  CHECK(state_after("remove-marker door") == stopped);
  CHECK(state_after("marker door 0 0 1 facing 0 -1 0") == stopped);
  CHECK(client.has_event(discovery_advice));
}

TEST_CASE("A marker's pose has x to the right, y to its top, and noise", "[ext-markers]") {
  Client client(cross_vendor);
  client.control("head 0 0 1 at 1 0 1");
  client.control("marker A 2 0 1 facing -1 0 0");
  const Context context(client, {marker_tracking});
  client.await(discovery_advice);
  XrSpatialEntityEXT entity = context.handle_of(context.bounds(context.discover()).at(0).id);
  const auto pose = [&] {
    return from_xr(context.bounds(context.update(entity)).at(0).data.center);
  };

  constexpr int frames = 30;
  double shifts = 0;
  double tilts = 0;
  for (int frame = 0; frame < frames; ++frame, client.step()) {
    const Pose error = inverse(Pose{about_y(-90 * degree), y_up({2, 0, 1})}) * pose();
    shifts += dot(error.position, error.position);
    tilts += 4 * dot(error.turn.v, error.turn.v);
  }
  // 90 samples give a standard deviation to 7.5 %.
  CHECK(std::sqrt(shifts / (3 * frames)) == testing::near(0.001, 0.35));
  CHECK(std::sqrt(tilts / (3 * frames)) == testing::near(0.15 * degree, 0.35));

  for (const double up : {1.0, -1.0}) {
    client.control(fmt::format("marker A 2 0 {} facing 0 0 {}", 1 - up, up));
    CHECK(norm(pose().turn * Vec3{0, 1, 0} - y_up({0, 1, 0})) < 0.02);
    CHECK(norm(pose().turn * Vec3{0, 0, 1} - y_up({0, 0, up})) < 0.02);
  }
}

}  // namespace
}  // namespace airlens::simulator
