#include "client.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <fstream>
#include <iterator>

#define XR_USE_GRAPHICS_API_VULKAN
#include <fcntl.h>
#include <openxr/openxr_platform.h>
#include <unistd.h>

#include "base/error.hpp"

namespace airlens::simulator {
namespace {

constexpr auto stereo = XR_VIEW_CONFIGURATION_TYPE_PRIMARY_STEREO;
constexpr XrPosef identity{{0, 0, 0, 1}};
constexpr int image_size = 64;

void check(XrResult result, int line = __builtin_LINE()) {
  if (XR_FAILED(result)) throw base::Failure("client.cpp:{}: result {}", line, int{result});
}

}  // namespace

std::filesystem::path scratch_file(const char* name) {
  const char* folder = std::getenv("XDG_RUNTIME_DIR");
  if (folder == nullptr) throw base::Failure("start this program through run.sh");
  return std::filesystem::path(folder) / name;
}

Client::Client(Options options) : control_file_(scratch_file("control")) {
  std::filesystem::remove(control_file_);
  setenv("AIRLENS_LAYER_CONTROL", control_file_.c_str(), 1);
  setenv("AIRLENS_LAYER_FAULTS", options.faults.c_str(), 1);
  setenv("AIRLENS_LAYER_BLEND", options.blend.c_str(), 1);
  setenv("AIRLENS_LAYER_ORIGIN", options.origin.c_str(), 1);
  setenv("AIRLENS_LAYER_STORE", options.store.c_str(), 1);
  setenv("AIRLENS_LAYER_PLANES", options.planes.c_str(), 1);
  options.extensions.push_back(XR_KHR_COMPOSITION_LAYER_DEPTH_EXTENSION_NAME);
  options.extensions.push_back(XR_KHR_VULKAN_ENABLE2_EXTENSION_NAME);
  const XrInstanceCreateInfo info{
      .type = XR_TYPE_INSTANCE_CREATE_INFO,
      .applicationInfo = {.applicationName = "layer tests", .apiVersion = XR_MAKE_VERSION(1, 0, 0)},
      .enabledExtensionCount = static_cast<std::uint32_t>(options.extensions.size()),
      .enabledExtensionNames = options.extensions.data()};
  check(xrCreateInstance(&info, &instance));
  create_session();
  create_actions(options);
  colour_ = create_swapchain(VK_FORMAT_R8G8B8A8_SRGB, XR_SWAPCHAIN_USAGE_COLOR_ATTACHMENT_BIT);
  depth_ = create_swapchain(VK_FORMAT_D32_SFLOAT, XR_SWAPCHAIN_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT);
  step_until([this] { return !states.empty() && states.back() == XR_SESSION_STATE_FOCUSED; });
}

Client::~Client() {
  xrDestroySession(session);
  xrDestroyInstance(instance);
  vkDestroyDevice(device_, nullptr);
  vkDestroyInstance(vulkan_, nullptr);
}

void Client::create_session() {
  const XrSystemGetInfo wanted{.type = XR_TYPE_SYSTEM_GET_INFO,
                               .formFactor = XR_FORM_FACTOR_HEAD_MOUNTED_DISPLAY};
  check(xrGetSystem(instance, &wanted, &system));
  std::array<XrEnvironmentBlendMode, 3> modes{};
  std::uint32_t count = 0;
  check(xrEnumerateEnvironmentBlendModes(instance, system, stereo, 3, &count, modes.data()));
  blend_mode_ = modes.front();

  XrGraphicsRequirementsVulkanKHR needs{XR_TYPE_GRAPHICS_REQUIREMENTS_VULKAN_KHR};
  check(AIRLENS_FIND(*this, xrGetVulkanGraphicsRequirements2KHR)(instance, system, &needs));
  const VkApplicationInfo app{.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                              .apiVersion = VK_API_VERSION_1_1};
  const VkInstanceCreateInfo vulkan{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                    .pApplicationInfo = &app};
  const XrVulkanInstanceCreateInfoKHR for_vulkan{.type = XR_TYPE_VULKAN_INSTANCE_CREATE_INFO_KHR,
                                                 .systemId = system,
                                                 .pfnGetInstanceProcAddr = vkGetInstanceProcAddr,
                                                 .vulkanCreateInfo = &vulkan};
  VkResult result = VK_SUCCESS;
  check(AIRLENS_FIND(*this, xrCreateVulkanInstanceKHR)(instance, &for_vulkan, &vulkan_, &result));
  const XrVulkanGraphicsDeviceGetInfoKHR which{.type = XR_TYPE_VULKAN_GRAPHICS_DEVICE_GET_INFO_KHR,
                                               .systemId = system,
                                               .vulkanInstance = vulkan_};
  VkPhysicalDevice gpu = VK_NULL_HANDLE;
  check(AIRLENS_FIND(*this, xrGetVulkanGraphicsDevice2KHR)(instance, &which, &gpu));
  const float priority = 1;
  const VkDeviceQueueCreateInfo queue{.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                      .queueCount = 1,
                                      .pQueuePriorities = &priority};
  const VkDeviceCreateInfo device{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                  .queueCreateInfoCount = 1,
                                  .pQueueCreateInfos = &queue};
  const XrVulkanDeviceCreateInfoKHR for_device{.type = XR_TYPE_VULKAN_DEVICE_CREATE_INFO_KHR,
                                               .systemId = system,
                                               .pfnGetInstanceProcAddr = vkGetInstanceProcAddr,
                                               .vulkanPhysicalDevice = gpu,
                                               .vulkanCreateInfo = &device};
  check(AIRLENS_FIND(*this, xrCreateVulkanDeviceKHR)(instance, &for_device, &device_, &result));

  const XrGraphicsBindingVulkanKHR binding{.type = XR_TYPE_GRAPHICS_BINDING_VULKAN_KHR,
                                           .instance = vulkan_,
                                           .physicalDevice = gpu,
                                           .device = device_};
  const XrSessionCreateInfo info{XR_TYPE_SESSION_CREATE_INFO, &binding, 0, system};
  check(xrCreateSession(instance, &info, &session));
  const XrReferenceSpaceCreateInfo space{XR_TYPE_REFERENCE_SPACE_CREATE_INFO, nullptr,
                                         XR_REFERENCE_SPACE_TYPE_STAGE, identity};
  const XrResult made = xrCreateReferenceSpace(session, &space, &stage);
  if (made != XR_ERROR_REFERENCE_SPACE_UNSUPPORTED) check(made);
}

XrSpace Client::create_space(XrReferenceSpaceType type) const {
  const XrReferenceSpaceCreateInfo info{XR_TYPE_REFERENCE_SPACE_CREATE_INFO, nullptr, type,
                                        identity};
  XrSpace space = XR_NULL_HANDLE;
  check(xrCreateReferenceSpace(session, &info, &space));
  return space;
}

void Client::create_actions(const Options& options) {
  const XrActionSetCreateInfo set{XR_TYPE_ACTION_SET_CREATE_INFO, nullptr, "all", "All"};
  check(xrCreateActionSet(instance, &set, &actions_));
  const XrActionCreateInfo aiming{
      XR_TYPE_ACTION_CREATE_INFO, nullptr, "aim", XR_ACTION_TYPE_POSE_INPUT, 0, nullptr, "Aim"};
  check(xrCreateAction(actions_, &aiming, &aim_action_));
  const XrActionCreateInfo pinching{
      XR_TYPE_ACTION_CREATE_INFO, nullptr, "tap", XR_ACTION_TYPE_FLOAT_INPUT, 0, nullptr, "Tap"};
  check(xrCreateAction(actions_, &pinching, &pinch_action_));
  check(suggest(options.profile, options.pinch_input));
  const XrSessionActionSetsAttachInfo attach{XR_TYPE_SESSION_ACTION_SETS_ATTACH_INFO, nullptr, 1,
                                             &actions_};
  check(xrAttachSessionActionSets(session, &attach));
  const XrActionSpaceCreateInfo space{XR_TYPE_ACTION_SPACE_CREATE_INFO, nullptr, aim_action_,
                                      XR_NULL_PATH, identity};
  check(xrCreateActionSpace(session, &space, &aim));
}

XrSwapchain Client::create_swapchain(VkFormat format, XrSwapchainUsageFlags usage) const {
  const XrSwapchainCreateInfo info{.type = XR_TYPE_SWAPCHAIN_CREATE_INFO,
                                   .usageFlags = usage,
                                   .format = format,
                                   .sampleCount = 1,
                                   .width = image_size,
                                   .height = image_size,
                                   .faceCount = 1,
                                   .arraySize = 2,
                                   .mipCount = 1};
  XrSwapchain swapchain = XR_NULL_HANDLE;
  check(xrCreateSwapchain(session, &info, &swapchain));
  return swapchain;
}

PFN_xrVoidFunction Client::find(const char* name) const {
  PFN_xrVoidFunction function = nullptr;
  check(xrGetInstanceProcAddr(instance, name, &function));
  return function;
}

XrPath Client::path(const std::string& text) const {
  XrPath result = XR_NULL_PATH;
  check(xrStringToPath(instance, text.c_str(), &result));
  return result;
}

XrResult Client::suggest(const std::string& profile, const std::string& input) const {
  const std::array<XrActionSuggestedBinding, 2> bindings{
      {{aim_action_, path("/user/hand/right/input/aim/pose")},
       {pinch_action_, path("/user/hand/right/input/" + input)}}};
  const XrInteractionProfileSuggestedBinding info{XR_TYPE_INTERACTION_PROFILE_SUGGESTED_BINDING,
                                                  nullptr, path("/interaction_profiles/" + profile),
                                                  2, bindings.data()};
  return xrSuggestInteractionProfileBindings(instance, &info);
}

void Client::begin_frame() {
  XrFrameState frame{XR_TYPE_FRAME_STATE};
  check(xrWaitFrame(session, nullptr, &frame));
  time = frame.predictedDisplayTime;
  check(xrBeginFrame(session, nullptr));
  const XrActiveActionSet active{actions_};
  const XrActionsSyncInfo sync{XR_TYPE_ACTIONS_SYNC_INFO, nullptr, 1, &active};
  check(xrSyncActions(session, &sync));
}

void Client::end_empty_frame() const {
  const XrFrameEndInfo info{XR_TYPE_FRAME_END_INFO, nullptr, time, blend_mode_};
  check(xrEndFrame(session, &info));
}

void Client::step() {
  for (XrEventDataBuffer event{XR_TYPE_EVENT_DATA_BUFFER};
       xrPollEvent(instance, &event) == XR_SUCCESS; event = {XR_TYPE_EVENT_DATA_BUFFER}) {
    if (event.type != XR_TYPE_EVENT_DATA_SESSION_STATE_CHANGED) {
      events_.push_back(event);
      continue;
    }
    states.push_back(reinterpret_cast<XrEventDataSessionStateChanged&>(event).state);
    if (states.back() == XR_SESSION_STATE_READY) {
      const XrSessionBeginInfo info{XR_TYPE_SESSION_BEGIN_INFO, nullptr, stereo};
      check(xrBeginSession(session, &info));
      running_ = true;
    } else if (states.back() == XR_SESSION_STATE_STOPPING) {
      check(xrEndSession(session));
      running_ = false;
    }
  }
  if (!running_) return;
  begin_frame();
  end_empty_frame();
}

void Client::step_until(const std::function<bool()>& condition) {
  for (int steps = 0; !condition(); ++steps) {
    if (steps == 200) throw base::Failure("what was awaited did not happen");
    step();
  }
}

XrEventDataBuffer Client::await(XrStructureType type) {
  const auto first = [&] { return std::ranges::find(events_, type, &XrEventDataBuffer::type); };
  step_until([&] { return first() != events_.end(); });
  const XrEventDataBuffer event = *first();
  events_.erase(first());
  return event;
}

bool Client::has_event(XrStructureType type) const {
  return std::ranges::count(events_, type, &XrEventDataBuffer::type) > 0;
}

void Client::control(const std::string& line) {
  std::ofstream(control_file_, std::ios::app) << line << '\n';
  step();
  step();
}

XrResult Client::submit(const void* under, XrCompositionLayerFlags flags,
                        XrEnvironmentBlendMode mode) {
  begin_frame();
  for (XrSwapchain swapchain : {colour_, depth_}) {
    std::uint32_t image = 0;
    check(xrAcquireSwapchainImage(swapchain, nullptr, &image));
    const XrSwapchainImageWaitInfo wait{XR_TYPE_SWAPCHAIN_IMAGE_WAIT_INFO, nullptr,
                                        XR_INFINITE_DURATION};
    check(xrWaitSwapchainImage(swapchain, &wait));
    check(xrReleaseSwapchainImage(swapchain, nullptr));
  }

  constexpr XrRect2Di whole{{}, {image_size, image_size}};
  std::array<XrCompositionLayerDepthInfoKHR, 2> depths{};
  std::array<XrCompositionLayerProjectionView, 2> views{};
  for (std::uint32_t i = 0; i < 2; ++i) {
    const XrView eye = eyes().at(i);
    depths[i] = {XR_TYPE_COMPOSITION_LAYER_DEPTH_INFO_KHR, nullptr, {depth_, whole, i}, 0, 1, 1, 9};
    views[i] = {XR_TYPE_COMPOSITION_LAYER_PROJECTION_VIEW,
                &depths[i],
                eye.pose,
                eye.fov,
                {colour_, whole, i}};
  }
  const XrCompositionLayerProjection projection{
      XR_TYPE_COMPOSITION_LAYER_PROJECTION, nullptr, flags, stage, 2, views.data()};
  std::vector layers{static_cast<const XrCompositionLayerBaseHeader*>(under),
                     reinterpret_cast<const XrCompositionLayerBaseHeader*>(&projection)};
  std::erase(layers, nullptr);
  const XrFrameEndInfo info{.type = XR_TYPE_FRAME_END_INFO,
                            .displayTime = time,
                            .environmentBlendMode = mode,
                            .layerCount = static_cast<std::uint32_t>(layers.size()),
                            .layers = layers.data()};
  const XrResult result = xrEndFrame(session, &info);
  if (XR_FAILED(result)) end_empty_frame();
  return result;
}

XrSpaceLocation Client::locate(XrSpace space, XrSpace base) const {
  XrSpaceLocation location{XR_TYPE_SPACE_LOCATION};
  check(xrLocateSpace(space, base != XR_NULL_HANDLE ? base : stage, time, &location));
  return location;
}

std::vector<XrView> Client::eyes() const {
  const XrViewLocateInfo info{XR_TYPE_VIEW_LOCATE_INFO, nullptr, stereo, time, stage};
  XrViewState state{XR_TYPE_VIEW_STATE};
  std::vector<XrView> views(2, {XR_TYPE_VIEW});
  std::uint32_t count = 0;
  check(xrLocateViews(session, &info, &state, 2, &count, views.data()));
  if ((state.viewStateFlags & XR_VIEW_STATE_POSITION_VALID_BIT) == 0) views.clear();
  return views;
}

bool Client::is_pinching() const {
  const XrActionStateGetInfo info{XR_TYPE_ACTION_STATE_GET_INFO, nullptr, pinch_action_};
  XrActionStateFloat state{XR_TYPE_ACTION_STATE_FLOAT};
  check(xrGetActionStateFloat(session, &info, &state));
  return state.currentState > 0;
}

std::string printed_during(const std::function<void()>& work) {
  const std::filesystem::path file = scratch_file("stderr");
  const int original = dup(STDERR_FILENO);
  const int capture = creat(file.c_str(), S_IRUSR | S_IWUSR);
  dup2(capture, STDERR_FILENO);
  close(capture);
  work();
  dup2(original, STDERR_FILENO);
  close(original);
  std::ifstream stream(file);
  return {std::istreambuf_iterator<char>(stream), {}};
}

}  // namespace airlens::simulator
