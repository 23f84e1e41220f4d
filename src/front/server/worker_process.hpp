// The process that solves one job, so that its memory, its crash and its end are its own.
#pragma once

#include <filesystem>
#include <optional>
#include <utility>

#include "front/server/pipe.hpp"

namespace airlens::server {

/// The program's only argument, when it is a worker.
inline constexpr std::string_view worker_flag = "--as-worker";

class WorkerProcess {
 public:
  /// Starts this program anew. It ends with the thread that made it. `check` is as for a Pipe.
  explicit WorkerProcess(std::function<void()> check);

  /// Asks it to stop, and kills it after two seconds.
  ~WorkerProcess();
  WorkerProcess(const WorkerProcess&) = delete;
  WorkerProcess(WorkerProcess&&) = delete;
  WorkerProcess& operator=(const WorkerProcess&) = delete;
  WorkerProcess& operator=(WorkerProcess&&) = delete;

  Pipe& pipe() { return *pipe_; }
  int id() const { return id_; }

  /// Makes a temporary folder, which is removed with it.
  const std::filesystem::path& own_folder();

  /// Leaves that to the caller.
  std::filesystem::path release_folder() { return std::exchange(folder_, {}); }

 private:
  int id_ = 0;
  std::optional<Pipe> pipe_;
  std::filesystem::path folder_;
};

/// In the worker: it dies with the server, and has so many bytes of address space.
void confine_worker(std::uint64_t memory, const std::string& folder);

/// In the server: it may open as many files as the system allows, and outlives its terminal.
void prepare_server();

std::uint64_t machine_memory();

}  // namespace airlens::server
