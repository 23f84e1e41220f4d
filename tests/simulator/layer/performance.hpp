// XR_EXT_performance_settings and XR_KHR_android_thread_settings. Hints are checked and printed.
#pragma once

#include <cstdint>

#include <openxr/openxr.h>

namespace airlens::simulator {

/// The headers declare it only for Android. The second parameter is an XrAndroidThreadTypeKHR.
using PFN_xrSetAndroidApplicationThreadKHR = XrResult(XRAPI_PTR*)(XrSession, std::int32_t,
                                                                  std::uint32_t);

/// Announces the change, for the CPU and for the GPU.
void set_overheated(bool overheated);

}  // namespace airlens::simulator
