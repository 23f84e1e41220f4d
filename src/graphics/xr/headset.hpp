// A headset through OpenXR. What crosses this interface is in the room frame unless it says
// otherwise. The app lays that in the tracking frame, which stays in the real world through drift
// and recentring. At first both are the runtime's stage, whose (x, y, z) is (x, -z, y) here.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "capture/scan/labels.hpp"
#include "capture/scan/scan.hpp"
#include "geometry/motion.hpp"
#include "graphics/render/bitmap.hpp"
#include "graphics/scene/font.hpp"
#include "graphics/scene/layer.hpp"
#include "graphics/xr/remote_address.hpp"

namespace airlens::xr {

enum class Display : std::uint8_t {
  opaque,       ///< the real room cannot be seen
  additive,     ///< black is invisible
  see_through,  ///< alpha blending or passthrough
};

/// A hand or a controller.
struct Pointer {
  geometry::Ray ray;
  bool pressed = false;  ///< pinching, with hysteresis
  std::optional<Vec3> other_hand{};
};

/// Only for the user's scan is a headset's own set-up started.
enum class Asker : std::uint8_t { user, app };

/// How a request for the room's scan ended.
struct ScanOutcome {
  scan::Scan scan;                                ///< empty if it failed
  std::string problem;                            ///< then the cause, and what the user can do
  std::vector<scan::LabelledOpening> openings{};  ///< the doors and windows that the headset knows
  Asker asker = Asker::user;
};

/// A marker or a stored anchor.
struct Sighting {
  std::string name;  ///< a marker's text, whatever that is
  bool is_marker = false;
  geometry::Motion pose;  ///< in the tracking frame
};

struct Frame {
  double seconds = 0;                   ///< display time, from the first frame
  std::optional<geometry::Ray> gaze;    ///< absent while the head is not tracked
  std::optional<Pointer> pointer;       ///< the hand that pinched last, if it is tracked
  std::optional<ScanOutcome> finished;  ///< once for each request_scan()
  std::vector<std::string> heard;       ///< by a remote headset
  std::string speech_problem;           ///< once, if that cannot listen
  /// Of the tracking frame. It is a new one when the headset has lost its place, and the old one
  /// again when it has found that.
  unsigned epoch = 0;
  std::optional<geometry::Motion>
      origin;                       ///< the runtime's, as it first was in this epoch, in that frame
  geometry::Motion to_room;         ///< from that frame, as this frame has it
  std::vector<Sighting> sightings;  ///< the anchors in each frame, and a marker now and then
};

/// The scene must stay as it is until the next call.
using Compose = std::function<const scene::Scene&(const Frame&)>;

/// A HoloLens that is reached by Holographic Remoting.
struct Remote {
  RemoteAddress address;
  std::vector<std::string> phrases;               ///< for it to listen for
  std::function<bool()> should_stop;              ///< asked while a connection is awaited
  std::function<void(std::string_view)> on_news;  ///< of the connection
};

/// What a system such as Android must tell the runtime as it starts.
struct Platform {
  const char* extension = nullptr;
  const void* create_info = nullptr;  ///< that extension's link for XrInstanceCreateInfo
  std::function<bool()> may_scan{};   ///< whether the user has allowed it; empty if none can tell
};

struct HeadsetOptions {
  /// If set, the Vulkan validation layer is required. This gets its messages, and those of any
  /// OpenXR validation layer.
  std::function<void(std::string_view)> on_validation;
  std::optional<Remote> remote;
  Platform platform;
};

/// Throws base::Failure if there is no runtime or headset, and later if either is lost. A remote
/// one that is lost is first awaited for five minutes.
class Headset {
 public:
  /// Keeps a reference to `font`.
  Headset(const scene::Font& font, HeadsetOptions options = {});
  ~Headset();
  Headset(const Headset&) = delete;
  Headset(Headset&&) = delete;
  Headset& operator=(const Headset&) = delete;
  Headset& operator=(Headset&&) = delete;

  Display display() const;

  /// The name of the extension that gives the room's mesh, if the runtime has one.
  std::optional<std::string> scene_extension() const;

  bool can_scan() const;

  /// Whether a later scan holds what the user has looked at since. Meta's mesh is a stored one.
  bool scan_grows() const;

  /// Needs a scene extension. The outcome arrives with a later frame.
  void request_scan(Asker asker = Asker::user);

  /// From the next frame on.
  void set_room(const geometry::Motion& tracking_to_room);

  /// A room has been placed in this epoch, so an earlier one is not to come back.
  void keep_epoch();

  /// It is among the sightings from when this headset has found it, if it ever does.
  void load_anchor(const std::string& name);

  /// Likewise, under a new name. `at` is in the tracking frame.
  void store_anchor(Vec3 at);

  /// Handles events and, while the session runs, makes one frame from what `compose` returns.
  /// While the headset sleeps it only waits a moment. False once the session has ended.
  bool run_frame(const Compose& compose);

  /// Gives `receive` both eyes of the next frame that is drawn, as they are submitted.
  void capture(std::function<void(std::vector<render::Bitmap>)> receive);

  /// Asks the runtime to end the session; keep calling run_frame() until it has.
  void request_exit();

 private:
  struct State;

  /// False if the wait was stopped.
  bool reconnect();

  const scene::Font* font_;
  HeadsetOptions options_;
  std::unique_ptr<State> state_;
};

struct RuntimeReport {
  std::string problem;  ///< why there is no runtime or no headset; empty if both are there
  std::string runtime;
  std::string headset;
  std::vector<std::string> extensions;
  std::string scan_extension;  ///< empty if the app could not scan
  bool has_anchors = false;
  bool reads_markers = false;
};

/// Starts no session, and does not throw.
RuntimeReport probe_runtime();

}  // namespace airlens::xr
