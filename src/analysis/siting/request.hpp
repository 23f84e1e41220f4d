// What is asked of `airlens detectors`, beside the case. SI units and the room frame.
#pragma once

#include <limits>

#include "model/case.hpp"

namespace airlens::siting {

inline constexpr std::size_t max_detectors = 32;
inline constexpr std::size_t max_leaks = 64;              ///< a set of them is one word of bits
inline constexpr std::size_t max_leak_nodes = 3'000'000;  ///< leaks times the nodes of a mesh
inline constexpr double max_horizon = 7 * 24 * 3600;      ///< s

/// m. Much further, and most shifts would leave the room and go untried.
inline constexpr double max_offset = 1;

/// It sets the steps where a case has no duration, or a leak starts after that, s.
inline constexpr double usual_duration = 600;

/// The time of an alarm that did not sound while its leak was followed.
inline constexpr double never = std::numeric_limits<double>::infinity();

/// Where a detector may go. Unless a surface is named, that is anywhere in the air.
struct Allowed {
  bool walls = false;
  bool ceiling = false;
  bool floor = false;
  std::optional<double> lowest;  ///< m above the floor
  std::optional<double> highest;
  double stand_off = 0;  ///< m from every leak

  bool is_mounted() const { return walls || ceiling || floor; }
};

/// Equal leaks that stand for one at any place.
struct ScatteredLeaks {
  double rate = 0;                 ///< m3/s
  std::optional<room::Box> box{};  ///< the whole room if absent
  std::size_t count = 24;
};

struct Request {
  std::size_t count = 1;
  std::optional<double> alarm{};  ///< a volume fraction
  double response = 0;            ///< s in which a sensor shows 90% of a step
  Allowed allowed{};
  std::optional<ScatteredLeaks> scattered{};  ///< beside the case's sources
  /// If absent, the case's own, or navier-stokes for a gas whose weight moves it.
  std::optional<model::FlowModel> model{};
  std::optional<double> horizon{};  ///< s for which a leak is followed at most
  double offset = 0.3;              ///< m by which a detector or a leak may be out of place
  unsigned threads = 1;
};

}  // namespace airlens::siting
