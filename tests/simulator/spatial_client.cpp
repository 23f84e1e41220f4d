#include "spatial_client.hpp"

namespace airlens::simulator {

XrResult poll_future(const Client& client, XrFutureEXT future, XrFutureStateEXT& state) {
  const XrFuturePollInfoEXT info{XR_TYPE_FUTURE_POLL_INFO_EXT, nullptr, future};
  XrFuturePollResultEXT polled{XR_TYPE_FUTURE_POLL_RESULT_EXT};
  const XrResult result = AIRLENS_FIND(client, xrPollFutureEXT)(client.instance, &info, &polled);
  state = polled.state;
  return result;
}

void await_future(Client& client, XrFutureEXT future) {
  client.step_until([&] {
    XrFutureStateEXT state{};
    REQUIRE(poll_future(client, future, state) == XR_SUCCESS);
    return state == XR_FUTURE_STATE_READY_EXT;
  });
}

XrResult start_context(const Client& client, const std::vector<Configuration>& configurations,
                       XrFutureEXT& future, XrSpatialPersistenceContextEXT storage) {
  std::vector<XrSpatialCapabilityConfigurationBaseHeaderEXT> headers(configurations.size());
  std::vector<const XrSpatialCapabilityConfigurationBaseHeaderEXT*> pointers;
  for (const auto& [type, capability, components] : configurations) {
    auto& header = headers[pointers.size()];
    header = {type, nullptr, capability, static_cast<std::uint32_t>(components.size()),
              components.data()};
    pointers.push_back(&header);
  }
  const XrSpatialContextPersistenceConfigEXT link{XR_TYPE_SPATIAL_CONTEXT_PERSISTENCE_CONFIG_EXT,
                                                  nullptr, 1, &storage};
  const XrSpatialContextCreateInfoEXT info{
      XR_TYPE_SPATIAL_CONTEXT_CREATE_INFO_EXT, storage != XR_NULL_HANDLE ? &link : nullptr,
      static_cast<std::uint32_t>(pointers.size()), pointers.data()};
  return AIRLENS_FIND(client, xrCreateSpatialContextAsyncEXT)(client.session, &info, &future);
}

XrResult start_storage(const Client& client, XrSpatialPersistenceScopeEXT scope,
                       XrFutureEXT& future) {
  const XrSpatialPersistenceContextCreateInfoEXT info{
      XR_TYPE_SPATIAL_PERSISTENCE_CONTEXT_CREATE_INFO_EXT, nullptr, scope};
  return AIRLENS_FIND(client, xrCreateSpatialPersistenceContextAsyncEXT)(client.session, &info,
                                                                         &future);
}

XrSpatialPersistenceContextEXT open_storage(Client& client, XrSpatialPersistenceScopeEXT scope) {
  XrFutureEXT future{};
  REQUIRE(start_storage(client, scope, future) == XR_SUCCESS);
  await_future(client, future);
  XrCreateSpatialPersistenceContextCompletionEXT done{
      XR_TYPE_CREATE_SPATIAL_PERSISTENCE_CONTEXT_COMPLETION_EXT};
  AIRLENS_FIND(client, xrCreateSpatialPersistenceContextCompleteEXT)(client.session, future, &done);
  return done.persistenceContext;
}

Context::Context(Client& owner, const std::vector<Configuration>& configurations,
                 XrSpatialPersistenceContextEXT storage)
    : client(owner) {
  XrFutureEXT future{};
  REQUIRE(start_context(client, configurations, future, storage) == XR_SUCCESS);
  await_future(client, future);
  XrCreateSpatialContextCompletionEXT done{XR_TYPE_CREATE_SPATIAL_CONTEXT_COMPLETION_EXT};
  AIRLENS_FIND(client, xrCreateSpatialContextCompleteEXT)(client.session, future, &done);
  handle = done.spatialContext;
}

XrResult Context::start_discovery(XrFutureEXT& future, const void* filter) const {
  const XrSpatialDiscoverySnapshotCreateInfoEXT info{
      XR_TYPE_SPATIAL_DISCOVERY_SNAPSHOT_CREATE_INFO_EXT, filter};
  return AIRLENS_FIND(client, xrCreateSpatialDiscoverySnapshotAsyncEXT)(handle, &info, &future);
}

XrSpatialSnapshotEXT Context::discover(const void* filter) const {
  XrFutureEXT future{};
  REQUIRE(start_discovery(future, filter) == XR_SUCCESS);
  await_future(client, future);
  const XrCreateSpatialDiscoverySnapshotCompletionInfoEXT info{
      XR_TYPE_CREATE_SPATIAL_DISCOVERY_SNAPSHOT_COMPLETION_INFO_EXT, nullptr, client.stage,
      client.time, future};
  XrCreateSpatialDiscoverySnapshotCompletionEXT done{
      XR_TYPE_CREATE_SPATIAL_DISCOVERY_SNAPSHOT_COMPLETION_EXT};
  REQUIRE(AIRLENS_FIND(client, xrCreateSpatialDiscoverySnapshotCompleteEXT)(handle, &info, &done) ==
          XR_SUCCESS);
  CHECK(XR_FAILED(done.futureResult) == (done.snapshot == XR_NULL_HANDLE));
  return done.snapshot;
}

XrResult Context::try_update(const std::vector<XrSpatialEntityEXT>& entities,
                             XrSpatialSnapshotEXT& snapshot,
                             const std::vector<XrSpatialComponentTypeEXT>& components) const {
  const XrSpatialUpdateSnapshotCreateInfoEXT info{
      .type = XR_TYPE_SPATIAL_UPDATE_SNAPSHOT_CREATE_INFO_EXT,
      .entityCount = static_cast<std::uint32_t>(entities.size()),
      .entities = entities.data(),
      .componentTypeCount = static_cast<std::uint32_t>(components.size()),
      .componentTypes = components.data(),
      .baseSpace = client.stage,
      .time = client.time};
  return AIRLENS_FIND(client, xrCreateSpatialUpdateSnapshotEXT)(handle, &info, &snapshot);
}

XrSpatialSnapshotEXT Context::update(XrSpatialEntityEXT entity) const {
  XrSpatialSnapshotEXT snapshot = XR_NULL_HANDLE;
  REQUIRE(try_update({entity}, snapshot) == XR_SUCCESS);
  return snapshot;
}

XrResult Context::try_handle(XrSpatialEntityIdEXT id, XrSpatialEntityEXT& entity) const {
  const XrSpatialEntityFromIdCreateInfoEXT info{XR_TYPE_SPATIAL_ENTITY_FROM_ID_CREATE_INFO_EXT,
                                                nullptr, id};
  return AIRLENS_FIND(client, xrCreateSpatialEntityFromIdEXT)(handle, &info, &entity);
}

XrSpatialEntityEXT Context::handle_of(XrSpatialEntityIdEXT id) const {
  XrSpatialEntityEXT entity = XR_NULL_HANDLE;
  REQUIRE(try_handle(id, entity) == XR_SUCCESS);
  return entity;
}

XrResult Context::create_anchor(const Pose& pose, XrSpatialEntityIdEXT& id,
                                XrSpatialEntityEXT& entity) const {
  const XrSpatialAnchorCreateInfoEXT info{XR_TYPE_SPATIAL_ANCHOR_CREATE_INFO_EXT, nullptr,
                                          client.stage, client.time, to_xr(pose)};
  return AIRLENS_FIND(client, xrCreateSpatialAnchorEXT)(handle, &info, &id, &entity);
}

std::vector<Found<XrSpatialBounded2DDataEXT>> Context::bounds(XrSpatialSnapshotEXT snapshot) const {
  return read<XrSpatialComponentBounded2DListEXT, XrSpatialBounded2DDataEXT>(
      snapshot, XR_SPATIAL_COMPONENT_TYPE_BOUNDED_2D_EXT,
      XR_TYPE_SPATIAL_COMPONENT_BOUNDED_2D_LIST_EXT);
}

std::vector<Found<XrSpatialPolygon2DDataEXT>> Context::polygons(
    XrSpatialSnapshotEXT snapshot) const {
  return read<XrSpatialComponentPolygon2DListEXT, XrSpatialPolygon2DDataEXT>(
      snapshot, XR_SPATIAL_COMPONENT_TYPE_POLYGON_2D_EXT,
      XR_TYPE_SPATIAL_COMPONENT_POLYGON_2D_LIST_EXT);
}

std::vector<Found<XrPosef>> Context::anchors(XrSpatialSnapshotEXT snapshot) const {
  return read<XrSpatialComponentAnchorListEXT, XrPosef>(
      snapshot, XR_SPATIAL_COMPONENT_TYPE_ANCHOR_EXT, XR_TYPE_SPATIAL_COMPONENT_ANCHOR_LIST_EXT);
}

}  // namespace airlens::simulator
