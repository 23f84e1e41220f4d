// What the user has asked of the live simulation, and the commands that ask it.
#pragma once

#include <cstdint>
#include <string>

namespace airlens::session {

struct Live {
  enum class State : std::uint8_t { off, running, held };

  State state = State::off;
  unsigned run = 0;  ///< counts the starts from time 0
  int speed = 1;     ///< simulated seconds for each of the user's

  bool is_on() const { return state != State::off; }
  bool is_running() const { return state == State::running; }

  // These return and throw as commands do.
  std::string start();
  std::string hold();
  std::string change_speed(int steps);

  bool operator==(const Live&) const = default;
};

// Turns the user's time into the simulated time that a live simulation has yet to cover.

class LiveClock {
 public:
  /// Less than this is not worth a step, s.
  static constexpr double least_step = 1e-3;

  /// The air is shown anew no sooner than this, in the user's seconds: over ten times in each.
  static constexpr double between_views = 0.09;

  /// A `patient` clock is one that its owner stops until all that is owed has been simulated. Any
  /// other lets go of the time that the simulation cannot keep up with.
  explicit LiveClock(bool patient) : patient_(patient) {}

  /// A change forgets what was owed.
  void follow(const Live& live);

  /// The user's clock now reads `seconds`.
  void tick(double seconds);

  void pay(double simulated);

  double owed() const { return owed_; }
  bool is_patient() const { return patient_; }

  /// Whether enough is owed for a new view of the air.
  bool is_due() const;

  /// Simulated seconds for each of the user's, over the last second or so.
  double reached() const { return reached_; }

 private:
  bool patient_;
  Live live_;
  double seconds_ = 0;
  double owed_ = 0;
  double reached_ = 0;
  double window_ = 0;  ///< the user's seconds since `reached_` was set
  double lost_ = 0;    ///< the simulated seconds let go in them
};

}  // namespace airlens::session
