// XR_MSFT_scene_understanding: each chunk of the scan is an object with a mesh of each kind.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "scenery.hpp"

namespace airlens::simulator {

struct SceneComponent {
  XrSceneComponentMSFT header{};
  std::uint64_t buffer_id = 0;
  std::shared_ptr<const Chunk> chunk;
};

struct SceneObserver {
  XrSceneComputeStateMSFT state = XR_SCENE_COMPUTE_STATE_NONE_MSFT;
  std::optional<bool> is_for_occlusion;  ///< settled by its first computation
  std::vector<SceneComponent> components;
};

struct SceneSnapshot {
  XrSceneObserverMSFT observer = XR_NULL_HANDLE;
  std::vector<SceneComponent> components;
};

struct MsftScenes {
  std::map<XrSceneObserverMSFT, SceneObserver> observers;
  std::map<XrSceneMSFT, SceneSnapshot> snapshots;
  int computations = 0;
};

}  // namespace airlens::simulator
