// One page on several runs, each held against the first.
#pragma once

#include "analysis/summary/stored_run.hpp"
#include "report/snapshots.hpp"

namespace airlens::report {

std::string format_comparison(std::span<const summary::StoredRun> runs,
                              std::span<const Snapshot> snapshots = {});

/// A sentence for each verdict that differs from the first run's, or one that says that none does.
/// Before them stands what no run passes, lest a lesser cure be taken for the whole.
std::vector<std::string> changed_verdicts(std::span<const summary::StoredRun> runs);

}  // namespace airlens::report
