#include "fit/made_logs.hpp"

#include "base/random.hpp"
#include "base/units.hpp"

namespace airlens::testing {
namespace {

Instrument instrument_for(Trial trial, base::Random& random) {
  Instrument instrument{.step = 60 * std::array{1.0, 1.0, 2.0, 5.0}[random.below(4)]};
  if (trial == Trial::realistic) {
    instrument.noise_ppm = random.uniform(4, 12);
    instrument.noise_share = random.uniform(0, 0.01);
    instrument.wander_ppm = random.uniform(5, 15);
    instrument.wander_time = random.uniform(180, 1200);
    instrument.lag = random.uniform(30, 120);
    instrument.offset_ppm = 15 * random.normal();
    instrument.spike_chance = 0.003;
    instrument.gap_chance = 0.002;
  } else if (random.below(3) == 0) {
    instrument.noise_share = random.uniform(0.01, 0.03);
  } else {
    instrument.noise_ppm = random.uniform(10, 30);
  }
  return instrument;
}

/// All come at once, and leave about eight hours later, with a standard deviation of 50 min.
std::vector<Phase> office_day(double air_changes, double excess, base::Random& random) {
  std::array<double, 8> leaving{};
  for (double& hours : leaving) hours = 8 + random.normal() * 50 / 60;
  std::ranges::sort(leaving);
  std::vector<Phase> phases;
  double now = 0;
  for (std::size_t gone = 0; gone < leaving.size(); now = leaving[gone++]) {
    const double present = 1 - static_cast<double>(gone) / leaving.size();
    phases.push_back({leaving[gone] - now, air_changes, 420 + excess * present});
  }
  phases.push_back({24 - now, air_changes});
  return phases;
}

}  // namespace

logs::Log made_log(double first_ppm, const std::vector<Phase>& phases, const Instrument& instrument,
                   std::uint64_t seed) {
  constexpr double tick = 10;  // s
  base::Random random(seed);
  logs::Log log;
  log.channels.push_back({.name = "CO2", .is_co2 = true, .names_co2 = true});
  double room = first_ppm;
  double sensed = room;
  double wander = random.normal();
  const double memory = std::exp(-instrument.step / instrument.wander_time);
  double time = 0;
  double end = 0;
  double lost_until = 0;
  for (const Phase& phase : phases) {
    const double kept = std::exp(-phase.air_changes * tick / base::hour);
    for (end += phase.hours * base::hour; time < end; time += tick) {
      if (std::fmod(time, instrument.step) == 0 && time >= lost_until) {
        wander = memory * wander + std::sqrt(1 - memory * memory) * random.normal();
        double reading = sensed + instrument.offset_ppm + instrument.wander_ppm * wander;
        reading +=
            std::hypot(instrument.noise_ppm, instrument.noise_share * sensed) * random.normal();
        if (random.uniform() < instrument.spike_chance) reading += 400;
        if (random.uniform() < instrument.gap_chance) lost_until = time + 11 * instrument.step;
        log.times.push_back(time);
        log.channels[0].values.push_back(std::round(reading) * base::ppm);
      }
      room = phase.level_ppm + (room - phase.level_ppm) * kept;
      sensed =
          instrument.lag > 0 ? room + (sensed - room) * std::exp(-tick / instrument.lag) : room;
    }
  }
  log.clock = log.times;
  return log;
}

Score score_of(Trial trial, const decay::Assumptions& assumptions, std::uint64_t first_seed) {
  Score score;
  std::vector<double> errors;
  for (std::uint64_t seed = first_seed; seed < first_seed + 200; ++seed) {
    base::Random random(seed);
    const double truth = 0.2 * std::pow(50, random.uniform());
    const Instrument instrument = instrument_for(trial, random);
    const double excess = random.uniform(600, 2000);
    const auto empty_hours = [&] { return std::clamp(random.uniform(1.5, 5) / truth, 1.0, 12.0); };
    std::vector<Phase> phases{{trial == Trial::one_decay ? empty_hours() : 0.5, truth}};
    if (trial == Trial::office) phases = office_day(truth, excess, random);
    const bool has_cycles = trial == Trial::cycles || trial == Trial::realistic;
    for (int cycle = 0; cycle < 3 && has_cycles; ++cycle) {
      const double hours = random.uniform(1, 3);
      const bool some_stay = trial == Trial::realistic && !assumptions.background && cycle == 1;
      phases.push_back({hours, truth, 420 + excess / (1 - std::exp(-truth * hours))});
      phases.push_back({empty_hours(), truth, 420 + (some_stay ? 0.2 * excess : 0)});
    }
    const double first = trial == Trial::one_decay ? 420 + excess : 420;
    score.made += has_cycles ? 3 : 1;
    for (const decay::Decay& one :
         decay::find_decays(made_log(first, phases, instrument, ~seed), assumptions).decays) {
      const double rate = truth / base::hour;
      errors.push_back(std::abs(one.curve.rate / rate - 1));
      const bool is_held = one.rate.low <= rate && rate <= one.rate.high;
      score.coverage += is_held ? 1 : 0;
      const auto doubts_shape = [](const std::string& remark) {
        return remark.find("one by one") != std::string::npos;
      };
      score.misshapen += std::ranges::any_of(one.remarks, doubts_shape) ? 1 : 0;
      if (is_held || errors.back() <= 0.15) continue;
      ++score.far_out;
      score.far_out_unremarked += one.remarks.empty() ? 1 : 0;
    }
  }
  score.found = errors.size();
  score.median_error = errors.empty() ? 1 : logs::median_of(errors);
  score.coverage /= static_cast<double>(score.found);
  return score;
}

}  // namespace airlens::testing
