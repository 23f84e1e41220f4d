#pragma once

namespace CLI {  // NOLINT(readability-identifier-naming)
class App;
}

namespace airlens::app {

void add_export(CLI::App& app);

}  // namespace airlens::app
