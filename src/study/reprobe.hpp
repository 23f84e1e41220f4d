#pragma once

#include "study/solve.hpp"

namespace airlens::study {

/// The same result read by other probes, without solving. A probe at a new place knows the gas only
/// at the frames, and takes it as straight between them.
Result with_probes(Result result, const std::vector<Probe>& probes);

}  // namespace airlens::study
