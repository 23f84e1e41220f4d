// XR_EXT_performance_settings and XR_KHR_android_thread_settings. Both are hints, so a refusal is
// of no account.
#pragma once

#include <array>

#include "graphics/xr/instance.hpp"

namespace airlens::xr {

inline constexpr const char* thread_extension = "XR_KHR_android_thread_settings";
inline constexpr std::array performance_extensions{XR_EXT_PERFORMANCE_SETTINGS_EXTENSION_NAME,
                                                   thread_extension};

/// Asks for clocks that can be kept up, and lower ones while the headset is hot.
class Performance {
 public:
  /// Made on the thread that draws, which is then put before the solver's. Keeps a reference to
  /// `instance`.
  Performance(const Instance& instance, XrSession session);

  void handle(const XrEventDataBuffer& event) const;

 private:
  void ask_for(XrPerfSettingsDomainEXT domain, XrPerfSettingsLevelEXT level) const;

  const Instance* instance_;
  XrSession session_;
};

}  // namespace airlens::xr
