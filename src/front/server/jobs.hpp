// The queue, and a thread for each worker. What a worker sends goes into its job's log, where
// clients read it, so a job does not depend on any one connection.
#pragma once

#include <condition_variable>
#include <deque>
#include <map>
#include <thread>

#include "front/server/store.hpp"
#include "front/server/worker_process.hpp"

namespace airlens::server {

class Jobs {
 public:
  struct Job;

  /// Keeps references to both.
  Jobs(const Settings& settings, Store& store);
  ~Jobs();
  Jobs(const Jobs&) = delete;
  Jobs(Jobs&&) = delete;
  Jobs& operator=(const Jobs&) = delete;
  Jobs& operator=(Jobs&&) = delete;

  /// A Refusal if add() would give one now. A live run does not wait in the queue.
  void check_space(const std::string& name, bool is_live) const;

  /// A name that is known changes nothing.
  void add(const std::string& name, bool is_live, remote::Bytes order);

  /// For its owner. The job's grace begins when this is let go.
  std::shared_ptr<Job> visit(const std::string& name);

  /// For a viewer, who does not keep it alive. Null if it is gone.
  std::shared_ptr<Job> find(const std::string& name) const;

  /// The entries after that number. It waits for one, or a little for a new status.
  remote::News news(const Job& job, std::uint64_t after, http::Clock::duration wait) const;

  void pass_turn(Job& job, remote::Bytes turn);
  void drop(const std::string& name);

  /// Drops the jobs whose clients have been silent for too long.
  void sweep();

 private:
  void require_space(const std::string& name, bool is_live) const;
  void remove(const std::string& name, std::string_view why);
  void keep_working();
  void run_job(Job& job, unsigned cores);
  void relay(Job& job, unsigned cores);
  Note relay_until_entry(Job& job, Pipe& pipe);
  void keep_if_failed(const Job& job, WorkerProcess& worker);
  remote::Bytes next_turn(Job& job);
  void append(Job& job, Note note, remote::Bytes entry);

  const Settings* settings_;
  Store* store_;
  mutable std::mutex mutex_;
  mutable std::condition_variable changed_;
  std::map<std::string, std::shared_ptr<Job>> jobs_;
  std::deque<std::shared_ptr<Job>> queue_;
  unsigned busy_ = 0;
  unsigned added_ = 0;
  std::uint64_t entries_ = first_number();
  bool stopping_ = false;
  std::filesystem::path failed_folder_;
  std::vector<std::thread> threads_;
};

}  // namespace airlens::server
