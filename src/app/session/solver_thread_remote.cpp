// The solver's thread with a server. What that cannot do is done here, and a live run moves there
// and back with its state.
#include "app/session/server_link.hpp"
#include "app/session/solver_thread.hpp"
#include "remote/engine.hpp"
#include "remote/remote_run.hpp"

namespace airlens::session {
namespace {

constexpr std::chrono::seconds longest_wait_for_exact(30);
constexpr std::chrono::seconds longest_stillness(5);

std::optional<remote::HeldScan> held_scan(const SolverThread::Job& job) {
  if (!job.scan) return std::nullopt;
  return remote::HeldScan{job.scan->file_name, job.scan->bytes};
}

/// Apart from what a live run fills in itself, or ignores.
bool is_air_of(const model::Case& study, model::Case solved) {
  solved.room = study.room;
  solved.mesh_size = study.mesh_size;
  solved.grid_cells = study.grid_cells;
  solved.transport = study.transport;
  solved.landmarks = study.landmarks;
  return remote::case_text(std::move(solved)) == remote::case_text(study);
}

/// Or else it may be the case's.
bool is_servers_fault(const std::exception& error) {
  return dynamic_cast<const remote::Unavailable*>(&error) != nullptr ||
         dynamic_cast<const remote::Refused*>(&error) != nullptr ||
         dynamic_cast<const remote::Damaged*>(&error) != nullptr;
}

}  // namespace

std::optional<fields::Result> SolverThread::solve_remotely(const Job& job,
                                                           const fields::Result& known,
                                                           const base::Progress& progress,
                                                           const solvers::Watcher& on_flow,
                                                           std::string& failure) {
  if (link_ == nullptr || !link_->is_usable()) return std::nullopt;
  try {
    const remote::Engine engine(link_->server(), {.silence = 5,
                                                  .patience = 3,
                                                  .longest_queue = 3,
                                                  .wants_guess = true,
                                                  .scan = held_scan(job)});
    fields::Result result = run::complete(known, progress, on_flow, engine);
    link_->note_success();
    return result;
  } catch (const base::Cancelled&) {
    throw;
  } catch (const std::exception& error) {
    if (is_servers_fault(error)) {
      link_->note_trouble(error);
    } else {
      failure = error.what();
    }
    return std::nullopt;
  }
}

void SolverThread::blame_server(const std::string& failure) {
  link_->note_trouble(remote::Unavailable(remote::Unavailable::Cause::busy,
                                          "the server's engine failed: " + failure));
}

void SolverThread::join_server(const Job& job, const fields::Result& prepared) {
  {
    const std::scoped_lock lock(mutex_);
    state_.stage = "joining the server";
    state_.fraction = 0;
    state_.busy = true;  // The air stands still meanwhile.
  }
  remote_run_ = std::make_unique<remote::RemoteRun>(
      link_->server(), prepared, held_scan(job),
      live_run_ ? std::optional(live_run_->state()) : std::nullopt,
      [this] { return stopping_ || has_left_run_; });
}

void SolverThread::drop_remote_run() {
  remote_run_.reset();
  const std::scoped_lock lock(mutex_);
  remote_job_ = {};
}

void SolverThread::leave_server(const std::exception& why) {
  link_->note_trouble(why);
  if (remote_run_ && remote_run_->has_begun()) live_run_ = remote_run_->take_back();
  drop_remote_run();
}

void SolverThread::take_remote_turn(const Job& job) {
  std::unique_lock lock(mutex_);
  const double owed = job.live == latest_.live ? clock_.owed() : 0;
  const bool exact = wants_exact_ || clock_.is_patient();
  lock.unlock();
  const double before = remote_run_->has_begun() ? remote_run_->time()
                        : live_run_              ? live_run_->time()
                                                 : 0;
  remote::LiveView view = remote_run_->turn(job.study, owed, exact);
  live_run_.reset();
  link_->note_success();
  lock.lock();
  state_.stage.clear();
  clock_.pay(view.time - before);
  remote_job_ = {job.live.run, remote_run_->name()};
  lock.unlock();
  publish(std::move(view.result), view.time, view.assessment);
}

bool SolverThread::simulate_remotely(const Job& job, const base::Progress& progress) {
  if (!remote_run_ && (link_ == nullptr || !link_->is_usable())) return false;
  const fields::Result prepared = remote_run_ ? fields::Result{}
                                  : live_run_ ? live_run_->base()
                                              : prepare_live(job, progress);
  try {
    if (!remote_run_) join_server(job, prepared);
    take_remote_turn(job);
    return true;
  } catch (const base::Cancelled&) {
    throw;
  } catch (const std::exception& error) {
    // Until the server has taken the run over, nothing that it says may stop it.
    if (remote_run_ && remote_run_->has_begun() && !is_servers_fault(error)) throw;
    leave_server(error);
    return false;
  }
}

bool SolverThread::tend_link() {
  if (!remote_run_) return live_run_ && link_->is_usable();
  try {
    remote_run_->keep_alive();
    return false;
  } catch (const base::Cancelled&) {
    return false;
  } catch (const std::exception& error) {
    remote_run_->end(error.what());  // The next turn takes it back.
    return true;
  }
}

void SolverThread::show_received(const Job& job) {
  std::unique_lock lock(mutex_);
  const Reception now = received_;
  has_received_ = pending_.has_value();
  if (pending_) received_ = *std::exchange(pending_, std::nullopt);
  lock.unlock();
  const bool has_air = now.view && now.view->result.site == job.site;
  const bool is_behind = now.view && !(has_air && is_air_of(job.study, now.view->result.solved));
  has_air ? publish(now.view->result, now.view->time, now.view->assessment)
          : publish({.solved = job.study, .site = job.site});
  lock.lock();
  is_behind_ = is_behind;
  state_.failure = now.view ? "" : now.absence;
}

void SolverThread::receive(Reception reception) {
  const std::scoped_lock lock(mutex_);
  received_at_ = std::chrono::steady_clock::now();
  if (wants_exact_ && has_received_ && received_.view && received_.view->is_exact()) {
    pending_ = std::move(reception);
  } else if (pending_.reset(); reception != received_) {
    received_ = std::move(reception);
    has_received_ = true;
    wake_.notify_all();
  }
}

// It is done here, since the thread that receives may be the one that is stuck.
void SolverThread::expire_reception() {
  if (!received_.view || !(latest_.live.is_running() || is_behind_) ||
      std::chrono::steady_clock::now() < received_at_ + longest_stillness)
    return;
  received_ = {.absence = "No live air comes from the owner."};
  has_received_ = true;
}

bool SolverThread::wants_exact() const {
  const std::scoped_lock lock(mutex_);
  return wants_exact_;
}

std::string SolverThread::remote_job(unsigned run) const {
  const std::scoped_lock lock(mutex_);
  return remote_job_.first == run ? remote_job_.second : "";
}

SolverThread::State SolverThread::exact_state() {
  std::unique_lock lock(mutex_);
  if (!state_.is_rounded || !state_.failure.empty()) return state_;
  if (!latest_.live.is_on()) return {.busy = true};  // That run is over, and a solve has begun.
  wants_exact_ = true;
  wake_.notify_all();
  if (wake_.wait_for(lock, longest_wait_for_exact, [this] { return !wants_exact_; }))
    return std::exchange(exact_, {});
  wants_exact_ = false;
  return {.failure = "the server has not sent the exact state of the air"};
}

}  // namespace airlens::session
