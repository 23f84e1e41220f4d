// Preloaded into a program, this kills it at the rename that AIRLENS_KILL_AT counts to.
#include <atomic>
#include <csignal>
#include <cstdlib>

#include <fcntl.h>
#include <sys/syscall.h>
#include <unistd.h>

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
extern "C" int rename(const char* from, const char* to) noexcept {
  static std::atomic<long> count = 0;
  const char* last = std::getenv("AIRLENS_KILL_AT");
  if (last != nullptr && ++count == std::strtol(last, nullptr, 10)) std::raise(SIGKILL);
  return static_cast<int>(syscall(SYS_renameat2, AT_FDCWD, from, AT_FDCWD, to, 0));
}
