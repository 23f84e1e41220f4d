// XR_EXT_spatial_entity: the capabilities, and the contexts that are configured with them.
#include <array>

#include "layer.hpp"

namespace airlens::simulator {
namespace {

constexpr int frames_to_warm_up = 6;

struct Capability {
  XrSpatialCapabilityEXT name;
  XrStructureType configuration;
  std::string_view extension;
};

constexpr std::array<Capability, 3> capabilities{{
    {XR_SPATIAL_CAPABILITY_PLANE_TRACKING_EXT,
     XR_TYPE_SPATIAL_CAPABILITY_CONFIGURATION_PLANE_TRACKING_EXT, "XR_EXT_spatial_plane_tracking"},
    {XR_SPATIAL_CAPABILITY_MARKER_TRACKING_QR_CODE_EXT,
     XR_TYPE_SPATIAL_CAPABILITY_CONFIGURATION_QR_CODE_EXT, "XR_EXT_spatial_marker_tracking"},
    {XR_SPATIAL_CAPABILITY_ANCHOR_EXT, XR_TYPE_SPATIAL_CAPABILITY_CONFIGURATION_ANCHOR_EXT,
     "XR_EXT_spatial_anchor"},
}};

const Capability& listed_capability(XrSpatialCapabilityEXT name) {
  const auto* found = std::ranges::find(capabilities, name, &Capability::name);
  require(found != capabilities.end() && layer().extensions.contains(found->extension),
          XR_ERROR_SPATIAL_CAPABILITY_UNSUPPORTED_EXT, "the capability was not listed");
  return *found;
}

Components components_of(const Capability& capability) {
  if (capability.name == XR_SPATIAL_CAPABILITY_MARKER_TRACKING_QR_CODE_EXT) {
    return {XR_SPATIAL_COMPONENT_TYPE_BOUNDED_2D_EXT, XR_SPATIAL_COMPONENT_TYPE_MARKER_EXT};
  }
  if (capability.name == XR_SPATIAL_CAPABILITY_ANCHOR_EXT) {
    Components components{XR_SPATIAL_COMPONENT_TYPE_ANCHOR_EXT};
    if (layer().extensions.contains("XR_EXT_spatial_persistence")) {
      components.insert(XR_SPATIAL_COMPONENT_TYPE_PERSISTENCE_EXT);
    }
    return components;
  }
  const Faults& faults = layer().settings.faults;
  Components components{XR_SPATIAL_COMPONENT_TYPE_BOUNDED_2D_EXT,
                        XR_SPATIAL_COMPONENT_TYPE_PLANE_ALIGNMENT_EXT};
  if (faults.bounds_only) return components;
  components.insert(
      {XR_SPATIAL_COMPONENT_TYPE_MESH_2D_EXT, XR_SPATIAL_COMPONENT_TYPE_PLANE_SEMANTIC_LABEL_EXT});
  if (!faults.no_polygons) components.insert(XR_SPATIAL_COMPONENT_TYPE_POLYGON_2D_EXT);
  return components;
}

XrResult enumerate_capabilities(XrInstance instance, XrSystemId system, std::uint32_t capacity,
                                std::uint32_t* count, XrSpatialCapabilityEXT* names) {
  require_system(instance, system);
  std::vector<XrSpatialCapabilityEXT> listed;
  for (const Capability& capability : capabilities) {
    if (layer().extensions.contains(capability.extension)) listed.push_back(capability.name);
  }
  hand_over(listed, capacity, count, names);
  return XR_SUCCESS;
}

XrResult enumerate_component_types(XrInstance instance, XrSystemId system,
                                   XrSpatialCapabilityEXT capability,
                                   XrSpatialCapabilityComponentTypesEXT* out) {
  require_system(instance, system);
  require_type(out, XR_TYPE_SPATIAL_CAPABILITY_COMPONENT_TYPES_EXT);
  hand_over(components_of(listed_capability(capability)), out->componentTypeCapacityInput,
            &out->componentTypeCountOutput, out->componentTypes);
  return XR_SUCCESS;
}

XrResult enumerate_capability_features(XrInstance instance, XrSystemId system,
                                       XrSpatialCapabilityEXT capability, std::uint32_t capacity,
                                       std::uint32_t* count,
                                       XrSpatialCapabilityFeatureEXT* features) {
  require_system(instance, system);
  std::vector<XrSpatialCapabilityFeatureEXT> listed;
  if (listed_capability(capability).name == XR_SPATIAL_CAPABILITY_MARKER_TRACKING_QR_CODE_EXT) {
    listed.push_back(XR_SPATIAL_CAPABILITY_FEATURE_MARKER_TRACKING_STATIC_MARKERS_EXT);
  }
  hand_over(listed, capacity, count, features);
  return XR_SUCCESS;
}

void configure(SpatialContext& context,
               const XrSpatialCapabilityConfigurationBaseHeaderEXT* given) {
  require(given != nullptr, "a capability's configuration is null");
  const auto* tagged = std::ranges::find(capabilities, given->type, &Capability::configuration);
  require(tagged == capabilities.end() || tagged->name == given->capability,
          "a configuration's capability is not that of its structure");
  const Capability& capability = listed_capability(given->capability);
  require_type(given, capability.configuration);
  require(given->enabledComponentCount > 0, XR_ERROR_SPATIAL_CAPABILITY_CONFIGURATION_INVALID_EXT,
          "a capability has no components");
  require(!context.enabled.contains(capability.name),
          XR_ERROR_SPATIAL_CAPABILITY_CONFIGURATION_INVALID_EXT, "a capability is given twice");
  for (const auto component : elements(given->enabledComponents, given->enabledComponentCount)) {
    require(components_of(capability).contains(component),
            XR_ERROR_SPATIAL_COMPONENT_UNSUPPORTED_FOR_CAPABILITY_EXT,
            "a component was not listed for its capability");
    require(component != XR_SPATIAL_COMPONENT_TYPE_PERSISTENCE_EXT || !context.scopes.empty(),
            XR_ERROR_SPATIAL_CAPABILITY_CONFIGURATION_INVALID_EXT,
            "the persistence component needs a chained persistence context");
    context.enabled[capability.name].insert(component);
  }
}

XrResult start_context(XrSession handle, const XrSpatialContextCreateInfoEXT* info,
                       XrFutureEXT* future) {
  Spatial& spatial = session(handle).spatial;
  require(typed(info, XR_TYPE_SPATIAL_CONTEXT_CREATE_INFO_EXT).capabilityConfigCount > 0,
          XR_ERROR_SPATIAL_CAPABILITY_CONFIGURATION_INVALID_EXT, "there is no capability");
  SpatialContext context;
  if (const auto* linked = chained<const XrSpatialContextPersistenceConfigEXT>(
          info->next, XR_TYPE_SPATIAL_CONTEXT_PERSISTENCE_CONFIG_EXT)) {
    require(linked->persistenceContextCount > 0, "the list of persistence contexts is empty");
    for (auto* storage : elements(linked->persistenceContexts, linked->persistenceContextCount)) {
      context.scopes.insert(live(spatial.storages, storage));
    }
  }
  for (const auto* given : elements(info->capabilityConfigs, info->capabilityConfigCount)) {
    configure(context, given);
  }
  const bool senses_room =
      context.enabled.size() > context.enabled.count(XR_SPATIAL_CAPABILITY_ANCHOR_EXT);
  if (senses_room && layer().settings.faults.no_permission) return XR_ERROR_PERMISSION_INSUFFICIENT;
  start_future(handle, std::move(context), future);
  return XR_SUCCESS;
}

XrResult complete_context(XrSession handle, XrFutureEXT future,
                          XrCreateSpatialContextCompletionEXT* out) {
  Session& self = session(handle);
  require_type(out, XR_TYPE_CREATE_SPATIAL_CONTEXT_COMPLETION_EXT);
  auto context = complete_future<SpatialContext>(handle, future);
  context.warm_from_frame = self.frames + frames_to_warm_up;
  out->futureResult = XR_SUCCESS;
  out->spatialContext = fresh_handle<XrSpatialContextEXT>();
  self.spatial.contexts[out->spatialContext] = std::move(context);
  return XR_SUCCESS;
}

XrResult destroy_context(XrSpatialContextEXT handle) {
  Session& self = session();
  live(self.spatial.contexts, handle);
  self.spatial.contexts.erase(handle);
  const auto is_child = [handle](const auto& entry) { return entry.second.context == handle; };
  std::erase_if(self.spatial.handles, is_child);
  std::erase_if(self.spatial.snapshots, is_child);
  drop_futures(handle);
  std::erase_if(self.events, [handle](const XrEventDataBuffer& event) {
    XrEventDataSpatialDiscoveryRecommendedEXT advice{};
    std::memcpy(&advice, &event, sizeof advice);
    return advice.type == XR_TYPE_EVENT_DATA_SPATIAL_DISCOVERY_RECOMMENDED_EXT &&
           advice.spatialContext == handle;
  });
  return XR_SUCCESS;
}

}  // namespace

Hooks spatial_context_hooks() {
  constexpr std::string_view extension = "XR_EXT_spatial_entity";
  return {AIRLENS_HOOK(xrEnumerateSpatialCapabilitiesEXT, enumerate_capabilities, extension),
          AIRLENS_HOOK(xrEnumerateSpatialCapabilityComponentTypesEXT, enumerate_component_types,
                       extension),
          AIRLENS_HOOK(xrEnumerateSpatialCapabilityFeaturesEXT, enumerate_capability_features,
                       extension),
          AIRLENS_HOOK(xrCreateSpatialContextAsyncEXT, start_context, extension),
          AIRLENS_HOOK(xrCreateSpatialContextCompleteEXT, complete_context, extension),
          AIRLENS_HOOK(xrDestroySpatialContextEXT, destroy_context, extension)};
}

}  // namespace airlens::simulator
