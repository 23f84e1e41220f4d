// The cross-vendor spatial entities, as the layer's tests use them.
#pragma once

#include "expectations.hpp"
#include "graphics/xr/newer_abi.hpp"

namespace airlens::simulator {

inline const Client::Options cross_vendor{
    .extensions = {"XR_EXT_future", "XR_EXT_spatial_entity", "XR_EXT_spatial_plane_tracking",
                   "XR_EXT_spatial_anchor", "XR_EXT_spatial_marker_tracking",
                   "XR_EXT_spatial_persistence", "XR_EXT_spatial_persistence_operations"}};

inline constexpr auto discovery_advice = XR_TYPE_EVENT_DATA_SPATIAL_DISCOVERY_RECOMMENDED_EXT;
inline constexpr auto tracking = XR_SPATIAL_ENTITY_TRACKING_STATE_TRACKING_EXT;
inline constexpr auto paused = XR_SPATIAL_ENTITY_TRACKING_STATE_PAUSED_EXT;
inline constexpr auto stopped = XR_SPATIAL_ENTITY_TRACKING_STATE_STOPPED_EXT;

/// One capability of a context.
struct Configuration {
  XrStructureType type;
  XrSpatialCapabilityEXT capability;
  std::vector<XrSpatialComponentTypeEXT> components;
};

inline const Configuration plane_tracking{
    XR_TYPE_SPATIAL_CAPABILITY_CONFIGURATION_PLANE_TRACKING_EXT,
    XR_SPATIAL_CAPABILITY_PLANE_TRACKING_EXT,
    {XR_SPATIAL_COMPONENT_TYPE_BOUNDED_2D_EXT, XR_SPATIAL_COMPONENT_TYPE_PLANE_ALIGNMENT_EXT,
     XR_SPATIAL_COMPONENT_TYPE_MESH_2D_EXT, XR_SPATIAL_COMPONENT_TYPE_POLYGON_2D_EXT,
     XR_SPATIAL_COMPONENT_TYPE_PLANE_SEMANTIC_LABEL_EXT}};
inline const Configuration marker_tracking{
    XR_TYPE_SPATIAL_CAPABILITY_CONFIGURATION_QR_CODE_EXT,
    XR_SPATIAL_CAPABILITY_MARKER_TRACKING_QR_CODE_EXT,
    {XR_SPATIAL_COMPONENT_TYPE_BOUNDED_2D_EXT, XR_SPATIAL_COMPONENT_TYPE_MARKER_EXT}};
inline const Configuration anchoring{XR_TYPE_SPATIAL_CAPABILITY_CONFIGURATION_ANCHOR_EXT,
                                     XR_SPATIAL_CAPABILITY_ANCHOR_EXT,
                                     {XR_SPATIAL_COMPONENT_TYPE_ANCHOR_EXT}};

XrResult poll_future(const Client& client, XrFutureEXT future, XrFutureStateEXT& state);
void await_future(Client& client, XrFutureEXT future);

XrResult start_context(const Client& client, const std::vector<Configuration>& configurations,
                       XrFutureEXT& future,
                       XrSpatialPersistenceContextEXT storage = XR_NULL_HANDLE);

XrResult start_storage(const Client& client, XrSpatialPersistenceScopeEXT scope,
                       XrFutureEXT& future);
XrSpatialPersistenceContextEXT open_storage(
    Client& client,
    XrSpatialPersistenceScopeEXT scope = XR_SPATIAL_PERSISTENCE_SCOPE_LOCAL_ANCHORS_EXT);

/// An entity, with one of its components.
template <class Data>
struct Found {
  XrSpatialEntityIdEXT id = 0;
  XrSpatialEntityTrackingStateEXT state{};
  Data data{};
};

/// Poses are in the client's stage.
struct Context {
  Context(Client& owner, const std::vector<Configuration>& configurations,
          XrSpatialPersistenceContextEXT storage = XR_NULL_HANDLE);

  XrResult start_discovery(XrFutureEXT& future, const void* filter = nullptr) const;

  /// Null if the discovery fails.
  XrSpatialSnapshotEXT discover(const void* filter = nullptr) const;

  XrResult try_update(const std::vector<XrSpatialEntityEXT>& entities,
                      XrSpatialSnapshotEXT& snapshot,
                      const std::vector<XrSpatialComponentTypeEXT>& components = {}) const;
  XrSpatialSnapshotEXT update(XrSpatialEntityEXT entity) const;
  XrResult try_handle(XrSpatialEntityIdEXT id, XrSpatialEntityEXT& entity) const;
  XrSpatialEntityEXT handle_of(XrSpatialEntityIdEXT id) const;
  XrResult create_anchor(const Pose& pose, XrSpatialEntityIdEXT& id,
                         XrSpatialEntityEXT& entity) const;

  template <class List, class Data>
  std::vector<Found<Data>> read(XrSpatialSnapshotEXT snapshot, XrSpatialComponentTypeEXT component,
                                XrStructureType list_type) const {
    constexpr std::uint32_t most = 32;
    std::vector<XrSpatialEntityIdEXT> ids(most);
    std::vector<XrSpatialEntityTrackingStateEXT> states(most);
    std::vector<Data> data(most);
    List list{list_type, nullptr, most, data.data()};
    const XrSpatialComponentDataQueryConditionEXT condition{
        XR_TYPE_SPATIAL_COMPONENT_DATA_QUERY_CONDITION_EXT, nullptr, 1, &component};
    XrSpatialComponentDataQueryResultEXT result{XR_TYPE_SPATIAL_COMPONENT_DATA_QUERY_RESULT_EXT,
                                                &list,
                                                most,
                                                0,
                                                ids.data(),
                                                most,
                                                0,
                                                states.data()};
    REQUIRE(AIRLENS_FIND(client, xrQuerySpatialComponentDataEXT)(snapshot, &condition, &result) ==
            XR_SUCCESS);
    std::vector<Found<Data>> found(result.entityIdCountOutput);
    for (std::size_t i = 0; i < found.size(); ++i) found[i] = {ids[i], states[i], data[i]};
    return found;
  }

  std::vector<Found<XrSpatialBounded2DDataEXT>> bounds(XrSpatialSnapshotEXT snapshot) const;
  std::vector<Found<XrSpatialPolygon2DDataEXT>> polygons(XrSpatialSnapshotEXT snapshot) const;
  std::vector<Found<XrPosef>> anchors(XrSpatialSnapshotEXT snapshot) const;

  Client& client;
  XrSpatialContextEXT handle = XR_NULL_HANDLE;
};

/// Through `get`, one of the xrGetSpatialBuffer functions.
template <class Value, class Function>
std::vector<Value> read_buffer(Function get, XrSpatialSnapshotEXT snapshot,
                               XrSpatialBufferEXT buffer) {
  const XrSpatialBufferGetInfoEXT info{XR_TYPE_SPATIAL_BUFFER_GET_INFO_EXT, nullptr,
                                       buffer.bufferId};
  std::uint32_t count = 0;
  REQUIRE(get(snapshot, &info, 0, &count, nullptr) == XR_SUCCESS);
  std::vector<Value> values(count);
  REQUIRE(get(snapshot, &info, count, &count, values.data()) == XR_SUCCESS);
  return values;
}

}  // namespace airlens::simulator
