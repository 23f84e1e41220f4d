// Whether a room is safe and well aired. Everything that shows a verdict takes it from here.
// docs/verdicts.md gives the rules.
#pragma once

#include "analysis/figures/figures.hpp"
#include "fields/building.hpp"

namespace airlens::verdict {

/// The worst first.
enum class State : std::uint8_t { fail, unknown, pass };
inline constexpr base::Names<State, 3> states{{"fail", "unknown", "pass"}};
inline constexpr base::Names<State, 3> state_headings{{"FAIL", "UNKNOWN", "PASS"}};

/// What harms soonest, first.
enum class Topic : std::uint8_t {
  flammable,
  oxygen,
  exposure,
  pressure,
  infection,
  co2,
  ventilation,
  comfort,
  wind_comfort
};
inline constexpr base::Names<Topic, 9> topics{{"flammable", "oxygen", "exposure", "pressure",
                                               "infection", "co2", "ventilation", "comfort",
                                               "wind_comfort"}};
inline constexpr base::Names<Topic, 9> topic_headings{{"Flammable gas", "Oxygen", "Exposure",
                                                       "Pressure", "Infection", "CO2 indoors",
                                                       "Ventilation", "Comfort", "Wind comfort"}};

/// A figure beside its limit, both in `unit`.
struct Comparison {
  std::optional<double> value;  ///< absent if the run has none
  double limit = 0;
  std::string_view unit;
  std::string source;  ///< of the limit
};

struct Verdict {
  Topic topic = Topic::ventilation;
  State state = State::unknown;
  /// One sentence, which may hold a user's text. If the state is unknown it ends in the remedy.
  std::string why;
  std::optional<Comparison> comparison;
  std::string span;  ///< the time that was judged: "at steady state", "over 10 min"
};

using Verdicts = std::vector<Verdict>;

/// Those that apply, the worst first. The result must have its air.
Verdicts judge(const fields::Result& result, const figures::Figures& figures);

/// The same for any finished result, also one of many spaces.
Verdicts judge(const fields::Result& result);

struct BuildingVerdicts {
  Verdicts whole;  ///< the worst of each topic
  std::vector<Verdicts> spaces;
};
BuildingVerdicts judge_building(const fields::BuildingResult& result);

/// Of the result's building, with what its year of wind adds to the whole.
BuildingVerdicts judge_building(const fields::Result& whole);

/// One space's result for a folder of its own. It keeps those of its `own` verdicts that are no
/// pass, since it cannot find them all again.
fields::Result detached(const fields::BuildingResult& result, std::size_t space,
                        const Verdicts& own);

/// What a display of a result must keep in view.
struct Assessment {
  Verdicts verdicts;
  std::string caveat;  ///< on the flow, as a sentence, if no verdict carries one; often empty
};
Assessment assess(const fields::Result& result, const figures::Figures& figures);

/// Null if it does not apply.
const Verdict* find(const Verdicts& verdicts, Topic topic);

/// "156%LFL against 25".
std::string describe(const Comparison& comparison);

}  // namespace airlens::verdict
