#include "app/session/solver_thread.hpp"

#include "base/stopwatch.hpp"
#include "fields/gauges.hpp"
#include "kernels/team.hpp"
#include "model/building_checks.hpp"
#include "model/checks.hpp"
#include "model/wind_climate.hpp"
#include "remote/remote_run.hpp"
#include "run/rooms_in_wind.hpp"
#include "solvers/meshing.hpp"

namespace airlens::session {
namespace {

/// A live simulation is shown anew after no more work than this.
constexpr std::chrono::duration<double> live_turn(0.1);

/// A held live run looks after its server so often.
constexpr std::chrono::seconds between_tendings(1);

/// A newer request stops no solve this young until its flow is shown. A drag would otherwise
/// cancel one solve after another, and the arrows would stand still.
constexpr std::chrono::duration<double> patience(0.25);

fields::Result known_of(const SolverThread::Job& job, const fields::Result& earlier) {
  if (earlier.site == job.site) return run::carry_over(earlier, job.study);
  return {.solved = job.study, .site = job.site};
}

/// Gives a room with surroundings the wind round those: that of the result `shown` if it still
/// holds. An `engine` solves any other before the room, so that a cancelled solve of the room does
/// not lose it. Meanwhile the site stays in view, with no air.
void find_wind(fields::Result& known, const fields::Result& shown, const solvers::Engine* engine,
               const base::Progress& progress, const std::function<void(fields::Result)>& show) {
  const auto show_with = [&](std::shared_ptr<const fields::Result> outdoors) {
    show({.solved = known.solved, .outdoors = std::move(outdoors)});
  };
  model::take_prevailing_wind(known.solved);
  const auto& old = shown.outdoors;
  known.outdoors = old && old->air ? run::carry_over(shown, known.solved).outdoors : nullptr;
  if (!known.outdoors && engine != nullptr) {
    const bool stays = old && old->solved.outdoors()->file == known.solved.open_air()->file;
    show_with(stays ? std::make_shared<const fields::Result>(
                          fields::Result{.solved = old->solved, .site = old->site})
                    : nullptr);
    model::check_case(known.solved);
    known.outdoors =
        std::make_shared<const fields::Result>(run::solve_sealed(known, progress, *engine));
  }
  show_with(known.outdoors);
}

}  // namespace

SolverThread::SolverThread(bool patient, const solvers::Engine& engine, Listener on_end,
                           ServerLink* link, bool watches)
    : engine_(&engine),
      on_end_(std::move(on_end)),
      clock_(patient),
      link_(link),
      watches_(watches),
      thread_([this] { run(); }) {}

SolverThread::~SolverThread() {
  {
    const std::scoped_lock lock(mutex_);
    stopping_ = true;
  }
  wake_.notify_all();
  thread_.join();
}

void SolverThread::request(Job job, bool retry) {
  const std::scoped_lock lock(mutex_);
  if (job == latest_ && (!retry || state_.failure.empty())) return;
  if (job.live.run != latest_.live.run) {
    state_.live_time = 0;
    has_left_run_ = true;
  }
  if (!watches_) clock_.follow(job.live);
  latest_ = std::move(job);
  superseded_ = true;
  state_.busy = true;
  wake_.notify_all();
}

void SolverThread::tick(double seconds) {
  const std::scoped_lock lock(mutex_);
  clock_.tick(seconds);
  if (!clock_.is_due()) return;
  state_.busy = state_.busy || clock_.is_patient();
  wake_.notify_all();
}

SolverThread::State SolverThread::state() const {
  const std::scoped_lock lock(mutex_);
  State state = state_;
  state.live_speed = watches_ ? received_.speed : clock_.reached();
  return state;
}

std::shared_ptr<const fields::Result> SolverThread::last_solved() const {
  const State now = state();
  return shows_stored_ || now.whole ? std::make_shared<const fields::Result>() : now.result;
}

void SolverThread::publish(fields::Result result, std::optional<double> live_time,
                           const std::optional<verdict::Assessment>& given) {
  shows_stored_ = false;
  std::shared_ptr<const fields::Result> whole;
  std::shared_ptr<const verdict::Assessment> assessment;
  if (result.building && !result.air) {
    whole = std::make_shared<const fields::Result>(std::move(result));
    const verdict::BuildingVerdicts verdicts = verdict::judge_building(*whole->building);
    assessment = std::make_shared<const verdict::Assessment>(verdict::Assessment{verdicts.whole});
    result = verdict::detached(*whole->building, 0, verdicts.spaces[0]);
  }
  result.mesh.shared();  // Frames draw the tetrahedra, and must not wait for them.
  if (result.air)
    result.figures = std::make_shared<const figures::Figures>(figures::figures_of(result));
  if (result.air && !whole) {
    assessment = std::make_shared<const verdict::Assessment>(
        given ? *given : verdict::assess(result, *result.figures));
  }
  auto shared = std::make_shared<const fields::Result>(std::move(result));
  const std::scoped_lock lock(mutex_);
  state_.result.swap(shared);
  state_.whole.swap(whole);
  state_.assessment.swap(assessment);
  state_.is_rounded = given.has_value();
  if (live_time && run_number_ == latest_.live.run) state_.live_time = *live_time;
}

void SolverThread::solve(const Job& job, const base::Progress& progress) {
  if (!job.meshed) return publish({.solved = job.study, .site = job.site});
  if (job.stored) {
    publish(fields::with_probes(*job.stored, job.study.probes));
    shows_stored_ = true;
    return;
  }
  const auto earlier = last_solved();
  fields::Result known = known_of(job, *earlier);
  // Probes change no field, so what is shown stays until their readings are there.
  model::Case without_new_probes = known.solved;
  without_new_probes.probes = earlier->solved.probes;
  const bool same_fields = earlier->gas && without_new_probes == earlier->solved;
  const auto deadline = std::chrono::steady_clock::now() + patience;
  bool shown = false;
  const base::Progress patient{
      progress.listener, [&] {
        return progress.should_stop() &&
               (shown || stopping_ || std::chrono::steady_clock::now() > deadline);
      }};
  const auto on_flow = [&](const fields::Result& early) {
    shown = true;
    if (!same_fields) publish(early);
  };
  const bool is_preview = job.study.flow.model != model::FlowModel::navier_stokes;
  const solvers::Engine& engine = is_preview ? run::built_in_engine() : *engine_;
  // A building shows nothing until it is solved, and an earlier verdict must not stand for its own.
  if (job.study.surroundings) {
    const State now = state();
    find_wind(known, *(now.whole ? now.whole : now.result),
              link_ == nullptr || is_preview ? &engine : nullptr, patient,
              [&](fields::Result early) {
                early.site = job.site;
                publish(std::move(early));
              });
  } else if (model::is_building(job.study) && earlier->air) {
    publish({.solved = job.study, .site = job.site});
  }
  std::string servers_failure;
  std::optional<fields::Result> result =
      is_preview ? std::nullopt : solve_remotely(job, known, patient, on_flow, servers_failure);
  if (!result) result = run::complete(known, patient, on_flow, engine);
  if (!servers_failure.empty()) blame_server(servers_failure);
  publish(std::move(*result));
  if (!superseded_) on_end_("", job.live);
}

fields::Result SolverThread::prepare_live(const Job& job, const base::Progress& progress) const {
  fields::Result known = known_of(job, *last_solved());
  // Its vents and leaks will be moved, and small cells would shorten its steps.
  if (known.grid && known.grid->frame().is_stretched()) known.grid.reset();
  return solvers::prepare(known, progress, solvers::even_grid);
}

// A step is never cancelled, since the run must go on from its end.
void SolverThread::simulate(const Job& job, const base::Progress& progress) {
  if (watches_) return show_received(job);
  if (simulate_remotely(job, progress)) return;
  if (!live_run_) live_run_ = std::make_unique<run::LiveRun>(prepare_live(job, progress));
  base::Stopwatch watch;
  live_run_->change(job.study);
  std::unique_lock lock(mutex_);
  state_.stage.clear();
  double rest = job.live == latest_.live ? clock_.owed() : 0;
  for (double spent = 0; rest >= LiveClock::least_step && spent < live_turn.count();
       spent += watch.lap()) {
    lock.unlock();
    const double step = live_run_->step(rest);
    rest -= step;
    lock.lock();
    clock_.pay(step);
  }
  lock.unlock();
  publish(live_run_->now(), live_run_->time());
}

void SolverThread::fail(const Job& job, const std::string& error) {
  // Old results must not pass for new ones, but a live simulation keeps its last state in view.
  if (!live_run_ && !remote_run_) publish({.solved = job.study, .site = job.site});
  {
    const std::scoped_lock lock(mutex_);
    state_.failure = error;
    if (job.live.is_running() && job.live.run == latest_.live.run) {
      latest_.live.state = Live::State::held;
      clock_.follow(latest_.live);
    }
  }
  on_end_(error, job.live);
}

void SolverThread::work(const Job& job) {
  if (std::exchange(run_number_, job.live.run) != job.live.run) {
    live_run_.reset();
    drop_remote_run();
  }
  const base::Progress progress{.listener =
                                    [this](std::string_view stage, double fraction) {
                                      const std::scoped_lock lock(mutex_);
                                      state_.stage = stage;
                                      state_.fraction = fraction;
                                    },
                                .should_stop = [this] { return superseded_ || stopping_; }};
  try {
    job.live.is_on() ? simulate(job, progress) : solve(job, progress);
  } catch (const base::Cancelled&) {
    const std::scoped_lock lock(mutex_);
    ++state_.cancelled;
  } catch (const base::InputError& error) {
    fail(job, error.what());  // A live run can go on once the edit is undone.
  } catch (const std::exception& error) {
    fail(job, error.what());
    live_run_.reset();
    drop_remote_run();
  }
}

bool SolverThread::has_work() const {
  if (superseded_ || stopping_) return true;
  return watches_ ? has_received_ && latest_.live.is_on() : clock_.is_due() || wants_exact_;
}

bool SolverThread::await_work(std::unique_lock<std::mutex>& lock) {
  while (!wake_.wait_for(lock, between_tendings, [this] { return has_work(); })) {
    if (watches_) expire_reception();
    if (link_ == nullptr) continue;
    lock.unlock();
    const bool moves = tend_link();
    lock.lock();
    if (moves && state_.failure.empty()) break;
  }
  return !stopping_;
}

void SolverThread::run() {
  const unsigned cores = std::thread::hardware_concurrency();
  const kernels::Team team(std::max(cores, 2U) - 1);  // One core is left to the frames.
  std::unique_lock lock(mutex_);
  while (await_work(lock)) {
    const Job job = latest_;
    superseded_ = false;
    has_left_run_ = false;
    is_behind_ = false;
    state_.failure.clear();
    lock.unlock();
    const auto begun = std::chrono::steady_clock::now();
    work(job);
    lock.lock();
    state_.busy = superseded_ || is_behind_ || (clock_.is_patient() && clock_.is_due());
    state_.stage.clear();
    if (wants_exact_ && (!state_.is_rounded || !state_.failure.empty())) {
      exact_ =
          is_behind_ ? State{.busy = true, .failure = "the owner is changing the room"} : state_;
      wants_exact_ = false;
      wake_.notify_all();
    }
    if (!job.live.is_on() || clock_.is_patient()) continue;
    lock.unlock();  // A drag would otherwise have the holograms rebuilt in every frame.
    std::this_thread::sleep_until(begun + std::chrono::duration<double>(LiveClock::between_views));
    lock.lock();
  }
}

}  // namespace airlens::session
