// XR_EXT_spatial_entity: the reading of a snapshot's components and buffers.
#include <array>

#include "layer.hpp"

namespace airlens::simulator {
namespace {

/// The layout that all components' list structures share.
struct ComponentList {
  XrStructureType type;
  void* next;
  std::uint32_t count;
  std::byte* first;
};

struct ComponentKind {
  XrSpatialComponentTypeEXT component;
  XrStructureType list;
  std::string_view extension;
};

constexpr std::array<ComponentKind, 11> component_kinds{{
    {XR_SPATIAL_COMPONENT_TYPE_BOUNDED_2D_EXT, XR_TYPE_SPATIAL_COMPONENT_BOUNDED_2D_LIST_EXT,
     "XR_EXT_spatial_entity"},
    {XR_SPATIAL_COMPONENT_TYPE_BOUNDED_3D_EXT, XR_TYPE_SPATIAL_COMPONENT_BOUNDED_3D_LIST_EXT,
     "XR_EXT_spatial_entity"},
    {XR_SPATIAL_COMPONENT_TYPE_PARENT_EXT, XR_TYPE_SPATIAL_COMPONENT_PARENT_LIST_EXT,
     "XR_EXT_spatial_entity"},
    {XR_SPATIAL_COMPONENT_TYPE_MESH_3D_EXT, XR_TYPE_SPATIAL_COMPONENT_MESH_3D_LIST_EXT,
     "XR_EXT_spatial_entity"},
    {XR_SPATIAL_COMPONENT_TYPE_PLANE_ALIGNMENT_EXT,
     XR_TYPE_SPATIAL_COMPONENT_PLANE_ALIGNMENT_LIST_EXT, "XR_EXT_spatial_plane_tracking"},
    {XR_SPATIAL_COMPONENT_TYPE_MESH_2D_EXT, XR_TYPE_SPATIAL_COMPONENT_MESH_2D_LIST_EXT,
     "XR_EXT_spatial_plane_tracking"},
    {XR_SPATIAL_COMPONENT_TYPE_POLYGON_2D_EXT, XR_TYPE_SPATIAL_COMPONENT_POLYGON_2D_LIST_EXT,
     "XR_EXT_spatial_plane_tracking"},
    {XR_SPATIAL_COMPONENT_TYPE_PLANE_SEMANTIC_LABEL_EXT,
     XR_TYPE_SPATIAL_COMPONENT_PLANE_SEMANTIC_LABEL_LIST_EXT, "XR_EXT_spatial_plane_tracking"},
    {XR_SPATIAL_COMPONENT_TYPE_MARKER_EXT, XR_TYPE_SPATIAL_COMPONENT_MARKER_LIST_EXT,
     "XR_EXT_spatial_marker_tracking"},
    {XR_SPATIAL_COMPONENT_TYPE_ANCHOR_EXT, XR_TYPE_SPATIAL_COMPONENT_ANCHOR_LIST_EXT,
     "XR_EXT_spatial_anchor"},
    {XR_SPATIAL_COMPONENT_TYPE_PERSISTENCE_EXT, XR_TYPE_SPATIAL_COMPONENT_PERSISTENCE_LIST_EXT,
     "XR_EXT_spatial_persistence"},
}};

std::vector<const EntityRecord*> matching_records(
    const SpatialSnapshot& snapshot, const XrSpatialComponentDataQueryConditionEXT& condition) {
  const auto asked = elements(condition.componentTypes, condition.componentTypeCount);
  for (const auto component : asked) {
    const auto* kind = std::ranges::find(component_kinds, component, &ComponentKind::component);
    require(kind != component_kinds.end() && layer().extensions.contains(kind->extension),
            "a component is unknown, or its extension is not enabled");
  }
  const EntityFilter filter(condition.next);
  std::vector<const EntityRecord*> found;
  for (const EntityRecord& record : snapshot.records) {
    const auto is_there = [&](auto component) { return record.components.contains(component); };
    if (filter.passes(record) && std::ranges::all_of(asked, is_there)) found.push_back(&record);
  }
  return found;
}

XrResult query_components(XrSpatialSnapshotEXT handle,
                          const XrSpatialComponentDataQueryConditionEXT* condition,
                          XrSpatialComponentDataQueryResultEXT* out) {
  const SpatialSnapshot& snapshot = live(session().spatial.snapshots, handle);
  const auto found = matching_records(
      snapshot, typed(condition, XR_TYPE_SPATIAL_COMPONENT_DATA_QUERY_CONDITION_EXT));
  require_type(out, XR_TYPE_SPATIAL_COMPONENT_DATA_QUERY_RESULT_EXT);
  std::vector<XrSpatialEntityIdEXT> ids(found.size());
  std::vector<XrSpatialEntityTrackingStateEXT> states(found.size());
  std::ranges::transform(found, ids.begin(), &EntityRecord::id);
  std::ranges::transform(found, states.begin(), &EntityRecord::state);
  // If either capacity is 0, both count as 0.
  const bool filling = out->entityIdCapacityInput > 0 && out->entityStateCapacityInput > 0;
  out->entityStateCountOutput = static_cast<std::uint32_t>(found.size());
  hand_over(ids, filling ? out->entityIdCapacityInput : 0, &out->entityIdCountOutput,
            out->entityIds);
  hand_over(states, filling ? out->entityStateCapacityInput : 0, &out->entityStateCountOutput,
            out->entityStates);

  for (const ComponentKind& kind : component_kinds) {
    const void* link = find_link(out->next, kind.list);
    if (link == nullptr) continue;
    ComponentList list{};
    std::memcpy(&list, link, sizeof list);
    require(
        has(std::span(condition->componentTypes, condition->componentTypeCount), kind.component),
        "a chained list is for a component that the condition does not name");
    require(list.count >= found.size(), XR_ERROR_SIZE_INSUFFICIENT,
            "a chained list is shorter than the count of entities");
    require(list.count > 0 && list.first != nullptr, "a chained list is empty or null");
    for (std::size_t i = 0; filling && i < found.size(); ++i) {
      const std::vector<std::byte>& data = found[i]->components.at(kind.component);
      std::ranges::copy(data, list.first + i * data.size());
    }
  }
  return XR_SUCCESS;
}

template <class Value>
XrResult get_buffer(XrSpatialSnapshotEXT handle, const XrSpatialBufferGetInfoEXT* info,
                    std::uint32_t capacity, std::uint32_t* count, Value* first) {
  const auto& buffers = live(session().spatial.snapshots, handle).buffers;
  const auto found = buffers.find(typed(info, XR_TYPE_SPATIAL_BUFFER_GET_INFO_EXT).bufferId);
  require(found != buffers.end(), XR_ERROR_SPATIAL_BUFFER_ID_INVALID_EXT,
          "the buffer is not in this snapshot");
  const std::any& values = found->second->values;
  require(values.type() == typeid(std::vector<Value>), "the buffer is of another type");
  hand_over(std::any_cast<const std::vector<Value>&>(values), capacity, count, first);
  return XR_SUCCESS;
}

}  // namespace

EntityFilter::EntityFilter(const void* chain) {
  if (const auto* by_state = chained<const XrSpatialFilterTrackingStateEXT>(
          chain, XR_TYPE_SPATIAL_FILTER_TRACKING_STATE_EXT)) {
    state = by_state->trackingState;
    require(state >= XR_SPATIAL_ENTITY_TRACKING_STATE_STOPPED_EXT &&
                state <= XR_SPATIAL_ENTITY_TRACKING_STATE_TRACKING_EXT,
            "the tracking state is unknown");
  }
  if (const auto* by_uuid = chained<const XrSpatialDiscoveryPersistenceUuidFilterEXT>(
          chain, XR_TYPE_SPATIAL_DISCOVERY_PERSISTENCE_UUID_FILTER_EXT)) {
    require(by_uuid->persistedUuidCount > 0, "a filter has no UUIDs");
    uuids.emplace();
    for (const XrUuid& uuid : elements(by_uuid->persistedUuids, by_uuid->persistedUuidCount)) {
      uuids->insert(from_xr(uuid));
    }
  }
}

bool EntityFilter::passes(const EntityRecord& record) const {
  return (!state || state == record.state) &&
         (!uuids || (record.uuid && uuids->contains(*record.uuid)));
}

Hooks spatial_query_hooks() {
  constexpr std::string_view extension = "XR_EXT_spatial_entity";
  return {AIRLENS_HOOK(xrQuerySpatialComponentDataEXT, query_components, extension),
          AIRLENS_HOOK(xrGetSpatialBufferStringEXT, get_buffer<char>, extension),
          AIRLENS_HOOK(xrGetSpatialBufferUint8EXT, get_buffer<std::uint8_t>, extension),
          AIRLENS_HOOK(xrGetSpatialBufferUint16EXT, get_buffer<std::uint16_t>, extension),
          AIRLENS_HOOK(xrGetSpatialBufferUint32EXT, get_buffer<std::uint32_t>, extension),
          AIRLENS_HOOK(xrGetSpatialBufferFloatEXT, get_buffer<float>, extension),
          AIRLENS_HOOK(xrGetSpatialBufferVector2fEXT, get_buffer<XrVector2f>, extension),
          AIRLENS_HOOK(xrGetSpatialBufferVector3fEXT, get_buffer<XrVector3f>, extension)};
}

}  // namespace airlens::simulator
