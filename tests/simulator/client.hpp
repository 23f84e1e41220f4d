// The least OpenXR app that can test the layer: a Vulkan session that draws nothing.
#pragma once

#include <cstring>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include <openxr/openxr.h>
#include <vulkan/vulkan.h>

namespace airlens::simulator {

/// An extension's function, from a Client.
#define AIRLENS_FIND(client, name) reinterpret_cast<PFN_##name>((client).find(#name))

/// Starts focused, with one action for the aim and one for the pinch, bound as given.
class Client {
 public:
  struct Options {
    std::vector<const char*> extensions;
    std::string faults;
    std::string blend;
    std::string origin;
    std::string store;
    std::string planes;
    std::string profile = "khr/simple_controller";
    std::string pinch_input = "select/click";
  };

  explicit Client(Options options);
  ~Client();
  Client(const Client&) = delete;
  Client(Client&&) = delete;
  Client& operator=(const Client&) = delete;
  Client& operator=(Client&&) = delete;

  PFN_xrVoidFunction find(const char* name) const;
  XrResult suggest(const std::string& profile, const std::string& input) const;

  /// Handles events, and makes an empty frame if the session runs.
  void step();
  void step_until(const std::function<bool()>& condition);

  /// Steps until an event of that type comes, and takes it.
  XrEventDataBuffer await(XrStructureType type);

  template <class Event>
  Event await(XrStructureType type) {
    const XrEventDataBuffer buffer = await(type);
    Event event{};
    std::memcpy(&event, &buffer, sizeof event);
    return event;
  }

  /// Whether an event of that type has come and was not taken.
  bool has_event(XrStructureType type) const;

  /// Appends a control line, and steps until the layer has started on it.
  void control(const std::string& line);

  /// Ends a frame with `under`, if any, and a projection with depth. If refused, ends it empty.
  XrResult submit(const void* under, XrCompositionLayerFlags flags, XrEnvironmentBlendMode mode);

  XrSpace create_space(XrReferenceSpaceType type) const;

  /// In the stage, unless another base is given.
  XrSpaceLocation locate(XrSpace space, XrSpace base = XR_NULL_HANDLE) const;
  std::vector<XrView> eyes() const;
  bool is_pinching() const;

  XrInstance instance = XR_NULL_HANDLE;
  XrSystemId system = XR_NULL_SYSTEM_ID;
  XrSession session = XR_NULL_HANDLE;
  XrSpace stage = XR_NULL_HANDLE;  ///< null if the headset has none
  XrSpace aim = XR_NULL_HANDLE;
  XrTime time = 0;
  std::vector<XrSessionState> states;

 private:
  XrPath path(const std::string& text) const;
  void create_session();
  void create_actions(const Options& options);
  XrSwapchain create_swapchain(VkFormat format, XrSwapchainUsageFlags usage) const;
  void begin_frame();
  void end_empty_frame() const;

  std::filesystem::path control_file_;
  VkInstance vulkan_ = VK_NULL_HANDLE;
  VkDevice device_ = VK_NULL_HANDLE;
  XrEnvironmentBlendMode blend_mode_{};
  XrActionSet actions_ = XR_NULL_HANDLE;
  XrAction aim_action_ = XR_NULL_HANDLE;
  XrAction pinch_action_ = XR_NULL_HANDLE;
  XrSwapchain colour_ = XR_NULL_HANDLE;
  XrSwapchain depth_ = XR_NULL_HANDLE;
  bool running_ = false;
  std::vector<XrEventDataBuffer> events_;
};

/// In the folder that run.sh makes for this run, and removes.
std::filesystem::path scratch_file(const char* name);

/// What is printed on stderr during `work`.
std::string printed_during(const std::function<void()>& work);

}  // namespace airlens::simulator
