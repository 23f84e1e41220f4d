// From the solver's state to the fields and tables of a result.
#pragma once

#include "model/site.hpp"
#include "solvers/fv/steady_state.hpp"

namespace airlens::fv {

/// The velocities, temperatures and heat flows, the turbulent viscosity, and a table of surfaces.
void add_fields(const Solver& solver, const model::Site& site, fields::Air& air);

/// Gives the air of a mean state that mean's own flows, its heat balance and its spreads.
void add_mean(const TimeMean& mean, const Solver& solver, fields::Air& air);

/// The root mean square of the velocity's swings, over that of the velocity.
double spread_of(const TimeMean& mean, const Geometry& geometry);

/// The pressure is over the still air outside, or with no opening over the room's mean.
void add_pressure_and_turbulence(const Step& step, fields::Air& air);

}  // namespace airlens::fv
