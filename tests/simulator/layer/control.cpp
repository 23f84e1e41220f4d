#include "control.hpp"

#include <fstream>
#include <numbers>

#include "base/error.hpp"
#include "base/text.hpp"
#include "layer.hpp"
#include "lifecycle.hpp"

namespace airlens::simulator {
namespace {

double take_number(std::string_view& rest) {
  const std::string_view word = base::take_word(rest);
  const std::optional<double> number = base::parse_number(word);
  if (!number || !std::isfinite(*number)) throw base::InputError("'{}' is not a number", word);
  return *number;
}

int take_frames(std::string_view& rest) {
  const double count = take_number(rest);
  if (count < 0 || count > 1e9) throw base::InputError("{} is not a count of frames", count);
  return static_cast<int>(count);
}

Vec3 take_point(std::string_view& rest) {
  return y_up({take_number(rest), take_number(rest), take_number(rest)});
}

Pose take_look(std::string_view& rest) {
  const Vec3 from = take_point(rest);
  if (base::take_word(rest) != "at") throw base::InputError("'at' is missing");
  const Vec3 at = take_point(rest);
  if (at == from) throw base::InputError("the two points are the same");
  return looking(from, at);
}

bool after_one_frame() { return true; }

/// Carries out a line, and gives the test of whether it is done.
std::function<bool()> start(std::string_view rest) {
  Session& self = session();
  const std::string_view verb = base::take_word(rest);
  if (verb == "head") {
    self.spaces.head = self.msft.glances.emplace_back(take_look(rest));
  } else if (verb == "aim") {
    self.hand.aim = take_look(rest);
  } else if (verb == "other-hand") {
    self.hand.other_aim = take_look(rest);
  } else if (verb == "pinch" || verb == "release") {
    self.hand.pinching = verb == "pinch";
  } else if (verb == "lose-tracking") {
    self.spaces.tracked_from_frame = self.frames + take_frames(rest);
  } else if (verb == "sleep") {
    fall_asleep();
  } else if (verb == "wake") {
    wake_up();
  } else if (verb == "recentre") {
    const Vec3 origin = y_up({take_number(rest), take_number(rest), 0});
    const XrTime time = recentre({about_y(take_number(rest) * std::numbers::pi / 180), origin});
    return [time] { return !session().running || session().display_time >= time; };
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
