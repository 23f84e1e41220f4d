// The status' lines of figures.
#pragma once

#include "app/holograms/moment.hpp"
#include "app/holograms/strips.hpp"
#include "app/session/snapshot.hpp"

namespace airlens::holograms {

/// Those of the gas are for the `time` (s) in view.
void write_answers(Strips& lines, const session::Snapshot& snapshot, double time);

/// The model of the flow in view, which may lag behind the one that was asked for; and its time.
void write_model(Strips& strips, const session::Snapshot& snapshot, const Moment& moment);

}  // namespace airlens::holograms
