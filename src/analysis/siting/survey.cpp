#include "analysis/siting/survey.hpp"

#include <mutex>

#include "base/workers.hpp"
#include "kernels/team.hpp"
#include "solvers/fem/engine.hpp"
#include "solvers/meshing.hpp"

namespace airlens::siting {

Survey::Survey(fields::Result room, std::vector<Leak> leaks, Sensor sensor, unsigned threads,
               const base::Progress& progress)
    : room_(std::move(room)),
      leaks_(std::move(leaks)),
      sensor_(sensor),
      threads_(threads),
      releases_(leaks_.size()) {
  quiet_.should_stop = [stop = stop_, asked = progress.should_stop] {
    return *stop || (asked && asked());
  };
  std::mutex reporting;
  double done = 0;
  const auto begin = [&](std::size_t leak) {
    if (releases_[leak]) return;
    releases_[leak] = release_of(leaks_[leak]);
    const std::scoped_lock lock(reporting);
    progress.report("flow", ++done / static_cast<double>(leaks_.size()));
  };
  progress.report("flow", 0);
  const auto is_shared = [&](const Leak& leak) {
    return shares_domain(case_of(leak, room_.solved));
  };
  if (!room_.grid) {
    room_.air = std::make_shared<const fields::Air>(
        fem::solve_air(room_.solved, room_.site->room, *room_.mesh, quiet_));
  } else if (std::ranges::all_of(leaks_, is_shared)) {
    begin(0);
    // Where a flow swings, each leak must meet it as a run of its own would.
    const std::shared_ptr<const fields::Air>& air = releases_[0]->result().air;
    if (air->convergence && air->convergence->converged && !air->averaging) room_.first_guess = air;
  }
  for_each_leak(begin);
}

bool Survey::shares_domain(const model::Case& study) const {
  return !room_.grid || solvers::plan_grid(study, room_.site->room) == room_.grid->frame();
}

std::unique_ptr<Release> Survey::release_of(const Leak& leak) const {
  fields::Result known = room_;
  known.solved = case_of(leak, room_.solved);
  if (!shares_domain(known.solved)) {
    known.grid.reset();
    known.first_guess.reset();
  }
  return std::make_unique<Release>(solvers::prepare(std::move(known), quiet_), leak, sensor_,
                                   quiet_);
}

void Survey::for_each_leak(const std::function<void(std::size_t)>& work) {
  const std::size_t workers = std::min<std::size_t>(threads_, leaks_.size());
  std::atomic<std::size_t> next = 0;
  base::on_threads(workers, *stop_, [&] {
    const kernels::Team team(static_cast<unsigned>(threads_ / workers));
    for (std::size_t leak = next++; leak < leaks_.size(); leak = next++) {
      quiet_.check();
      work(leak);
    }
  });
}

void Survey::follow(double seconds) {
  for_each_leak([&](std::size_t leak) { releases_[leak]->follow(seconds); });
  followed_ = seconds;
}

bool Survey::has_settled() const { return std::ranges::all_of(releases_, &Release::has_settled); }

void Survey::close() {
  for (const auto& release : releases_) release->close();
}

std::vector<double> Survey::times_at(Vec3 point) const { return first_times(std::array{point}); }

std::vector<double> Survey::first_times(std::span<const Vec3> points, double strength) const {
  std::vector<double> times;
  times.reserve(releases_.size());
  for (const auto& release : releases_) times.push_back(release->first_time(points, strength));
  return times;
}

}  // namespace airlens::siting
