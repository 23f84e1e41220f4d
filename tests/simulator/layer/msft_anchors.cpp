#include "msft_anchors.hpp"

#include "layer.hpp"

namespace airlens::simulator {
namespace {

void add_msft_anchor(const Pose& pose, int frames_to_track, XrSpatialAnchorMSFT* anchor) {
  Session& self = session();
  output(anchor) = fresh_handle<XrSpatialAnchorMSFT>();
  self.msft_anchors.by_handle[*anchor] = {pose, self.frames + frames_to_track};
}

void require_connected(XrSpatialAnchorStoreConnectionMSFT connection) {
  require(session().msft_anchors.connections.contains(connection), XR_ERROR_HANDLE_INVALID,
          "the connection to the store is null, destroyed or unknown");
}

std::string valid_name(const XrSpatialAnchorPersistenceNameMSFT& given) {
  require(has(given.name, '\0'), "the anchor's name has no end");
  require(given.name[0] != '\0', XR_ERROR_SPATIAL_ANCHOR_NAME_INVALID_MSFT,
          "the anchor's name is empty");
  return given.name;
}

XrResult create_msft_anchor(XrSession handle, const XrSpatialAnchorCreateInfoMSFT* info,
                            XrSpatialAnchorMSFT* anchor) {
  session(handle);
  require_pose(typed(info, XR_TYPE_SPATIAL_ANCHOR_CREATE_INFO_MSFT).pose);
  const std::optional<Pose> base = pose_in_world(info->space, info->time);
  if (!base || layer().settings.faults.no_anchors)
    return XR_ERROR_CREATE_SPATIAL_ANCHOR_FAILED_MSFT;
  add_msft_anchor(*base * from_xr(info->pose), frames_to_create_anchor, anchor);
  return XR_SUCCESS;
}

XrResult create_anchor_space(XrSession handle, const XrSpatialAnchorSpaceCreateInfoMSFT* info,
                             XrSpace* space) {
  auto& anchors = session(handle).msft_anchors.by_handle;
  require_pose(typed(info, XR_TYPE_SPATIAL_ANCHOR_SPACE_CREATE_INFO_MSFT).poseInAnchorSpace);
  MsftAnchor& anchor = live(anchors, info->anchor);
  output(space);
  *space = create_own_space([pose = anchor.pose * from_xr(info->poseInAnchorSpace),
                             from = anchor.tracked_from_frame](XrTime) {
    return anchors_are_tracked(from) ? std::optional(pose) : std::nullopt;
  });
  anchor.spaces.push_back(*space);
  return XR_SUCCESS;
}

XrResult destroy_msft_anchor(XrSpatialAnchorMSFT anchor) {
  Session& self = session();
  for (XrSpace space : live(self.msft_anchors.by_handle, anchor).spaces) {
    self.spaces.by_handle.erase(space);
    AIRLENS_BELOW(xrDestroySpace)(space);
  }
  self.msft_anchors.by_handle.erase(anchor);
  return XR_SUCCESS;
}

XrResult connect_store(XrSession handle, XrSpatialAnchorStoreConnectionMSFT* connection) {
  MsftAnchors& anchors = session(handle).msft_anchors;
  output(connection) = fresh_handle<XrSpatialAnchorStoreConnectionMSFT>();
  anchors.connections.insert(*connection);
  return XR_SUCCESS;
}

XrResult disconnect_store(XrSpatialAnchorStoreConnectionMSFT connection) {
  require_connected(connection);
  session().msft_anchors.connections.erase(connection);
  return XR_SUCCESS;
}

XrResult persist_by_name(XrSpatialAnchorStoreConnectionMSFT connection,
                         const XrSpatialAnchorPersistenceInfoMSFT* info) {
  require_connected(connection);
  require_type(info, XR_TYPE_SPATIAL_ANCHOR_PERSISTENCE_INFO_MSFT);
  const std::string name = valid_name(info->spatialAnchorPersistenceName);
  const MsftAnchor& anchor = live(session().msft_anchors.by_handle, info->spatialAnchor);
  if (!anchors_are_tracked()) return XR_ERROR_RUNTIME_FAILURE;
  Store store = read_store();
  store.by_name[name] = anchor.pose;
  write_store(store);
  return XR_SUCCESS;
}

XrResult enumerate_names(XrSpatialAnchorStoreConnectionMSFT connection, std::uint32_t capacity,
                         std::uint32_t* count, XrSpatialAnchorPersistenceNameMSFT* names) {
  require_connected(connection);
  std::vector<XrSpatialAnchorPersistenceNameMSFT> stored;
  for (const auto& [name, pose] : read_store().by_name) {
    name.copy(stored.emplace_back().name, XR_MAX_SPATIAL_ANCHOR_NAME_SIZE_MSFT - 1);
  }
  hand_over(stored, capacity, count, names);
  return XR_SUCCESS;
}

XrResult load_by_name(XrSession handle,
                      const XrSpatialAnchorFromPersistedAnchorCreateInfoMSFT* info,
                      XrSpatialAnchorMSFT* anchor) {
  session(handle);
  require_type(info, XR_TYPE_SPATIAL_ANCHOR_FROM_PERSISTED_ANCHOR_CREATE_INFO_MSFT);
  require_connected(info->spatialAnchorStore);
  const Store store = read_store();
  const auto found = store.by_name.find(valid_name(info->spatialAnchorPersistenceName));
  if (found == store.by_name.end()) return XR_ERROR_SPATIAL_ANCHOR_NAME_NOT_FOUND_MSFT;
  add_msft_anchor(found->second, frames_to_load_anchor, anchor);
  return XR_SUCCESS;
}

XrResult unpersist_by_name(XrSpatialAnchorStoreConnectionMSFT connection,
                           const XrSpatialAnchorPersistenceNameMSFT* name) {
  require_connected(connection);
  require(name != nullptr, "the anchor's name is null");
  Store store = read_store();
  if (store.by_name.erase(valid_name(*name)) == 0) {
    return XR_ERROR_SPATIAL_ANCHOR_NAME_NOT_FOUND_MSFT;
  }
  write_store(store);
  return XR_SUCCESS;
}

XrResult clear_names(XrSpatialAnchorStoreConnectionMSFT connection) {
  require_connected(connection);
  write_store({.by_uuid = read_store().by_uuid});
  return XR_SUCCESS;
}

}  // namespace

Hooks msft_anchor_hooks() {
  constexpr std::string_view extension = "XR_MSFT_spatial_anchor";
  constexpr std::string_view persistence = "XR_MSFT_spatial_anchor_persistence";
  return {AIRLENS_HOOK(xrCreateSpatialAnchorMSFT, create_msft_anchor, extension),
          AIRLENS_HOOK(xrCreateSpatialAnchorSpaceMSFT, create_anchor_space, extension),
          AIRLENS_HOOK(xrDestroySpatialAnchorMSFT, destroy_msft_anchor, extension),
          AIRLENS_HOOK(xrCreateSpatialAnchorStoreConnectionMSFT, connect_store, persistence),
          AIRLENS_HOOK(xrDestroySpatialAnchorStoreConnectionMSFT, disconnect_store, persistence),
          AIRLENS_HOOK(xrPersistSpatialAnchorMSFT, persist_by_name, persistence),
          AIRLENS_HOOK(xrEnumeratePersistedSpatialAnchorNamesMSFT, enumerate_names, persistence),
          AIRLENS_HOOK(xrCreateSpatialAnchorFromPersistedNameMSFT, load_by_name, persistence),
          AIRLENS_HOOK(xrUnpersistSpatialAnchorMSFT, unpersist_by_name, persistence),
          AIRLENS_HOOK(xrClearSpatialAnchorStoreMSFT, clear_names, persistence)};
}

}  // namespace airlens::simulator
