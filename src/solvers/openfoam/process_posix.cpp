#include <csignal>
#include <system_error>
#include <thread>

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/error.hpp"
#include "solvers/openfoam/process.hpp"

namespace airlens::openfoam {
namespace {

constexpr std::chrono::milliseconds moment{20};
constexpr int moments_of_grace = 500;

/// While SIGCHLD is ignored, no status can be had. A handler may be that of the library's host.
void heed_children() {
  struct sigaction action{};
  if (sigaction(SIGCHLD, nullptr, &action) == 0 && action.sa_handler == SIG_IGN)
    std::signal(SIGCHLD, SIG_DFL);
}

}  // namespace

Process::Process(const std::vector<std::string>& command, const std::filesystem::path& folder,
                 const std::filesystem::path& log) {
  std::vector<std::string> texts = command;
  std::vector<char*> words;
  words.reserve(command.size() + 1);
  for (std::string& word : texts) words.push_back(word.data());
  words.push_back(nullptr);
  heed_children();
  const pid_t parent = getpid();
  const int output = open(log.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  id_ = output < 0 ? -1 : fork();
  if (id_ == 0) {
    // In a group of its own it hears Ctrl-C only through us, and so just once: told twice, mpirun
    // quits without stopping its ranks.
    setpgid(0, 0);
    std::signal(SIGTERM, SIG_DFL);
    if (prctl(PR_SET_PDEATHSIG, SIGTERM) == 0 && getppid() == parent &&
        dup2(output, STDOUT_FILENO) >= 0 && dup2(output, STDERR_FILENO) >= 0 &&
        chdir(folder.c_str()) == 0) {
      execv(words[0], words.data());
    }
    _exit(127);
  }
  const std::error_code cause(errno, std::generic_category());
  if (output >= 0) close(output);
  if (id_ < 0) throw base::Failure("{}: cannot start a run: {}", folder.string(), cause.message());
}

Process::~Process() {
  if (!status_) kill(id_, SIGTERM);
  for (int waited = 0; waited < moments_of_grace && !status_; ++waited) poll();
  if (status_ == 0) return;
  kill(-id_, SIGKILL);
  if (!status_) waitpid(id_, nullptr, 0);
}

std::optional<int> Process::poll() {
  if (status_) return status_;
  std::this_thread::sleep_for(moment);
  int state = 0;
  const pid_t ended = waitpid(id_, &state, WNOHANG);
  if (ended < 0) status_ = 1;
  if (ended > 0) status_ = WIFSIGNALED(state) ? 128 + WTERMSIG(state) : WEXITSTATUS(state);
  return status_;
}

}  // namespace airlens::openfoam
