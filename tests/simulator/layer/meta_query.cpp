// XR_FB_spatial_entity_query and XR_FB_scene_capture, with the faults that strike them.
#include "layer.hpp"

namespace airlens::simulator {
namespace {

constexpr int frames_to_capture = 8;

bool matches(const Entity& entity, const XrSpaceFilterInfoBaseHeaderFB& filter) {
  const auto* storage = chained<const XrSpaceStorageLocationFilterInfoFB>(
      filter.next, XR_TYPE_SPACE_STORAGE_LOCATION_FILTER_INFO_FB);
  require(storage == nullptr || storage->location == XR_SPACE_STORAGE_LOCATION_LOCAL_FB ||
              storage->location == XR_SPACE_STORAGE_LOCATION_CLOUD_FB,
          "the storage location is invalid");
  const bool local = storage == nullptr || storage->location == XR_SPACE_STORAGE_LOCATION_LOCAL_FB;
  if (filter.type == XR_TYPE_SPACE_COMPONENT_FILTER_INFO_FB) {
    const auto& wanted = reinterpret_cast<const XrSpaceComponentFilterInfoFB&>(filter);
    return local && entity.components.contains(wanted.componentType);
  }
  require(filter.type == XR_TYPE_SPACE_UUID_FILTER_INFO_FB,
          "a filter is neither by component nor by UUID");
  const auto& wanted = reinterpret_cast<const XrSpaceUuidFilterInfoFB&>(filter);
  require(wanted.uuidCount > 0, "a filter has no UUIDs");
  return local && std::ranges::any_of(elements(wanted.uuids, wanted.uuidCount), [&](auto& uuid) {
           return std::ranges::equal(uuid.data, entity.uuid.data);
         });
}

std::vector<Entity*> find_entities(const XrSpaceQueryInfoFB& query) {
  std::vector<Entity*> found;
  for (Entity& entity : session().meta.all) {
    const bool included = query.filter == nullptr || matches(entity, *query.filter);
    const bool excluded = query.excludeFilter != nullptr && matches(entity, *query.excludeFilter);
    if (entity.stored && included && !excluded && found.size() < query.maxResultCount) {
      found.push_back(&entity);
    }
  }
  return found;
}

bool is_scan(const XrSpaceQueryInfoFB& query, const std::vector<Entity*>& found) {
  const bool by_uuid =
      query.filter != nullptr && query.filter->type == XR_TYPE_SPACE_UUID_FILTER_INFO_FB;
  return !by_uuid && std::ranges::any_of(found, [](const Entity* entity) {
    return entity->components.contains(XR_SPACE_COMPONENT_TYPE_ROOM_LAYOUT_FB);
  });
}

void complete_query(XrAsyncRequestIdFB request, const std::vector<Entity*>& found, bool failed) {
  Session& self = session();
  self.meta.unretrieved[request] = found;
  if (!found.empty()) {
    self.post(XrEventDataSpaceQueryResultsAvailableFB{
        .type = XR_TYPE_EVENT_DATA_SPACE_QUERY_RESULTS_AVAILABLE_FB, .requestId = request});
  }
  self.post(
      XrEventDataSpaceQueryCompleteFB{.type = XR_TYPE_EVENT_DATA_SPACE_QUERY_COMPLETE_FB,
                                      .requestId = request,
                                      .result = failed ? XR_ERROR_RUNTIME_FAILURE : XR_SUCCESS});
}

XrResult query_spaces(XrSession handle, const XrSpaceQueryInfoBaseHeaderFB* info,
                      XrAsyncRequestIdFB* request) {
  Session& self = session(handle);
  const auto& query =
      typed(reinterpret_cast<const XrSpaceQueryInfoFB*>(info), XR_TYPE_SPACE_QUERY_INFO_FB);
  require(query.queryAction == XR_SPACE_QUERY_ACTION_LOAD_FB, "the action is unknown");
  require(query.maxResultCount > 0, "no results are allowed");
  load_meta_anchors();
  std::vector<Entity*> found = find_entities(query);
  output(request) = fresh_number();

  const Faults& faults = layer().settings.faults;
  const auto hide_scene = [&found] {
    std::erase_if(found, [](const Entity* entity) { return !entity->is_anchor; });
  };
  if (faults.no_scene || faults.no_permission || (faults.needs_capture && !self.meta.captured)) {
    hide_scene();
  }
  if (is_scan(query, found)) ++self.meta.scans;
  const bool failed = is_scan(query, found) && self.meta.scans <= faults.failures;
  if (faults.empty_after_first && self.meta.scans > faults.failures + 1) hide_scene();
  if (failed) found.clear();
  self.after_frames(frames_to_answer,
                    [id = *request, found, failed] { complete_query(id, found, failed); });
  return XR_SUCCESS;
}

XrResult retrieve_results(XrSession handle, XrAsyncRequestIdFB request,
                          XrSpaceQueryResultsFB* out) {
  auto& unretrieved = session(handle).meta.unretrieved;
  require_type(out, XR_TYPE_SPACE_QUERY_RESULTS_FB);
  const auto query = unretrieved.find(request);
  require(query != unretrieved.end(), "the request is unknown, incomplete or retrieved already");
  const std::vector<Entity*>& found = query->second;
  const std::vector<XrSpaceQueryResultFB> blanks(found.size());
  if (hand_over(blanks, out->resultCapacityInput, &out->resultCountOutput, out->results)) {
    std::ranges::transform(found, out->results, [](Entity* entity) {
      return XrSpaceQueryResultFB{create_entity_space(*entity), entity->uuid};
    });
    unretrieved.erase(query);
  }
  return XR_SUCCESS;
}

XrResult request_capture(XrSession handle, const XrSceneCaptureRequestInfoFB* info,
                         XrAsyncRequestIdFB* request) {
  Session& self = session(handle);
  require_type(info, XR_TYPE_SCENE_CAPTURE_REQUEST_INFO_FB);
  elements(info->request, info->requestByteCount);
  output(request) = fresh_number();
  report("space setup");
  self.after_frames(frames_to_capture, [id = *request] {
    session().meta.captured = true;
    session().post(XrEventDataSceneCaptureCompleteFB{
        .type = XR_TYPE_EVENT_DATA_SCENE_CAPTURE_COMPLETE_FB, .requestId = id});
  });
  return XR_SUCCESS;
}

}  // namespace

Hooks meta_query_hooks() {
  constexpr std::string_view extension = "XR_FB_spatial_entity_query";
  return {AIRLENS_HOOK(xrQuerySpacesFB, query_spaces, extension),
          AIRLENS_HOOK(xrRetrieveSpaceQueryResultsFB, retrieve_results, extension),
          AIRLENS_HOOK(xrRequestSceneCaptureFB, request_capture, "XR_FB_scene_capture")};
}

}  // namespace airlens::simulator
