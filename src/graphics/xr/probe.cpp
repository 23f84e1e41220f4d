#include "graphics/xr/anchors.hpp"
#include "graphics/xr/ext_markers.hpp"
#include "graphics/xr/headset.hpp"
#include "graphics/xr/instance.hpp"
#include "graphics/xr/khr_vulkan.hpp"
#include "graphics/xr/scan_requests.hpp"

namespace airlens::xr {

RuntimeReport probe_runtime() {
  RuntimeReport report;
  try {
    for (const auto& extension : offered_extensions()) report.extensions.push_back(extension.first);
    std::vector<const char*> wanted = choose_scene_extensions(offered_extensions());
    std::ranges::copy(choose_anchor_extensions(offered_extensions()), std::back_inserter(wanted));
    wanted.push_back(vulkan_extension);
    const Instance instance(wanted);
    report.runtime = instance.runtime_name();
    XrSystemProperties system{.type = XR_TYPE_SYSTEM_PROPERTIES};
    const XrSystemId headset = instance.find_headset();
    check(xrGetSystemProperties(*instance, headset, &system), "describe the headset");
    report.scan_extension = scan_extension_of(instance, headset).value_or("");
    report.has_anchors = has_anchors(instance, headset);
    report.reads_markers = tracks_markers(instance, headset);
    report.headset = system.systemName;
    require_vulkan(instance);
  } catch (const std::exception& error) {
    report.problem = error.what();
  }
  return report;
}

}  // namespace airlens::xr
