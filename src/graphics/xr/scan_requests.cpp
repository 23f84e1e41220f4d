#include "graphics/xr/scan_requests.hpp"

#include <algorithm>

#include "base/units.hpp"
#include "graphics/xr/fb_scene_capture.hpp"
#include "graphics/xr/meta_mesh.hpp"
#include "graphics/xr/meta_scanner.hpp"
#include "graphics/xr/msft_scene.hpp"

namespace airlens::xr {

std::vector<const char*> choose_scene_extensions(const Extensions& offered) {
  const auto is_offered = [&](const char* name) { return offered.contains(name); };
  std::vector<const char*> chosen = choose_spatial_extensions(offered);
  if (is_offered(msft_scene_extension)) {
    chosen.push_back(msft_scene_extension);
  } else if (std::ranges::all_of(meta_scene_extensions, is_offered)) {
    chosen.insert(chosen.end(), meta_scene_extensions.begin(), meta_scene_extensions.end());
    chosen.insert(chosen.end(),
                  {meta_mesh_extension, scene_capture_extension, XR_EXT_UUID_EXTENSION_NAME});
  }
  return chosen;
}

std::optional<std::string> scan_extension_of(const Instance& instance, XrSystemId system) {
  for (const char* name : {msft_scene_extension, meta_mesh_extension, XR_FB_SCENE_EXTENSION_NAME}) {
    if (instance.has(name)) return name;
  }
  return tracks_planes(instance, system) ? std::optional(plane_extension) : std::nullopt;
}

ScanRequests::ScanRequests(const Instance& instance, XrSystemId system, XrSession session,
                           std::function<bool()> may_scan)
    : instance_(&instance),
      system_(system),
      session_(session),
      may_scan_(std::move(may_scan)),
      extension_(scan_extension_of(instance, system)) {}

void ScanRequests::handle(const XrEventDataBuffer& event) {
  if (planes_) planes_->handle(event);
  if (scanner_) scanner_->handle(event);
}

std::optional<ScanOutcome> ScanRequests::advance(const Moment& now) {
  if (unanswered_.empty()) return std::nullopt;
  // What was located in another frame does not go with the rest.
  const RoomSpace::State& frame = now.space.state();
  if (frame.epoch != epoch_ || !are_alike(frame.room, room_, 0.01, 0.1 * base::degree)) {
    scanner_.reset();
    epoch_ = frame.epoch;
    room_ = frame.room;
  }
  std::optional<ScanOutcome> outcome = advance_scanner(now);
  if (outcome) {
    scanner_.reset();
    outcome->asker = unanswered_.front();
    unanswered_.pop_front();
    has_set_up_ = false;
  }
  return outcome;
}

// Meta's scene gives no rooms and no error when the user has refused, but plane tracking, which
// needs the same permission, does tell.
bool ScanRequests::may_start_space_setup() {
  if (unanswered_.front() == Asker::app || std::exchange(has_set_up_, true)) return false;
  if (may_scan_) return true;
  if (tracks_planes(*instance_, system_)) {
    const PlaneTracker permitted(*instance_, system_, session_);
    return true;
  }
  if (!instance_->has(scene_capture_extension) || !std::exchange(has_warned_, true)) {
    throw base::InputError(
        "The headset gave no room. Allow Airlens to use spatial data in its permissions. If it may "
        "already, {}.",
        instance_->has(scene_capture_extension) ? "scan again to start Space Setup"
                                                : "run Space Setup in its settings");
  }
  return true;
}

std::unique_ptr<Scanner> ScanRequests::make_scanner() {
  if (!extension_) {
    throw base::InputError(
        "This headset cannot scan. Mark the room's corners and ceiling, or start Airlens with a "
        "scan file.");
  }
  if (may_scan_ && !may_scan_()) throw Forbidden();
  if (extension_ == msft_scene_extension) return make_msft_scanner(*instance_, system_, session_);
  if (extension_ != plane_extension)
    return make_meta_scanner(*instance_, session_, [this] { return may_start_space_setup(); });
  if (!planes_) planes_.emplace(*instance_, system_, session_);
  return planes_->make_scanner();
}

std::optional<ScanOutcome> ScanRequests::advance_scanner(const Moment& now) {
  std::string problem;
  try {
    if (scanner_) return scanner_->advance(now);
    scanner_ = make_scanner();
    return std::nullopt;
  } catch (const RuntimeLost&) {
    throw;
  } catch (const Forbidden& refusal) {
    problem = refusal.what();
  } catch (const base::InputError& advice) {
    problem = advice.what();
  } catch (const base::Failure& failure) {
    problem = fmt::format(
        "The scan failed ({}). Allow Airlens to use spatial data in the "
        "headset's settings, and scan again.",
        failure.what());
  }
  scanner_.reset();
  planes_.reset();
  return ScanOutcome{.problem = std::move(problem)};
}

}  // namespace airlens::xr
