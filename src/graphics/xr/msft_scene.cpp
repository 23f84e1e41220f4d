#include "graphics/xr/msft_scene.hpp"

#include <algorithm>

namespace airlens::xr {
namespace {

constexpr float reach = 20;                // m from the head
constexpr double computing_patience = 90;  // s
constexpr std::size_t triangles_per_frame = 100'000;

constexpr const char* no_scene =
    "The headset gave no scan. Allow Airlens to use spatial data in the headset's privacy "
    "settings, "
    "look slowly around the whole room, and scan again.";

XrSceneComputeFeatureMSFT mesh_feature(const Instance& instance, XrSystemId system) {
  const auto offered = enumerate<XrSceneComputeFeatureMSFT>(
      "list its scene features",
      std::bind_front(AIRLENS_XR_LOAD(instance, xrEnumerateSceneComputeFeaturesMSFT), *instance,
                      system));
  for (const auto feature :
       {XR_SCENE_COMPUTE_FEATURE_VISUAL_MESH_MSFT, XR_SCENE_COMPUTE_FEATURE_COLLIDER_MESH_MSFT}) {
    if (std::ranges::count(offered, feature) > 0) return feature;
  }
  throw base::Failure("the OpenXR runtime computes no meshes");
}

class MsftScanner : public Scanner {
 public:
  MsftScanner(const Instance& instance, XrSystemId system, XrSession session)
      : instance_(&instance),
        feature_(mesh_feature(instance, system)),
        observer_(create(session, AIRLENS_XR_LOAD(instance, xrCreateSceneObserverMSFT),
                         AIRLENS_XR_LOAD(instance, xrDestroySceneObserverMSFT),
                         {.type = XR_TYPE_SCENE_OBSERVER_CREATE_INFO_MSFT}, "observe the room")) {}

  std::optional<ScanOutcome> advance(const Moment& now) override {
    const double waited = clock_.tick(now.time);
    switch (stage_) {
      case Stage::starting:
        if (retries_ == 0 || waited >= retry_pause) compute(now);
        return std::nullopt;
      case Stage::computing: return await_scene(waited);
      case Stage::locating:
        if (locate_meshes(now) || waited > locating_patience) enter(Stage::reading);
        return std::nullopt;
      case Stage::reading: break;
    }
    if (!read_some_meshes()) return std::nullopt;
    return scan_.triangles.empty() ? retry() : ScanOutcome{.scan = std::move(scan_)};
  }

 private:
  enum class Stage : std::uint8_t { starting, computing, locating, reading };

  struct Mesh {
    XrUuidMSFT id{};
    std::uint64_t buffer = 0;
    std::optional<Pose> pose;  ///< room frame
  };

  bool visual() const { return feature_ == XR_SCENE_COMPUTE_FEATURE_VISUAL_MESH_MSFT; }

  void enter(Stage stage) {
    stage_ = stage;
    clock_ = {};
  }

  std::optional<ScanOutcome> retry() {
    if (retries_++ == most_retries) return ScanOutcome{.problem = no_scene};
    scene_ = {};
    enter(Stage::starting);
    return std::nullopt;
  }

  void compute(const Moment& now) {
    const Vec3 head = now.space.to_room().inverse()(now.head);
    const XrSceneSphereBoundMSFT sphere{
        {static_cast<float>(head.x), static_cast<float>(head.y), static_cast<float>(head.z)},
        reach};
    const XrVisualMeshComputeLodInfoMSFT detail{.type = XR_TYPE_VISUAL_MESH_COMPUTE_LOD_INFO_MSFT,
                                                .lod = XR_MESH_COMPUTE_LOD_MEDIUM_MSFT};
    const XrNewSceneComputeInfoMSFT info{
        .type = XR_TYPE_NEW_SCENE_COMPUTE_INFO_MSFT,
        .next = visual() ? &detail : nullptr,
        .requestedFeatureCount = 1,
        .requestedFeatures = &feature_,
        .consistency = XR_SCENE_COMPUTE_CONSISTENCY_SNAPSHOT_COMPLETE_MSFT,
        .bounds = {.space = *now.space, .time = now.time, .sphereCount = 1, .spheres = &sphere}};
    check(AIRLENS_XR_LOAD(*instance_, xrComputeNewSceneMSFT)(*observer_, &info), "compute a scene");
    enter(Stage::computing);
  }

  std::optional<ScanOutcome> await_scene(double waited) {
    XrSceneComputeStateMSFT state = XR_SCENE_COMPUTE_STATE_NONE_MSFT;
    check(AIRLENS_XR_LOAD(*instance_, xrGetSceneComputeStateMSFT)(*observer_, &state),
          "report on the scene");
    if (state == XR_SCENE_COMPUTE_STATE_COMPLETED_WITH_ERROR_MSFT) return retry();
    if (state == XR_SCENE_COMPUTE_STATE_COMPLETED_MSFT) {
      scene_ = create(*observer_, AIRLENS_XR_LOAD(*instance_, xrCreateSceneMSFT),
                      AIRLENS_XR_LOAD(*instance_, xrDestroySceneMSFT),
                      {.type = XR_TYPE_SCENE_CREATE_INFO_MSFT}, "hand over the scene");
      list_meshes();
      if (meshes_.empty()) return retry();
      enter(Stage::locating);
    } else if (waited > computing_patience) {
      return ScanOutcome{.problem = "The headset did not finish its scan. Scan again."};
    }
    return std::nullopt;
  }

  void list_meshes() {
    const auto get = AIRLENS_XR_LOAD(*instance_, xrGetSceneComponentsMSFT);
    const XrSceneComponentsGetInfoMSFT info{
        .type = XR_TYPE_SCENE_COMPONENTS_GET_INFO_MSFT,
        .componentType = visual() ? XR_SCENE_COMPONENT_TYPE_VISUAL_MESH_MSFT
                                  : XR_SCENE_COMPONENT_TYPE_COLLIDER_MESH_MSFT};
    std::vector<XrSceneMeshMSFT> buffers;
    const auto components = enumerate<XrSceneComponentMSFT>(
        "list the scene's meshes",
        [&](std::uint32_t capacity, std::uint32_t* count, XrSceneComponentMSFT* items) {
          buffers.resize(capacity);
          XrSceneMeshesMSFT chained{XR_TYPE_SCENE_MESHES_MSFT, nullptr, capacity, buffers.data()};
          XrSceneComponentsMSFT list{.type = XR_TYPE_SCENE_COMPONENTS_MSFT,
                                     .next = capacity > 0 ? &chained : nullptr,
                                     .componentCapacityInput = capacity,
                                     .components = items};
          const XrResult result = get(*scene_, &info, &list);
          *count = list.componentCountOutput;
          return result;
        });
    meshes_.clear();
    meshes_read_ = 0;
    for (std::size_t k = 0; k < components.size(); ++k) {
      const std::uint64_t buffer = buffers[k].meshBufferId;
      if (buffer != 0) meshes_.push_back({components[k].id, buffer});
    }
  }

  /// True if all have a valid pose.
  bool locate_meshes(const Moment& now) {
    std::vector<XrUuidMSFT> ids(meshes_.size());
    std::ranges::transform(meshes_, ids.begin(), &Mesh::id);
    const XrSceneComponentsLocateInfoMSFT info{.type = XR_TYPE_SCENE_COMPONENTS_LOCATE_INFO_MSFT,
                                               .baseSpace = *now.space,
                                               .time = now.time,
                                               .componentIdCount = count_of(ids),
                                               .componentIds = ids.data()};
    std::vector<XrSceneComponentLocationMSFT> found(ids.size());
    XrSceneComponentLocationsMSFT locations{.type = XR_TYPE_SCENE_COMPONENT_LOCATIONS_MSFT,
                                            .locationCount = count_of(found),
                                            .locations = found.data()};
    check(AIRLENS_XR_LOAD(*instance_, xrLocateSceneComponentsMSFT)(*scene_, &info, &locations),
          "locate the scene");
    for (std::size_t k = 0; k < found.size(); ++k) {
      meshes_[k].pose = now.space.in_room(found[k].pose, found[k].flags);
    }
    return std::ranges::all_of(meshes_, [](const Mesh& mesh) { return mesh.pose.has_value(); });
  }

  /// True once all have been read.
  bool read_some_meshes() {
    const std::size_t enough = scan_.triangles.size() + triangles_per_frame;
    while (meshes_read_ < meshes_.size() && scan_.triangles.size() < enough) {
      const Mesh& mesh = meshes_[meshes_read_++];
      if (mesh.pose) append(scan_, read_buffer(mesh.buffer), *mesh.pose);
    }
    return meshes_read_ == meshes_.size();
  }

  scan::Scan read_buffer(std::uint64_t buffer) const {
    const auto get = AIRLENS_XR_LOAD(*instance_, xrGetSceneMeshBuffersMSFT);
    const XrSceneMeshBuffersGetInfoMSFT info{.type = XR_TYPE_SCENE_MESH_BUFFERS_GET_INFO_MSFT,
                                             .meshBufferId = buffer};
    XrSceneMeshIndicesUint32MSFT index_list{.type = XR_TYPE_SCENE_MESH_INDICES_UINT32_MSFT};
    XrSceneMeshVertexBufferMSFT vertex_list{.type = XR_TYPE_SCENE_MESH_VERTEX_BUFFER_MSFT,
                                            .next = &index_list};
    XrSceneMeshBuffersMSFT lists{.type = XR_TYPE_SCENE_MESH_BUFFERS_MSFT, .next = &vertex_list};
    check(get(*scene_, &info, &lists), "measure a mesh");
    std::vector<XrVector3f> vertices(vertex_list.vertexCountOutput);
    std::vector<std::uint32_t> indices(index_list.indexCountOutput);
    if (vertices.empty() || indices.empty()) return {};
    vertex_list.vertexCapacityInput = count_of(vertices);
    vertex_list.vertices = vertices.data();
    index_list.indexCapacityInput = count_of(indices);
    index_list.indices = indices.data();
    check(get(*scene_, &info, &lists), "hand over a mesh");
    vertices.resize(vertex_list.vertexCountOutput);
    indices.resize(index_list.indexCountOutput);
    return to_scan(vertices, indices);
  }

  const Instance* instance_;
  XrSceneComputeFeatureMSFT feature_;
  Owned<XrSceneObserverMSFT> observer_;
  Owned<XrSceneMSFT> scene_;
  Stage stage_ = Stage::starting;
  WaitClock clock_;  ///< in this stage
  int retries_ = 0;
  std::vector<Mesh> meshes_;
  std::size_t meshes_read_ = 0;
  scan::Scan scan_;
};

}  // namespace

std::unique_ptr<Scanner> make_msft_scanner(const Instance& instance, XrSystemId system,
                                           XrSession session) {
  return std::make_unique<MsftScanner>(instance, system, session);
}

}  // namespace airlens::xr
