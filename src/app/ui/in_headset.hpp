// The app in a headset.
#pragma once

#include "app/ui/options.hpp"
#include "graphics/xr/headset.hpp"

namespace airlens::ui {

/// Returns when the user, the runtime or the script ends the session. Throws on failure.
void run_in_headset(const AppOptions& options, const xr::Platform& platform = {});

}  // namespace airlens::ui
