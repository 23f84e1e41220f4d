#include "msft_scene.hpp"

#include <array>
#include <numbers>

#include "layer.hpp"

namespace airlens::simulator {
namespace {

constexpr int frames_to_compute = 5;
constexpr std::array offered_features{XR_SCENE_COMPUTE_FEATURE_VISUAL_MESH_MSFT,
                                      XR_SCENE_COMPUTE_FEATURE_COLLIDER_MESH_MSFT};

bool same(const XrUuidMSFT& a, const XrUuidMSFT& b) { return std::ranges::equal(a.bytes, b.bytes); }
bool is_positive(float size) { return std::isfinite(size) && size > 0; }
bool fits_16_bits(const Chunk& chunk) { return chunk.vertices.size() <= 0x10000; }

XrResult enumerate_features(XrInstance instance, XrSystemId system, std::uint32_t capacity,
                            std::uint32_t* count, XrSceneComputeFeatureMSFT* features) {
  require_system(instance, system);
  hand_over(offered_features, capacity, count, features);
  return XR_SUCCESS;
}

XrResult create_observer(XrSession handle, const XrSceneObserverCreateInfoMSFT* info,
                         XrSceneObserverMSFT* observer) {
  MsftScenes& scenes = session(handle).msft;
  if (info != nullptr) require_type(info, XR_TYPE_SCENE_OBSERVER_CREATE_INFO_MSFT);
  output(observer) = fresh_handle<XrSceneObserverMSFT>();
  scenes.observers[*observer] = {};
  return XR_SUCCESS;
}

XrResult destroy_observer(XrSceneObserverMSFT observer) {
  MsftScenes& scenes = session().msft;
  live(scenes.observers, observer);
  scenes.observers.erase(observer);
  std::erase_if(scenes.snapshots,
                [observer](const auto& entry) { return entry.second.observer == observer; });
  return XR_SUCCESS;
}

/// Whether a point, given in the bounds' space, is inside.
using Volume = std::function<bool(Vec3)>;

std::vector<Volume> volumes_of(const XrSceneBoundsMSFT& bounds) {
  std::vector<Volume> volumes;
  for (const auto& sphere : elements(bounds.spheres, bounds.sphereCount)) {
    require(is_positive(sphere.radius), "a sphere's radius is not finite and positive");
    volumes.emplace_back(
        [sphere](Vec3 point) { return norm(point - from_xr(sphere.center)) <= sphere.radius; });
  }
  for (const auto& box : elements(bounds.boxes, bounds.boxCount)) {
    require_pose(box.pose);
    require(is_positive(box.extents.x) && is_positive(box.extents.y) && is_positive(box.extents.z),
            "a box's extents are not finite and positive");
    volumes.emplace_back([box](Vec3 point) {
      const Vec3 twice = 2 * (inverse(from_xr(box.pose)) * point);
      return std::abs(twice.x) <= box.extents.x && std::abs(twice.y) <= box.extents.y &&
             std::abs(twice.z) <= box.extents.z;
    });
  }
  for (const auto& frustum : elements(bounds.frustums, bounds.frustumCount)) {
    require_pose(frustum.pose);
    require(frustum.farDistance > 0, "a frustum's far distance is not positive");
    const XrFovf fov = frustum.fov;
    for (const float angle : {fov.angleLeft, fov.angleRight, fov.angleUp, fov.angleDown}) {
      require(std::abs(angle) < std::numbers::pi / 2, "a frustum's angle reaches a right angle");
    }
    volumes.emplace_back([frustum, fov](Vec3 point) {
      const auto [x, y, z] = inverse(from_xr(frustum.pose)) * point;
      const double across = std::atan2(x, -z);
      const double up = std::atan2(y, -z);
      return -z <= frustum.farDistance && across >= fov.angleLeft && across <= fov.angleRight &&
             up >= fov.angleDown && up <= fov.angleUp;
    });
  }
  return volumes;
}

/// The triangles with a corner in the bounds; none if their space cannot be located.
scan::Scan scan_within(const XrSceneBoundsMSFT& bounds) {
  const std::vector<Volume> volumes = volumes_of(bounds);
  const std::optional<Pose> space = pose_in_world(bounds.space, bounds.time);
  if (!space) return {};
  scan::Scan scan = layer().scan;
  const auto is_inside = [&, to_space = inverse(*space)](Index vertex) {
    if (layer().settings.faults.unexplored && !has_been_seen(scan.vertices[vertex])) return false;
    const Vec3 point = to_space * scan.vertices[vertex];
    return std::ranges::any_of(volumes, [point](const Volume& volume) { return volume(point); });
  };
  std::erase_if(scan.triangles, [&](const scan::Triangle& triangle) {
    return std::ranges::none_of(triangle, is_inside);
  });
  return scan;
}

XrUuidMSFT fresh_uuid() {
  XrUuidMSFT uuid{};
  const std::uint64_t number = fresh_number();
  std::memcpy(&uuid.bytes[8], &number, sizeof number);
  return uuid;
}

std::vector<SceneComponent> make_components(const scan::Scan& scan,
                                            std::span<const XrSceneComputeFeatureMSFT> features,
                                            XrTime time) {
  std::vector<SceneComponent> components;
  const auto add = [&](Chunk geometry, bool has_buffer) {
    const auto chunk = std::make_shared<const Chunk>(std::move(geometry));
    const XrUuidMSFT object = fresh_uuid();
    components.push_back({{XR_SCENE_COMPONENT_TYPE_OBJECT_MSFT, object, {}, time}, 0, chunk});
    for (const XrSceneComputeFeatureMSFT feature : offered_features) {
      if (!has(features, feature)) continue;
      const auto type = feature == XR_SCENE_COMPUTE_FEATURE_VISUAL_MESH_MSFT
                            ? XR_SCENE_COMPONENT_TYPE_VISUAL_MESH_MSFT
                            : XR_SCENE_COMPONENT_TYPE_COLLIDER_MESH_MSFT;
      components.push_back(
          {{type, fresh_uuid(), object, time}, has_buffer ? fresh_number() : 0, chunk});
    }
  };
  if (layer().settings.faults.empty_room_first && !scan.triangles.empty()) {
    add({}, false);
    add({}, true);
  }
  for (Chunk& chunk : split_into_chunks(scan)) add(std::move(chunk), true);
  return components;
}

void check_request(const XrNewSceneComputeInfoMSFT& info) {
  const auto features = elements(info.requestedFeatures, info.requestedFeatureCount);
  require(!features.empty(), "no feature is requested");
  for (const XrSceneComputeFeatureMSFT feature : features) {
    require(has(offered_features, feature), XR_ERROR_SCENE_COMPUTE_FEATURE_INCOMPATIBLE_MSFT,
            "a requested feature was not listed");
  }
  require(info.consistency >= XR_SCENE_COMPUTE_CONSISTENCY_SNAPSHOT_COMPLETE_MSFT &&
              info.consistency <= XR_SCENE_COMPUTE_CONSISTENCY_OCCLUSION_OPTIMIZED_MSFT,
          "the consistency is unknown");
  if (const auto* detail = chained<const XrVisualMeshComputeLodInfoMSFT>(
          info.next, XR_TYPE_VISUAL_MESH_COMPUTE_LOD_INFO_MSFT)) {
    require(detail->lod >= XR_MESH_COMPUTE_LOD_COARSE_MSFT &&
                detail->lod <= XR_MESH_COMPUTE_LOD_UNLIMITED_MSFT,
            "the level of detail is unknown");
  }
}

XrResult compute_scene(XrSceneObserverMSFT handle, const XrNewSceneComputeInfoMSFT* info) {
  Session& self = session();
  SceneObserver& observer = live(self.msft.observers, handle);
  check_request(typed(info, XR_TYPE_NEW_SCENE_COMPUTE_INFO_MSFT));
  require(observer.state != XR_SCENE_COMPUTE_STATE_UPDATING_MSFT,
          XR_ERROR_COMPUTE_NEW_SCENE_NOT_COMPLETED_MSFT, "a computation is under way");
  const bool occlusion = info->consistency == XR_SCENE_COMPUTE_CONSISTENCY_OCCLUSION_OPTIMIZED_MSFT;
  require(observer.is_for_occlusion.value_or(occlusion) == occlusion,
          XR_ERROR_SCENE_COMPUTE_CONSISTENCY_MISMATCH_MSFT, "occlusion needs its own observer");
  const scan::Scan scan = scan_within(info->bounds);

  const Faults& faults = layer().settings.faults;
  const int good_before = self.msft.computations++ - faults.failures;
  const bool fails = good_before < 0 || faults.no_permission;
  const bool empty = fails || faults.no_scene || (faults.empty_after_first && good_before > 0);
  observer = {XR_SCENE_COMPUTE_STATE_UPDATING_MSFT, occlusion};
  if (!empty) {
    observer.components = make_components(
        scan, elements(info->requestedFeatures, info->requestedFeatureCount), info->bounds.time);
  }
  self.after_frames(frames_to_compute, [handle, fails] {
    const auto found = session().msft.observers.find(handle);
    if (found == session().msft.observers.end()) return;
    found->second.state = fails ? XR_SCENE_COMPUTE_STATE_COMPLETED_WITH_ERROR_MSFT
                                : XR_SCENE_COMPUTE_STATE_COMPLETED_MSFT;
  });
  return XR_SUCCESS;
}

XrResult get_compute_state(XrSceneObserverMSFT observer, XrSceneComputeStateMSFT* state) {
  output(state) = live(session().msft.observers, observer).state;
  return XR_SUCCESS;
}

XrResult create_scene(XrSceneObserverMSFT handle, const XrSceneCreateInfoMSFT* info,
                      XrSceneMSFT* scene) {
  const SceneObserver& observer = live(session().msft.observers, handle);
  if (info != nullptr) require_type(info, XR_TYPE_SCENE_CREATE_INFO_MSFT);
  require(observer.state != XR_SCENE_COMPUTE_STATE_NONE_MSFT &&
              observer.state != XR_SCENE_COMPUTE_STATE_UPDATING_MSFT,
          XR_ERROR_COMPUTE_NEW_SCENE_NOT_COMPLETED_MSFT, "no computation has completed");
  output(scene) = fresh_handle<XrSceneMSFT>();
  session().msft.snapshots[*scene] = {handle, observer.components};
  return XR_SUCCESS;
}

XrResult destroy_scene(XrSceneMSFT scene) {
  live(session().msft.snapshots, scene);
  session().msft.snapshots.erase(scene);
  return XR_SUCCESS;
}

bool passes_filters(const SceneComponent& component, const XrSceneComponentsGetInfoMSFT& info) {
  const auto* parent = chained<const XrSceneComponentParentFilterInfoMSFT>(
      info.next, XR_TYPE_SCENE_COMPONENT_PARENT_FILTER_INFO_MSFT);
  const auto* kinds = chained<const XrSceneObjectTypesFilterInfoMSFT>(
      info.next, XR_TYPE_SCENE_OBJECT_TYPES_FILTER_INFO_MSFT);
  return component.header.componentType == info.componentType &&
         (parent == nullptr || same(parent->parentId, component.header.parentId)) &&
         (kinds == nullptr || has(elements(kinds->objectTypes, kinds->objectTypeCount),
                                  XR_SCENE_OBJECT_TYPE_UNCATEGORIZED_MSFT));
}

/// Fills an array that runs beside the components, and so must have their capacity.
template <class Value>
void fill_beside(const std::vector<Value>& values, std::uint32_t capacity, std::uint32_t size,
                 Value* first) {
  require(size >= capacity, XR_ERROR_SIZE_INSUFFICIENT,
          "a chained array is shorter than the components' capacity");
  if (capacity > 0) std::ranges::copy(values, elements(first, size).begin());
}

XrResult get_components(XrSceneMSFT scene, const XrSceneComponentsGetInfoMSFT* info,
                        XrSceneComponentsMSFT* out) {
  const SceneSnapshot& snapshot = live(session().msft.snapshots, scene);
  const auto type = typed(info, XR_TYPE_SCENE_COMPONENTS_GET_INFO_MSFT).componentType;
  require(type >= XR_SCENE_COMPONENT_TYPE_OBJECT_MSFT &&
              type <= XR_SCENE_COMPONENT_TYPE_COLLIDER_MESH_MSFT,
          "the component type is unknown");
  const std::uint32_t capacity = typed(out, XR_TYPE_SCENE_COMPONENTS_MSFT).componentCapacityInput;
  auto* objects = chained<XrSceneObjectsMSFT>(out->next, XR_TYPE_SCENE_OBJECTS_MSFT);
  auto* planes = chained<XrScenePlanesMSFT>(out->next, XR_TYPE_SCENE_PLANES_MSFT);
  auto* meshes = chained<XrSceneMeshesMSFT>(out->next, XR_TYPE_SCENE_MESHES_MSFT);
  require((objects == nullptr || type == XR_SCENE_COMPONENT_TYPE_OBJECT_MSFT) &&
              (planes == nullptr || type == XR_SCENE_COMPONENT_TYPE_PLANE_MSFT) &&
              (meshes == nullptr || type >= XR_SCENE_COMPONENT_TYPE_VISUAL_MESH_MSFT),
          XR_ERROR_SCENE_COMPONENT_TYPE_MISMATCH_MSFT, "a chained array is for another type");

  std::vector<XrSceneComponentMSFT> headers;
  std::vector<XrSceneMeshMSFT> buffers;
  for (const SceneComponent& component : snapshot.components) {
    if (!passes_filters(component, *info)) continue;
    headers.push_back(component.header);
    buffers.push_back({component.buffer_id, fits_16_bits(*component.chunk)});
  }
  hand_over(headers, capacity, &out->componentCountOutput, out->components);
  if (meshes != nullptr)
    fill_beside(buffers, capacity, meshes->sceneMeshCount, meshes->sceneMeshes);
  if (objects != nullptr) {
    const std::vector kinds(headers.size(),
                            XrSceneObjectMSFT{XR_SCENE_OBJECT_TYPE_UNCATEGORIZED_MSFT});
    fill_beside(kinds, capacity, objects->sceneObjectCount, objects->sceneObjects);
  }
  return XR_SUCCESS;
}

XrResult locate_components(XrSceneMSFT scene, const XrSceneComponentsLocateInfoMSFT* info,
                           XrSceneComponentLocationsMSFT* out) {
  const auto& components = live(session().msft.snapshots, scene).components;
  require_type(info, XR_TYPE_SCENE_COMPONENTS_LOCATE_INFO_MSFT);
  require_type(out, XR_TYPE_SCENE_COMPONENT_LOCATIONS_MSFT);
  const auto ids = elements(info->componentIds, info->componentIdCount);
  const auto locations = elements(out->locations, out->locationCount);
  require(locations.size() >= ids.size(), XR_ERROR_SIZE_INSUFFICIENT,
          "there are fewer locations than components");
  const std::optional<Pose> base = pose_in_world(info->baseSpace, info->time);
  for (std::size_t i = 0; i < ids.size(); ++i) {
    const auto found = std::ranges::find_if(
        components, [&](const SceneComponent& each) { return same(each.header.id, ids[i]); });
    require(found != components.end(), XR_ERROR_SCENE_COMPONENT_ID_INVALID_MSFT,
            "a component is not in this scene");
    locations[i] = {base ? fully_tracked : 0,
                    to_xr(base ? inverse(*base) * found->chunk->pose : Pose{})};
  }
  return XR_SUCCESS;
}

XrResult get_mesh_buffers(XrSceneMSFT scene, const XrSceneMeshBuffersGetInfoMSFT* info,
                          XrSceneMeshBuffersMSFT* out) {
  const auto& components = live(session().msft.snapshots, scene).components;
  const std::uint64_t id = typed(info, XR_TYPE_SCENE_MESH_BUFFERS_GET_INFO_MSFT).meshBufferId;
  const void* chain = typed(out, XR_TYPE_SCENE_MESH_BUFFERS_MSFT).next;
  const auto found = std::ranges::find(components, id, &SceneComponent::buffer_id);
  require(id != 0 && found != components.end(), XR_ERROR_SCENE_MESH_BUFFER_ID_INVALID_MSFT,
          "the buffer is 0 or not in this scene");
  const Chunk& chunk = *found->chunk;
  auto* points = chained<XrSceneMeshVertexBufferMSFT>(chain, XR_TYPE_SCENE_MESH_VERTEX_BUFFER_MSFT);
  auto* wide = chained<XrSceneMeshIndicesUint32MSFT>(chain, XR_TYPE_SCENE_MESH_INDICES_UINT32_MSFT);
  auto* slim = chained<XrSceneMeshIndicesUint16MSFT>(chain, XR_TYPE_SCENE_MESH_INDICES_UINT16_MSFT);
  require(points != nullptr || wide != nullptr || slim != nullptr, "no buffer is chained");
  require(wide == nullptr || slim == nullptr, "both kinds of index buffer are chained");
  if (points != nullptr) {
    hand_over(chunk.vertices, points->vertexCapacityInput, &points->vertexCountOutput,
              points->vertices);
  }
  if (wide != nullptr) {
    hand_over(chunk.indices, wide->indexCapacityInput, &wide->indexCountOutput, wide->indices);
  }
  if (slim != nullptr) {
    require(fits_16_bits(chunk), "this mesh has no 16-bit indices");
    hand_over(chunk.indices, slim->indexCapacityInput, &slim->indexCountOutput, slim->indices);
  }
  return XR_SUCCESS;
}

}  // namespace

Hooks msft_scene_hooks() {
  constexpr std::string_view extension = "XR_MSFT_scene_understanding";
  return {AIRLENS_HOOK(xrEnumerateSceneComputeFeaturesMSFT, enumerate_features, extension),
          AIRLENS_HOOK(xrCreateSceneObserverMSFT, create_observer, extension),
          AIRLENS_HOOK(xrDestroySceneObserverMSFT, destroy_observer, extension),
          AIRLENS_HOOK(xrComputeNewSceneMSFT, compute_scene, extension),
          AIRLENS_HOOK(xrGetSceneComputeStateMSFT, get_compute_state, extension),
          AIRLENS_HOOK(xrCreateSceneMSFT, create_scene, extension),
          AIRLENS_HOOK(xrDestroySceneMSFT, destroy_scene, extension),
          AIRLENS_HOOK(xrGetSceneComponentsMSFT, get_components, extension),
          AIRLENS_HOOK(xrLocateSceneComponentsMSFT, locate_components, extension),
          AIRLENS_HOOK(xrGetSceneMeshBuffersMSFT, get_mesh_buffers, extension)};
}

}  // namespace airlens::simulator
