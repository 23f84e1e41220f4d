// Negotiation with the loader, the instance, and the lookup of functions.
#include "layer.hpp"

#include <array>

#include <openxr/openxr_loader_negotiation.h>

#include "scenery.hpp"

namespace airlens::simulator {
namespace {

struct Extension {
  std::string_view name;
  std::string_view needs;
};

/// Those that the layer implements, and so hides from the runtime. Its manifests say which of them
/// each scene offers, and the loader refuses the rest.
constexpr std::array<Extension, 24> own_extensions{{
    {xr::remoting::extension},
    {xr::remoting::speech_extension, xr::remoting::extension},
    {"XR_MSFT_scene_understanding"},
    {"XR_MSFT_hand_interaction"},
    {"XR_MSFT_spatial_anchor"},
    {"XR_MSFT_spatial_anchor_persistence", "XR_MSFT_spatial_anchor"},
    {"XR_EXT_future"},
    {"XR_EXT_spatial_entity", "XR_EXT_future"},
    {"XR_EXT_spatial_plane_tracking", "XR_EXT_spatial_entity"},
    {"XR_EXT_spatial_marker_tracking", "XR_EXT_spatial_entity"},
    {"XR_EXT_spatial_anchor", "XR_EXT_spatial_entity"},
    {"XR_EXT_spatial_persistence", "XR_EXT_spatial_entity"},
    {"XR_EXT_spatial_persistence_operations", "XR_EXT_spatial_persistence"},
    {"XR_EXT_performance_settings"},
    {"XR_KHR_android_thread_settings"},
    {"XR_META_boundary_visibility"},
    {"XR_FB_passthrough"},
    {"XR_FB_scene_capture"},
    {"XR_FB_spatial_entity"},
    {"XR_FB_spatial_entity_storage", "XR_FB_spatial_entity"},
    {"XR_FB_spatial_entity_query", "XR_FB_spatial_entity_storage"},
    {"XR_FB_spatial_entity_container", "XR_FB_spatial_entity"},
    {"XR_FB_scene", "XR_FB_spatial_entity"},
    {"XR_META_spatial_entity_mesh", "XR_FB_spatial_entity"},
}};

XrResult create_instance(const XrInstanceCreateInfo* info, const XrApiLayerCreateInfo* chain,
                         XrInstance* instance) {
  XrInstanceCreateInfo passed = typed(info, XR_TYPE_INSTANCE_CREATE_INFO);
  const auto names = elements(passed.enabledExtensionNames, passed.enabledExtensionCount);
  Layer fresh{.settings = read_settings(), .extensions = {names.begin(), names.end()}};
  std::vector<const char*> passed_names;
  for (const char* name : names) {
    const auto* own = std::ranges::find(own_extensions, name, &Extension::name);
    if (own == own_extensions.end()) {
      passed_names.push_back(name);
    } else {
      require(own->needs.empty() || fresh.extensions.contains(own->needs),
              std::string(name) + " needs " + std::string(own->needs));
    }
  }
  const Settings& settings = fresh.settings;
  if (settings.vendor != Vendor::none) fresh.scan = load_scan(settings.scan_file, settings);
  if (fresh.extensions.contains("XR_EXT_spatial_plane_tracking")) {
    fresh.planes = load_planes(settings, fresh.scan);
  }

  passed.enabledExtensionNames = passed_names.data();
  passed.enabledExtensionCount = static_cast<std::uint32_t>(passed_names.size());
  XrApiLayerCreateInfo rest = *chain;
  rest.nextInfo = chain->nextInfo->next;
  const XrResult result = chain->nextInfo->nextCreateApiLayerInstance(&passed, &rest, instance);
  if (XR_FAILED(result)) return result;
  fresh.instance = *instance;
  fresh.find_below = chain->nextInfo->nextGetInstanceProcAddr;
  if (!fresh.settings.remoting) lasting() = {};
  layer() = std::move(fresh);
  return result;
}

XrResult destroy_instance(XrInstance instance) {
  require_instance(instance);
  const XrResult result = AIRLENS_BELOW(xrDestroyInstance)(instance);
  layer() = {};
  return result;
}

XrResult get_system(XrInstance instance, const XrSystemGetInfo* info, XrSystemId* system) {
  const XrResult result = AIRLENS_BELOW(xrGetSystem)(instance, info, system);
  if (XR_SUCCEEDED(result)) layer().system = *system;
  return result;
}

XrResult get_system_properties(XrInstance instance, XrSystemId system,
                               XrSystemProperties* properties) {
  auto* boundary = chained<XrSystemBoundaryVisibilityPropertiesMETA>(
      typed(properties, XR_TYPE_SYSTEM_PROPERTIES).next,
      XR_TYPE_SYSTEM_BOUNDARY_VISIBILITY_PROPERTIES_META);
  // A validation layer below may be too old to know that structure, so it is left out of the chain.
  auto* hidden = reinterpret_cast<XrBaseOutStructure*>(boundary);
  auto* before = reinterpret_cast<XrBaseOutStructure*>(properties);
  while (before->next != hidden) before = before->next;
  if (hidden != nullptr) before->next = hidden->next;
  const XrResult result = AIRLENS_BELOW(xrGetSystemProperties)(instance, system, properties);
  before->next = hidden;
  if (XR_FAILED(result)) return result;
  if (boundary != nullptr && layer().extensions.contains("XR_META_boundary_visibility")) {
    boundary->supportsBoundaryVisibility = XR_TRUE;
  }
  if (layer().extensions.contains("XR_FB_spatial_entity")) {
    if (auto* entities = chained<XrSystemSpatialEntityPropertiesFB>(
            properties->next, XR_TYPE_SYSTEM_SPATIAL_ENTITY_PROPERTIES_FB)) {
      entities->supportsSpatialEntity = XR_TRUE;
    }
  }
  if (layer().extensions.contains("XR_FB_passthrough")) describe_passthrough(*properties);
  return result;
}

const Hooks& all_hooks() {
  static const Hooks all = [] {
    Hooks hooks{AIRLENS_HOOK(xrDestroyInstance, destroy_instance),
                AIRLENS_HOOK(xrGetSystem, get_system),
                AIRLENS_HOOK(xrGetSystemProperties, get_system_properties)};
    for (const Hooks& module : {lifecycle_hooks(),      frame_hooks(),
                                space_hooks(),          input_hooks(),
                                passthrough_hooks(),    msft_scene_hooks(),
                                meta_entity_hooks(),    meta_query_hooks(),
                                meta_scene_hooks(),     remoting_hooks(),
                                origin_hooks(),         msft_anchor_hooks(),
                                future_hooks(),         spatial_context_hooks(),
                                spatial_entity_hooks(), spatial_snapshot_hooks(),
                                spatial_query_hooks(),  spatial_persistence_hooks(),
                                boundary_hooks(),       performance_hooks()}) {
      hooks.insert(hooks.end(), module.begin(), module.end());
    }
    return hooks;
  }();
  return all;
}

XrResult XRAPI_CALL find_function(XrInstance instance, const char* name,
                                  PFN_xrVoidFunction* function) {
  const std::scoped_lock lock(layer_mutex());
  *function = nullptr;
  if (layer().find_below == nullptr) return XR_ERROR_HANDLE_INVALID;
  if (std::string_view(name) == "xrGetInstanceProcAddr") {
    *function = reinterpret_cast<PFN_xrVoidFunction>(find_function);
    return XR_SUCCESS;
  }
  const auto hook = std::ranges::find(all_hooks(), name, &Hook::name);
  if (hook == all_hooks().end()) return layer().find_below(instance, name, function);
  if (hook->extension.empty() || layer().extensions.contains(hook->extension)) {
    *function = hook->function;
    return XR_SUCCESS;
  }
  // Before there is a system, it is the loader and other layers that ask, for every function.
  if (layer().system != XR_NULL_SYSTEM_ID) {
    report("MISUSE " + std::string(name) + ": " + std::string(hook->extension) +
           " is not enabled (XR_ERROR_FUNCTION_UNSUPPORTED)");
  }
  return XR_ERROR_FUNCTION_UNSUPPORTED;
}

}  // namespace

Layer& layer() {
  static Layer only;
  return only;
}

Lasting& lasting() {
  static Lasting only;
  return only;
}

std::recursive_mutex& layer_mutex() {
  static std::recursive_mutex only;
  return only;
}

Session& session() {
  require(layer().session.has_value(), XR_ERROR_HANDLE_INVALID, "there is no session");
  return *layer().session;
}

Session& session(XrSession handle) {
  require(session().handle == handle, XR_ERROR_HANDLE_INVALID, "the session is unknown");
  return session();
}

void require_instance(XrInstance instance) {
  require(instance != XR_NULL_HANDLE && instance == layer().instance, XR_ERROR_HANDLE_INVALID,
          "the instance is unknown");
}

void require_system(XrInstance instance, XrSystemId system) {
  require_instance(instance);
  require(system != XR_NULL_SYSTEM_ID && system == layer().system, XR_ERROR_SYSTEM_INVALID,
          "the system is unknown");
}

PFN_xrVoidFunction function_below(const char* name) {
  require_instance(layer().instance);
  PFN_xrVoidFunction function = nullptr;
  layer().find_below(layer().instance, name, &function);
  if (function == nullptr) throw std::runtime_error(std::string("the runtime lacks ") + name);
  return function;
}

}  // namespace airlens::simulator

/// The one exported function. The manifests name it.
extern "C" [[gnu::visibility("default")]] XrResult XRAPI_CALL
airlens_negotiate(const XrNegotiateLoaderInfo* loader, const char* /*name*/,
                  XrNegotiateApiLayerRequest* request) {
  using namespace airlens::simulator;
  if (loader->minInterfaceVersion > XR_CURRENT_LOADER_API_LAYER_VERSION ||
      loader->maxInterfaceVersion < XR_CURRENT_LOADER_API_LAYER_VERSION) {
    return XR_ERROR_INITIALIZATION_FAILED;
  }
  request->layerInterfaceVersion = XR_CURRENT_LOADER_API_LAYER_VERSION;
  request->layerApiVersion = XR_API_VERSION_1_0;
  request->getInstanceProcAddr = find_function;
  request->createApiLayerInstance = reinterpret_cast<PFN_xrCreateApiLayerInstance>(
      make_hook<create_instance>(PFN_xrCreateApiLayerInstance{}, "xrCreateInstance").function);
  return XR_SUCCESS;
}
