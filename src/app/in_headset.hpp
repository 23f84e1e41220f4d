// The app in a headset.
#pragma once

#include "app/options.hpp"
#include "xr/headset.hpp"

namespace airlens::app {

/// Returns when the user, the runtime or the script ends the session. Throws on failure.
void run_in_headset(const AppOptions& options, xr::Platform platform = {});

}  // namespace airlens::app
