#pragma once

#include <optional>

namespace CLI {  // NOLINT(readability-identifier-naming)
class App;
}

namespace airlens::app {

/// The option --iterations, which `run` has too.
void add_iterations(CLI::App& command, std::optional<unsigned>& iterations);

void add_export(CLI::App& app);

}  // namespace airlens::app
