#include <algorithm>
#include <fstream>

#include <unistd.h>

#include "base/memory.hpp"

namespace airlens::base {

std::uint64_t machine_memory() {
  const auto installed =
      static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  std::uint64_t allowed = 0;  // The file says "max" if there is no limit.
  std::ifstream("/sys/fs/cgroup/memory.max") >> allowed;
  return allowed > 0 ? std::min(allowed, installed) : installed;
}

}  // namespace airlens::base
