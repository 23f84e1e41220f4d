// The cross-vendor spatial entities: contexts, the entities that each has found, and snapshots.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "markers.hpp"
#include "planes.hpp"
#include "store.hpp"

namespace airlens::simulator {

using Components = std::set<XrSpatialComponentTypeEXT>;

/// A plane, a marker or an anchor. A stale plane has no `plane`, and is never tracked again.
struct SpatialEntity {
  XrSpatialCapabilityEXT capability{};
  const Plane* plane = nullptr;
  const Marker* marker = nullptr;
  Pose anchor;  ///< in the world
  int tracked_from_frame = 0;
  std::optional<Uuid> uuid;  ///< while it is stored
  bool destroyed = false;
};

struct SpatialContext {
  std::map<XrSpatialCapabilityEXT, Components> enabled;
  std::set<XrSpatialPersistenceScopeEXT> scopes;
  int warm_from_frame = 0;
  std::map<XrSpatialEntityIdEXT, SpatialEntity> entities;

  /// Whether it discovers the anchors in the store.
  bool reads_store() const {
    return enabled.contains(XR_SPATIAL_CAPABILITY_ANCHOR_EXT) &&
           scopes.contains(XR_SPATIAL_PERSISTENCE_SCOPE_LOCAL_ANCHORS_EXT);
  }
};

struct EntityHandle {
  XrSpatialContextEXT context = XR_NULL_HANDLE;
  XrSpatialEntityIdEXT id = 0;
  bool owns_anchor = false;  ///< it came from xrCreateSpatialAnchorEXT
};

/// An entity as one snapshot holds it.
struct EntityRecord {
  XrSpatialEntityIdEXT id = 0;
  XrSpatialEntityTrackingStateEXT state{};
  std::optional<Uuid> uuid;
  /// Each component's element of its list structure; empty where the list must stay untouched.
  std::map<XrSpatialComponentTypeEXT, std::vector<std::byte>> components;
};

struct SpatialSnapshot {
  XrSpatialContextEXT context = XR_NULL_HANDLE;
  std::vector<EntityRecord> records;
  std::map<XrSpatialBufferIdEXT, const SpatialBuffer*> buffers;
};

struct Spatial {
  std::map<XrSpatialContextEXT, SpatialContext> contexts;
  std::map<XrSpatialEntityEXT, EntityHandle> handles;
  std::map<XrSpatialSnapshotEXT, SpatialSnapshot> snapshots;
  std::map<XrSpatialPersistenceContextEXT, XrSpatialPersistenceScopeEXT> storages;
  std::set<const Plane*> seen_planes;
  std::size_t glances_heeded = 0;
  int plane_discoveries = 0;
};

/// The conditions that may be chained to a discovery or to a query.
struct EntityFilter {
  explicit EntityFilter(const void* chain);
  bool passes(const EntityRecord& record) const;

  std::optional<XrSpatialEntityTrackingStateEXT> state;
  std::optional<std::set<Uuid>> uuids;
};

/// Called between frames. Adds to each warm context what has come into sight, and says so.
void track_spatial_entities();

/// Gives the context an entity for each anchor in the store that has none yet.
void load_stored_anchors(SpatialContext& context);

/// The entity, which must be the context's.
SpatialEntity& entity_in(SpatialContext& context, XrSpatialEntityIdEXT id);

XrSpatialEntityTrackingStateEXT tracking_state(const SpatialEntity& entity);

}  // namespace airlens::simulator
