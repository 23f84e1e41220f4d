// Whether a finding can be trusted, in words.
#pragma once

#include "analysis/inverse/finding.hpp"
#include "fields/soundness.hpp"

namespace airlens::inverse {

/// Whether chance is ruled out: a reading stands out, or a leak explains them all far better than
/// none.
bool shows_leak(const Evidence& evidence, const BestFit& fit);

/// From the highest volume fraction that was `read`, and that which may be `beside` a leak.
Danger danger_of(const model::Case& study, double read, double beside = 0);

/// Sets the state and its reason, and adds warnings. `study` is the case as it was given.
void judge(Finding& finding, const model::Case& study,
           const std::optional<fields::Caveat>& of_readings);

/// To a twentieth of a metre.
std::string describe_place(Vec3 point);

/// "0.18 m3/h", or "4.2 L/h" for a small one.
std::string describe_rate(double rate);

}  // namespace airlens::inverse
