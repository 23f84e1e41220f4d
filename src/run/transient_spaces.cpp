// All spaces take each step together. One with fields is given the gas that its inflows had at the
// step's start, and afterwards what really left the other side, so none is lost between them.
#include "run/transient_spaces.hpp"

#include "base/units.hpp"
#include "model/timetable.hpp"
#include "run/room_run.hpp"
#include "run/zone_log.hpp"
#include "solvers/network/airflow.hpp"
#include "solvers/network/controls.hpp"

namespace airlens::run {
namespace {

using network::Port;
using network::Stream;

constexpr double never = geometry::Bounds::unbounded;

std::vector<bool> left_out(const SpacesJob& job) {
  std::vector<bool> nodes = job.has_fields;
  nodes.resize(network::node_count(job.building));
  return nodes;
}

/// No air in the building ever has less gas.
double least_gas(const model::Case& study) {
  if (study.gas.diameter) return 0;
  double least = std::min(study.gas.background, study.gas.initial.value_or(1));
  for (const model::Vent& vent : study.vents)
    least = std::min(least, vent.concentration.value_or(1));
  return least;
}

class TransientSpaces {
 public:
  explicit TransientSpaces(const SpacesJob& job)
      : job_(&job),
        study_(&job.building.study),
        duration_(*study_->transport->duration),
        background_(study_->gas.background),
        emitters_(emitters_by_space(job.building)),
        volumes_(node_volumes(job.building)),
        zones_(volumes_, left_out(job), study_->gas.initial.value_or(background_) - background_),
        logs_(job.building.size()),
        rooms_(job.building.size()),
        released_(job.building.size()) {
    events_ = model::change_times(*study_);
    for (const std::vector<model::Source>& own : emitters_) {
      for (const model::Source& source : own)
        events_.insert(events_.end(), {source.start, source.stop.value_or(0)});
    }
    events_.push_back(duration_);
    last_event_ = std::ranges::max(events_);
    for (const fields::Switch& one : switches()) events_.push_back(one.time);
    std::ranges::sort(events_);
    if (job.switches) return;
    controls_.emplace(*study_);
    controls_->watch(0,
                     std::vector(study_->probes.size(), study_->gas.initial.value_or(background_)));
  }

  SpacesOutcome run() && {
    take_settings();
    open_spaces();
    held_at_first_ = held();
    while (time_ < duration_) {
      const bool changes = step();
      for (std::size_t space = 0; space < logs_.size(); ++space)
        logs_[space] ? logs_[space]->record(time_, mixed(space))
                     : rooms_[space]->gas().record(time_);
      if ((watch() || changes) && time_ < duration_) take_settings();
      job_->progress.report("gas", time_ / duration_);
    }
    SpacesOutcome outcome = finish();
    if (std::ranges::count(job_->has_fields, true) > 0) return outcome;
    if (job_->resumes_controls) controls_.emplace(*study_, *job_->switches, duration_);
    outcome.later = look_ahead();
    outcome.all_switches.assign(switches().begin(), switches().end());
    return outcome;
  }

 private:
  std::span<const fields::Switch> switches() const {
    if (controls_) return controls_->switches();
    return job_->switches ? *job_->switches : std::span<const fields::Switch>();
  }

  double mixed(std::size_t space) const { return background_ + zones_.excess()[space]; }
  RoomRun* room_at(std::optional<std::size_t> node) const {
    return node && *node < rooms_.size() ? rooms_[*node].get() : nullptr;
  }

  /// An inflow from indoors is marked, so that the gas that it may bring has its weight.
  network::RoomCase room_case(std::size_t space) const {
    network::RoomCase room = network::room_case(job_->building, now_, spells_.back(), space);
    for (std::size_t v = 0; v < room.ports.size() && job_->has_fields[space]; ++v) {
      const model::Link& link = job_->building.links[room.ports[v].link];
      const bool has_own =
          link.kind == model::LinkKind::vent &&
          (now_.vents[link.item].concentration || now_.vents[link.item].recirculated > 0);
      if (room.ports[v].way == Port::Way::in && (link.to || has_own))
        room.study.vents[v].concentration = background_;
    }
    return room;
  }

  void take_settings() {
    const auto work = [&] {
      now_ = network::settings_at(*study_, time_, switches());
      rates_ = release_rates(emitters_, time_);
      spells_.push_back(
          network::solve_airflow(job_->building, now_, added_volumes(study_->gas, rates_)));
      spells_.back().begin = changed_at_ = time_;
      exchange_ = exchange_in(job_->building, now_, spells_.back());
      zones_.set_exchange(exchange_);
      const std::vector<double> supplies = supplies_of(exchange_);
      for (std::size_t space = 0; space < rooms_.size(); ++space) {
        if (logs_[space]) logs_[space]->set_supply(supplies[space], rates_[space] > 0);
        if (rooms_[space]) job_->in_space(space, [&] { rooms_[space]->change(room_case(space)); });
      }
    };
    time_ > 0 ? base::in_context("after " + base::describe_duration(time_), work) : work();
  }

  void open_spaces() {
    const std::vector<double> supplies = supplies_of(exchange_);
    for (std::size_t space = 0; space < rooms_.size(); ++space) {
      job_->in_space(space, [&] {
        network::RoomCase room = room_case(space);
        if (job_->has_fields[space]) {
          fields::Result known = job_->known(space, room.study);
          rooms_[space] = std::make_unique<RoomRun>(std::move(room), std::move(known),
                                                    least_gas(*study_), job_->progress);
          return;
        }
        logs_[space] = std::make_unique<ZoneLog>(room.study, job_->building.sites[space]);
        logs_[space]->set_supply(supplies[space], rates_[space] > 0);
        logs_[space]->record(0, mixed(space));
      });
    }
  }

  // After a change the mixed gas varies ever more slowly, so its steps double.
  double longest_step() const {
    const double since = time_ - changed_at_;
    const bool is_over = time_ >= duration_;
    const double first = std::min(zones_.turnover(), is_over ? time_ : duration_) / 32;
    const double wanted = std::max(first, since / (is_over ? 4 : 16));
    double longest = std::ldexp(first, std::ilogb(wanted / first));
    if (!is_over) longest = std::min(longest, duration_ / 50);
    for (const auto& room : rooms_) {
      if (room) longest = std::min(longest, room->longest_step(since));
    }
    return controls_ ? std::min(longest, controls_->longest_step(since)) : longest;
  }

  /// Returns whether it has ended at an event.
  bool step() {
    const auto next = std::ranges::upper_bound(events_, time_);
    const double until = next == events_.end() ? never : *next;
    const double longest = std::max(longest_step(), 1e-9 * std::max(duration_, time_));
    const bool is_last = until - time_ <= longest * (1 + 1e-6);
    // Two even steps take the place of a long one and a scrap.
    const double length = is_last ? until - time_ : std::min(longest, (until - time_) / 2);
    advance({time_, is_last ? until : time_ + length, length});
    time_ = is_last ? until : time_ + length;
    return is_last;
  }

  double setting_out(const Stream& stream) const {
    if (!stream.from) return stream.excess;
    const RoomRun* room = room_at(stream.from);
    if (room == nullptr) return zones_.excess()[*stream.from];
    const auto vent = room->room().vent_of(stream.link, Port::Way::out);
    return vent ? room->excess_at(*vent) : room->gas().latest().mean - background_;
  }

  /// Steps one space with fields, and shares what left it among its streams, as m3 in `carried`.
  void advance_room(std::size_t space, const solvers::TimeStep& step,
                    std::span<const double> foreseen, std::vector<double>& carried) {
    RoomRun& room = *rooms_[space];
    const std::vector<Stream>& streams = exchange_.streams;
    std::vector<double> brought(room.room().ports.size());
    for (std::size_t k = 0; k < streams.size(); ++k) {
      if (streams[k].to != space) continue;
      if (const auto vent = room.room().vent_of(streams[k].link, Port::Way::in)) {
        brought[*vent] += streams[k].flow * exchange_.arriving(streams[k], foreseen[k]);
        owed_[space] -= step.length * streams[k].flow * exchange_.arriving(streams[k], foreseen[k]);
      }
    }
    const double left = room.advance(step, brought);
    gone_ += left;
    const double floor = room.gas().baseline() - background_;  // Shares go by what is over this.
    double air = exchange_.unseen[space];
    double weights = air * std::max(room.gas().latest().mean - room.gas().baseline(), 0.0);
    for (std::size_t k = 0; k < streams.size(); ++k) {
      if (streams[k].from != space) continue;
      carried[k] =
          streams[k].flow * std::max((foreseen[k] + setting_out(streams[k])) / 2 - floor, 0.0);
      weights += carried[k];
      air += streams[k].flow;
    }
    const bool has_free = std::ranges::count(room.room().ports, Port::Way::free, &Port::way) > 0;
    const double over = left - floor * air * step.length;
    const double scale = has_free || !(weights > 0) ? step.length : over / weights;
    for (std::size_t k = 0; k < streams.size(); ++k) {
      if (streams[k].from != space) continue;
      carried[k] = scale * carried[k] + floor * streams[k].flow * step.length;
      if (streams[k].to) gone_ -= carried[k];
    }
  }

  void advance(const solvers::TimeStep& step) {
    const std::vector<Stream>& streams = exchange_.streams;
    std::vector<double> foreseen;
    foreseen.reserve(streams.size());
    for (const Stream& stream : streams) foreseen.push_back(setting_out(stream));
    std::vector<double> carried(streams.size());
    std::vector<double> loads(volumes_.size());
    owed_.assign(rooms_.size(), 0);
    for (std::size_t space = 0; space < rooms_.size(); ++space) {
      released_[space] += step.length * rates_[space];
      loads[space] = rates_[space] * (1 - background_);
      if (rooms_[space]) {
        job_->in_space(space, [&] { advance_room(space, step, foreseen, carried); });
      } else {
        added_ += step.length * loads[space];
      }
    }
    for (std::size_t k = 0; k < streams.size(); ++k) {
      if (room_at(streams[k].from) != nullptr && streams[k].to)
        loads[*streams[k].to] += streams[k].passed * carried[k] / step.length;
    }
    const std::span<const double> mean = zones_.advance(loads, step.length);
    for (std::size_t k = 0; k < streams.size(); ++k) {
      const Stream& stream = streams[k];
      const double air = stream.flow * step.length;
      const bool from_room = room_at(stream.from) != nullptr;
      if (!from_room) carried[k] = air * (stream.from ? mean[*stream.from] : stream.excess);
      const double arrived = air * exchange_.arriving(stream, carried[k] / air);
      if (!stream.from) added_ += carried[k];
      if (stream.to) gone_ += carried[k] - arrived;
      if (!stream.to && !from_room) gone_ += carried[k];
      if (room_at(stream.to) != nullptr) owed_[*stream.to] += arrived;
    }
    for (std::size_t space = 0; space < rooms_.size(); ++space) {
      const double cleared = exchange_.sinks[space] * step.length;
      if (!rooms_[space]) {
        gone_ += cleared * (background_ + mean[space]) +
                 exchange_.unseen[space] * step.length * mean[space];
        continue;
      }
      solvers::GasOverTime& gas = rooms_[space]->gas();
      gas.amend(owed_[space]);
      gone_ += gas.remove(-std::expm1(-cleared / gas.volume()));
    }
  }

  /// Returns whether a control has switched.
  bool watch() {
    if (!controls_ || study_->controls.empty()) return false;
    std::vector<double> readings(study_->probes.size());
    for (std::size_t space = 0; space < rooms_.size(); ++space) {
      const std::vector<std::size_t>& probes = job_->building.contents[space].probes;
      for (std::size_t k = 0; k < probes.size(); ++k)
        readings[probes[k]] =
            rooms_[space] ? rooms_[space]->gas().latest().probes[k] : mixed(space);
    }
    const bool has_switched = controls_->watch(time_, readings);
    if (controls_->switches().size() > network::max_switches && time_ <= duration_) {
      throw base::InputError(
          "control: there are over {} switches in the run; set `below` further under `above`",
          network::max_switches);
    }
    return has_switched;
  }

  /// The m3 of gas over the background in all spaces.
  double held() const {
    double sum = 0;
    for (std::size_t space = 0; space < rooms_.size(); ++space) {
      const RoomRun* room = rooms_[space].get();
      sum += room != nullptr ? room->gas().volume() * (room->gas().latest().mean - background_)
                             : volumes_[space] * zones_.excess()[space];
    }
    return sum;
  }

  SpacesOutcome finish() {
    SpacesOutcome outcome{.spells = spells_, .switches = {switches().begin(), switches().end()}};
    std::erase_if(outcome.switches,
                  [&](const fields::Switch& one) { return one.time > duration_; });
    for (const auto& room : rooms_) added_ += room ? room->gas().released_excess() : 0;
    const double moved = std::max(std::abs(held_at_first_) + std::abs(added_), std::abs(gone_));
    outcome.gas.released = std::reduce(released_.begin(), released_.end());
    if (moved > 1e-12 * background_ * std::reduce(volumes_.begin(), volumes_.end()))
      outcome.gas.balance_error = std::abs(held_at_first_ + added_ - gone_ - held()) / moved;
    for (std::size_t space = 0; space < rooms_.size(); ++space) {
      outcome.last.push_back(rooms_[space] ? rooms_[space]->room() : room_case(space));
      outcome.gas.spaces.push_back(
          rooms_[space]
              ? job_->in_space(space, [&] { return std::move(*rooms_[space]).finish(); })
              : std::move(*logs_[space])
                    .finish(outcome.last.back(), released_[space], outcome.gas.balance_error));
      logs_[space].reset();
    }
    return outcome;
  }

  /// The switches from the last scheduled event up to now.
  std::size_t cycled() const {
    const auto after = [&](double time) {
      return std::ranges::upper_bound(switches(), time, {}, &fields::Switch::time);
    };
    return time_ < last_event_ ? 0 : static_cast<std::size_t>(after(time_) - after(last_event_));
  }

  /// Goes on through the rest of the schedules, until nothing changes. If controls cycle for ever,
  /// the peaks of three equal runs of switches show where each space is heading.
  std::vector<double> look_ahead() {
    constexpr double years = 3e8;  // s
    const std::size_t each = std::clamp<std::size_t>(600 / rooms_.size(), 8, 100) * 2;
    std::vector<std::array<double, 4>> peaks(rooms_.size());  // The first is of all before those.
    std::vector<double> later(rooms_.size(), 1);  // What cannot be solved rules nothing out.
    try {
      for (bool changes = true; time_ < last_event_ + years && cycled() < 3 * each + 2;) {
        if (switches().size() > 10 * network::max_switches) return later;
        if (changes) take_settings();
        const std::size_t turn = (cycled() + each - 2) / each;
        changes = step();
        changes = watch() || changes;
        for (std::size_t space = 0; space < peaks.size(); ++space)
          peaks[space][turn] = std::max(mixed(space), peaks[space][turn]);
        job_->progress.check();
      }
    } catch (const base::InputError&) {
      return later;
    }
    for (std::size_t space = 0; space < peaks.size(); ++space) {
      const auto [before, first, second, third] = peaks[space];
      const double rise = time_ < last_event_ + years ? third - second : 0;
      const double slowing = second - first - rise;
      const double rest = rise <= 1e-3 * third ? 0 : slowing > 0 ? 1.5 * rise * rise / slowing : 1;
      later[space] = std::min(std::max({before, first, second, third + rest}), 1.0);
    }
    return later;
  }

  const SpacesJob* job_;
  const model::Case* study_;
  double duration_;
  double background_;
  std::vector<std::vector<model::Source>> emitters_;
  std::vector<double> volumes_;
  network::MixedZones zones_;
  std::vector<std::unique_ptr<ZoneLog>> logs_;  ///< each space has this or the next
  std::vector<std::unique_ptr<RoomRun>> rooms_;
  std::optional<network::Controls> controls_;
  std::vector<double> events_;
  double last_event_ = 0;  ///< of the schedules, or the end of the run
  double time_ = 0;

  // Since the last change:
  double changed_at_ = 0;
  model::Case now_;
  std::vector<double> rates_;
  network::Exchange exchange_;
  std::vector<fields::Spell> spells_;

  // In m3 of gas, and but for the first over the background:
  std::vector<double> released_;
  std::vector<double> owed_;  ///< to each space with fields, in this step
  double held_at_first_ = 0;
  double added_ = 0;
  double gone_ = 0;
};

}  // namespace

SpacesOutcome follow_spaces(const SpacesJob& job) { return TransientSpaces(job).run(); }

}  // namespace airlens::run
