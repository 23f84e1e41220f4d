#pragma once

#include "front/server/settings.hpp"

namespace airlens::server {

/// Solves for others until `should_stop`, which any thread may call.
void serve(Settings settings, const std::function<bool()>& should_stop);

}  // namespace airlens::server
