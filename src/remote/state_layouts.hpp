// The solver's own state, as messages hold it.
#pragma once

#include "remote/orders.hpp"
#include "remote/wire.hpp"

namespace airlens::formats::binary {

inline void lay_out(Writer& out, const fv::Field& field) {
  const std::vector<float> values(field.begin(), field.end());
  out(Packed{values});
}

inline void lay_out(Reader& in, fv::Field& field) {
  std::vector<float> values;
  in(Packed{values});
  field.assign(values.begin(), values.end());
}

/// Ports follow from the case, and a steady gas and age are not resumed.
void lay_out(auto& io, OneOf<fv::State> auto& s) {
  io(s.velocity[0], s.velocity[1], s.velocity[2], s.pressure, s.kinetic_energy, s.dissipation,
     s.eddy_viscosity, s.excess_temperature);
}

void lay_out(auto& io, OneOf<fv::FlowGuess> auto& guess) {
  auto& frame = guess.frame;
  io(frame.origin, frame.along);
  for (std::size_t axis = 0; axis < 3; ++axis)
    io(frame.spacing[axis], frame.lattice.counts[axis], frame.lattice.strides[axis],
       Packed{frame.planes[axis]});
  io(guess.state);
}

void lay_out(auto& io, OneOf<run::LiveRecords> auto& records) {
  auto& [time, working, added, released, exhausted, timeline, latest, readings, between_readings,
         least_excess, rounded_at] = records;
  io(time, working, added, released, exhausted, timeline.times, timeline.series, latest, readings,
     between_readings, least_excess, rounded_at);
}

void lay_out(auto& io, OneOf<run::LiveState> auto& s) { io(s.records, Packed{s.excess}, s.flow); }

}  // namespace airlens::formats::binary

namespace airlens::remote {

/// Damaged unless its fields fit its frame.
void check_guess(const fv::FlowGuess& guess);

}  // namespace airlens::remote
