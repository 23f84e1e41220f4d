// XR_EXT_spatial_entity: the making of snapshots, by discovery and by update.
#include "layer.hpp"

namespace airlens::simulator {
namespace {

/// What a discovery will hold is settled as it starts; the states and poses, as it is completed.
struct Discovery {
  Components wanted;
  EntityFilter filter;
  std::vector<XrSpatialEntityIdEXT> ids;
  std::vector<Uuid> not_found;
  bool fails = false;
};

template <class Data>
std::vector<std::byte> bytes_of(const Data& data) {
  const auto bytes = std::as_bytes(std::span(&data, 1));
  return {bytes.begin(), bytes.end()};
}

/// Those given, or else all that the context has enabled.
Components wanted_components(const SpatialContext& context,
                             std::span<const XrSpatialComponentTypeEXT> given) {
  Components enabled;
  for (const auto& [capability, components] : context.enabled) {
    enabled.insert(components.begin(), components.end());
  }
  for (const auto component : given) {
    require(enabled.contains(component), XR_ERROR_SPATIAL_COMPONENT_NOT_ENABLED_EXT,
            "a component is not enabled in this context");
  }
  return given.empty() ? enabled : Components(given.begin(), given.end());
}

class SnapshotMaker {
 public:
  SnapshotMaker(XrSpatialContextEXT context, XrSpace space, XrTime time)
      : snapshot_{context}, base_(pose_in_world(space, time)) {
    require(session().spatial.snapshots.size() < most_alive, XR_ERROR_LIMIT_REACHED,
            "snapshots leak: they are not destroyed");
  }

  void want(Components wanted, EntityFilter filter) {
    wanted_ = std::move(wanted);
    filter_ = std::move(filter);
  }

  void add(XrSpatialEntityIdEXT id) {
    const SpatialContext& context = session().spatial.contexts.at(snapshot_.context);
    const SpatialEntity& entity = context.entities.at(id);
    constexpr auto tracking = XR_SPATIAL_ENTITY_TRACKING_STATE_TRACKING_EXT;
    EntityRecord record{id, tracking_state(entity), entity.uuid};
    if (record.state == tracking && !base_) {
      record.state = XR_SPATIAL_ENTITY_TRACKING_STATE_PAUSED_EXT;
    }
    if (!filter_.passes(record)) return;
    for (const auto component : context.enabled.at(entity.capability)) {
      if (!wanted_.contains(component)) continue;
      if (component == XR_SPATIAL_COMPONENT_TYPE_PERSISTENCE_EXT) {
        if (entity.uuid) add_persistence(record, XR_SPATIAL_PERSISTENCE_STATE_LOADED_EXT);
      } else if (record.state == tracking) {
        record.components[component] = data_of(entity, component);
      } else {
        record.components[component] = {};
      }
    }
    if (!record.components.empty()) snapshot_.records.push_back(std::move(record));
  }

  void add_not_found(const Uuid& uuid) {
    EntityRecord record{0, XR_SPATIAL_ENTITY_TRACKING_STATE_STOPPED_EXT, uuid};
    if (!filter_.passes(record)) return;
    if (wanted_.contains(XR_SPATIAL_COMPONENT_TYPE_PERSISTENCE_EXT)) {
      add_persistence(record, XR_SPATIAL_PERSISTENCE_STATE_NOT_FOUND_EXT);
    }
    snapshot_.records.push_back(std::move(record));
  }

  XrSpatialSnapshotEXT finish() {
    auto* handle = fresh_handle<XrSpatialSnapshotEXT>();
    session().spatial.snapshots[handle] = std::move(snapshot_);
    return handle;
  }

 private:
  static void add_persistence(EntityRecord& record, XrSpatialPersistenceStateEXT state) {
    record.components[XR_SPATIAL_COMPONENT_TYPE_PERSISTENCE_EXT] =
        bytes_of(XrSpatialPersistenceDataEXT{to_xr(*record.uuid), state});
  }

  XrPosef located(const Pose& in_world) const { return to_xr(inverse(*base_) * in_world); }

  XrSpatialBufferEXT kept(const SpatialBuffer& buffer) {
    snapshot_.buffers[buffer.name.bufferId] = &buffer;
    return buffer.name;
  }

  std::vector<std::byte> data_of(const SpatialEntity& entity, XrSpatialComponentTypeEXT component) {
    if (entity.plane != nullptr) return data_of(*entity.plane, component);
    if (entity.marker == nullptr) return bytes_of(located(entity.anchor));
    if (component == XR_SPATIAL_COMPONENT_TYPE_MARKER_EXT) {
      return bytes_of(XrSpatialMarkerDataEXT{entity.capability, 0, kept(entity.marker->data)});
    }
    return bytes_of(XrSpatialBounded2DDataEXT{located(measured_pose(*entity.marker)),
                                              {marker_side, marker_side}});
  }

  std::vector<std::byte> data_of(const Plane& plane, XrSpatialComponentTypeEXT component) {
    if (component == XR_SPATIAL_COMPONENT_TYPE_BOUNDED_2D_EXT) {
      return bytes_of(XrSpatialBounded2DDataEXT{located(plane.centre), plane.size});
    }
    if (component == XR_SPATIAL_COMPONENT_TYPE_POLYGON_2D_EXT) {
      return bytes_of(
          XrSpatialPolygon2DDataEXT{located(plane.polygon_origin), kept(plane.polygon)});
    }
    if (component == XR_SPATIAL_COMPONENT_TYPE_MESH_2D_EXT) {
      return bytes_of(XrSpatialMeshDataEXT{located(plane.mesh_origin), kept(plane.mesh_vertices),
                                           kept(plane.mesh_indices)});
    }
    if (component == XR_SPATIAL_COMPONENT_TYPE_PLANE_ALIGNMENT_EXT)
      return bytes_of(plane.alignment);
    return bytes_of(plane.label);
  }

  SpatialSnapshot snapshot_;
  Components wanted_;
  EntityFilter filter_{nullptr};
  std::optional<Pose> base_;
};

XrResult start_discovery(XrSpatialContextEXT handle,
                         const XrSpatialDiscoverySnapshotCreateInfoEXT* info, XrFutureEXT* future) {
  Session& self = session();
  SpatialContext& context = live(self.spatial.contexts, handle);
  require_type(info, XR_TYPE_SPATIAL_DISCOVERY_SNAPSHOT_CREATE_INFO_EXT);
  Discovery discovery{
      wanted_components(context, elements(info->componentTypes, info->componentTypeCount)),
      EntityFilter(info->next)};
  const auto& uuids = discovery.filter.uuids;
  require(!uuids || !context.scopes.empty(), "a filter by UUID needs a persistence context");

  // Until it is warm, a context knows only the anchors that were made in it.
  const bool warm = self.frames >= context.warm_from_frame;
  if (warm) load_stored_anchors(context);
  for (const auto& [id, entity] : context.entities) {
    if (!entity.destroyed) discovery.ids.push_back(id);
  }
  if (warm && uuids) {
    const Store store = context.reads_store() ? read_store() : Store{};
    std::ranges::copy_if(*uuids, std::back_inserter(discovery.not_found),
                         [&](const Uuid& uuid) { return !store.by_uuid.contains(uuid); });
  }
  if (warm && !uuids && context.enabled.contains(XR_SPATIAL_CAPABILITY_PLANE_TRACKING_EXT)) {
    discovery.fails = self.spatial.plane_discoveries++ < layer().settings.faults.failures;
  }
  start_future(handle, std::move(discovery), future);
  return XR_SUCCESS;
}

XrResult complete_discovery(XrSpatialContextEXT handle,
                            const XrCreateSpatialDiscoverySnapshotCompletionInfoEXT* info,
                            XrCreateSpatialDiscoverySnapshotCompletionEXT* out) {
  live(session().spatial.contexts, handle);
  require_type(info, XR_TYPE_CREATE_SPATIAL_DISCOVERY_SNAPSHOT_COMPLETION_INFO_EXT);
  require_type(out, XR_TYPE_CREATE_SPATIAL_DISCOVERY_SNAPSHOT_COMPLETION_EXT);
  SnapshotMaker maker(handle, info->baseSpace, info->time);
  const auto discovery = complete_future<Discovery>(handle, info->future);
  out->futureResult = discovery.fails ? XR_ERROR_RUNTIME_FAILURE : XR_SUCCESS;
  out->snapshot = XR_NULL_HANDLE;
  if (discovery.fails) return XR_SUCCESS;
  maker.want(discovery.wanted, discovery.filter);
  for (const Uuid& uuid : discovery.not_found) maker.add_not_found(uuid);
  for (const XrSpatialEntityIdEXT id : discovery.ids) maker.add(id);
  out->snapshot = maker.finish();
  return XR_SUCCESS;
}

XrResult create_update(XrSpatialContextEXT handle, const XrSpatialUpdateSnapshotCreateInfoEXT* info,
                       XrSpatialSnapshotEXT* snapshot) {
  Spatial& spatial = session().spatial;
  const SpatialContext& context = live(spatial.contexts, handle);
  require(typed(info, XR_TYPE_SPATIAL_UPDATE_SNAPSHOT_CREATE_INFO_EXT).entityCount > 0,
          "there are no entities to update");
  output(snapshot);
  SnapshotMaker maker(handle, info->baseSpace, info->time);
  maker.want(wanted_components(context, elements(info->componentTypes, info->componentTypeCount)),
             EntityFilter(nullptr));
  std::set<XrSpatialEntityIdEXT> ids;  // In the runtime's order, which need not be the app's.
  for (XrSpatialEntityEXT entity : elements(info->entities, info->entityCount)) {
    require(live(spatial.handles, entity).context == handle, "an entity is another context's");
    ids.insert(spatial.handles.at(entity).id);
  }
  for (const XrSpatialEntityIdEXT id : ids) maker.add(id);
  *snapshot = maker.finish();
  return XR_SUCCESS;
}

XrResult destroy_snapshot(XrSpatialSnapshotEXT snapshot) {
  live(session().spatial.snapshots, snapshot);
  session().spatial.snapshots.erase(snapshot);
  return XR_SUCCESS;
}

}  // namespace

Hooks spatial_snapshot_hooks() {
  constexpr std::string_view extension = "XR_EXT_spatial_entity";
  return {AIRLENS_HOOK(xrCreateSpatialDiscoverySnapshotAsyncEXT, start_discovery, extension),
          AIRLENS_HOOK(xrCreateSpatialDiscoverySnapshotCompleteEXT, complete_discovery, extension),
          AIRLENS_HOOK(xrCreateSpatialUpdateSnapshotEXT, create_update, extension),
          AIRLENS_HOOK(xrDestroySpatialSnapshotEXT, destroy_snapshot, extension)};
}

}  // namespace airlens::simulator
