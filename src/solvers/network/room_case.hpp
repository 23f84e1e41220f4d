// One space of a building as a case of its own, with the network's flows as its vents.
#pragma once

#include "fields/building.hpp"

namespace airlens::network {

/// What a vent of that case stands for.
struct Port {
  /// An opening to the outside is left to Navier-Stokes flow, which knows the room's real warmth.
  enum class Way : std::uint8_t { in, out, free };
  std::size_t link = 0;
  Way way = Way::in;
  bool operator==(const Port&) const = default;
};

struct RoomCase {
  model::Case study;
  std::vector<Port> ports;  ///< one for each vent

  std::optional<std::size_t> vent_of(std::size_t link, Port::Way way) const;
};

/// With all that is in the space but its vents. `now` is the building's case at that `time`.
model::Case contents_of(const model::Building& building, const model::Case& now, double time,
                        std::size_t space);

RoomCase room_case(const model::Building& building, const model::Case& now,
                   const fields::Spell& spell, std::size_t space);

/// Whether their air differs by no more than a thousandth of its supply.
bool has_same_air(const RoomCase& a, const RoomCase& b);

}  // namespace airlens::network
