#include "graphics/xr/ext_spatial_entity.hpp"

#include <algorithm>

namespace airlens::xr {

std::vector<const char*> choose_spatial_extensions(const Extensions& offered) {
  std::vector<const char*> chosen{XR_EXT_FUTURE_EXTENSION_NAME,
                                  XR_EXT_SPATIAL_ENTITY_EXTENSION_NAME};
  if (!offered.contains(chosen[0]) || !offered.contains(chosen[1])) return {};
  chosen.insert(chosen.end(),
                {XR_EXT_SPATIAL_PLANE_TRACKING_EXTENSION_NAME, XR_EXT_SPATIAL_ANCHOR_EXTENSION_NAME,
                 XR_EXT_SPATIAL_MARKER_TRACKING_EXTENSION_NAME});
  if (offered.contains(XR_EXT_SPATIAL_PERSISTENCE_EXTENSION_NAME)) {
    chosen.insert(chosen.end(), {XR_EXT_SPATIAL_PERSISTENCE_EXTENSION_NAME,
                                 XR_EXT_SPATIAL_PERSISTENCE_OPERATIONS_EXTENSION_NAME});
  }
  return chosen;
}

Components components_of(const Instance& instance, XrSystemId system,
                         XrSpatialCapabilityEXT capability) {
  if (!instance.has(XR_EXT_SPATIAL_ENTITY_EXTENSION_NAME)) return {};
  const auto capabilities = enumerate<XrSpatialCapabilityEXT>(
      "say what it can track",
      std::bind_front(AIRLENS_XR_LOAD(instance, xrEnumerateSpatialCapabilitiesEXT), *instance,
                      system));
  if (std::ranges::count(capabilities, capability) == 0) return {};
  using List = XrSpatialCapabilityComponentTypesEXT;
  return enumerate(
      "say what it can track", List{.type = XR_TYPE_SPATIAL_CAPABILITY_COMPONENT_TYPES_EXT},
      &List::componentTypeCapacityInput, &List::componentTypeCountOutput, &List::componentTypes,
      std::bind_front(AIRLENS_XR_LOAD(instance, xrEnumerateSpatialCapabilityComponentTypesEXT),
                      *instance, system, capability));
}

SpatialSnapshot::SpatialSnapshot(const Instance& instance, XrSpatialSnapshotEXT handle)
    : instance_(&instance),
      handle_(handle, AIRLENS_XR_LOAD(instance, xrDestroySpatialSnapshotEXT)) {}

std::uint32_t SpatialSnapshot::query(XrSpatialComponentTypeEXT type,
                                     std::span<XrSpatialEntityIdEXT> ids,
                                     std::span<XrSpatialEntityTrackingStateEXT> states,
                                     void* list) const {
  const XrSpatialComponentDataQueryConditionEXT condition{
      .type = XR_TYPE_SPATIAL_COMPONENT_DATA_QUERY_CONDITION_EXT,
      .componentTypeCount = 1,
      .componentTypes = &type};
  XrSpatialComponentDataQueryResultEXT result{
      .type = XR_TYPE_SPATIAL_COMPONENT_DATA_QUERY_RESULT_EXT,
      .next = list,
      .entityIdCapacityInput = count_of(ids),
      .entityIds = ids.data(),
      .entityStateCapacityInput = count_of(states),
      .entityStates = states.data()};
  check(AIRLENS_XR_LOAD(*instance_, xrQuerySpatialComponentDataEXT)(*handle_, &condition, &result),
        "describe what it tracks");
  return result.entityIdCountOutput;
}

template <class Item, class Get>
std::vector<Item> SpatialSnapshot::read(const XrSpatialBufferEXT& buffer,
                                        XrSpatialBufferTypeEXT type, Get get) const {
  if (buffer.bufferId == 0 || buffer.bufferType != type) return {};
  const XrSpatialBufferGetInfoEXT info{.type = XR_TYPE_SPATIAL_BUFFER_GET_INFO_EXT,
                                       .bufferId = buffer.bufferId};
  return enumerate<Item>("hand over a buffer", std::bind_front(get, *handle_, &info));
}

std::vector<XrVector2f> SpatialSnapshot::points(const XrSpatialBufferEXT& buffer) const {
  return read<XrVector2f>(buffer, XR_SPATIAL_BUFFER_TYPE_VECTOR2F_EXT,
                          AIRLENS_XR_LOAD(*instance_, xrGetSpatialBufferVector2fEXT));
}

std::vector<std::uint16_t> SpatialSnapshot::indices(const XrSpatialBufferEXT& buffer) const {
  return read<std::uint16_t>(buffer, XR_SPATIAL_BUFFER_TYPE_UINT16_EXT,
                             AIRLENS_XR_LOAD(*instance_, xrGetSpatialBufferUint16EXT));
}

std::string SpatialSnapshot::text(const XrSpatialBufferEXT& buffer) const {
  const auto bytes = read<std::uint8_t>(buffer, XR_SPATIAL_BUFFER_TYPE_UINT8_EXT,
                                        AIRLENS_XR_LOAD(*instance_, xrGetSpatialBufferUint8EXT));
  if (!bytes.empty()) return {bytes.begin(), std::ranges::find(bytes, 0)};
  const auto letters = read<char>(buffer, XR_SPATIAL_BUFFER_TYPE_STRING_EXT,
                                  AIRLENS_XR_LOAD(*instance_, xrGetSpatialBufferStringEXT));
  return {letters.begin(), std::ranges::find(letters, '\0')};
}

SpatialContext::SpatialContext(const Instance& instance, XrSession session, XrStructureType type,
                               XrSpatialCapabilityEXT capability, const Components& components,
                               const void* next)
    : instance_(&instance), session_(session) {
  const XrSpatialCapabilityConfigurationBaseHeaderEXT configuration{
      .type = type,
      .capability = capability,
      .enabledComponentCount = count_of(components),
      .enabledComponents = components.data()};
  const auto* const only = &configuration;
  const XrSpatialContextCreateInfoEXT info{.type = XR_TYPE_SPATIAL_CONTEXT_CREATE_INFO_EXT,
                                           .next = next,
                                           .capabilityConfigCount = 1,
                                           .capabilityConfigs = &only};
  creation_.emplace(
      instance, "begin to track the room",
      std::bind_front(AIRLENS_XR_LOAD(instance, xrCreateSpatialContextAsyncEXT), session, &info));
}

bool SpatialContext::is_ready() {
  if (!creation_) return true;
  const auto created = creation_->take(
      XrCreateSpatialContextCompletionEXT{.type = XR_TYPE_CREATE_SPATIAL_CONTEXT_COMPLETION_EXT},
      std::bind_front(AIRLENS_XR_LOAD(*instance_, xrCreateSpatialContextCompleteEXT), session_));
  if (!created) return false;
  handle_ = {created->spatialContext, AIRLENS_XR_LOAD(*instance_, xrDestroySpatialContextEXT)};
  creation_.reset();
  return true;
}

void SpatialContext::handle(const XrEventDataBuffer& event) {
  if (event.type == XR_TYPE_EVENT_DATA_SPATIAL_DISCOVERY_RECOMMENDED_EXT &&
      event_as<XrEventDataSpatialDiscoveryRecommendedEXT>(event).spatialContext == *handle_)
    ++recommendations_;
}

Owned<XrSpatialEntityEXT> SpatialContext::follow(XrSpatialEntityIdEXT id) const {
  return create(*handle_, AIRLENS_XR_LOAD(*instance_, xrCreateSpatialEntityFromIdEXT),
                AIRLENS_XR_LOAD(*instance_, xrDestroySpatialEntityEXT),
                {.type = XR_TYPE_SPATIAL_ENTITY_FROM_ID_CREATE_INFO_EXT, .entityId = id},
                "follow what it has found");
}

SpatialSnapshot SpatialContext::update(std::span<const XrSpatialEntityEXT> entities, XrSpace base,
                                       XrTime time) const {
  const XrSpatialUpdateSnapshotCreateInfoEXT info{
      .type = XR_TYPE_SPATIAL_UPDATE_SNAPSHOT_CREATE_INFO_EXT,
      .entityCount = count_of(entities),
      .entities = entities.data(),
      .baseSpace = base,
      .time = time};
  XrSpatialSnapshotEXT snapshot = XR_NULL_HANDLE;
  check(AIRLENS_XR_LOAD(*instance_, xrCreateSpatialUpdateSnapshotEXT)(*handle_, &info, &snapshot),
        "locate what it tracks");
  return {*instance_, snapshot};
}

void Discovery::start(const SpatialContext& context, const void* filter) {
  const XrSpatialDiscoverySnapshotCreateInfoEXT info{
      .type = XR_TYPE_SPATIAL_DISCOVERY_SNAPSHOT_CREATE_INFO_EXT, .next = filter};
  const Instance& instance = context.instance();
  future_ = std::make_unique<Future>(
      instance, "search the room",
      std::bind_front(AIRLENS_XR_LOAD(instance, xrCreateSpatialDiscoverySnapshotAsyncEXT), *context,
                      &info));
}

std::optional<SpatialSnapshot> Discovery::take(const SpatialContext& context, XrSpace base,
                                               XrTime time) {
  if (!future_) return std::nullopt;
  const auto complete =
      AIRLENS_XR_LOAD(context.instance(), xrCreateSpatialDiscoverySnapshotCompleteEXT);
  std::unique_ptr<Future> running = std::move(future_);
  const auto done = running->take(
      XrCreateSpatialDiscoverySnapshotCompletionEXT{
          .type = XR_TYPE_CREATE_SPATIAL_DISCOVERY_SNAPSHOT_COMPLETION_EXT},
      [&](XrFutureEXT future, auto* completion) {
        const XrCreateSpatialDiscoverySnapshotCompletionInfoEXT info{
            .type = XR_TYPE_CREATE_SPATIAL_DISCOVERY_SNAPSHOT_COMPLETION_INFO_EXT,
            .baseSpace = base,
            .time = time,
            .future = future};
        return complete(*context, &info, completion);
      });
  if (done) return SpatialSnapshot(context.instance(), done->snapshot);
  future_ = std::move(running);
  return std::nullopt;
}

}  // namespace airlens::xr
