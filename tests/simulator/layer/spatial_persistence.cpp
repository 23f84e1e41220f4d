// XR_EXT_spatial_persistence and XR_EXT_spatial_persistence_operations. The local anchors' scope
// is the store; the system's own scope is empty, and cannot be written.
#include "layer.hpp"

namespace airlens::simulator {
namespace {

std::vector<XrSpatialPersistenceScopeEXT> listed_scopes() {
  std::vector scopes{XR_SPATIAL_PERSISTENCE_SCOPE_SYSTEM_MANAGED_EXT};
  const auto& enabled = layer().extensions;
  if (enabled.contains("XR_EXT_spatial_persistence_operations") &&
      enabled.contains("XR_EXT_spatial_anchor") && !layer().settings.faults.no_persistence) {
    scopes.push_back(XR_SPATIAL_PERSISTENCE_SCOPE_LOCAL_ANCHORS_EXT);
  }
  return scopes;
}

void require_writable(XrSpatialPersistenceContextEXT storage) {
  require(
      live(session().spatial.storages, storage) == XR_SPATIAL_PERSISTENCE_SCOPE_LOCAL_ANCHORS_EXT,
      XR_ERROR_PERMISSION_INSUFFICIENT, "the scope is read-only");
}

XrResult enumerate_scopes(XrInstance instance, XrSystemId system, std::uint32_t capacity,
                          std::uint32_t* count, XrSpatialPersistenceScopeEXT* scopes) {
  require_system(instance, system);
  hand_over(listed_scopes(), capacity, count, scopes);
  return XR_SUCCESS;
}

XrResult start_storage(XrSession handle, const XrSpatialPersistenceContextCreateInfoEXT* info,
                       XrFutureEXT* future) {
  session(handle);
  const auto scope = typed(info, XR_TYPE_SPATIAL_PERSISTENCE_CONTEXT_CREATE_INFO_EXT).scope;
  require(has(listed_scopes(), scope), XR_ERROR_SPATIAL_PERSISTENCE_SCOPE_UNSUPPORTED_EXT,
          "the scope was not listed");
  start_future(handle, scope, future);
  return XR_SUCCESS;
}

XrResult complete_storage(XrSession handle, XrFutureEXT future,
                          XrCreateSpatialPersistenceContextCompletionEXT* out) {
  Spatial& spatial = session(handle).spatial;
  require_type(out, XR_TYPE_CREATE_SPATIAL_PERSISTENCE_CONTEXT_COMPLETION_EXT);
  const auto scope = complete_future<XrSpatialPersistenceScopeEXT>(handle, future);
  out->futureResult = XR_SUCCESS;
  out->createResult = XR_SPATIAL_PERSISTENCE_CONTEXT_RESULT_SUCCESS_EXT;
  out->persistenceContext = fresh_handle<XrSpatialPersistenceContextEXT>();
  spatial.storages[out->persistenceContext] = scope;
  return XR_SUCCESS;
}

XrResult destroy_storage(XrSpatialPersistenceContextEXT storage) {
  live(session().spatial.storages, storage);
  session().spatial.storages.erase(storage);
  drop_futures(storage);
  return XR_SUCCESS;
}

XrResult start_persisting(XrSpatialPersistenceContextEXT storage,
                          const XrSpatialEntityPersistInfoEXT* info, XrFutureEXT* future) {
  require_writable(storage);
  require_type(info, XR_TYPE_SPATIAL_ENTITY_PERSIST_INFO_EXT);
  SpatialContext& context = live(session().spatial.contexts, info->spatialContext);
  require(entity_in(context, info->spatialEntityId).capability == XR_SPATIAL_CAPABILITY_ANCHOR_EXT,
          XR_ERROR_SPATIAL_PERSISTENCE_SCOPE_INCOMPATIBLE_EXT, "the entity is not an anchor");
  start_future(storage, *info, future);
  return XR_SUCCESS;
}

XrResult complete_persisting(XrSpatialPersistenceContextEXT storage, XrFutureEXT future,
                             XrPersistSpatialEntityCompletionEXT* out) {
  Spatial& spatial = session().spatial;
  live(spatial.storages, storage);
  require_type(out, XR_TYPE_PERSIST_SPATIAL_ENTITY_COMPLETION_EXT);
  const auto info = complete_future<XrSpatialEntityPersistInfoEXT>(storage, future);
  out->futureResult = XR_SUCCESS;
  out->persistResult = XR_SPATIAL_PERSISTENCE_CONTEXT_RESULT_ENTITY_NOT_TRACKING_EXT;
  out->persistUuid = {};
  if (!spatial.contexts.contains(info.spatialContext)) return XR_SUCCESS;
  SpatialEntity& anchor =
      spatial.contexts.at(info.spatialContext).entities.at(info.spatialEntityId);
  if (!anchor.uuid) {
    if (tracking_state(anchor) != XR_SPATIAL_ENTITY_TRACKING_STATE_TRACKING_EXT) return XR_SUCCESS;
    Store store = read_store();
    anchor.uuid = random_uuid();
    store.by_uuid[*anchor.uuid] = anchor.anchor;
    write_store(store);
  }
  out->persistResult = XR_SPATIAL_PERSISTENCE_CONTEXT_RESULT_SUCCESS_EXT;
  out->persistUuid = to_xr(*anchor.uuid);
  return XR_SUCCESS;
}

XrResult start_unpersisting(XrSpatialPersistenceContextEXT storage,
                            const XrSpatialEntityUnpersistInfoEXT* info, XrFutureEXT* future) {
  require_writable(storage);
  require_type(info, XR_TYPE_SPATIAL_ENTITY_UNPERSIST_INFO_EXT);
  start_future(storage, from_xr(info->persistUuid), future);
  return XR_SUCCESS;
}

XrResult complete_unpersisting(XrSpatialPersistenceContextEXT storage, XrFutureEXT future,
                               XrUnpersistSpatialEntityCompletionEXT* out) {
  Spatial& spatial = session().spatial;
  live(spatial.storages, storage);
  require_type(out, XR_TYPE_UNPERSIST_SPATIAL_ENTITY_COMPLETION_EXT);
  const auto uuid = complete_future<Uuid>(storage, future);
  Store store = read_store();
  out->futureResult = XR_SUCCESS;
  out->unpersistResult = store.by_uuid.erase(uuid) > 0
                             ? XR_SPATIAL_PERSISTENCE_CONTEXT_RESULT_SUCCESS_EXT
                             : XR_SPATIAL_PERSISTENCE_CONTEXT_RESULT_PERSIST_UUID_NOT_FOUND_EXT;
  write_store(store);
  for (auto& [handle, context] : spatial.contexts) {
    for (auto& [id, entity] : context.entities) {
      if (entity.uuid == uuid) entity.uuid.reset();
    }
  }
  return XR_SUCCESS;
}

}  // namespace

Hooks spatial_persistence_hooks() {
  constexpr std::string_view extension = "XR_EXT_spatial_persistence";
  constexpr std::string_view operations = "XR_EXT_spatial_persistence_operations";
  return {AIRLENS_HOOK(xrEnumerateSpatialPersistenceScopesEXT, enumerate_scopes, extension),
          AIRLENS_HOOK(xrCreateSpatialPersistenceContextAsyncEXT, start_storage, extension),
          AIRLENS_HOOK(xrCreateSpatialPersistenceContextCompleteEXT, complete_storage, extension),
          AIRLENS_HOOK(xrDestroySpatialPersistenceContextEXT, destroy_storage, extension),
          AIRLENS_HOOK(xrPersistSpatialEntityAsyncEXT, start_persisting, operations),
          AIRLENS_HOOK(xrPersistSpatialEntityCompleteEXT, complete_persisting, operations),
          AIRLENS_HOOK(xrUnpersistSpatialEntityAsyncEXT, start_unpersisting, operations),
          AIRLENS_HOOK(xrUnpersistSpatialEntityCompleteEXT, complete_unpersisting, operations)};
}

}  // namespace airlens::simulator
