#include "performance.hpp"

#include <filesystem>

#include "base/error.hpp"
#include "layer.hpp"

namespace airlens::simulator {
namespace {

constexpr std::string_view performance_extension = "XR_EXT_performance_settings";

XrResult set_level(XrSession handle, XrPerfSettingsDomainEXT domain, XrPerfSettingsLevelEXT level) {
  session(handle);
  const std::map<XrPerfSettingsLevelEXT, std::string_view> levels{
      {XR_PERF_SETTINGS_LEVEL_POWER_SAVINGS_EXT, "power-savings"},
      {XR_PERF_SETTINGS_LEVEL_SUSTAINED_LOW_EXT, "sustained-low"},
      {XR_PERF_SETTINGS_LEVEL_SUSTAINED_HIGH_EXT, "sustained-high"},
      {XR_PERF_SETTINGS_LEVEL_BOOST_EXT, "boost"}};
  const bool cpu = domain == XR_PERF_SETTINGS_DOMAIN_CPU_EXT;
  require(cpu || domain == XR_PERF_SETTINGS_DOMAIN_GPU_EXT, "the domain is unknown");
  require(levels.contains(level), "the level is unknown");
  report(fmt::format("performance {} {}", cpu ? "cpu" : "gpu", levels.at(level)));
  return XR_SUCCESS;
}

XrResult set_thread(XrSession handle, std::int32_t kind, std::uint32_t thread) {
  session(handle);
  const std::map<std::int32_t, std::string_view> kinds{{1, "application-main"},
                                                       {2, "application-worker"},
                                                       {3, "renderer-main"},
                                                       {4, "renderer-worker"}};
  require(kinds.contains(kind), "the kind of thread is unknown");
  require(std::filesystem::exists(fmt::format("/proc/self/task/{}", thread)),
          XR_ERROR_ANDROID_THREAD_SETTINGS_ID_INVALID_KHR, "this process has no such thread");
  report(fmt::format("thread {}", kinds.at(kind)));
  return XR_SUCCESS;
}

}  // namespace

void set_overheated(bool overheated) {
  if (!layer().extensions.contains(performance_extension)) {
    throw base::InputError("the app has not enabled {}", performance_extension);
  }
  if (std::exchange(session().overheated, overheated) == overheated) return;
  constexpr auto normal = XR_PERF_SETTINGS_NOTIF_LEVEL_NORMAL_EXT;
  constexpr auto impaired = XR_PERF_SETTINGS_NOTIF_LEVEL_IMPAIRED_EXT;
  for (const auto domain : {XR_PERF_SETTINGS_DOMAIN_CPU_EXT, XR_PERF_SETTINGS_DOMAIN_GPU_EXT}) {
    session().post(XrEventDataPerfSettingsEXT{.type = XR_TYPE_EVENT_DATA_PERF_SETTINGS_EXT,
                                              .domain = domain,
                                              .subDomain = XR_PERF_SETTINGS_SUB_DOMAIN_THERMAL_EXT,
                                              .fromLevel = overheated ? normal : impaired,
                                              .toLevel = overheated ? impaired : normal});
  }
}

Hooks performance_hooks() {
  return {
      AIRLENS_HOOK(xrPerfSettingsSetPerformanceLevelEXT, set_level, performance_extension),
      AIRLENS_HOOK(xrSetAndroidApplicationThreadKHR, set_thread, "XR_KHR_android_thread_settings")};
}

}  // namespace airlens::simulator
