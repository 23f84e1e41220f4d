// Meta's spatial entities: rooms, what is in them, and the app's own anchors.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "scenery.hpp"

namespace airlens::simulator {

inline constexpr int frames_to_answer = 3;

struct ComponentStatus {
  bool enabled = false;
  bool pending = false;
};

struct Entity {
  XrUuidEXT uuid{};
  std::map<XrSpaceComponentTypeFB, ComponentStatus> components;
  bool stored = true;
  bool is_anchor = false;  ///< the app's own, not a part of the scene
  int tracked_from_frame = 0;
  Slab shape;  ///< of a mesh or an anchor, only the label and pose
  Chunk mesh;
  std::vector<const Entity*> contents;  ///< of a room
};

struct MetaEntities {
  std::deque<Entity> all;
  std::map<XrSpace, Entity*> by_space;
  std::map<XrAsyncRequestIdFB, std::vector<Entity*>> unretrieved;  ///< of completed queries
  int scans = 0;
  bool captured = false;
};

/// Fills a new session's entities from the scan.
void furnish_meta_rooms();

/// Brings the anchors into line with the headset's store.
void load_meta_anchors();

XrSpace create_entity_space(Entity& entity);

/// The entity behind `space`, which must have `component` enabled.
Entity& entity_with(XrSpace space, XrSpaceComponentTypeFB component);

}  // namespace airlens::simulator
