// Where a vent should go. A quick model searches, and navier-stokes has the last word.
#pragma once

#include "analysis/search/places.hpp"
#include "run/run.hpp"

namespace airlens::search {

struct Goal {
  std::optional<std::size_t> vent;  ///< counted from 0; the first outflow if absent
  std::string figure;               ///< a name of summary_numbers(); default_figure() if empty
  bool maximise = false;
  Allowed allowed;
  model::FlowModel model = model::FlowModel::potential;  ///< that searches
  /// The most that the search takes, with that of the present position. If absent, a tenth of the
  /// places, but from 30 to 150, or 30 by navier-stokes.
  std::optional<std::size_t> solves;
  std::size_t candidates = 3;  ///< the distinct places that are put forward
  bool confirm = true;         ///< them and the present position, with navier-stokes
  const solvers::Engine* engine = &run::built_in_engine();  ///< for navier-stokes
};

/// The figure with the vent at one place, by one model.
struct Reading {
  std::optional<double> value;
  std::string trouble;  ///< why there is no value
  double swing = 0;     ///< the error of the mean, as a share, if the flow is not steady
};

struct Trial {
  Place place;
  Reading searched;
  std::optional<Reading> confirmed;

  /// By the best model that was asked.
  const Reading& last_word() const { return confirmed ? *confirmed : searched; }
};

enum class Verdict : std::uint8_t { better, too_small, no_gain, unconfirmed };
inline constexpr base::Names<Verdict, 4> verdicts{
    {"better", "too-small", "no-gain", "unconfirmed"}};

struct Outcome {
  Goal goal;  ///< with the defaults that were taken filled in
  std::size_t places = 0;
  double spacing = 0;  ///< m
  Trial present;
  std::vector<Trial> trials;      ///< of the search, in its order
  std::vector<Trial> candidates;  ///< the best first, by the last word
  std::optional<double> cell;     ///< m, the longest side of navier-stokes' cells
  double baseline = 0;            ///< see baseline_of()
  double least_gain = 0;          ///< that is trusted
  Verdict verdict = Verdict::no_gain;
  model::Case improved;  ///< the given case, with the vent moved if moves()
  model::Warnings warnings;

  const Trial& best() const { return candidates.front(); }
  bool moves() const { return verdict == Verdict::better || verdict == Verdict::unconfirmed; }

  /// How much better `value` is than `before`, as a share of the way from the baseline to `before`.
  double gain(double before, double value) const;

  /// Of a candidate over the present position, by the last word.
  std::optional<double> gain(const Trial& candidate) const;
};

/// `site` is that of the case, with its obstacles. The progress has the stages "searching" and
/// "confirming".
Outcome optimize(const model::Case& study, const std::shared_ptr<const model::Site>& site,
                 const Goal& goal, const base::Progress& progress = {});

}  // namespace airlens::search
