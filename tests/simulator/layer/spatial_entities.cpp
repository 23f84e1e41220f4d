// How spatial entities come to be: found by a tracker, loaded, or made by XR_EXT_spatial_anchor.
#include "layer.hpp"

namespace airlens::simulator {
namespace {

template <class Member, class Value>
bool knows(const SpatialContext& context, Member member, const Value& value) {
  return std::ranges::any_of(context.entities,
                             [&](const auto& entry) { return entry.second.*member == value; });
}

void look_for_planes() {
  Session& self = session();
  const Settings& settings = layer().settings;
  const bool awaits_capture =
      settings.vendor == Vendor::meta && settings.faults.needs_capture && !self.meta.captured;
  if (settings.faults.no_scene || awaits_capture) return;
  const std::size_t glances = self.spaces.glances.size();
  const bool has_turned = std::exchange(self.spatial.glances_heeded, glances) != glances;
  for (const Plane& plane : layer().planes) {
    if (self.spatial.seen_planes.contains(&plane)) continue;
    if (!settings.faults.unexplored ||
        (has_turned && std::ranges::any_of(plane.samples, has_been_seen))) {
      self.spatial.seen_planes.insert(&plane);
    }
  }
}

void add_planes(SpatialContext& context) {
  constexpr auto capability = XR_SPATIAL_CAPABILITY_PLANE_TRACKING_EXT;
  const auto& seen = session().spatial.seen_planes;
  if (!context.enabled.contains(capability) || seen.empty()) return;
  if (!knows(context, &SpatialEntity::capability, capability)) {
    context.entities[fresh_number()] = {capability};  // The stale one.
  }
  for (const Plane* plane : seen) {
    if (knows(context, &SpatialEntity::plane, plane)) continue;
    context.entities[fresh_number()] = {.capability = capability, .plane = plane};
  }
}

void add_markers(SpatialContext& context) {
  constexpr auto capability = XR_SPATIAL_CAPABILITY_MARKER_TRACKING_QR_CODE_EXT;
  if (!context.enabled.contains(capability)) return;
  for (const Marker& marker : session().markers) {
    if (!marker.in_view || knows(context, &SpatialEntity::marker, &marker)) continue;
    context.entities[fresh_number()] = {.capability = capability, .marker = &marker};
  }
}

XrResult create_spatial_anchor(XrSpatialContextEXT handle, const XrSpatialAnchorCreateInfoEXT* info,
                               XrSpatialEntityIdEXT* id, XrSpatialEntityEXT* entity) {
  Session& self = session();
  SpatialContext& context = live(self.spatial.contexts, handle);
  require_pose(typed(info, XR_TYPE_SPATIAL_ANCHOR_CREATE_INFO_EXT).pose);
  require(context.enabled.contains(XR_SPATIAL_CAPABILITY_ANCHOR_EXT),
          "the context lacks the anchor capability");
  output(id);
  output(entity);
  const std::optional<Pose> base = pose_in_world(info->baseSpace, info->time);
  if (layer().settings.faults.no_anchors) return XR_ERROR_LIMIT_REACHED;
  if (!base) return XR_ERROR_RUNTIME_FAILURE;
  *id = fresh_number();
  *entity = fresh_handle<XrSpatialEntityEXT>();
  context.entities[*id] = {.capability = XR_SPATIAL_CAPABILITY_ANCHOR_EXT,
                           .anchor = *base * from_xr(info->pose),
                           .tracked_from_frame = self.frames + frames_to_create_anchor};
  self.spatial.handles[*entity] = {handle, *id, true};
  return XR_SUCCESS;
}

XrResult create_entity_handle(XrSpatialContextEXT handle,
                              const XrSpatialEntityFromIdCreateInfoEXT* info,
                              XrSpatialEntityEXT* entity) {
  Spatial& spatial = session().spatial;
  SpatialContext& context = live(spatial.contexts, handle);
  entity_in(context, typed(info, XR_TYPE_SPATIAL_ENTITY_FROM_ID_CREATE_INFO_EXT).entityId);
  output(entity) = fresh_handle<XrSpatialEntityEXT>();
  spatial.handles[*entity] = {handle, info->entityId};
  return XR_SUCCESS;
}

XrResult destroy_entity_handle(XrSpatialEntityEXT entity) {
  Spatial& spatial = session().spatial;
  const EntityHandle handle = live(spatial.handles, entity);
  spatial.handles.erase(entity);
  if (handle.owns_anchor) {
    SpatialEntity& anchor = spatial.contexts.at(handle.context).entities.at(handle.id);
    anchor.destroyed = true;
    anchor.uuid.reset();  // If it is stored, it is discovered again as a new entity.
  }
  return XR_SUCCESS;
}

}  // namespace

void track_spatial_entities() {
  Session& self = session();
  if (self.spatial.contexts.empty()) return;
  look_for_planes();
  look_for_markers();
  for (auto& [handle, context] : self.spatial.contexts) {
    if (self.frames < context.warm_from_frame) continue;
    const std::size_t known = context.entities.size();
    add_planes(context);
    add_markers(context);
    if (self.frames == context.warm_from_frame) load_stored_anchors(context);
    if (context.entities.size() == known) continue;
    self.post(XrEventDataSpatialDiscoveryRecommendedEXT{
        .type = XR_TYPE_EVENT_DATA_SPATIAL_DISCOVERY_RECOMMENDED_EXT, .spatialContext = handle});
  }
}

void load_stored_anchors(SpatialContext& context) {
  if (!context.reads_store()) return;
  for (const auto& [uuid, pose] : read_store().by_uuid) {
    if (knows(context, &SpatialEntity::uuid, uuid)) continue;
    context.entities[fresh_number()] = {
        .capability = XR_SPATIAL_CAPABILITY_ANCHOR_EXT,
        .anchor = pose,
        .tracked_from_frame = session().frames + frames_to_load_anchor,
        .uuid = uuid};
  }
}

SpatialEntity& entity_in(SpatialContext& context, XrSpatialEntityIdEXT id) {
  const auto found = context.entities.find(id);
  require(found != context.entities.end() && !found->second.destroyed,
          XR_ERROR_SPATIAL_ENTITY_ID_INVALID_EXT, "the entity is not in this context");
  return found->second;
}

XrSpatialEntityTrackingStateEXT tracking_state(const SpatialEntity& entity) {
  if (entity.destroyed || (entity.marker != nullptr && entity.marker->removed)) {
    return XR_SPATIAL_ENTITY_TRACKING_STATE_STOPPED_EXT;
  }
  const bool tracked =
      entity.capability == XR_SPATIAL_CAPABILITY_ANCHOR_EXT
          ? anchors_are_tracked(entity.tracked_from_frame)
          : entity.plane != nullptr || (entity.marker != nullptr && entity.marker->in_view);
  return tracked ? XR_SPATIAL_ENTITY_TRACKING_STATE_TRACKING_EXT
                 : XR_SPATIAL_ENTITY_TRACKING_STATE_PAUSED_EXT;
}

Hooks spatial_entity_hooks() {
  constexpr std::string_view extension = "XR_EXT_spatial_entity";
  return {AIRLENS_HOOK(xrCreateSpatialAnchorEXT, create_spatial_anchor, "XR_EXT_spatial_anchor"),
          AIRLENS_HOOK(xrCreateSpatialEntityFromIdEXT, create_entity_handle, extension),
          AIRLENS_HOOK(xrDestroySpatialEntityEXT, destroy_entity_handle, extension)};
}

}  // namespace airlens::simulator
