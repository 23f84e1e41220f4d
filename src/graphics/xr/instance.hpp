// The connection to the OpenXR runtime, and the headset that it drives.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "graphics/xr/calls.hpp"

namespace airlens::xr {

/// Names, with their revisions.
using Extensions = std::map<std::string, std::uint32_t, std::less<>>;

/// Those of the runtime and of the active layers. Throws base::Failure if there is no runtime.
Extensions offered_extensions();

class Instance {
 public:
  /// Enables those of `wanted` that are offered. Throws base::Failure if there is no runtime.
  /// `next` is chained to its XrInstanceCreateInfo.
  explicit Instance(std::vector<const char*> wanted,
                    std::function<void(std::string_view)> on_validation = {},
                    const void* next = nullptr);
  ~Instance() = default;
  Instance(const Instance&) = delete;
  Instance(Instance&&) = delete;
  Instance& operator=(const Instance&) = delete;
  Instance& operator=(Instance&&) = delete;

  XrInstance operator*() const { return *instance_; }

  bool has(std::string_view extension) const { return enabled_.contains(extension); }

  /// Zero unless the extension is enabled.
  std::uint32_t revision(std::string_view extension) const;

  std::string runtime_name() const;

  /// Throws base::Failure if none is connected.
  XrSystemId find_headset() const;

  std::optional<XrEventDataBuffer> next_event() const;

  XrPath path(const std::string& text) const;

  /// A function of an enabled extension.
  template <class Function>
  Function load(const char* name) const {
    PFN_xrVoidFunction function = nullptr;
    const XrResult result = xrGetInstanceProcAddr(*instance_, name, &function);
    if (result != XR_SUCCESS) check(result, fmt::format("provide {}", name));
    return reinterpret_cast<Function>(function);
  }

 private:
  void listen_to_validation();

  std::function<void(std::string_view)> on_validation_;
  Extensions enabled_;
  Owned<XrInstance> instance_;
  Owned<XrDebugUtilsMessengerEXT> messenger_;
};

/// Instance::load, with the function's type taken from its name.
#define AIRLENS_XR_LOAD(instance, function) (instance).load<PFN_##function>(#function)

}  // namespace airlens::xr
