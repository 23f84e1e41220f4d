// What keeps a run from supporting a pass, whatever its figures are.
#pragma once

#include "fields/soundness.hpp"

namespace airlens::verdict {

using Doubt = fields::Caveat;

/// As a share of the air's density. A third of a kelvin does as much, and layers still air.
inline constexpr double weight_that_layers = 1e-3;

/// A flow that is unfinished, unconverged or outside its model's range.
std::optional<Doubt> doubt_of_flow(const fields::Result& result);

/// A gas that was not solved, or not followed closely enough.
std::optional<Doubt> doubt_of_gas(const fields::Result& result);

/// A gas whose weight would move it, in a run that leaves its weight out. `highest` is the most
/// that it may come to. There must be a gas.
std::optional<Doubt> doubt_of_weight(const fields::Result& result, double highest);

/// Whether the case has heat or aimed jets that its flow model leaves out.
bool ignores_driving_forces(const fields::Result& result);

}  // namespace airlens::verdict
