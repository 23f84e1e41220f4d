#include "graphics/xr/headset.hpp"

#include <algorithm>
#include <chrono>
#include <thread>

#include "base/progress.hpp"
#include "graphics/xr/anchors.hpp"
#include "graphics/xr/ext_markers.hpp"
#include "graphics/xr/fb_passthrough.hpp"
#include "graphics/xr/hands.hpp"
#include "graphics/xr/khr_vulkan.hpp"
#include "graphics/xr/meta_boundary.hpp"
#include "graphics/xr/msft_scene.hpp"
#include "graphics/xr/performance.hpp"
#include "graphics/xr/process_guards.hpp"
#include "graphics/xr/remote_link.hpp"
#include "graphics/xr/remote_speech.hpp"
#include "graphics/xr/scan_requests.hpp"
#include "graphics/xr/session.hpp"
#include "graphics/xr/stereo.hpp"

namespace airlens::xr {
namespace {

constexpr std::chrono::milliseconds sleeping_pause{20};
constexpr std::chrono::milliseconds reconnecting_pause{500};
constexpr std::chrono::minutes longest_absence{5};
constexpr double longest_guess =
    0.5;  // s for which the runtime's guess of the head's place will do

std::vector<const char*> wanted_extensions(const HeadsetOptions& options) {
  const Extensions offered = options.remote ? remoting_extensions() : offered_extensions();
  std::vector<const char*> wanted = choose_scene_extensions(offered);
  const auto add = [&](const auto& names) {
    wanted.insert(wanted.end(), names.begin(), names.end());
  };
  add(choose_anchor_extensions(offered));
  if (options.remote) add(std::array{remoting::extension, remoting::speech_extension});
  if (options.platform.extension != nullptr) wanted.push_back(options.platform.extension);
  add(std::array{vulkan_extension, depth_extension, passthrough_extension, boundary_extension});
  add(space_extensions);
  add(performance_extensions);
  add(hand_extensions);
  return wanted;
}

/// The runtime's favourite among those that show the real room, if there is one.
XrEnvironmentBlendMode choose_blend_mode(const Instance& instance, XrSystemId system) {
  const auto offered = enumerate<XrEnvironmentBlendMode>(
      "list its blend modes",
      std::bind_front(xrEnumerateEnvironmentBlendModes, *instance, system, stereo_views));
  const auto found = std::ranges::find_if(offered, [](XrEnvironmentBlendMode mode) {
    return mode == XR_ENVIRONMENT_BLEND_MODE_ADDITIVE ||
           mode == XR_ENVIRONMENT_BLEND_MODE_ALPHA_BLEND;
  });
  return found == offered.end() ? XR_ENVIRONMENT_BLEND_MODE_OPAQUE : *found;
}

}  // namespace

// Each member needs those above it, also while it is destroyed.
struct Headset::State {
  State(const scene::Font& font, const HeadsetOptions& options)
      : instance(wanted_extensions(options), options.on_validation, options.platform.create_info),
        system(instance.find_headset()),
        device({options.on_validation, runtime_device_maker(instance, system)}),
        link(options.remote ? std::make_unique<RemoteLink>(instance, system, *options.remote)
                            : nullptr),
        session(create_vulkan_session(instance, system, device)),
        blend_mode(choose_blend_mode(instance, system)),
        space(*session),
        hands(instance, *session),
        anchors(instance, system, *session),
        markers(instance, system, *session),
        scans(instance, system, *session, options.platform.may_scan),
        boundary(instance, system, *session),
        performance(instance, *session),
        stereo(instance, system, *session, device, font) {
    if (blend_mode == XR_ENVIRONMENT_BLEND_MODE_OPAQUE) {
      passthrough.emplace(instance, system, *session);
    }
    if (options.remote) speech.emplace(instance, *session, options.remote->phrases);
  }

  const XrCompositionLayerBaseHeader* passthrough_layer() const {
    return passthrough ? passthrough->layer() : nullptr;
  }

  Display display() const {
    if (blend_mode == XR_ENVIRONMENT_BLEND_MODE_ADDITIVE) return Display::additive;
    const bool blended = blend_mode == XR_ENVIRONMENT_BLEND_MODE_ALPHA_BLEND;
    return blended || passthrough_layer() != nullptr ? Display::see_through : Display::opaque;
  }

  void handle_events();
  Frame observe(XrTime time, bool eyes_tracked);
  void make_frame(const Compose& compose);

  BrokenPipeGuard broken_pipe_guard;
  Instance instance;
  XrSystemId system;
  render::Device device;
  std::unique_ptr<RemoteLink> link;
  Session session;
  XrEnvironmentBlendMode blend_mode;  ///< Remoting knows it only once it is connected
  RoomSpace space;
  Hands hands;
  Anchors anchors;
  Markers markers;
  ScanRequests scans;
  Boundary boundary;
  Performance performance;
  std::optional<Passthrough> passthrough;
  Stereo stereo;
  std::optional<RemoteSpeech> speech;
  geometry::Motion next_room;
  double tracked_at = 0;                  ///< s
  std::optional<unsigned> guessed_epoch;  ///< since that is too long ago
  bool lost = false;
  double seconds = 0;  ///< of the last frame
  std::optional<XrTime> zero_time;
  std::vector<const XrCompositionLayerBaseHeader*> layers;  ///< kept for its storage
  std::vector<std::function<void(std::vector<render::Bitmap>)>> capture_receivers;
};

void Headset::State::handle_events() {
  while (!session.ended()) {
    const std::optional<XrEventDataBuffer> event = instance.next_event();
    if (!event) return;
    RemoteLink::handle(*event);
    session.handle(*event);
    space.handle(*event);
    anchors.handle(*event);
    markers.handle(*event);
    scans.handle(*event);
    boundary.handle(*event);
    performance.handle(*event);
    if (passthrough) passthrough->handle(*event);
    if (speech) speech->handle(*event);
  }
}

Frame Headset::State::observe(XrTime time, bool eyes_tracked) {
  if (!zero_time) zero_time = time - std::llround(1e9 * seconds);
  seconds = 1e-9 * static_cast<double>(time - *zero_time);
  Frame frame{.seconds = seconds, .pointer = hands.update(space, time)};
  frame.epoch = space.state().epoch;
  frame.origin = space.state().origin;
  frame.to_room = space.state().room;
  if (space.is_tracked()) {
    tracked_at = seconds;
    guessed_epoch.reset();
  } else if (eyes_tracked && !guessed_epoch && seconds > tracked_at + longest_guess) {
    guessed_epoch = space.new_epoch();
  }
  if (guessed_epoch) {
    frame.epoch = *guessed_epoch;
    frame.origin.reset();
  }
  if (speech) speech->pass_on(frame);
  if (!eyes_tracked) return frame;
  frame.gaze = (space.to_room() * *space.head()).forward();
  if (!space.is_tracked()) return frame;
  anchors.sight(space, time, frame.sightings);
  markers.sight(space, time, frame.sightings);
  frame.finished = scans.advance({space, time, frame.gaze->origin});
  return frame;
}

void Headset::State::make_frame(const Compose& compose) {
  const XrFrameState timing = session.begin_frame();
  const XrTime time = timing.predictedDisplayTime;
  space.set_room(next_room);
  space.update(time);
  std::optional<Eyes> eyes;
  if (space.head()) {
    if (space.is_tracked()) anchors.steady(space, time);
    space.link_others(time);
    eyes = locate_eyes(*session, space, time);
  }
  const scene::Scene& scene = compose(observe(time, eyes.has_value()));

  layers.clear();
  std::vector<render::Bitmap> pictures;
  if (timing.shouldRender == XR_TRUE) {
    // The real room stays in view even while tracking is lost.
    if (const auto* real_room = passthrough_layer()) layers.push_back(real_room);
    auto* const copy = capture_receivers.empty() ? nullptr : &pictures;
    if (eyes) layers.push_back(stereo.draw(scene, *eyes, *space, copy));
  }
  session.end_frame(time, blend_mode, layers);
  if (!layers.empty()) boundary.follow(display() != Display::opaque, time);
  if (pictures.empty()) return;
  for (const auto& receive : std::exchange(capture_receivers, {})) receive(pictures);
}

Headset::Headset(const scene::Font& font, HeadsetOptions options)
    : font_(&font), options_(std::move(options)), state_(std::make_unique<State>(font, options_)) {}

Headset::~Headset() {
  if (!state_ || !state_->lost) return;
  // Monado's client complains of each object that it can no longer destroy, whatever its settings.
  const MutedStderr muted;
  state_.reset();
}

Display Headset::display() const { return state_->display(); }

std::optional<std::string> Headset::scene_extension() const { return state_->scans.extension(); }

bool Headset::can_scan() const { return state_->scans.extension().has_value(); }

bool Headset::scan_grows() const {
  const std::optional<std::string>& extension = state_->scans.extension();
  return extension == msft_scene_extension || extension == plane_extension;
}

void Headset::request_scan(Asker asker) { state_->scans.add(asker); }

void Headset::set_room(const geometry::Motion& tracking_to_room) {
  state_->next_room = tracking_to_room;
}

void Headset::keep_epoch() { state_->anchors.keep_epoch(state_->space.state().epoch); }

void Headset::load_anchor(const std::string& name) { state_->anchors.load(name); }

void Headset::store_anchor(Vec3 at) { state_->anchors.store(at, state_->space.state().epoch); }

bool Headset::run_frame(const Compose& compose) {
  try {
    state_->handle_events();
    if (state_->session.ended()) return false;
    if (state_->session.running()) {
      state_->make_frame(compose);
    } else {
      std::this_thread::sleep_for(sleeping_pause);
    }
    return true;
  } catch (const RuntimeLost&) {
    state_->lost = true;
    if (!options_.remote) throw;
  }
  return reconnect();
}

// Nothing of a lost session can be used again, so all is made anew. Its clock stands meanwhile.
bool Headset::reconnect() {
  const Remote& remote = *options_.remote;
  const double seconds = state_->seconds;
  const std::deque<Asker> scans = state_->scans.unanswered();
  const RoomSpace::State space = state_->space.state();
  auto receivers = std::move(state_->capture_receivers);
  state_.reset();
  remote.on_news("The connection to the HoloLens was lost. Trying again; Ctrl-C ends the session.");
  const auto deadline = std::chrono::steady_clock::now() + longest_absence;
  while (!state_) {
    if (remote.should_stop()) return false;
    if (std::chrono::steady_clock::now() > deadline) {
      throw base::Failure("the HoloLens at {} has not answered for {} minutes",
                          remote.address.text(), longest_absence.count());
    }
    try {
      state_ = std::make_unique<State>(*font_, options_);
    } catch (const base::Cancelled&) {
      return false;
    } catch (const Unanswered&) {
      std::this_thread::sleep_for(reconnecting_pause);
    } catch (const RuntimeLost&) {
      std::this_thread::sleep_for(reconnecting_pause);
    }
  }
  state_->seconds = state_->tracked_at = seconds;
  state_->space.resume(space);
  state_->next_room = space.room;
  for (const Asker asker : scans) state_->scans.add(asker);
  state_->capture_receivers = std::move(receivers);
  remote.on_news("Connected again.");
  return true;
}

void Headset::capture(std::function<void(std::vector<render::Bitmap>)> receive) {
  state_->capture_receivers.push_back(std::move(receive));
}

void Headset::request_exit() { state_->session.request_exit(); }

}  // namespace airlens::xr
