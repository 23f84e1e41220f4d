#include "front/cli/heap.hpp"

#include <cstdlib>

#if defined(__GLIBC__) && defined(__linux__)
#include <limits>
#include <new>

#include <malloc.h>
#include <sys/resource.h>

#include "kernels/aligned.hpp"

namespace airlens::cli {

void prepare_heap() {
  // Only addresses are reserved, but a limit on those would leave too few for threads and drivers.
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY) return;
  }
  constexpr int most = std::numeric_limits<int>::max();
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, most);
  constexpr std::size_t reserve = most / 16 * 15;
  try {
    kernels::free_aligned(kernels::allocate_aligned(reserve));  // The advice stays with the heap.
  } catch (const std::bad_alloc&) {
    return;  // A small machine goes on with small pages.
  }
}

}  // namespace airlens::cli
#else
void airlens::cli::prepare_heap() {}
#endif
