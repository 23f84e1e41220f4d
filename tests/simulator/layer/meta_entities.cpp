// XR_FB_spatial_entity and XR_FB_spatial_entity_storage.
#include "meta_entities.hpp"

#include "layer.hpp"

namespace airlens::simulator {
namespace {

Entity& add_entity(std::initializer_list<XrSpaceComponentTypeFB> enabled,
                   std::initializer_list<XrSpaceComponentTypeFB> disabled) {
  Entity& entity = session().meta.all.emplace_back();
  const std::uint64_t number = fresh_number();
  std::memcpy(&entity.uuid.data[8], &number, sizeof number);
  for (const auto type : enabled) entity.components[type] = {.enabled = true};
  for (const auto type : disabled) entity.components[type] = {};
  return entity;
}

Entity& add_room() {
  return add_entity({XR_SPACE_COMPONENT_TYPE_STORABLE_FB, XR_SPACE_COMPONENT_TYPE_ROOM_LAYOUT_FB,
                     XR_SPACE_COMPONENT_TYPE_SPACE_CONTAINER_FB},
                    {});
}

Entity& add_part(Entity& room, XrSpaceComponentTypeFB geometry, const Slab& shape) {
  Entity& part = add_entity(
      {XR_SPACE_COMPONENT_TYPE_STORABLE_FB, XR_SPACE_COMPONENT_TYPE_SEMANTIC_LABELS_FB, geometry},
      {XR_SPACE_COMPONENT_TYPE_LOCATABLE_FB});
  part.shape = shape;
  room.contents.push_back(&part);
  return part;
}

/// Null for a live space of another kind.
Entity* entity_of(XrSpace space) {
  live(session().spaces.by_handle, space);
  const auto found = session().meta.by_space.find(space);
  return found == session().meta.by_space.end() ? nullptr : found->second;
}

bool is_defined(XrSpaceComponentTypeFB type) {
  const auto& enabled = layer().extensions;
  switch (type) {
    case XR_SPACE_COMPONENT_TYPE_LOCATABLE_FB:
    case XR_SPACE_COMPONENT_TYPE_STORABLE_FB: return true;
    case XR_SPACE_COMPONENT_TYPE_SPACE_CONTAINER_FB:
      return enabled.contains("XR_FB_spatial_entity_container");
    case XR_SPACE_COMPONENT_TYPE_TRIANGLE_MESH_META:
      return enabled.contains("XR_META_spatial_entity_mesh");
    default: return enabled.contains("XR_FB_scene");
  }
}

ComponentStatus& status_of(XrSpace space, XrSpaceComponentTypeFB type) {
  Entity* entity = entity_of(space);
  require(entity != nullptr && entity->components.contains(type) && is_defined(type),
          XR_ERROR_SPACE_COMPONENT_NOT_SUPPORTED_FB, "the space does not support the component");
  return entity->components[type];
}

/// Posts `event`, with a new request's number, a few frames from now.
template <class Event>
void answer_later(Event event, XrAsyncRequestIdFB* request) {
  event.requestId = output(request) = fresh_number();
  session().after_frames(frames_to_answer, [event] { session().post(event); });
}

XrResult create_anchor(XrSession handle, const XrSpatialAnchorCreateInfoFB* info,
                       XrAsyncRequestIdFB* request) {
  session(handle);
  require_pose(typed(info, XR_TYPE_SPATIAL_ANCHOR_CREATE_INFO_FB).poseInSpace);
  XrEventDataSpatialAnchorCreateCompleteFB event{
      .type = XR_TYPE_EVENT_DATA_SPATIAL_ANCHOR_CREATE_COMPLETE_FB,
      .result = XR_ERROR_RUNTIME_FAILURE};
  output(request);
  const std::optional<Pose> base = pose_in_world(info->space, info->time);
  if (base && !layer().settings.faults.no_anchors) {
    Entity& anchor =
        add_entity({XR_SPACE_COMPONENT_TYPE_LOCATABLE_FB}, {XR_SPACE_COMPONENT_TYPE_STORABLE_FB});
    anchor.uuid = to_xr(random_uuid());
    anchor.stored = false;
    anchor.is_anchor = true;
    anchor.shape.pose = *base * from_xr(info->poseInSpace);
    event.result = XR_SUCCESS;
    event.space = create_entity_space(anchor);
    event.uuid = anchor.uuid;
  }
  answer_later(event, request);
  return XR_SUCCESS;
}

XrResult get_uuid(XrSpace space, XrUuidEXT* uuid) {
  const Entity* entity = entity_of(space);
  require(entity != nullptr, "the space is not a spatial entity");
  output(uuid) = entity->uuid;
  return XR_SUCCESS;
}

XrResult enumerate_components(XrSpace space, std::uint32_t capacity, std::uint32_t* count,
                              XrSpaceComponentTypeFB* types) {
  std::vector<XrSpaceComponentTypeFB> supported;
  if (const Entity* entity = entity_of(space)) {
    for (const auto& [type, status] : entity->components) {
      if (is_defined(type)) supported.push_back(type);
    }
  }
  hand_over(supported, capacity, count, types);
  return XR_SUCCESS;
}

XrResult get_status(XrSpace space, XrSpaceComponentTypeFB type, XrSpaceComponentStatusFB* out) {
  require_type(out, XR_TYPE_SPACE_COMPONENT_STATUS_FB);
  const ComponentStatus& status = status_of(space, type);
  out->enabled = status.enabled;
  out->changePending = status.pending;
  return XR_SUCCESS;
}

XrResult set_status(XrSpace space, const XrSpaceComponentStatusSetInfoFB* info,
                    XrAsyncRequestIdFB* request) {
  require_type(info, XR_TYPE_SPACE_COMPONENT_STATUS_SET_INFO_FB);
  output(request);
  ComponentStatus& status = status_of(space, info->componentType);
  const bool enabled = info->enabled != XR_FALSE;
  require(!status.pending, XR_ERROR_SPACE_COMPONENT_STATUS_PENDING_FB, "a change is pending");
  if (status.enabled == enabled) return XR_ERROR_SPACE_COMPONENT_STATUS_ALREADY_SET_FB;
  status.pending = true;
  session().after_frames(frames_to_answer, [&status, enabled] { status = {.enabled = enabled}; });
  answer_later(
      XrEventDataSpaceSetStatusCompleteFB{.type = XR_TYPE_EVENT_DATA_SPACE_SET_STATUS_COMPLETE_FB,
                                          .space = space,
                                          .uuid = entity_of(space)->uuid,
                                          .componentType = info->componentType,
                                          .enabled = info->enabled},
      request);
  return XR_SUCCESS;
}

template <class Event>
XrResult set_stored(bool stored, XrSpace space, XrSpaceStorageLocationFB location,
                    XrStructureType event_type, XrAsyncRequestIdFB* request) {
  require(session().spaces.by_handle.contains(space), "the space is null, destroyed or unknown");
  Entity& entity = entity_with(space, XR_SPACE_COMPONENT_TYPE_STORABLE_FB);
  require(location == XR_SPACE_STORAGE_LOCATION_LOCAL_FB, "only local storage is offered");
  answer_later(Event{.type = event_type, .space = space, .uuid = entity.uuid, .location = location},
               request);
  entity.stored = stored;
  if (entity.is_anchor) {
    Store store = read_store();
    store.by_uuid.erase(from_xr(entity.uuid));
    if (stored) store.by_uuid[from_xr(entity.uuid)] = entity.shape.pose;
    write_store(store);
  }
  return XR_SUCCESS;
}

XrResult save_space(XrSession handle, const XrSpaceSaveInfoFB* info, XrAsyncRequestIdFB* request) {
  session(handle);
  require(typed(info, XR_TYPE_SPACE_SAVE_INFO_FB).persistenceMode ==
              XR_SPACE_PERSISTENCE_MODE_INDEFINITE_FB,
          "the persistence mode is invalid");
  return set_stored<XrEventDataSpaceSaveCompleteFB>(
      true, info->space, info->location, XR_TYPE_EVENT_DATA_SPACE_SAVE_COMPLETE_FB, request);
}

XrResult erase_space(XrSession handle, const XrSpaceEraseInfoFB* info,
                     XrAsyncRequestIdFB* request) {
  session(handle);
  require_type(info, XR_TYPE_SPACE_ERASE_INFO_FB);
  return set_stored<XrEventDataSpaceEraseCompleteFB>(
      false, info->space, info->location, XR_TYPE_EVENT_DATA_SPACE_ERASE_COMPLETE_FB, request);
}

}  // namespace

void furnish_meta_rooms() {
  if (layer().settings.faults.empty_room_first) add_room();
  Entity& room = add_room();
  const bool open_side = layer().settings.faults.open_side;
  for (const Slab& slab : bounding_slabs(layer().scan, open_side)) {
    Entity& part = add_part(room, XR_SPACE_COMPONENT_TYPE_BOUNDED_2D_FB, slab);
    if (slab.depth > 0) part.components[XR_SPACE_COMPONENT_TYPE_BOUNDED_3D_FB] = {.enabled = true};
  }
  if (!layer().settings.has_mesh) return;
  scan::Scan mesh = layer().scan;
  if (open_side) remove_open_side(mesh);
  for (Chunk& chunk : split_into_chunks(mesh)) {
    Entity& part =
        add_part(room, XR_SPACE_COMPONENT_TYPE_TRIANGLE_MESH_META, {"GLOBAL_MESH", chunk.pose});
    part.mesh = std::move(chunk);
  }
}

void load_meta_anchors() {
  std::map<Uuid, Pose> unloaded = read_store().by_uuid;
  for (Entity& entity : session().meta.all) {
    if (entity.is_anchor) entity.stored = unloaded.erase(from_xr(entity.uuid)) > 0;
  }
  for (const auto& [uuid, pose] : unloaded) {
    Entity& anchor =
        add_entity({XR_SPACE_COMPONENT_TYPE_STORABLE_FB}, {XR_SPACE_COMPONENT_TYPE_LOCATABLE_FB});
    anchor.uuid = to_xr(uuid);
    anchor.is_anchor = true;
    anchor.tracked_from_frame = session().frames + frames_to_load_anchor;
    anchor.shape.pose = pose;
  }
}

XrSpace create_entity_space(Entity& entity) {
  XrSpace space = create_delivered_space([&entity](XrTime) {
    const auto status = entity.components.find(XR_SPACE_COMPONENT_TYPE_LOCATABLE_FB);
    const bool locatable = status != entity.components.end() && status->second.enabled;
    const bool tracked = !entity.is_anchor || anchors_are_tracked(entity.tracked_from_frame);
    return locatable && tracked ? std::optional(entity.shape.pose) : std::nullopt;
  });
  session().meta.by_space[space] = &entity;
  return space;
}

Entity& entity_with(XrSpace space, XrSpaceComponentTypeFB component) {
  Entity* entity = entity_of(space);
  require(entity != nullptr && entity->components.contains(component) &&
              entity->components[component].enabled,
          XR_ERROR_SPACE_COMPONENT_NOT_ENABLED_FB, "the space lacks the component that this reads");
  return *entity;
}

Hooks meta_entity_hooks() {
  constexpr std::string_view extension = "XR_FB_spatial_entity";
  return {AIRLENS_HOOK(xrCreateSpatialAnchorFB, create_anchor, extension),
          AIRLENS_HOOK(xrGetSpaceUuidFB, get_uuid, extension),
          AIRLENS_HOOK(xrEnumerateSpaceSupportedComponentsFB, enumerate_components, extension),
          AIRLENS_HOOK(xrGetSpaceComponentStatusFB, get_status, extension),
          AIRLENS_HOOK(xrSetSpaceComponentStatusFB, set_status, extension),
          AIRLENS_HOOK(xrSaveSpaceFB, save_space, "XR_FB_spatial_entity_storage"),
          AIRLENS_HOOK(xrEraseSpaceFB, erase_space, "XR_FB_spatial_entity_storage")};
}

}  // namespace airlens::simulator
