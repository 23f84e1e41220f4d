// What the cross-vendor extensions forbid, in the scene `ext`.
#include <array>
#include <span>

#include "spatial_client.hpp"

namespace airlens::simulator {
namespace {

TEST_CASE("An extension is refused without the one that it builds on", "[ext-refusals]") {
  for (const char* name : std::span(cross_vendor.extensions).subspan(1)) {
    const XrInstanceCreateInfo info{
        .type = XR_TYPE_INSTANCE_CREATE_INFO,
        .applicationInfo = {.applicationName = "alone", .apiVersion = XR_API_VERSION_1_0},
        .enabledExtensionCount = 1,
        .enabledExtensionNames = &name};
    XrInstance instance = XR_NULL_HANDLE;
    check_refused(XR_ERROR_VALIDATION_FAILURE, [&] { return xrCreateInstance(&info, &instance); });
  }
}

TEST_CASE("A capability is listed only with its extension", "[ext-refusals]") {
  const Client client(
      {.extensions = {"XR_EXT_future", "XR_EXT_spatial_entity", "XR_EXT_spatial_anchor"}});
  XrSpatialCapabilityEXT only{};
  std::uint32_t count = 0;
  const auto enumerate = AIRLENS_FIND(client, xrEnumerateSpatialCapabilitiesEXT);
  CHECK(enumerate(client.instance, client.system, 1, &count, &only) == XR_SUCCESS);
  CHECK(only == XR_SPATIAL_CAPABILITY_ANCHOR_EXT);
  check_refused(XR_ERROR_SYSTEM_INVALID,
                [&] { return enumerate(client.instance, 0, 1, &count, &only); });
  check_refused(XR_ERROR_SPATIAL_CAPABILITY_UNSUPPORTED_EXT, [&] {
    return AIRLENS_FIND(client, xrEnumerateSpatialCapabilityFeaturesEXT)(
        client.instance, client.system, marker_tracking.capability, 0, &count, nullptr);
  });
  XrFutureEXT future{};
  check_refused(XR_ERROR_SPATIAL_CAPABILITY_UNSUPPORTED_EXT,
                [&] { return start_context(client, {plane_tracking}, future); });
}

TEST_CASE("A wrong configuration is refused", "[ext-refusals]") {
  const Client client(cross_vendor);
  constexpr auto invalid = XR_ERROR_SPATIAL_CAPABILITY_CONFIGURATION_INVALID_EXT;
  const auto [type, capability, components] = anchoring;
  const std::vector<std::pair<XrResult, std::vector<Configuration>>> cases{
      {invalid, {}},
      {invalid, {anchoring, anchoring}},
      {invalid, {{type, capability, {}}}},
      {invalid, {{type, capability, {XR_SPATIAL_COMPONENT_TYPE_PERSISTENCE_EXT}}}},
      {XR_ERROR_VALIDATION_FAILURE, {{plane_tracking.type, capability, components}}},
      {XR_ERROR_SPATIAL_COMPONENT_UNSUPPORTED_FOR_CAPABILITY_EXT,
       {{type, capability, {XR_SPATIAL_COMPONENT_TYPE_MARKER_EXT}}}}};
  XrFutureEXT future{};
  for (const auto& each : cases) {
    check_refused(each.first, [&] { return start_context(client, each.second, future); });
  }
}

TEST_CASE("A future is completed once, when it is ready, and does not leak", "[ext-refusals]") {
  Client client(cross_vendor);
  XrFutureEXT future{};
  XrCreateSpatialContextCompletionEXT done{XR_TYPE_CREATE_SPATIAL_CONTEXT_COMPLETION_EXT};
  const auto start = [&] { return start_context(client, {anchoring}, future); };
  const auto complete = [&] {
    return AIRLENS_FIND(client, xrCreateSpatialContextCompleteEXT)(client.session, future, &done);
  };
  REQUIRE(start() == XR_SUCCESS);
  check_refused(XR_ERROR_FUTURE_PENDING_EXT, complete);
  await_future(client, future);
  CHECK(complete() == XR_SUCCESS);
  check_refused(XR_ERROR_FUTURE_INVALID_EXT, complete);

  REQUIRE(start_storage(client, XR_SPATIAL_PERSISTENCE_SCOPE_LOCAL_ANCHORS_EXT, future) ==
          XR_SUCCESS);
  check_refused(XR_ERROR_FUTURE_INVALID_EXT, complete);
  const XrFutureCancelInfoEXT cancel{XR_TYPE_FUTURE_CANCEL_INFO_EXT, nullptr, future};
  CHECK(AIRLENS_FIND(client, xrCancelFutureEXT)(client.instance, &cancel) == XR_SUCCESS);
  XrFutureStateEXT state{};
  check_refused(XR_ERROR_FUTURE_INVALID_EXT, [&] { return poll_future(client, future, state); });

  for (int alive = 0; alive < 64; ++alive) REQUIRE(start() == XR_SUCCESS);
  check_refused(XR_ERROR_LIMIT_REACHED, start);
}

TEST_CASE("Entities, snapshots and futures belong to their context", "[ext-refusals]") {
  Client client(cross_vendor);
  const Context planes(client, {plane_tracking});
  const Context anchors(client, {anchoring});
  XrSpatialEntityIdEXT id = 0;
  XrSpatialEntityEXT entity = XR_NULL_HANDLE;
  XrSpatialSnapshotEXT snapshot = XR_NULL_HANDLE;
  XrFutureEXT future{};
  check_refused(XR_ERROR_VALIDATION_FAILURE, [&] { return planes.create_anchor({}, id, entity); });
  check_refused(XR_ERROR_POSE_INVALID,
                [&] { return anchors.create_anchor({.turn = {0}}, id, entity); });
  REQUIRE(anchors.create_anchor({}, id, entity) == XR_SUCCESS);
  check_refused(XR_ERROR_SPATIAL_ENTITY_ID_INVALID_EXT,
                [&] { return planes.try_handle(id, entity); });
  check_refused(XR_ERROR_VALIDATION_FAILURE, [&] { return planes.try_update({entity}, snapshot); });
  check_refused(XR_ERROR_VALIDATION_FAILURE, [&] { return anchors.try_update({}, snapshot); });
  check_refused(XR_ERROR_SPATIAL_COMPONENT_NOT_ENABLED_EXT, [&] {
    return anchors.try_update({entity}, snapshot, {XR_SPATIAL_COMPONENT_TYPE_PERSISTENCE_EXT});
  });
  const XrUuid uuid{};
  const XrSpatialDiscoveryPersistenceUuidFilterEXT filter{
      XR_TYPE_SPATIAL_DISCOVERY_PERSISTENCE_UUID_FILTER_EXT, nullptr, 1, &uuid};
  check_refused(XR_ERROR_VALIDATION_FAILURE,
                [&] { return anchors.start_discovery(future, &filter); });

  REQUIRE(anchors.start_discovery(future) == XR_SUCCESS);
  const XrCreateSpatialDiscoverySnapshotCompletionInfoEXT info{
      XR_TYPE_CREATE_SPATIAL_DISCOVERY_SNAPSHOT_COMPLETION_INFO_EXT, nullptr, client.stage,
      client.time, future};
  XrCreateSpatialDiscoverySnapshotCompletionEXT done{
      XR_TYPE_CREATE_SPATIAL_DISCOVERY_SNAPSHOT_COMPLETION_EXT};
  check_refused(XR_ERROR_HANDLE_INVALID, [&] {
    return AIRLENS_FIND(client, xrCreateSpatialDiscoverySnapshotCompleteEXT)(planes.handle, &info,
                                                                             &done);
  });
  for (int alive = 0; alive < 64; ++alive) snapshot = anchors.update(entity);
  check_refused(XR_ERROR_LIMIT_REACHED, [&] { return anchors.try_update({entity}, snapshot); });

  AIRLENS_FIND(client, xrDestroySpatialContextEXT)(anchors.handle);
  check_refused(XR_ERROR_HANDLE_INVALID,
                [&] { return AIRLENS_FIND(client, xrDestroySpatialEntityEXT)(entity); });
  check_refused(XR_ERROR_HANDLE_INVALID,
                [&] { return AIRLENS_FIND(client, xrDestroySpatialSnapshotEXT)(snapshot); });
  XrFutureStateEXT state{};
  check_refused(XR_ERROR_FUTURE_INVALID_EXT, [&] { return poll_future(client, future, state); });

  // The planes' event is queued by the sixth frame's end, and not yet polled.
  client.step();
  client.step();
  AIRLENS_FIND(client, xrDestroySpatialContextEXT)(planes.handle);
  client.step();
  CHECK_FALSE(client.has_event(discovery_advice));
}

TEST_CASE("A snapshot is read only through fitting lists and buffers", "[ext-refusals]") {
  Client client(cross_vendor);
  const Context context(client, {plane_tracking});
  client.await(discovery_advice);
  XrSpatialSnapshotEXT snapshot = context.discover();
  std::array<XrSpatialEntityIdEXT, 8> ids{};
  std::array<XrSpatialEntityTrackingStateEXT, 8> states{};
  std::array<XrSpatialBounded2DDataEXT, 8> bounds{};
  XrSpatialComponentBounded2DListEXT list{XR_TYPE_SPATIAL_COMPONENT_BOUNDED_2D_LIST_EXT, nullptr, 7,
                                          bounds.data()};
  auto component = XR_SPATIAL_COMPONENT_TYPE_MESH_2D_EXT;
  const XrSpatialComponentDataQueryConditionEXT condition{
      XR_TYPE_SPATIAL_COMPONENT_DATA_QUERY_CONDITION_EXT, nullptr, 1, &component};
  XrSpatialComponentDataQueryResultEXT result{XR_TYPE_SPATIAL_COMPONENT_DATA_QUERY_RESULT_EXT,
                                              &list,
                                              8,
                                              0,
                                              ids.data(),
                                              7,
                                              0,
                                              states.data()};
  const auto ask = [&] {
    return AIRLENS_FIND(client, xrQuerySpatialComponentDataEXT)(snapshot, &condition, &result);
  };
  check_refused(XR_ERROR_SIZE_INSUFFICIENT, ask);
  result.entityStateCapacityInput = 8;
  check_refused(XR_ERROR_VALIDATION_FAILURE, ask);
  component = XR_SPATIAL_COMPONENT_TYPE_BOUNDED_2D_EXT;
  check_refused(XR_ERROR_SIZE_INSUFFICIENT, ask);
  list.boundCount = 8;
  bounds[0].extents.width = bounds[1].extents.width = -1;
  CHECK(ask() == XR_SUCCESS);
  CHECK(bounds[0].extents.width == -1);  // The stale plane's place is left as it was.
  CHECK(bounds[1].extents.width > 0);

  const XrSpatialBufferGetInfoEXT info{XR_TYPE_SPATIAL_BUFFER_GET_INFO_EXT, nullptr,
                                       context.polygons(snapshot).at(1).data.vertexBuffer.bufferId};
  std::uint32_t count = 0;
  XrVector2f corner{};
  const auto get = AIRLENS_FIND(client, xrGetSpatialBufferVector2fEXT);
  check_refused(XR_ERROR_SIZE_INSUFFICIENT,
                [&] { return get(snapshot, &info, 1, &count, &corner); });
  check_refused(XR_ERROR_VALIDATION_FAILURE, [&] {
    return AIRLENS_FIND(client, xrGetSpatialBufferVector3fEXT)(snapshot, &info, 0, &count, nullptr);
  });
  XrSpatialSnapshotEXT other = context.update(context.handle_of(ids[2]));
  check_refused(XR_ERROR_SPATIAL_BUFFER_ID_INVALID_EXT,
                [&] { return get(other, &info, 0, &count, nullptr); });
}

}  // namespace
}  // namespace airlens::simulator
