#include "analysis/verdict/evidence.hpp"

#include <numbers>

#include "base/units.hpp"
#include "model/gases.hpp"
#include "solvers/emissions.hpp"
#include "solvers/leak_jets.hpp"
#include "solvers/time_steps.hpp"

namespace airlens::verdict {
namespace {

using base::describe_concentration;

bool is_mixed(const fields::Result& result) {
  return result.air->model == model::FlowModel::network;
}

/// The distance within which the run spreads a source's gas evenly, more or less.
double blur_of(const model::Source& source, const fields::Result& result) {
  if (is_mixed(result)) return std::max(source.spread, 0.5);
  return std::max(source.spread, result.spacing(result.domain().locate(source.at).nodes[0])[0]);
}

/// What a perfectly mixed space hides at that distance from its sources: the steady rise over a
/// surface by eddy diffusion, q / (2 pi D r).
double near_field(const fields::Result& result) {
  double rise = 0;
  for (const model::Source& source : result.solved.sources) {
    if (!is_mixed(result)) break;
    rise += source.rate /
            (2 * std::numbers::pi * std::max(result.diffusivity, 1e-6) * blur_of(source, result));
  }
  return std::min(rise, 1.0);
}

}  // namespace

Evidence::Evidence(const fields::Result& result, const figures::Figures& figures)
    : result_(&result), figures_(&figures), outlook_(result.gas ? outlook_of(result) : Outlook{}) {}

bool Evidence::has_gas() const {
  const model::Gas& gas = study().gas;
  const std::optional<model::HazardLevels>& hazards = figures_->hazards;
  const auto gives_gas = [](const model::Source& s) { return s.rate > 0 || s.concentration; };
  return std::ranges::any_of(model::emitters(study()), gives_gas) ||
         (result_->gas && curve(fields::Series::highest).peak() > 0) ||
         (result_->balance && result_->balance->next_door > 0) ||
         gas.background > (hazards ? hazards->limit / 4 : 0) ||
         gas.initial.value_or(gas.background) != gas.background;
}

Verdict Evidence::open(Topic topic) const {
  Verdict verdict{.topic = topic, .span = "at steady state"};
  const auto& gas = result_->gas;
  if (topic != Topic::ventilation && !gas) verdict.span = "not solved";
  if (!gas || gas->stationary) return verdict;
  const std::string length = base::describe_duration(gas->timeline.times.back());
  if (topic != Topic::ventilation) {
    verdict.span = "over the first " + length;
  } else if (result_->air->model == model::FlowModel::navier_stokes && !result_->octree &&
             (!result_->air->convergence || result_->air->averaging ||
              model::has_buoyant_gas(study()))) {
    verdict.span = "in the flow after " + length;
  }
  return verdict;
}

// docs/verdicts.md gives the measurements behind these.
double Evidence::flow_error(Extent extent) const {
  const bool is_real =
      result_->air->model == model::FlowModel::navier_stokes && result_->site->is_enclosed();
  const double by_model = ignores_driving_forces(*result_) ? (extent == Extent::room ? 2 : 4)
                          : is_real                        ? (extent == Extent::room ? 1.25 : 1.4)
                                                           : (extent == Extent::room ? 1.4 : 2);
  const auto [of_means, of_peaks] = result_->mesh_errors;
  const auto& averaging = result_->air->averaging;
  const double by_swings = averaging && extent == Extent::point ? 1 + 2 * averaging->gas_spread : 1;
  return by_swings * (1 + std::hypot(by_model - 1, extent == Extent::room ? of_means : of_peaks));
}

// What the air starts with or is supplied with is given, and has no error. Later on, the
// sources will have replaced what it started with.
double Evidence::at_most(double value, Extent extent, bool is_later) const {
  const model::Gas& gas = study().gas;
  const double given = std::max(
      gas.background,
      outlook_.goes_on && (is_later || result_->gas->stationary) ? 0 : gas.initial.value_or(0));
  const double error = flow_error(extent) / (1 - std::min(result_->gas->balance_error, 0.9));
  return value + (error - 1) * std::max(value - given, 0.0);
}

fields::Curve Evidence::upper_curve(fields::Series series) const {
  const bool may_miss = result_->gas->timeline.coverage != fields::Coverage::every_step &&
                        solvers::source_events(study()).size() > 2;
  return curve(may_miss ? fields::Series::highest : series);
}

double Evidence::later(fields::Series series, Extent extent) const {
  const fields::Curve own = curve(series);
  if (result_->gas->stationary || result_->unfinished) return own.last();
  const double trend = rise_by_trend(*result_, series);
  if (extent == Extent::room) return own.last() + outlook_.room_rise + trend;
  const double beside_source = std::max(outlook_.local_rise, trend);
  if (!outlook_.is_spreading) return own.last() + outlook_.room_rise + beside_source;
  return curve(fields::Series::highest).last() + outlook_.room_rise +
         std::max(beside_source, rise_by_trend(*result_, fields::Series::highest));
}

std::string Evidence::run_longer() const {
  const bool has_steady_state =
      std::ranges::all_of(model::emitters(study()), [&](const model::Source& source) {
        return !source.stop && result_->air->reaches(result_->domain().locate(source.at));
      });
  return fmt::format("give [transport] a longer `duration`{}",
                     has_steady_state && !study().has_central_scheme() && !result_->balance
                         ? ", or use stationary = true"
                         : "");
}

std::optional<Doubt> Evidence::doubt_of_run() const {
  return first_of({doubt_of_flow(*result_), doubt_of_gas(*result_)});
}

std::optional<Doubt> Evidence::doubt_of_run_or_weight() const {
  return first_of(
      {doubt_of_run(),
       doubt_of_weight(*result_, near_field(*result_) +
                                     std::max(curve(fields::Series::highest).peak(),
                                              later(fields::Series::highest, Extent::point)))});
}

std::optional<Doubt> Evidence::doubt_of_balance(double limit, std::string_view named) const {
  if (const double initial = study().gas.initial.value_or(0); initial > limit) {
    return Doubt{fmt::format("the air starts with {} of {}, which is over {}",
                             model::describe_amount(initial, study()), study().gas.name, named),
                 result_->gas->stationary ? "give [transport] a `duration`, to see it clear"
                                          : "keep people out until it has cleared"};
  }
  if (const auto& balance = result_->balance;
      balance && balance->next_door > limit && outlook_.mixed_peak <= limit) {
    return Doubt{
        fmt::format("open doors join it to air with {} of {}, which is over {}",
                    model::describe_amount(balance->next_door, study()), study().gas.name, named),
        "shut them, or air that space better"};
  }
  if (outlook_.mixed_peak <= limit) return std::nullopt;
  const std::string peak = model::describe_amount(outlook_.mixed_peak, study());
  if (outlook_.peaks_later) {
    return Doubt{
        fmt::format("the run ends while the {} is still rising towards {}, which is over {}",
                    study().gas.name, peak, named),
        outlook_.mixed_peak < 0.99 ? run_longer()
                                   : "supply air to every part of the room where it is given off"};
  }
  return Doubt{fmt::format("a perfectly mixed room would reach {} of {}, which is over {}", peak,
                           study().gas.name, named),
               "supply more air, or measure in the room"};
}

std::optional<Doubt> Evidence::doubt_of(const Margin& margin, std::string_view named) const {
  if (at_most(margin.seen, margin.extent, false) > margin.limit) {
    const bool is_real = result_->air->model == model::FlowModel::navier_stokes;
    return Doubt{fmt::format("{} of {} is within the model's error of {}",
                             model::describe_amount(margin.seen, study()), study().gas.name, named),
                 is_real ? "supply more air, or measure in the room"
                         : "use model = \"navier-stokes\" under [flow], or supply more air"};
  }
  if (const double near = margin.extent == Extent::point ? near_field(*result_) : 0;
      near > 0 && near + std::max(margin.seen, margin.later) > margin.limit) {
    return Doubt{
        fmt::format(
            "the space is taken as perfectly mixed, but near a source the {} may be over {}",
            study().gas.name, named),
        "give the space model = \"navier-stokes\""};
  }
  if (at_most(margin.later, margin.extent, true) <= margin.limit)
    return margin.extent == Extent::point ? doubt_of_jets(margin.limit, named) : std::nullopt;
  return Doubt{fmt::format("the run ends before the {} has settled, and it may yet be over {}",
                           study().gas.name, named),
               run_longer()};
}

// The grid has a jet's gas only from where it takes that over, which may be far from the hole.
std::optional<Doubt> Evidence::doubt_of_jets(double limit, std::string_view named) const {
  for (std::size_t s = 0; s < study().sources.size() && result_->grid; ++s) {
    const model::Source& source = study().sources[s];
    if (!solvers::blows_jet(source, study())) continue;
    const double distance = blur_of(source, *result_);
    const double on_axis = solvers::on_jet_axis(source, study(), distance);
    if (on_axis + at_most(curve(fields::Series::worst_part).peak(), Extent::room, false) <= limit)
      continue;
    return Doubt{
        fmt::format("the jet of source {} has {} at {} m from its hole, and so may be over {}",
                    s + 1, describe_concentration(on_axis), base::rounded(distance, 2), named),
        "keep people out of it, and give that distance as its `spread`"};
  }
  return std::nullopt;
}

std::optional<Doubt> Evidence::doubt_of_heads() const {
  for (std::size_t s = 0; s < study().sources.size(); ++s) {
    const model::Source& source = study().sources[s];
    for (std::size_t k = 0; k < study().occupants.size() && source.rate > 0; ++k) {
      if (norm(study().occupants[k].at - source.at) >= blur_of(source, *result_)) continue;
      return Doubt{
          fmt::format("occupant {} is too close to source {} for the run to show what they breathe",
                      k + 1, s + 1),
          "give the source a smaller `spread`, on a finer mesh"};
    }
  }
  return std::nullopt;
}

std::string Evidence::beside_sources() const {
  double widest = 0;
  for (const model::Source& source : study().sources) {
    if (source.rate > 0) widest = std::max(widest, blur_of(source, *result_));
  }
  if (widest == 0) return "";
  return fmt::format("; air closer than {} m to a source is not judged", base::rounded(widest, 2));
}

std::optional<Verdict> without_limit(Verdict verdict, const model::Gas& gas, std::string_view key) {
  if (model::known_gas(gas) != nullptr) return std::nullopt;
  return unknown(
      std::move(verdict),
      {model::describe_unknown(gas),
       fmt::format("give a known `name` under [gas], or under [limits] its `{}` limit or \"none\"",
                   key)});
}

std::optional<Doubt> first_of(std::initializer_list<std::optional<Doubt>> doubts) {
  const auto* found = std::ranges::find_if(doubts, [](const auto& d) { return d.has_value(); });
  return found == doubts.end() ? std::nullopt : *found;
}

Verdict unknown(Verdict verdict, const Doubt& doubt) {
  return decided(std::move(verdict), State::unknown,
                 fmt::format("cannot tell: {}; {}", doubt.cause, doubt.remedy));
}

Verdict decided(Verdict verdict, State state, std::string_view clause) {
  verdict.state = state;
  verdict.why = base::capitalised(fmt::format("{}.", clause));
  return verdict;
}

}  // namespace airlens::verdict
