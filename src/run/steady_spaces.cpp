// The mixed network gives each space with fields the gas in its inflows. What then leaves that by
// each vent corrects the network, until the two agree.
#include "run/steady_spaces.hpp"

#include "fields/zones.hpp"
#include "run/run.hpp"
#include "run/zone_log.hpp"
#include "solvers/network/airflow.hpp"
#include "solvers/vents.hpp"

namespace airlens::run {
namespace {

using network::Port;
using network::Stream;

class SteadySpaces {
 public:
  explicit SteadySpaces(const SpacesJob& job)
      : job_(&job),
        study_(&job.building.study),
        rates_(release_rates(emitters_by_space(job.building), std::nullopt)),
        spell_(network::solve_airflow(job.building, *study_, added_volumes(study_->gas, rates_))),
        exchange_(exchange_in(job.building, *study_, spell_)),
        offsets_(exchange_.streams.size()),
        results_(job.building.size()) {
    for (std::size_t space = 0; space < results_.size(); ++space)
      rooms_.push_back(network::room_case(job.building, *study_, spell_, space));
  }

  SpacesOutcome solve() && {
    constexpr int most_passes = 60;
    refuse_sinks();
    mix();
    for (int pass = 0; pass < most_passes && solve_rooms(); ++pass) mix();
    const double error = balance_error();
    const std::vector<double> supplies = supplies_of(exchange_);
    std::vector<double> later;
    for (std::size_t space = 0; space < results_.size(); ++space) {
      later.push_back(std::clamp(exchange_.background + excess_[space], 0.0, 1.0));
      if (job_->has_fields[space]) continue;
      ZoneLog log(rooms_[space].study, job_->building.sites[space]);
      log.set_supply(supplies[space], true);
      log.record(0, later.back());
      results_[space] = std::move(log).finish(rooms_[space], 0, error);
    }
    return {{std::move(results_), 0, error}, {std::move(spell_)}, {}, later, std::move(rooms_)};
  }

 private:
  void refuse_sinks() const {
    const std::vector<double> supplies = supplies_of(exchange_);
    for (std::size_t space = 0; space < supplies.size() && study_->transport; ++space) {
      if (!job_->has_fields[space] || exchange_.sinks[space] <= 0.01 * supplies[space] ||
          supplies[space] == 0)
        continue;
      throw base::InputError(
          "transport.stationary: particles settle or are cleaned in {}, which its fields can "
          "follow "
          "only over time; give a `duration`, or use model = \"network\"",
          base::in_quotes(job_->building.name(space)));
    }
  }

  double setting_out(std::size_t k) const {
    const Stream& stream = exchange_.streams[k];
    return stream.from ? excess_[*stream.from] + offsets_[k] : stream.excess;
  }

  void mix() {
    const model::Gas& gas = study_->gas;
    const std::vector<double> volumes = node_volumes(job_->building);
    network::MixedZones zones(volumes, std::vector<bool>(volumes.size()),
                              gas.initial.value_or(gas.background) - gas.background);
    zones.set_exchange(exchange_);
    std::vector<double> loads(volumes.size());
    for (std::size_t space = 0; space < rates_.size(); ++space)
      loads[space] = rates_[space] * (1 - gas.background);
    for (std::size_t k = 0; k < offsets_.size(); ++k) {
      const Stream& stream = exchange_.streams[k];
      if (stream.to) loads[*stream.to] += stream.flow * stream.passed * offsets_[k];
    }
    zones.settle(loads);
    excess_.assign(zones.excess().begin(), zones.excess().end());
  }

  /// The m3/s of gas over the background that each vent of a space brings.
  std::vector<double> brought_to(std::size_t space) const {
    std::vector<double> brought(rooms_[space].ports.size());
    for (std::size_t k = 0; k < offsets_.size(); ++k) {
      const Stream& stream = exchange_.streams[k];
      if (stream.to != space) continue;
      if (const auto vent = rooms_[space].vent_of(stream.link, Port::Way::in))
        brought[*vent] += stream.flow * exchange_.arriving(stream, setting_out(k));
    }
    return brought;
  }

  /// What that differs by from what the space was solved with, m3/s.
  double mismatch_in(std::size_t space) const {
    const std::vector<double> brought = brought_to(space);
    double sum = 0;
    for (std::size_t v = 0; v < brought.size(); ++v) {
      const model::Vent& vent = rooms_[space].study.vents[v];
      const double taken = vent.concentration.value_or(exchange_.background) - exchange_.background;
      sum += std::abs(std::max(brought[v], 0.0) - vent.flow.value_or(0) * taken);
    }
    return sum;
  }

  /// All the gas that is released or supplied, m3/s.
  double throughput() const {
    double sum = std::reduce(rates_.begin(), rates_.end());
    for (const Stream& stream : exchange_.streams) {
      if (!stream.from) sum += stream.flow * std::abs(exchange_.arriving(stream, stream.excess));
    }
    return sum + exchange_.background * std::reduce(exchange_.sinks.begin(), exchange_.sinks.end());
  }

  void solve_room(std::size_t space) {
    model::Case& study = rooms_[space].study;
    const std::vector<double> brought = brought_to(space);
    for (std::size_t v = 0; v < brought.size(); ++v) {
      model::Vent& vent = study.vents[v];
      vent.concentration.reset();
      if (brought[v] > 0 && vent.flow > 0)
        vent.concentration = std::min(exchange_.background + brought[v] / *vent.flow, 1.0);
    }
    fields::Result known = job_->known(space, study);
    if (fields::Result& before = results_[space]; before.air) {
      known.mesh = before.mesh;
      known.grid = before.grid;
      const bool moves_air =
          before.grid && (model::has_buoyant_gas(study) || before.air->averaging);
      (moves_air ? known.first_guess : known.air) = before.air;
      if (!moves_air) known.age = before.age;
    }
    results_[space] = built_in_engine().solve(std::move(known), job_for(job_->progress));
    const fields::Result& result = results_[space];
    if (!result.gas) return;
    const auto shares = solvers::vent_shares(study.vents, result.site->room, result.domain());
    for (std::size_t k = 0; k < offsets_.size(); ++k) {
      if (exchange_.streams[k].from != space) continue;
      if (const auto vent = rooms_[space].vent_of(exchange_.streams[k].link, Port::Way::out)) {
        offsets_[k] = fields::mean_over(shares[*vent], result.gas->concentration) -
                      exchange_.background - excess_[space];
      }
    }
  }

  /// Returns whether any had to be solved. Air that the gas moves is dear, and known less well.
  bool solve_rooms() {
    bool any = false;
    for (std::size_t space = 0; space < results_.size(); ++space) {
      if (!job_->has_fields[space]) continue;
      const fields::Result& before = results_[space];
      if (before.air) {
        const bool is_dear =
            before.grid && (model::has_buoyant_gas(before.solved) || before.air->averaging);
        if (mismatch_in(space) <= (is_dear ? 0.02 : 1e-7) * throughput()) continue;
      }
      job_->in_space(space, [&] { solve_room(space); });
      mix();
      any = true;
    }
    return any;
  }

  double balance_error() const {
    const double all = throughput();
    if (!study_->transport || all == 0) return 0;
    double error = 0;
    double gained = 0;
    for (std::size_t space = 0; space < results_.size(); ++space) {
      if (job_->has_fields[space])
        error += results_[space].gas->balance_error + mismatch_in(space) / all;
      gained += rates_[space] * (1 - exchange_.background) -
                exchange_.unseen[space] * excess_[space] -
                exchange_.sinks[space] * (exchange_.background + excess_[space]);
    }
    for (std::size_t k = 0; k < offsets_.size(); ++k) {
      const Stream& stream = exchange_.streams[k];
      if (stream.to) gained += stream.flow * exchange_.arriving(stream, setting_out(k));
      if (stream.from) gained -= stream.flow * excess_[*stream.from];
    }
    return error + std::abs(gained) / all;
  }

  const SpacesJob* job_;
  const model::Case* study_;
  std::vector<double> rates_;
  fields::Spell spell_;
  network::Exchange exchange_;
  std::vector<double> offsets_;  ///< of the gas in each stream, over its mixed space's
  std::vector<double> excess_;   ///< of each node, mixed
  std::vector<network::RoomCase> rooms_;
  std::vector<fields::Result> results_;
};

}  // namespace

SpacesOutcome solve_steady_spaces(const SpacesJob& job) { return SteadySpaces(job).solve(); }

}  // namespace airlens::run
