#include "fields/comfort.hpp"

#include "analysis/verdict/rules.hpp"
#include "model/comfort.hpp"
#include "solvers/vents.hpp"

namespace airlens::verdict {
namespace {

constexpr double vote_error = 0.15;     // That of half a kelvin, or of 0.05 m/s.
constexpr double draught_error = 1.25;  // as a factor

struct Place {
  std::string name;
  fields::Sensation felt;
};

/// The occupants, or else the probes.
std::vector<Place> places_in(const fields::Result& result) {
  std::vector<Place> places;
  places.reserve(result.solved.occupants.size());
  for (const model::Occupant& one : result.solved.occupants) {
    places.push_back(
        {"the occupant at " + base::describe(one.at), fields::sensation_of(result, one)});
  }
  if (!places.empty()) return places;
  for (const model::Probe& probe : result.solved.probes)
    places.push_back({base::in_quotes(probe.name), fields::sensation_at(result, probe.at)});
  return places;
}

bool is_in_sun(Vec3 point, const model::Sun& sun, const room::Room& room) {
  const room::Patch window = solvers::place_vent({.at = sun.at, .size = sun.size}, room);
  const double along = dot(point - window.centre(), window.surface.inward) /
                       dot(sun.direction, window.surface.inward);
  return sun.heat > 0 && geometry::encloses(geometry::edges_of(window.shape),
                                            window.surface.project(point - along * sun.direction));
}

std::optional<Doubt> doubt_of_surroundings(const fields::Result& result) {
  const model::Case& study = result.solved;
  const room::Room& room = result.site->room;
  if (!result.air->temperatures.empty() && !study.flow.radiation) {
    return Doubt{"without radiation the temperatures of the surfaces are only guessed",
                 "add radiation = true under [flow]"};
  }
  for (const model::Sun& sun : study.suns) {
    const auto is_lit = [&](const auto& item) {
      return is_in_sun(item.at, sun, room) ||
             is_in_sun(at_height(plan(item.at), (item.at.z + room.floor_z) / 2), sun, room);
    };
    if (study.occupants.empty() ? std::ranges::any_of(study.probes, is_lit)
                                : std::ranges::any_of(study.occupants, is_lit))
      return Doubt{"someone sits in the sun, whose direct warmth is left out", "shade the window"};
  }
  if (study.is_transient()) {
    return Doubt{"only the last moment of the run is judged",
                 "solve the worst hour with stationary = true"};
  }
  return std::nullopt;
}

}  // namespace

std::optional<Verdict> judge_comfort(const Evidence& evidence) {
  const fields::Result& result = evidence.result();
  const model::Case& study = result.solved;
  const bool has_places = !study.occupants.empty() || !study.probes.empty();
  if (!study.comfort) return std::nullopt;
  Verdict verdict{.topic = Topic::comfort,
                  .span = study.is_transient() ? "at the end of the run" : "at steady state"};
  if (!fields::has_sensations(result)) {
    return unknown(verdict, {"this model has no real speeds or temperatures",
                             "use model = \"navier-stokes\" in a room"});
  }
  if (!has_places)
    return unknown(verdict, {"no one is there", "add an [[occupant]] or a [[probe]]"});
  const auto [most_vote, most_draught] = model::limits_of(study.comfort->category);
  const std::vector<Place> places = places_in(result);
  const Place& extreme = *std::ranges::max_element(
      places, {}, [](const Place& place) { return std::abs(place.felt.mean_vote); });
  const Place& draughty =
      *std::ranges::max_element(places, {}, [](const Place& place) { return place.felt.draught; });
  const double vote = std::abs(extreme.felt.mean_vote);
  const double draught = draughty.felt.draught;
  const std::string source =
      fmt::format("ISO 7730:2005, category {}, for {:g} clo, {:g} met and {:g}% humidity",
                  model::comfort_categories[study.comfort->category], study.comfort->clothing,
                  study.comfort->activity, 100 * study.comfort->humidity);
  verdict.comparison = vote / most_vote >= draught / most_draught
                           ? Comparison{vote, most_vote, "PMV", source}
                           : Comparison{draught, most_draught, "%", source};
  const std::string on_vote =
      fmt::format("the mean vote comes to {:+.2f} at {}, with {:.0f}% dissatisfied",
                  extreme.felt.mean_vote, extreme.name, extreme.felt.dissatisfied);
  const std::string on_draught =
      fmt::format("the draught rate comes to {:.0f}% at {}", draught, draughty.name);
  if (vote > most_vote) {
    return decided(
        verdict, State::fail,
        fmt::format("it is too {}: {}", extreme.felt.mean_vote > 0 ? "warm" : "cool", on_vote));
  }
  if (draught > most_draught) return decided(verdict, State::fail, "it is draughty: " + on_draught);
  if (const auto doubt = first_of({doubt_of_flow(result), doubt_of_surroundings(result)}))
    return unknown(verdict, *doubt);
  if (vote + vote_error > most_vote || draught * draught_error > most_draught) {
    return unknown(verdict, {fmt::format("{}, which is within the model's error of the limit",
                                         vote + vote_error > most_vote ? on_vote : on_draught),
                             "change the supply, or measure in the room"});
  }
  return decided(verdict, State::pass, fmt::format("at worst {}, and {}", on_vote, on_draught));
}

}  // namespace airlens::verdict
