#include "graphics/xr/performance.hpp"

#ifdef __linux__
#include <unistd.h>
#endif

namespace airlens::xr {

Performance::Performance(const Instance& instance, XrSession session)
    : instance_(&instance), session_(session) {
  for (const auto domain : {XR_PERF_SETTINGS_DOMAIN_CPU_EXT, XR_PERF_SETTINGS_DOMAIN_GPU_EXT})
    ask_for(domain, XR_PERF_SETTINGS_LEVEL_SUSTAINED_HIGH_EXT);
#ifdef __linux__
  // The SDK declares these only beside Android's own headers.
  using SetThread = XrResult(XRAPI_PTR*)(XrSession, std::int32_t type, std::uint32_t thread);
  constexpr std::int32_t renderer_main = 3;
  if (!instance.has(thread_extension)) return;
  attempt([&] {
    check(instance.load<SetThread>("xrSetAndroidApplicationThreadKHR")(
              session, renderer_main, static_cast<std::uint32_t>(gettid())),
          "favour a thread");
  });
#endif
}

void Performance::ask_for(XrPerfSettingsDomainEXT domain, XrPerfSettingsLevelEXT level) const {
  if (!instance_->has(XR_EXT_PERFORMANCE_SETTINGS_EXTENSION_NAME)) return;
  attempt([&] {
    check(
        AIRLENS_XR_LOAD(*instance_, xrPerfSettingsSetPerformanceLevelEXT)(session_, domain, level),
        "set its clocks");
  });
}

void Performance::handle(const XrEventDataBuffer& event) const {
  if (event.type != XR_TYPE_EVENT_DATA_PERF_SETTINGS_EXT) return;
  const auto& news = event_as<XrEventDataPerfSettingsEXT>(event);
  if (news.subDomain != XR_PERF_SETTINGS_SUB_DOMAIN_THERMAL_EXT) return;
  ask_for(news.domain, news.toLevel == XR_PERF_SETTINGS_NOTIF_LEVEL_NORMAL_EXT
                           ? XR_PERF_SETTINGS_LEVEL_SUSTAINED_HIGH_EXT
                           : XR_PERF_SETTINGS_LEVEL_SUSTAINED_LOW_EXT);
}

}  // namespace airlens::xr
