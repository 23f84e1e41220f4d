// XR_EXT_spatial_entity: contexts that track one kind of thing, and snapshots of what they know.
#pragma once

#include <memory>
#include <span>

#include "graphics/xr/ext_future.hpp"
#include "graphics/xr/newer_abi.hpp"

namespace airlens::xr {

/// Those of the cross-vendor family that can be enabled, each with all that it depends on.
std::vector<const char*> choose_spatial_extensions(const Extensions& offered);

using Components = std::vector<XrSpatialComponentTypeEXT>;

/// What the headset can tell of such things; empty if it does not track them.
Components components_of(const Instance& instance, XrSystemId system,
                         XrSpatialCapabilityEXT capability);

/// A kind of component, and the structure in which the runtime lists its data.
template <class List, class Data>
struct Component {
  XrSpatialComponentTypeEXT type;
  XrStructureType list_type;
};

inline constexpr Component<XrSpatialComponentBounded2DListEXT, XrSpatialBounded2DDataEXT>
    bounds_component{XR_SPATIAL_COMPONENT_TYPE_BOUNDED_2D_EXT,
                     XR_TYPE_SPATIAL_COMPONENT_BOUNDED_2D_LIST_EXT};

template <class Data>
struct EntityRow {
  XrSpatialEntityIdEXT id = 0;
  XrSpatialEntityTrackingStateEXT state{};
  Data data{};  ///< of no use unless it is tracked

  bool is_tracked() const { return state == XR_SPATIAL_ENTITY_TRACKING_STATE_TRACKING_EXT; }
  bool is_gone() const { return state == XR_SPATIAL_ENTITY_TRACKING_STATE_STOPPED_EXT; }
};

class SpatialSnapshot {
 public:
  /// Takes over `handle`, and keeps a reference to `instance`.
  SpatialSnapshot(const Instance& instance, XrSpatialSnapshotEXT handle);

  /// The entities that have the component.
  template <class List, class Data>
  std::vector<EntityRow<Data>> rows(Component<List, Data> component) const {
    const std::uint32_t count = query(component.type, {}, {}, nullptr);
    if (count == 0) return {};
    std::vector<XrSpatialEntityIdEXT> ids(count);
    std::vector<XrSpatialEntityTrackingStateEXT> states(count);
    std::vector<Data> data(count);
    List list{component.list_type, nullptr, count, data.data()};
    std::vector<EntityRow<Data>> found(query(component.type, ids, states, &list));
    for (std::size_t k = 0; k < found.size(); ++k) found[k] = {ids.at(k), states[k], data[k]};
    return found;
  }

  // Each is empty if the buffer holds something else.
  std::vector<XrVector2f> points(const XrSpatialBufferEXT& buffer) const;
  std::vector<std::uint16_t> indices(const XrSpatialBufferEXT& buffer) const;
  std::string text(const XrSpatialBufferEXT& buffer) const;

 private:
  std::uint32_t query(XrSpatialComponentTypeEXT type, std::span<XrSpatialEntityIdEXT> ids,
                      std::span<XrSpatialEntityTrackingStateEXT> states, void* list) const;

  template <class Item, class Get>
  std::vector<Item> read(const XrSpatialBufferEXT& buffer, XrSpatialBufferTypeEXT type,
                         Get get) const;

  const Instance* instance_;
  Owned<XrSpatialSnapshotEXT> handle_;
};

/// Every call may throw base::Failure; after one from is_ready() the context is of no further use.
class SpatialContext {
 public:
  /// Begins to create one for `capability`, whose configuration has that `type` and no members of
  /// its own. `next` is chained to the creation. Throws Forbidden if a permission is missing. Keeps
  /// a reference to `instance`.
  SpatialContext(const Instance& instance, XrSession session, XrStructureType type,
                 XrSpatialCapabilityEXT capability, const Components& components,
                 const void* next = nullptr);

  bool is_ready();
  XrSpatialContextEXT operator*() const { return *handle_; }

  void handle(const XrEventDataBuffer& event);

  /// Counts the runtime's hints that there is more to discover.
  unsigned recommendations() const { return recommendations_; }

  /// Keeps an entity up to date for as long as the handle lives.
  Owned<XrSpatialEntityEXT> follow(XrSpatialEntityIdEXT id) const;

  SpatialSnapshot update(std::span<const XrSpatialEntityEXT> entities, XrSpace base,
                         XrTime time) const;

  const Instance& instance() const { return *instance_; }

 private:
  const Instance* instance_;
  XrSession session_;
  std::optional<Future> creation_;
  Owned<XrSpatialContextEXT> handle_;
  unsigned recommendations_ = 0;
};

/// One search at a time for a context's entities. It must not outlive the context.
class Discovery {
 public:
  bool is_running() const { return future_ != nullptr; }

  /// `filter` is chained to the request.
  void start(const SpatialContext& context, const void* filter = nullptr);

  /// Absent until the search has ended, which it also has if this throws.
  std::optional<SpatialSnapshot> take(const SpatialContext& context, XrSpace base, XrTime time);

 private:
  std::unique_ptr<Future> future_;
};

}  // namespace airlens::xr
