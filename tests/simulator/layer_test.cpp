// Each test's tag is the scene that run.sh must be given. Those tagged [unvalidated] as well make
// calls that core validation refuses before the layer sees them: misuse, and the three correct
// calls that docs/simulator.md lists.
#include <algorithm>
#include <cstdlib>

#include "capture/scan/formats.hpp"
#include "expectations.hpp"
#include "meta_client.hpp"

namespace airlens::simulator {
namespace {

/// Triangles' corners in the stage, gathered chunk by chunk.
struct Corners {
  std::vector<Vec3> points;

  void add(const XrPosef& pose, const std::vector<XrVector3f>& vertices,
           const std::vector<std::uint32_t>& indices) {
    for (const std::uint32_t i : indices) points.push_back(from_xr(pose) * from_xr(vertices.at(i)));
  }

  bool are_the_scans() const {
    const scan::Scan scan = scan::read_scan(std::getenv("AIRLENS_LAYER_SCAN"));
    std::vector<Vec3> expected;
    for (const scan::Triangle& triangle : scan.triangles) {
      for (const Vec3 corner : scan.corners(triangle)) expected.push_back(corner);
    }
    return std::ranges::equal(points, expected, is_near);
  }
};

struct Observer {
  explicit Observer(Client& owner) : client(owner) {
    AIRLENS_FIND(client, xrCreateSceneObserverMSFT)(client.session, nullptr, &handle);
  }

  XrResult start() const {
    const auto feature = XR_SCENE_COMPUTE_FEATURE_VISUAL_MESH_MSFT;
    const XrSceneSphereBoundMSFT sphere{{}, 50};
    const XrNewSceneComputeInfoMSFT info{
        .type = XR_TYPE_NEW_SCENE_COMPUTE_INFO_MSFT,
        .requestedFeatureCount = 1,
        .requestedFeatures = &feature,
        .consistency = XR_SCENE_COMPUTE_CONSISTENCY_SNAPSHOT_COMPLETE_MSFT,
        .bounds = {client.stage, client.time, 1, &sphere}};
    return AIRLENS_FIND(client, xrComputeNewSceneMSFT)(handle, &info);
  }

  XrSceneComputeStateMSFT finish() const {
    XrSceneComputeStateMSFT state{};
    client.step_until([&] {
      AIRLENS_FIND(client, xrGetSceneComputeStateMSFT)(handle, &state);
      return state != XR_SCENE_COMPUTE_STATE_UPDATING_MSFT;
    });
    return state;
  }

  Corners read() const {
    XrSceneMSFT scene = XR_NULL_HANDLE;
    REQUIRE(AIRLENS_FIND(client, xrCreateSceneMSFT)(handle, nullptr, &scene) == XR_SUCCESS);
    std::vector<XrSceneComponentMSFT> parts(8);
    std::vector<XrSceneMeshMSFT> meshes(8);
    XrSceneMeshesMSFT beside{XR_TYPE_SCENE_MESHES_MSFT, nullptr, 8, meshes.data()};
    XrSceneComponentsMSFT found{XR_TYPE_SCENE_COMPONENTS_MSFT, &beside, 8, 0, parts.data()};
    const XrSceneComponentsGetInfoMSFT wanted{XR_TYPE_SCENE_COMPONENTS_GET_INFO_MSFT, nullptr,
                                              XR_SCENE_COMPONENT_TYPE_VISUAL_MESH_MSFT};
    REQUIRE(AIRLENS_FIND(client, xrGetSceneComponentsMSFT)(scene, &wanted, &found) == XR_SUCCESS);
    Corners corners;
    for (std::size_t i = 0; i < found.componentCountOutput; ++i) {
      if (meshes[i].meshBufferId != 0) read_mesh(scene, parts[i].id, meshes[i], corners);
    }
    return corners;
  }

  void read_mesh(XrSceneMSFT scene, XrUuidMSFT id, XrSceneMeshMSFT mesh, Corners& corners) const {
    const XrSceneComponentsLocateInfoMSFT where{
        XR_TYPE_SCENE_COMPONENTS_LOCATE_INFO_MSFT, nullptr, client.stage, client.time, 1, &id};
    XrSceneComponentLocationMSFT place{};
    XrSceneComponentLocationsMSFT places{XR_TYPE_SCENE_COMPONENT_LOCATIONS_MSFT, nullptr, 1,
                                         &place};
    AIRLENS_FIND(client, xrLocateSceneComponentsMSFT)(scene, &where, &places);

    const XrSceneMeshBuffersGetInfoMSFT which{XR_TYPE_SCENE_MESH_BUFFERS_GET_INFO_MSFT, nullptr,
                                              mesh.meshBufferId};
    XrSceneMeshIndicesUint32MSFT wide{XR_TYPE_SCENE_MESH_INDICES_UINT32_MSFT};
    XrSceneMeshVertexBufferMSFT points{XR_TYPE_SCENE_MESH_VERTEX_BUFFER_MSFT, &wide};
    XrSceneMeshBuffersMSFT buffers{XR_TYPE_SCENE_MESH_BUFFERS_MSFT, &points};
    AIRLENS_FIND(client, xrGetSceneMeshBuffersMSFT)(scene, &which, &buffers);
    std::vector<XrVector3f> vertices(points.vertexCapacityInput = points.vertexCountOutput);
    std::vector<std::uint32_t> indices(wide.indexCapacityInput = wide.indexCountOutput);
    points.vertices = vertices.data();
    wide.indices = indices.data();
    AIRLENS_FIND(client, xrGetSceneMeshBuffersMSFT)(scene, &which, &buffers);
    corners.add(place.pose, vertices, indices);
  }

  Client& client;
  XrSceneObserverMSFT handle = XR_NULL_HANDLE;
};

void check_pinch(Client& client) {
  CHECK_FALSE(client.is_pinching());
  client.control("pinch");
  CHECK(client.is_pinching());
  client.control("release");
  CHECK_FALSE(client.is_pinching());
}

TEST_CASE("Control lines move the head, the hand and the stage", "[none]") {
  Client client({});
  client.control("head 1 2 1.5 at 5 2 1.5");
  CHECK(is_near(from_xr(client.eyes().at(0).pose.position), {1, 1.5, -2.032}));
  CHECK(is_near(from_xr(client.eyes().at(1).pose) * Vec3{0, 0, -1}, {2, 1.5, -1.968}));
  CHECK(client.locate(client.aim).locationFlags == 0);
  client.control("aim 1 2 1 at 1 5 5");
  CHECK(is_near(from_xr(client.locate(client.aim).pose) * Vec3{0, 0, -5}, {1, 5, -5}));
  check_pinch(client);

  client.control("lose-tracking 4");
  CHECK(client.eyes().empty());
  CHECK(client.locate(client.aim).locationFlags == 0);
  client.step_until([&] { return !client.eyes().empty(); });

  client.control("recentre 1 0 90");
  const XrEventDataBuffer event = client.await(XR_TYPE_EVENT_DATA_REFERENCE_SPACE_CHANGE_PENDING);
  const auto& change = reinterpret_cast<const XrEventDataReferenceSpaceChangePending&>(event);
  client.step_until([&] { return client.time >= change.changeTime; });
  const Vec3 hand = from_xr(client.locate(client.aim).pose.position);
  CHECK(is_near(hand, y_up({2, 0, 1})));
  CHECK(is_near(from_xr(change.poseInPreviousSpace) * hand, y_up({1, 2, 1})));
}

TEST_CASE("The session sleeps, wakes and exits", "[none]") {
  Client client({});
  std::vector<XrSessionState> expected = client.states;
  const std::vector down{XR_SESSION_STATE_VISIBLE, XR_SESSION_STATE_SYNCHRONIZED,
                         XR_SESSION_STATE_STOPPING, XR_SESSION_STATE_IDLE};
  const std::vector up{XR_SESSION_STATE_READY, XR_SESSION_STATE_SYNCHRONIZED,
                       XR_SESSION_STATE_VISIBLE, XR_SESSION_STATE_FOCUSED};
  const int naps = GENERATE(0, 2);
  const std::string printed = printed_during([&] {
    for (int nap = 0; nap < naps; ++nap) {
      client.control("sleep\nwait 2\nwake");
      expected.insert(expected.end(), down.begin(), down.end());
      expected.insert(expected.end(), up.begin(), up.end());
    }
    client.control("exit");
    client.step_until([&] { return client.states.back() == XR_SESSION_STATE_EXITING; });
  });
  expected.insert(expected.end(), down.begin(), down.end());
  expected.push_back(XR_SESSION_STATE_EXITING);
  CHECK(client.states == expected);
  std::string done;
  for (int line = 1; line <= 3 * naps + 1; ++line) {
    done += "test layer: done " + std::to_string(line) + "\n";
  }
  CHECK(printed == done);
}

TEST_CASE("Microsoft's scene is the scan, once, after the faults", "[msft][unvalidated]") {
  Client client(with_faults(hololens, "fail-3,empty-room-first,empty-after-first"));
  const Observer observer(client);
  for (int attempt = 1; attempt <= 5; ++attempt) {
    REQUIRE(observer.start() == XR_SUCCESS);
    CHECK((observer.finish() == XR_SCENE_COMPUTE_STATE_COMPLETED_MSFT) == (attempt > 3));
    CHECK((attempt == 4 ? observer.read().are_the_scans() : observer.read().points.empty()));
  }
}

TEST_CASE("Microsoft's scene is empty without a room or permission", "[msft]") {
  const std::string fault = GENERATE("no-scene", "no-permission");
  Client client(with_faults(hololens, fault));
  const Observer observer(client);
  REQUIRE(observer.start() == XR_SUCCESS);
  CHECK((observer.finish() == XR_SCENE_COMPUTE_STATE_COMPLETED_MSFT) == (fault == "no-scene"));
  CHECK(observer.read().points.empty());
}

TEST_CASE("Microsoft's headset has a hand and an additive display", "[msft]") {
  Client client(hololens);
  check_pinch(client);
  CHECK(client.submit(nullptr, 0, XR_ENVIRONMENT_BLEND_MODE_ADDITIVE) == XR_SUCCESS);
}

TEST_CASE("Meta's mesh is the scan", "[meta]") {
  Client client(quest);
  Corners corners;
  for (const auto& [space, uuid] : query(client, XR_SPACE_COMPONENT_TYPE_TRIANGLE_MESH_META)) {
    const auto [vertices, indices] = read_meta_mesh(client, space);
    corners.add(place_entity(client, space), vertices, indices);
    CHECK(xrDestroySpace(space) == XR_SUCCESS);
  }
  CHECK(corners.are_the_scans());
  check_pinch(client);
}

TEST_CASE("A frame with alpha goes over passthrough", "[meta][unvalidated]") {
  Client client(quest);
  const XrCompositionLayerPassthroughFB passthrough = start_passthrough(client);
  CHECK(client.submit(&passthrough, XR_COMPOSITION_LAYER_BLEND_TEXTURE_SOURCE_ALPHA_BIT,
                      XR_ENVIRONMENT_BLEND_MODE_OPAQUE) == XR_SUCCESS);
}

TEST_CASE("Meta's rooms are found once, after the faults", "[meta]") {
  Client client(with_faults(quest, "fail-3,empty-room-first,empty-after-first"));
  for (const std::size_t rooms : {0U, 0U, 0U, 2U, 0U}) {
    CHECK(query(client, XR_SPACE_COMPONENT_TYPE_ROOM_LAYOUT_FB).size() == rooms);
  }
}

TEST_CASE("Alpha blending can be offered, and frames with depth are counted", "[meta]") {
  const std::string printed = printed_during([] {
    Client client({.blend = "alpha"});
    client.submit(nullptr, XR_COMPOSITION_LAYER_BLEND_TEXTURE_SOURCE_ALPHA_BIT,
                  XR_ENVIRONMENT_BLEND_MODE_ALPHA_BLEND);
  });
  CHECK(printed.find("with depth 1, with passthrough 0") != std::string::npos);
}

TEST_CASE("A capture brings a room only where one was lacking", "[meta]") {
  const std::string fault = GENERATE("needs-capture", "no-scene", "no-permission");
  Client client(with_faults(quest, fault));
  CHECK(query(client, XR_SPACE_COMPONENT_TYPE_ROOM_LAYOUT_FB).empty());
  capture_scene(client);
  CHECK(query(client, XR_SPACE_COMPONENT_TYPE_ROOM_LAYOUT_FB).empty() ==
        (fault != "needs-capture"));
}

TEST_CASE("A label that the app does not know becomes OTHER", "[meta][unvalidated]") {
  Client client(quest);
  XrSpace table = query(client, XR_SPACE_COMPONENT_TYPE_BOUNDED_3D_FB).at(0).space;
  const auto tables = XR_SEMANTIC_LABELS_SUPPORT_ACCEPT_DESK_TO_TABLE_MIGRATION_BIT_FB;
  CHECK(read_label(client, table, "TABLE,OTHER", tables) == "TABLE");
  CHECK(read_label(client, table, "OTHER,FLOOR", tables) == "OTHER");
  CHECK(read_label(client, table, "TABLE,DESK,OTHER", 0) == "DESK");
}

TEST_CASE("A room found in local storage lists its parts", "[meta]") {
  Client client(quest);
  const XrSpaceStorageLocationFilterInfoFB local{XR_TYPE_SPACE_STORAGE_LOCATION_FILTER_INFO_FB,
                                                 nullptr, XR_SPACE_STORAGE_LOCATION_LOCAL_FB};
  XrSpace room = query(client, XR_SPACE_COMPONENT_TYPE_ROOM_LAYOUT_FB, &local).at(0).space;
  XrSpaceContainerFB container{XR_TYPE_SPACE_CONTAINER_FB};
  AIRLENS_FIND(client, xrGetSpaceContainerFB)(client.session, room, &container);
  CHECK(container.uuidCountOutput == 11);
  XrRoomLayoutFB layout{XR_TYPE_ROOM_LAYOUT_FB};
  AIRLENS_FIND(client, xrGetSpaceRoomLayoutFB)(client.session, room, &layout);
  CHECK(layout.wallUuidCountOutput == 4);
}

TEST_CASE("Meta's floor, ceiling and walls close a box and face its middle", "[meta-boxes]") {
  Client::Options options = quest;
  std::erase(options.extensions, std::string_view("XR_META_spatial_entity_mesh"));
  Client client(options);
  const auto slabs = query(client, XR_SPACE_COMPONENT_TYPE_BOUNDED_2D_FB);
  REQUIRE(slabs.size() == 8);
  std::vector<Vec3> corners;
  std::vector<Pose> poses;
  for (const auto& [space, uuid] : std::span(slabs).first(6)) {
    poses.push_back(from_xr(place_entity(client, space)));
    std::vector<XrVector2f> ring(4);
    XrBoundary2DFB boundary{XR_TYPE_BOUNDARY_2D_FB, nullptr, 4, 0, ring.data()};
    AIRLENS_FIND(client, xrGetSpaceBoundary2DFB)(client.session, space, &boundary);
    for (const auto [x, y] : ring) corners.push_back(poses.back() * Vec3{x, y, 0});
  }
  Vec3 middle;
  for (const Vec3 corner : corners) {
    CHECK(std::ranges::count_if(corners, [&](Vec3 other) { return is_near(other, corner); }) == 3);
    middle += corner / 24;
  }
  for (const Pose& pose : poses) CHECK((inverse(pose) * middle).z > 1);
}

TEST_CASE("Misuse of Microsoft's extensions is refused", "[msft][unvalidated]") {
  Client client(hololens);
  const Observer observer(client);
  XrSceneMSFT scene = XR_NULL_HANDLE;
  const auto create = [&] {
    return AIRLENS_FIND(client, xrCreateSceneMSFT)(observer.handle, nullptr, &scene);
  };
  check_refused(XR_ERROR_COMPUTE_NEW_SCENE_NOT_COMPLETED_MSFT, create);
  REQUIRE(observer.start() == XR_SUCCESS);
  check_refused(XR_ERROR_COMPUTE_NEW_SCENE_NOT_COMPLETED_MSFT, [&] { return observer.start(); });
  observer.finish();
  REQUIRE(create() == XR_SUCCESS);

  XrSceneComponentsGetInfoMSFT info{.componentType = XR_SCENE_COMPONENT_TYPE_VISUAL_MESH_MSFT};
  XrSceneComponentMSFT one{};
  XrSceneComponentsMSFT found{XR_TYPE_SCENE_COMPONENTS_MSFT, nullptr, 1, 0, &one};
  const auto get = [&] {
    return AIRLENS_FIND(client, xrGetSceneComponentsMSFT)(scene, &info, &found);
  };
  check_refused(XR_ERROR_VALIDATION_FAILURE, get);
  info.type = XR_TYPE_SCENE_COMPONENTS_GET_INFO_MSFT;
  check_refused(XR_ERROR_SIZE_INSUFFICIENT, get);
  AIRLENS_FIND(client, xrDestroySceneObserverMSFT)(observer.handle);
  check_refused(XR_ERROR_HANDLE_INVALID, get);

  check_refused(XR_ERROR_PATH_UNSUPPORTED,
                [&] { return client.suggest(hololens.profile, "select/click"); });
  check_refused(XR_ERROR_ACTIONSETS_ALREADY_ATTACHED,
                [&] { return client.suggest(hololens.profile, "select/value"); });
  check_refused(XR_ERROR_ENVIRONMENT_BLEND_MODE_UNSUPPORTED,
                [&] { return client.submit(nullptr, 0, XR_ENVIRONMENT_BLEND_MODE_OPAQUE); });
  check_refused(XR_ERROR_FUNCTION_UNSUPPORTED, [&] {
    PFN_xrVoidFunction function = nullptr;
    return xrGetInstanceProcAddr(client.instance, "xrQuerySpacesFB", &function);
  });
}

TEST_CASE("Misuse of Meta's extensions is refused", "[meta][unvalidated]") {
  Client client(quest);
  const XrAsyncRequestIdFB request = start_query(client, XR_SPACE_COMPONENT_TYPE_ROOM_LAYOUT_FB);
  XrSpaceQueryResultFB room{};
  XrSpaceQueryResultsFB results{XR_TYPE_SPACE_QUERY_RESULTS_FB, nullptr, 1, 0, &room};
  const auto retrieve = [&] {
    return AIRLENS_FIND(client, xrRetrieveSpaceQueryResultsFB)(client.session, request, &results);
  };
  check_refused(XR_ERROR_VALIDATION_FAILURE, retrieve);
  client.await(XR_TYPE_EVENT_DATA_SPACE_QUERY_RESULTS_AVAILABLE_FB);
  REQUIRE(retrieve() == XR_SUCCESS);
  check_refused(XR_ERROR_VALIDATION_FAILURE, retrieve);

  XrRect2Df box{};
  const auto get_box = [&] {
    return AIRLENS_FIND(client, xrGetSpaceBoundingBox2DFB)(client.session, room.space, &box);
  };
  check_refused(XR_ERROR_SPACE_COMPONENT_NOT_ENABLED_FB, get_box);
  xrDestroySpace(room.space);
  check_refused(XR_ERROR_HANDLE_INVALID, get_box);

  const XrCompositionLayerPassthroughFB passthrough = start_passthrough(client);
  check_refused(XR_ERROR_LAYER_INVALID,
                [&] { return client.submit(&passthrough, 0, XR_ENVIRONMENT_BLEND_MODE_OPAQUE); });
  check_refused(XR_ERROR_SESSION_NOT_STOPPING, [&] { return xrEndSession(client.session); });
}

TEST_CASE("A pinch reaches only the headset's own profile", "[meta]") {
  Client client({});
  client.control("pinch");
  CHECK_FALSE(client.is_pinching());
}

}  // namespace
}  // namespace airlens::simulator
