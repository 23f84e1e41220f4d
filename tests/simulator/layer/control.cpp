#include "control.hpp"

#include <fstream>

#include "base/error.hpp"
#include "base/text.hpp"
#include "layer.hpp"
#include "lifecycle.hpp"
#include "performance.hpp"
#include "words.hpp"

namespace airlens::simulator {
namespace {

Pose take_look(std::string_view& rest) {
  const Vec3 from = take_point(rest);
  take_keyword(rest, "at");
  const Vec3 at = take_point(rest);
  if (at == from) throw base::InputError("the two points are the same");
  return looking(from, at);
}

bool after_one_frame() { return true; }

std::function<bool()> start_recentring(std::string_view rest) {
  const Vec3 origin = y_up({take_number(rest), take_number(rest), 0});
  const double yaw = take_angle(rest);
  const bool tells_pose = !take_option(rest, "no-pose");
  const bool is_sudden = take_option(rest, "sudden");
  Recentred which = Recentred::all;
  if (take_option(rest, "stage")) {
    which = Recentred::stage;
  } else if (take_option(rest, "local")) {
    which = Recentred::local;
  }
  require_no_more(rest);
  const XrTime time = recentre({about_y(yaw), origin}, which, tells_pose, is_sudden);
  return [time] { return !session().running || session().display_time >= time; };
}

std::function<bool()> start_drifting(std::string_view rest) {
  const Vec3 shift = take_point(rest);
  const double yaw = take_angle(rest);
  const int frames = std::max(take_frames(rest), 1);
  slide_origins(shift / frames, yaw / frames);
  return [=, left = frames]() mutable {
    if (--left == 0) return true;
    slide_origins(shift / frames, yaw / frames);
    return false;
  };
}

void start_hanging(std::string_view rest) {
  const std::string_view text = base::take_word(rest);
  const Vec3 centre = take_point(rest);
  take_keyword(rest, "facing");
  hang_marker(text, centre, take_point(rest));
}

/// Carries out a line, and gives the test of whether it is done.
std::function<bool()> start(std::string_view rest) {
  Session& self = session();
  const std::string_view verb = base::take_word(rest);
  if (verb == "head") {
    self.spaces.head = self.spaces.glances.emplace_back(take_look(rest));
  } else if (verb == "aim") {
    self.hand.aim = take_look(rest);
  } else if (verb == "other-hand") {
    self.hand.other_aim = take_look(rest);
  } else if (verb == "pinch" || verb == "release") {
    self.hand.pinching = verb == "pinch";
  } else if (verb == "lose-tracking") {
    self.spaces.tracked_from_frame = self.frames + take_frames(rest);
  } else if (verb == "guess") {
    self.spaces.guessed_until_frame = self.frames + take_frames(rest);
  } else if (verb == "sleep") {
    fall_asleep();
  } else if (verb == "wake") {
    wake_up();
  } else if (verb == "recentre") {
    return start_recentring(rest);
  } else if (verb == "drift") {
    return start_drifting(rest);
  } else if (verb == "lose-stage" || verb == "find-stage") {
    self.origins.stage_is_lost = verb == "lose-stage";
  } else if (verb == "lose-anchors") {
    self.spaces.anchors_tracked_from_frame = self.frames + take_frames(rest);
  } else if (verb == "marker") {
    start_hanging(rest);
  } else if (verb == "remove-marker") {
    remove_marker(base::take_word(rest));
  } else if (verb == "break-passthrough") {
    break_passthrough();
  } else if (verb == "overheat" || verb == "cool") {
    set_overheated(verb == "overheat");
  } else if (verb == "wait") {
    return [left = take_frames(rest)]() mutable { return --left <= 0; };
  } else if (verb == "say" || verb == "say-expired") {
    recognize(base::trimmed(rest), xr::remoting::Confidence::medium, verb == "say");
  } else if (verb == "mumble") {
    recognize(base::trimmed(rest), xr::remoting::Confidence::low);
  } else if (verb == "disconnect") {
    cut_connection(take_frames(rest));
  } else if (verb == "exit") {
    end_from_runtime();
  } else if (!verb.empty()) {
    throw base::InputError("'{}' is not a command", verb);
  }
  return after_one_frame;
}

}  // namespace

void Control::count_frame() {
  if (session().exiting || (is_done_ && !is_done_())) return;
  finish_line();
  const std::optional<std::string> line = read_line();
  if (!line) return;
  ++line_number_;
  try {
    is_done_ = start(*line);
  } catch (const base::InputError& error) {
    report(fmt::format("ERROR control line {}: {}", line_number_, error.what()));
    is_done_ = after_one_frame;
  }
}

void Control::finish_line() {
  if (is_done_) report(fmt::format("done {}", line_number_));
  is_done_ = nullptr;
}

std::optional<std::string> Control::read_line() {
  if (layer().settings.control_file.empty()) return std::nullopt;
  std::ifstream file(layer().settings.control_file);
  file.seekg(bytes_read_);
  std::string line;
  // A line without its line feed is still being written.
  if (!std::getline(file, line) || file.eof()) return std::nullopt;
  bytes_read_ = file.tellg();
  return line;
}

}  // namespace airlens::simulator
