#include "analysis/verdict/wind_year.hpp"

#include <fmt/format.h>

#include "analysis/verdict/rules.hpp"
#include "base/units.hpp"
#include "model/wind_climate.hpp"

namespace airlens::verdict {
namespace {

using fields::Cover;
using fields::WindRating;
using fields::WindYear;
using model::Activity;

constexpr std::string_view lawson_source = "Lawson LDDC, with the City of London's limits";
constexpr std::string_view nen_source = "NEN 8100:2006";
constexpr std::string_view year_span = "over a year";

struct WindCriterion {
  double WindRating::* figure;
  double (*limit)(Activity);
  std::string_view source;
  std::string_view
      finding;  ///< with {0} for the figure, {1} for its limit and {2} for the activity
  bool is_safety = false;

  bool is_share() const { return figure != &WindRating::comfort_speed; }
  double shown(double value) const { return is_share() ? 100 * value : value; }
};

/// The gravest first.
constexpr std::array<WindCriterion, 4> wind_criteria{{
    {&WindRating::unsafe, [](Activity) { return model::lawson::safety_share; }, lawson_source,
     "over 15 m/s for {0}% of the time, where {1}% is allowed", true},
    {&WindRating::danger, [](Activity) { return model::nen::danger_shares[0]; }, nen_source,
     "a mean of over 15 m/s for {0}% of the time, where {1}% is allowed", true},
    {&WindRating::comfort_speed,
     [](Activity use) { return model::lawson::speeds[static_cast<std::size_t>(use)]; },
     lawson_source, "{0} m/s or more for 5% of the time, where {2} allows {1} m/s"},
    {&WindRating::nuisance,
     [](Activity use) { return model::nen::poor_shares[static_cast<std::size_t>(use)]; },
     nen_source, "a mean of over 5 m/s for {0}% of the time, where {2} needs under {1}%"},
}};

/// The place that is nearest to a criterion's limit, or farthest over it.
struct WindiestPlace {
  const WindCriterion* criterion = nullptr;
  double value = -1;
  double limit = 1;
  Activity activity = Activity::strolling;
  const WindYear::Spot* spot = nullptr;  ///< or else it is on the ground
  Vec2 at{};
  double area = 0;  ///< of the ground that is over the limit, m2

  bool is_over() const {
    const bool is_nuisance = criterion != nullptr && criterion->figure == &WindRating::nuisance;
    return is_nuisance ? model::reaches_limit(value, limit) : model::passes_limit(value, limit);
  }

  Comparison comparison() const {
    return {criterion->shown(value), criterion->shown(limit), criterion->is_share() ? "%" : "m/s",
            std::string(criterion->source)};
  }

  /// `verb` is such as "has".
  std::string describe(std::string_view verb) const {
    return fmt::format(
        "{} {} {}",
        spot != nullptr ? base::in_quotes(spot->name)
                        : fmt::format("the ground near ({:.1f}, {:.1f})", at.x, at.y),
        verb,
        fmt::format(fmt::runtime(criterion->finding), base::rounded(criterion->shown(value)),
                    base::rounded(criterion->shown(limit)), model::activities[activity]));
  }

  std::string fault() const {
    return criterion->is_safety ? "unsafe"
                                : fmt::format("too strong for {}", model::activities[activity]);
  }
};

using RatingOf = WindRating fields::WindExposure::*;

WindiestPlace windiest_place(const WindYear& year, const WindCriterion& criterion,
                             RatingOf rating) {
  WindiestPlace worst;
  double area = 0;
  const auto offer = [&](const WindYear::Place& place, Activity activity,
                         const WindYear::Spot* spot, Vec2 at) {
    if (place.cover != Cover::open) return;
    const WindiestPlace own{&criterion,
                            place.exposure.*rating.*criterion.figure,
                            criterion.limit(activity),
                            activity,
                            spot,
                            at};
    if (own.is_over() && spot == nullptr) area += year.raster.square_area();
    if (own.value / own.limit > worst.value / worst.limit) worst = own;
  };
  for (const WindYear::Spot& spot : year.spots)
    offer(spot.place, spot.activity.value_or(year.activity), &spot, plan(spot.at));
  for (std::size_t k = 0; k < year.ground.size(); ++k)
    offer(year.ground[k], year.activity, nullptr, year.raster.centre(k));
  worst.area = area;
  return worst;
}

std::optional<WindiestPlace> first_breach(const WindYear& year, RatingOf rating) {
  for (const WindCriterion& criterion : wind_criteria) {
    if (const WindiestPlace place = windiest_place(year, criterion, rating); place.is_over())
      return place;
  }
  return std::nullopt;
}

std::optional<Doubt> doubt_of_cover(const WindYear& year) {
  for (const WindYear::Spot& spot : year.spots) {
    if (spot.place.cover == Cover::open || !spot.activity) continue;
    return Doubt{fmt::format("the probe {} is not in the solved air of every direction",
                             base::in_quotes(spot.name)),
                 "move it into the open near the buildings, or widen the `margins`"};
  }
  const double open = year.area(Cover::open);
  if (const double lost = year.area(Cover::unresolved); lost > 0.01 * open) {
    return Doubt{fmt::format("the mesh leaves out {} m\u00B2 of ground", base::rounded(lost, 2)),
                 "use a smaller mesh size"};
  }
  if (year.area(Cover::beyond) <= open) return std::nullopt;
  return Doubt{"most of the ground round the buildings is outside the solved air",
               "widen the `margins`"};
}

Doubt doubt_of_margin(const WindYear& year, const WindiestPlace& place) {
  if (year.is_coarse) {
    return {fmt::format("on so coarse a mesh the wind may be {}", place.fault()),
            "use a smaller mesh size"};
  }
  const std::string_view how = place.criterion->is_safety    ? " and a fitted tail of storms"
                               : place.criterion->is_share() ? ""
                                                             : " and in the windiest season";
  return {fmt::format("no limit is passed, but with {:.0f}% more wind for the model's error{}, {}",
                      100 * year.margin, how, place.describe("may have")),
          year.sectors.size() < 12 ? "solve 12 `directions` or more"
                                   : "shelter that place, or test it in a wind tunnel"};
}

bool has_spot(const WindYear& year, const model::Probe& probe) {
  return std::ranges::any_of(year.spots, [&](const WindYear::Spot& spot) {
    return norm(spot.at - probe.at) < 1e-3 && spot.activity == probe.activity;
  });
}

std::optional<Verdict> judge_wind_of(const fields::Result& result) {
  const model::Case& study = result.given();
  const Verdict open{.topic = Topic::wind_comfort, .span = std::string(year_span)};
  const auto asks = [&](const model::Probe& probe) {
    return study.outdoors() != nullptr && probe.activity &&
           !(result.year && has_spot(*result.year, probe));
  };
  const bool is_asked = std::ranges::any_of(study.probes, asks);
  if (result.year) {
    Verdict verdict = judge_wind_comfort(*result.year);
    if (!is_asked || verdict.state != State::pass) return verdict;
    return unknown(open, {"a probe has changed since the year was solved", "run the case again"});
  }
  if (model::has_year(study))
    return unknown(open, {"only one wind was solved, and not the year", "use `airlens run`"});
  if (!is_asked) return std::nullopt;
  return unknown(open, {"one wind does not tell how often it is windy",
                        "give [wind] an EPW file as `weather`"});
}

std::string name_of_aired(const WindYear::AiredSpace& space) {
  return space.name.empty() ? "the whole building" : base::in_quotes(space.name);
}

/// Never rounded up.
std::string share_of_hours(double part, double all) {
  return fmt::format("{:g}%", std::floor(1000 * part / all) / 10);
}

std::optional<Doubt> doubt_of_hours(const WindYear& year) {
  constexpr double least_share = 0.95;
  for (const WindYear::AiredSpace& space : year.spaces) {
    const auto [all, enough, sure] = space.year();
    if (space.required == 0 || sure >= least_share * all) continue;
    return Doubt{
        fmt::format(
            "{} gets enough outdoor air in {} of the year's hours, and is sure of it in only {}",
            name_of_aired(space), share_of_hours(enough, all), share_of_hours(sure, all)),
        "open more, or add a fan"};
  }
  if (year.spaces.empty() || year.airing_doubt) return year.airing_doubt;
  if (year.flow_doubt || !year.is_coarse) return year.flow_doubt;
  return Doubt{"the wind's mesh is too coarse for its pressures", "use a smaller mesh size"};
}

/// For spaces outdoors, whose one wind has no verdict of its own.
std::optional<Verdict> judge_hours(const WindYear& year) {
  const auto has_rule = [](const WindYear::AiredSpace& space) { return space.required > 0; };
  const bool is_unsolved = year.spaces.empty() && year.airing_doubt;
  if (!is_unsolved && std::ranges::none_of(year.spaces, has_rule)) return std::nullopt;
  const Verdict verdict{.topic = Topic::ventilation, .span = std::string(year_span)};
  if (const auto doubt = doubt_of_hours(year)) return unknown(verdict, *doubt);
  return decided(verdict, State::pass,
                 "with the openings as the case has them, each space that has a rule gets its "
                 "outdoor air in 95% of the hours or more");
}

std::string on_areas(const WindYear& year, const fields::WindScale& scale) {
  const std::vector<double> areas = year.areas(scale);
  std::vector<std::string> parts;
  for (std::size_t k = 0; k < areas.size(); ++k) {
    if (areas[k] > 0)
      parts.push_back(fmt::format("{} {} m\u00B2", scale.classes[k], base::rounded(areas[k])));
  }
  return fmt::format("{}: {}.", scale.title, fmt::join(parts, ", "));
}

std::string on_spot(const WindYear::Spot& spot) {
  const std::string start =
      fmt::format("{}, for {}, is", base::in_quotes(spot.name), model::activities[*spot.activity]);
  if (spot.place.cover != Cover::open) return start + " not in the solved air.";
  const auto word = [&](std::size_t scale) {
    return fields::wind_scales()[scale].word_for(spot.place.exposure);
  };
  return fmt::format("{} of Lawson's class {} and NEN 8100's class {}. Safety: {}.", start, word(0),
                     word(2), word(1));
}

std::string on_hours(const WindYear::AiredSpace& space) {
  const std::string name = base::capitalised(name_of_aired(space));
  if (space.required == 0)
    return fmt::format("{} has no count of hours with enough air: {}.", name, space.source);
  const auto [all, enough, sure] = space.year();
  return fmt::format(
      "{} gets its {} m\u00B3/h of outdoor air in {:.0f} of {:.0f} hours ({}), and in {:.0f} ({}) "
      "beyond the model's error.",
      name, base::rounded(space.required * base::hour), enough, all, share_of_hours(enough, all),
      sure, share_of_hours(sure, all));
}

}  // namespace

Verdict judge_wind_comfort(const WindYear& year) {
  Verdict verdict{.topic = Topic::wind_comfort, .span = std::string(year_span)};
  const std::optional<WindiestPlace> breach = first_breach(year, &fields::WindExposure::counted);
  if (std::optional<Doubt> doubt = year.weather_doubt) {
    if (breach) doubt->cause += fmt::format(", and in those the wind is {}", breach->fault());
    return unknown(verdict, *doubt);
  }
  if (breach) {
    verdict.comparison = breach->comparison();
    const std::string extent =
        breach->area > 0 ? fmt::format(" on {} m\u00B2", base::rounded(breach->area)) : "";
    return decided(
        verdict, State::fail,
        fmt::format("the wind is {}{}: {}", breach->fault(), extent, breach->describe("has")));
  }
  if (const auto doubt = first_of({year.flow_doubt, doubt_of_cover(year)}))
    return unknown(verdict, *doubt);
  const WindiestPlace windiest =
      windiest_place(year, wind_criteria[2], &fields::WindExposure::counted);
  if (windiest.criterion == nullptr)
    return unknown(verdict, {"the site has no open ground", "check the buildings' `unit`"});
  verdict.comparison = windiest.comparison();
  if (const auto near = first_breach(year, &fields::WindExposure::at_worst))
    return unknown(verdict, doubt_of_margin(year, *near));
  return decided(
      verdict, State::pass,
      "the wind is safe, and calm enough by Lawson and by NEN 8100: nearest its limit, " +
          windiest.describe("has"));
}

void add_year(Verdicts& verdicts, const fields::Result& result) {
  if (std::optional<Verdict> own = judge_wind_of(result)) verdicts.push_back(std::move(*own));
  const auto airing = std::ranges::find(verdicts, Topic::ventilation, &Verdict::topic);
  if (result.year && airing == verdicts.end()) {
    if (std::optional<Verdict> own = judge_hours(*result.year)) verdicts.push_back(std::move(*own));
  } else if (result.year && airing->state == State::pass) {
    if (const auto doubt = doubt_of_hours(*result.year))
      *airing = unknown({.topic = Topic::ventilation, .span = std::string(year_span)}, *doubt);
  }
  sort_by_state(verdicts);
}

std::vector<std::string> year_findings(const WindYear& year) {
  constexpr std::size_t most_of_a_kind = 8;
  std::vector<std::string> sentences{fmt::format(
      "Over {:.0f} hours the wind at {} has a mean of {:.1f} m/s, and comes most often from {:.4g} "
      "degrees.",
      year.hours, year.station.empty() ? "the mast" : base::in_quotes(year.station),
      year.mean_speed(), year.prevailing().bearing)};
  if (const std::string doubt = year.doubt(); !doubt.empty())
    sentences.push_back(fmt::format("The year's figures are in doubt: {}.", doubt));
  for (const fields::WindScale& scale : fields::wind_scales()) {
    if (year.area(Cover::open) > 0) sentences.push_back(on_areas(year, scale));
  }
  std::size_t spots = 0;
  for (const WindYear::Spot& spot : year.spots) {
    if (spot.activity && ++spots <= most_of_a_kind) sentences.push_back(on_spot(spot));
  }
  std::vector<WindYear::AiredSpace> spaces = year.spaces;  // The least aired first.
  std::ranges::stable_sort(spaces, {}, [](const WindYear::AiredSpace& space) {
    return std::pair(space.required == 0, space.year().enough);
  });
  for (std::size_t k = 0; k < std::min(spaces.size(), most_of_a_kind); ++k)
    sentences.push_back(on_hours(spaces[k]));
  return sentences;
}

}  // namespace airlens::verdict
