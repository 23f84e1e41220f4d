// What the scene `meta` has beside its room: the boundary, hints, and both families of planes.
#include <algorithm>
#include <cstdlib>

#include <unistd.h>

#include "capture/scan/formats.hpp"
#include "layer/performance.hpp"
#include "meta_client.hpp"
#include "spatial_client.hpp"

namespace airlens::simulator {
namespace {

TEST_CASE("The boundary is hidden only while the room shows", "[quest]") {
  Client client(with_extensions(quest, {"XR_META_boundary_visibility"}));
  XrSystemSpatialEntityPropertiesFB entities{XR_TYPE_SYSTEM_SPATIAL_ENTITY_PROPERTIES_FB};
  XrSystemBoundaryVisibilityPropertiesMETA boundary{
      XR_TYPE_SYSTEM_BOUNDARY_VISIBILITY_PROPERTIES_META, &entities};
  XrSystemProperties properties{XR_TYPE_SYSTEM_PROPERTIES, &boundary};
  REQUIRE(xrGetSystemProperties(client.instance, client.system, &properties) == XR_SUCCESS);
  CHECK(boundary.supportsBoundaryVisibility == XR_TRUE);
  CHECK(entities.supportsSpatialEntity == XR_TRUE);

  constexpr auto hidden = XR_BOUNDARY_VISIBILITY_SUPPRESSED_META;
  const auto is_announced_hidden = [&] {
    return client
               .await<XrEventDataBoundaryVisibilityChangedMETA>(
                   XR_TYPE_EVENT_DATA_BOUNDARY_VISIBILITY_CHANGED_META)
               .boundaryVisibility == hidden;
  };
  const auto request = AIRLENS_FIND(client, xrRequestBoundaryVisibilityMETA);
  const XrCompositionLayerPassthroughFB passthrough = start_passthrough(client);
  const auto show_room = [&] {
    client.submit(&passthrough, XR_COMPOSITION_LAYER_BLEND_TEXTURE_SOURCE_ALPHA_BIT,
                  XR_ENVIRONMENT_BLEND_MODE_OPAQUE);
  };
  CHECK_FALSE(is_announced_hidden());
  CHECK(request(client.session, hidden) == XR_BOUNDARY_VISIBILITY_SUPPRESSION_NOT_ALLOWED_META);
  check_refused(XR_ERROR_VALIDATION_FAILURE, [&] { return request(client.session, {}); });
  show_room();
  CHECK(printed_during([&] {
          request(client.session, hidden);
          show_room();
        }) == "test layer: boundary hidden\n");
  CHECK(printed_during([&] { client.step(); }) == "test layer: boundary shown\n");
  CHECK(is_announced_hidden());
  CHECK_FALSE(is_announced_hidden());

  client.control("break-passthrough");
  CHECK(client
            .await<XrEventDataPassthroughStateChangedFB>(
                XR_TYPE_EVENT_DATA_PASSTHROUGH_STATE_CHANGED_FB)
            .flags == XR_PASSTHROUGH_STATE_CHANGED_NON_RECOVERABLE_ERROR_BIT_FB);
  show_room();
  CHECK(request(client.session, hidden) == XR_BOUNDARY_VISIBILITY_SUPPRESSION_NOT_ALLOWED_META);
}

TEST_CASE("Hints are checked and printed, and heat is announced", "[quest]") {
  Client client({.extensions = {"XR_EXT_performance_settings", "XR_KHR_android_thread_settings"}});
  const auto set_level = AIRLENS_FIND(client, xrPerfSettingsSetPerformanceLevelEXT);
  const auto set_thread = AIRLENS_FIND(client, xrSetAndroidApplicationThreadKHR);
  const auto thread = static_cast<std::uint32_t>(gettid());
  CHECK(printed_during([&] {
          set_level(client.session, XR_PERF_SETTINGS_DOMAIN_CPU_EXT,
                    XR_PERF_SETTINGS_LEVEL_BOOST_EXT);
          set_level(client.session, XR_PERF_SETTINGS_DOMAIN_GPU_EXT,
                    XR_PERF_SETTINGS_LEVEL_SUSTAINED_LOW_EXT);
          set_thread(client.session, 3, thread);
        }) ==
        "test layer: performance cpu boost\ntest layer: performance gpu sustained-low\n"
        "test layer: thread renderer-main\n");
  check_refused(XR_ERROR_VALIDATION_FAILURE, [&] { return set_level(client.session, {}, {}); });
  check_refused(XR_ERROR_VALIDATION_FAILURE, [&] { return set_thread(client.session, 0, thread); });
  check_refused(XR_ERROR_ANDROID_THREAD_SETTINGS_ID_INVALID_KHR,
                [&] { return set_thread(client.session, 1, 0); });

  for (const bool hot : {true, false}) {
    client.control(hot ? "overheat" : "cool");
    for (const auto domain : {XR_PERF_SETTINGS_DOMAIN_CPU_EXT, XR_PERF_SETTINGS_DOMAIN_GPU_EXT}) {
      const auto event =
          client.await<XrEventDataPerfSettingsEXT>(XR_TYPE_EVENT_DATA_PERF_SETTINGS_EXT);
      CHECK(event.domain == domain);
      CHECK(event.subDomain == XR_PERF_SETTINGS_SUB_DOMAIN_THERMAL_EXT);
      CHECK((hot ? event.toLevel : event.fromLevel) == XR_PERF_SETTINGS_NOTIF_LEVEL_IMPAIRED_EXT);
      CHECK((hot ? event.fromLevel : event.toLevel) == XR_PERF_SETTINGS_NOTIF_LEVEL_NORMAL_EXT);
    }
  }
}

TEST_CASE("A plane context tells a refused permission from a room not set up", "[quest]") {
  const Client::Options both = with_extensions(quest, cross_vendor.extensions);
  {
    const Client client(with_faults(both, "no-permission"));
    XrFutureEXT future{};
    CHECK(start_context(client, {plane_tracking}, future) == XR_ERROR_PERMISSION_INSUFFICIENT);
  }
  Client client(with_faults(both, "needs-capture"));
  const Context context(client, {plane_tracking});
  for (int attempt = 0; attempt < 3; ++attempt) CHECK(context.bounds(context.discover()).empty());
  CHECK(printed_during([&] { capture_scene(client); }) == "test layer: space setup\n");
  client.await(discovery_advice);
  CHECK(context.bounds(context.discover()).size() == 8);
}

TEST_CASE("An open side is an invisible wall, and a gap in the mesh", "[quest]") {
  Client client(with_faults(quest, "open-side"));
  const auto slabs = query(client, XR_SPACE_COMPONENT_TYPE_BOUNDED_2D_FB);
  XrSpace wall = slabs.at(5).space;
  const char* known = "WALL_FACE,INVISIBLE_WALL_FACE,OTHER";
  const auto accept = XR_SEMANTIC_LABELS_SUPPORT_ACCEPT_INVISIBLE_WALL_FACE_BIT_FB;
  CHECK(read_label(client, wall, known, accept) == "INVISIBLE_WALL_FACE");
  CHECK(read_label(client, wall, known, 0) == "WALL_FACE");
  CHECK(read_label(client, slabs.at(4).space, known, accept) == "WALL_FACE");

  // Area that faces along x within 0.3 m of the wall, short of the furniture; m².
  const double limit = place_entity(client, wall).position.x + 0.3;
  const auto wall_area = [limit](const scan::Scan& mesh) {
    double area = 0;
    for (const scan::Triangle& triangle : mesh.triangles) {
      if (mesh.centre(triangle).x < limit) area += mesh.vector_area(triangle).x;
    }
    return std::abs(area);
  };
  double left = 0;
  for (const auto& [space, uuid] : query(client, XR_SPACE_COMPONENT_TYPE_TRIANGLE_MESH_META)) {
    const auto [vertices, indices] = read_meta_mesh(client, space);
    const Pose pose = from_xr(place_entity(client, space));
    scan::Scan chunk;
    for (const XrVector3f vertex : vertices) chunk.vertices.push_back(pose * from_xr(vertex));
    for (std::size_t i = 0; i < indices.size(); i += 3) {
      chunk.triangles.push_back({indices[i], indices[i + 1], indices[i + 2]});
    }
    left += wall_area(chunk);
  }
  // What remains is the bevel where the wall met its neighbours.
  CHECK(left < 0.05 * wall_area(scan::read_scan(std::getenv("AIRLENS_LAYER_SCAN"))));
}

TEST_CASE("The table's box reaches from its top to the floor", "[quest]") {
  Client client(quest);
  XrSpace floor = query(client, XR_SPACE_COMPONENT_TYPE_BOUNDED_2D_FB).at(0).space;
  XrSpace table = query(client, XR_SPACE_COMPONENT_TYPE_BOUNDED_3D_FB).at(0).space;
  XrRect3DfFB box{};
  AIRLENS_FIND(client, xrGetSpaceBoundingBox3DFB)(client.session, table, &box);
  const Pose pose = from_xr(place_entity(client, table));
  const double ground = place_entity(client, floor).position.y;
  CHECK((pose * Vec3{0, 0, box.offset.z}).y == testing::within(ground, 1e-5));
  CHECK((pose * Vec3{0, 0, box.offset.z + box.extent.depth}).y ==
        testing::within(ground + 0.75, 1e-5));
}

}  // namespace
}  // namespace airlens::simulator
