#include <array>
#include <csignal>
#include <cstring>
#include <thread>

#include <malloc.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/files.hpp"
#include "front/server/worker_process.hpp"

namespace airlens::server {

WorkerProcess::WorkerProcess(std::function<void()> check) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
    throw base::Failure("cannot start a worker: {}", base::last_system_error());
  pipe_.emplace(ends[0], std::move(check));
  const Pipe theirs(ends[1]);
  posix_spawn_file_actions_t files{};
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_adddup2(&files, ends[1], worker_descriptor);
  posix_spawn_file_actions_addclosefrom_np(&files, worker_descriptor + 1);  // Clients' sockets.
  posix_spawnattr_t attributes{};
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);  // Ctrl-C is the server's.
  std::string name = "airlens";
  std::string flag(worker_flag);
  const std::array<char*, 3> words{name.data(), flag.data(), nullptr};
  const int error = posix_spawn(&id_, "/proc/self/exe", &files, &attributes, words.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
  if (error != 0) throw base::Failure("cannot start a worker: {}", std::strerror(error));
}

WorkerProcess::~WorkerProcess() {
  pipe_.reset();
  // Only another program's solve has anything to tidy up.
  kill(id_, folder_.empty() ? SIGKILL : SIGTERM);
  for (int waited = 0; waitpid(id_, nullptr, WNOHANG) == 0; ++waited) {
    if (waited == 1000) kill(id_, SIGKILL);
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
  std::error_code ignored;
  if (!folder_.empty()) std::filesystem::remove_all(folder_, ignored);
}

const std::filesystem::path& WorkerProcess::own_folder() {
  std::string name = canonical(std::filesystem::temp_directory_path()) / "airlens-job-XXXXXX";
  if (mkdtemp(name.data()) == nullptr)
    throw base::Failure("cannot make a temporary folder: {}", base::last_system_error());
  return folder_ = name;
}

void confine_worker(std::uint64_t memory, const std::string& folder) {
  std::signal(SIGPIPE, SIG_DFL);
  prctl(PR_SET_PDEATHSIG, folder.empty() ? SIGKILL : SIGTERM);
  if (!folder.empty()) setenv("TMPDIR", folder.c_str(), 1);
  constexpr std::uint64_t twice_the_heap = 4'000'000'000;  // The program starts with 2 GB reserved.
  if (memory < twice_the_heap) malloc_trim(0);
  rlimit limit{};
  getrlimit(RLIMIT_AS, &limit);
  limit.rlim_cur = limit.rlim_max = std::min<rlim_t>(memory, limit.rlim_max);
  const rlimit none{};
  if (setrlimit(RLIMIT_AS, &limit) != 0 || setrlimit(RLIMIT_CORE, &none) != 0)
    throw base::Failure("cannot limit a worker's memory: {}", base::last_system_error());
}

void prepare_server() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGCHLD, SIG_DFL);
  rlimit files{};
  if (getrlimit(RLIMIT_NOFILE, &files) != 0) return;
  files.rlim_cur = std::max(files.rlim_cur, std::min<rlim_t>(files.rlim_max, 4096));
  setrlimit(RLIMIT_NOFILE, &files);
}

std::uint64_t machine_memory() {
  return static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
}

}  // namespace airlens::server
