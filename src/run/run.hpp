// The one way from a case to its results, by any engine.
#pragma once

#include "fields/stored.hpp"
#include "solvers/engine.hpp"

namespace airlens::run {

/// The finite-volume solver for a case that uses a grid, and else the finite-element one.
const solvers::Engine& built_in_engine();

inline constexpr std::string_view built_in_name = "built-in";

/// By the name that --engine takes. A name or an option that it does not know is an InputError.
std::unique_ptr<solvers::Engine> make_engine(std::string_view name,
                                             const solvers::EngineOptions& options);

/// The same for the name alone.
void check_engine_name(std::string_view name);

solvers::Job job_for(const base::Progress& progress, solvers::Watcher on_flow = {});

/// The figures do not depend on the number of threads.
fields::Result solve(const model::Case& study, const base::Progress& progress = {},
                     unsigned threads = 1, const solvers::Engine& engine = built_in_engine());

/// Runs the stages that `known` lacks. `on_flow` is as in a Job.
fields::Result complete(fields::Result known, const base::Progress& progress,
                        const solvers::Watcher& on_flow = {},
                        const solvers::Engine& engine = built_in_engine());

/// Lays a stored result on its own mesh, or else on a new one of the case of `bare`. No solver can
/// go on from that.
fields::Result reopen(fields::StoredResult stored, fields::Result bare,
                      const base::Progress& progress = {});

/// The stages of `earlier` that `study` would give again, for complete() to start from.
fields::Result carry_over(const fields::Result& earlier, const model::Case& study);

}  // namespace airlens::run
