#include "app/session/live.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/error.hpp"

namespace airlens::session {
namespace {

constexpr std::array speeds{1, 2, 5, 10, 30, 60};

void require_on(const Live& live) {
  if (!live.is_on())
    throw base::InputError("There is no live simulation. Say \"start live simulation\" first.");
}

// In the user's seconds:
constexpr double longest_lag = 0.4;
constexpr double longest_frame = 2;  // Beyond it the headset slept, or the app was stopped.

}  // namespace

std::string Live::start() {
  if (is_on()) {
    state = State::running;
    return "The live simulation goes on.";
  }
  *this = {State::running, run + 1};
  return "Air and gas now follow the clock. Drag a vent or a source, and watch what changes.";
}

std::string Live::hold() {
  require_on(*this);
  state = State::held;
  return "Air and gas are held as they are. \"Start live simulation\" goes on from here, and "
         "\"refine flow\" leaves it.";
}

std::string Live::change_speed(int steps) {
  require_on(*this);
  const auto wanted = std::ranges::find(speeds, speed) - speeds.begin() + steps;
  speed = speeds[static_cast<std::size_t>(
      std::clamp<std::ptrdiff_t>(wanted, 0, std::ssize(speeds) - 1))];
  if (speed == 1) return "The simulation is set to the pace of the clock.";
  return fmt::format("The simulation is set to {} times the pace of the clock{}.", speed,
                     speed == speeds.back() ? ", which is its fastest" : "");
}

void LiveClock::follow(const Live& live) {
  if (std::exchange(live_, live) == live) return;
  owed_ = window_ = lost_ = 0;
  reached_ = live.is_running() ? live.speed : 0;
}

void LiveClock::tick(double seconds) {
  const double elapsed = seconds - std::exchange(seconds_, seconds);
  if (!live_.is_running() || elapsed <= 0 || (!patient_ && elapsed > longest_frame)) return;
  const double excess = patient_ ? 0 : std::max(owed_ - longest_lag * live_.speed, 0.0);
  owed_ += elapsed * live_.speed - excess;
  lost_ += excess;
  window_ += elapsed;
  if (window_ < 1) return;
  reached_ = std::max(live_.speed - lost_ / window_, 0.0);
  window_ = lost_ = 0;
}

void LiveClock::pay(double simulated) { owed_ = std::max(owed_ - simulated, 0.0); }

bool LiveClock::is_due() const {
  return owed_ >= (patient_ ? least_step : 0.95 * between_views * live_.speed);
}

}  // namespace airlens::session
