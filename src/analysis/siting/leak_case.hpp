// From the user's case to the room that the leaks are solved in, and the level of its alarm.
#pragma once

#include "analysis/siting/request.hpp"
#include "model/limits.hpp"
#include "model/site.hpp"

namespace airlens::siting {

/// The level that was asked for, or else the case's lowest alarm, or that of its controls, or the
/// lowest at which the gas makes the air hazardous. One that clean air passes is an InputError.
model::Limit alarm_level(const model::Case& study, std::optional<double> asked);

/// One room with its first gas, as it is until an alarm sounds, and without its probes. What cannot
/// be left out is an InputError, and what is left out gets a warning.
model::Case leak_case(model::Case study, std::optional<model::FlowModel> model,
                      model::Warnings& warnings);

/// The case for this model of the flow and the bounded scheme. Where the model changes, the vents
/// keep their flows and the mesh is no finer than the default tetrahedra, unless it has a size.
model::Case with_flow_model(model::Case study, model::FlowModel model, const room::Room& room);

/// Whether the gas is so light or heavy that any leak of it rises or sinks. CO2 does not count,
/// since a weak source of it often stands for breath.
bool is_always_buoyant(const model::Case& study);

/// Whether its weight moves the gas of a leak that comes to the volume fraction `highest`.
bool is_buoyant_at(const model::Case& study, double highest);

}  // namespace airlens::siting
