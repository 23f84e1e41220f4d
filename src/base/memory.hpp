#pragma once

#include <cstdint>

namespace airlens::base {

/// In bytes: the machine's, or less in a container that has a limit.
std::uint64_t machine_memory();

}  // namespace airlens::base
