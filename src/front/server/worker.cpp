#include "front/server/worker.hpp"

#include "base/stopwatch.hpp"
#include "front/server/worker_process.hpp"
#include "kernels/team.hpp"
#include "model/building_checks.hpp"
#include "remote/frames.hpp"
#include "remote/orders.hpp"
#include "remote/solved.hpp"
#include "remote/wire.hpp"
#include "solvers/meshing.hpp"

namespace airlens::formats::binary {

void lay_out(auto& io, OneOf<server::Brief> auto& b) {
  io(b.is_live, b.memory_mb, b.folder, b.engine, b.cores, b.ranks, b.iterations, b.hostfile);
}

}  // namespace airlens::formats::binary

namespace airlens::server {
namespace {

using remote::Fault;

constexpr double turn_work = 0.1;  // s; a live run's frame follows no more than this
constexpr double least_live_step = 1e-3;

std::string next_request(Pipe& pipe) { return pipe.read_body(pipe.read_head().size); }

/// Tells the server of a new stage at once, and of the rest a few times a second.
class StatusReporter {
 public:
  explicit StatusReporter(Pipe& pipe) : pipe_(&pipe) {}

  base::Progress progress(std::function<bool()> should_stop) {
    return {[this](std::string_view stage, double fraction) {
              const bool is_new = std::exchange(status_.stage, stage) != stage;
              if (is_new) status_.remark.clear();
              status_.fraction = fraction > 0 ? std::min(fraction, 1.0) : 0;
              send(is_new);
            },
            std::move(should_stop),
            [this](std::string_view remark) {
              status_.remark = remark;
              send(false);
            }};
  }

 private:
  void send(bool at_once) {
    if (!at_once && http::Clock::now() < next_) return;
    next_ = http::Clock::now() + std::chrono::milliseconds(200);
    pipe_->send(Note::status, remote::encode(status_));
  }

  Pipe* pipe_;
  remote::Status status_;
  http::Clock::time_point next_;
};

void solve_order(fields::Result known, const remote::Order& order, const solvers::Engine& engine,
                 Pipe& pipe, const base::Progress& progress) {
  auto next_view = http::Clock::now() + std::chrono::milliseconds(300);
  const solvers::Watcher send_view = [&](const fields::Result& early) {
    const auto begun = http::Clock::now();
    if (begun < next_view) return;
    pipe.send(Note::key_entry,
              remote::encode_result(remote::EntryKind::view, early, engine.name(), order));
    next_view = begun + std::chrono::seconds(1) + 10 * (http::Clock::now() - begun);
  };
  const fields::Result result =
      run::complete(std::move(known), progress, order.wants_views ? send_view : nullptr, engine);
  pipe.send(Note::last_entry,
            remote::encode_result(remote::EntryKind::solved, result, engine.name(), order));
}

void take_turns(run::LiveRun& run, Pipe& pipe) {
  remote::FrameWriter frames;
  for (std::uint64_t last = 0;;) {
    const remote::Turn turn = remote::decode_turn(next_request(pipe));
    last = std::max(last, turn.number);
    base::Stopwatch watch;
    try {
      if (!turn.text.empty()) run.change(remote::unpack_like(turn.text, run.base().solved));
    } catch (const base::InputError& error) {
      pipe.send(Note::entry, remote::encode(Fault{Fault::Kind::input, error.what(), turn.number}));
      continue;
    }
    for (double rest = turn.seconds, spent = 0; rest >= least_live_step && spent < turn_work;
         spent += watch.lap())
      rest -= run.step(rest);
    const remote::WrittenFrame frame = frames.write(run, last, turn.wants_exact);
    pipe.send(frame.is_key ? Note::key_entry : Note::entry, frame.entry);
  }
}

void run_live(fields::Result known, std::optional<run::LiveState> state, Pipe& pipe,
              const base::Progress& progress) {
  model::require_plain_room(known.solved, "a live simulation");
  solvers::admit(known.solved, run::built_in_engine());
  remote::expect(known.solved.flow.model == model::FlowModel::navier_stokes);
  fields::Result prepared = solvers::prepare(std::move(known), progress, solvers::even_grid);
  if (state) remote::check_state(*state, prepared);
  const auto run = state ? std::make_unique<run::LiveRun>(std::move(prepared), std::move(*state))
                         : std::make_unique<run::LiveRun>(std::move(prepared));
  take_turns(*run, pipe);
}

void carry_out(const Brief& brief, Pipe& pipe, const base::Progress& progress) {
  confine_worker(brief.memory_mb * megabyte, brief.folder);
  const auto engine =
      run::make_engine(brief.engine, {brief.cores, brief.ranks, brief.iterations, brief.hostfile});
  remote::Order order = remote::decode_order(next_request(pipe));
  fields::Result known{.solved = remote::unpack_case(order.upload.text, order.upload.files),
                       .first_guess = remote::as_first_guess(std::move(order.guess))};
  base::confine_reading(std::move(order.upload.files), brief.folder);
  const kernels::Team team(brief.cores);
  brief.is_live ? run_live(std::move(known), std::move(order.state), pipe, progress)
                : solve_order(std::move(known), order, *engine, pipe, progress);
}

}  // namespace

std::string encode(const Brief& brief) { return remote::to_wire(brief); }

void work_for_server(const std::function<bool()>& should_stop) {
  Pipe pipe(worker_descriptor);
  const auto brief = remote::from_wire<Brief>(next_request(pipe));
  StatusReporter reporter(pipe);
  Fault fault;
  try {
    return carry_out(brief, pipe, reporter.progress(should_stop));
  } catch (const PipeClosed&) {
    return;
  } catch (const base::Cancelled&) {
    return;
  } catch (const base::InputError& error) {
    fault = {Fault::Kind::input, error.what()};
  } catch (const remote::Damaged& error) {
    fault = {Fault::Kind::limit, fmt::format("the server cannot use this: {}", error.what())};
  } catch (const base::Failure& error) {
    fault = {Fault::Kind::failure, error.what()};
  } catch (const std::bad_alloc&) {
    fault = {Fault::Kind::limit,
             fmt::format("the case needs more than the server's limit of {} MB of memory; use a "
                         "larger mesh size, or have --max-memory raised",
                         brief.memory_mb)};
  } catch (const std::exception& error) {
    fault = {Fault::Kind::limit, fmt::format("the server's worker failed: {}", error.what())};
  }
  pipe.send(Note::last_entry, remote::encode(fault));
}

}  // namespace airlens::server
