// Persily and de Jonge (2017), Indoor Air 27, 868: CO2 from the basal metabolic rate.
#include "model/people.hpp"

#include "base/units.hpp"
#include "model/gases.hpp"

namespace airlens::model {
namespace {

struct AgeGroup {
  double until = 0;  ///< years
  double basal = 0;  ///< MJ a day, the mean of both sexes
};

constexpr auto age_groups = std::to_array<AgeGroup>({{1, 1.8},
                                                     {3, 3.0},
                                                     {6, 3.7},
                                                     {11, 4.9},
                                                     {16, 6.5},
                                                     {21, 6.9},
                                                     {30, 7.4},
                                                     {60, 7.0},
                                                     {70, 6.3},
                                                     {80, 6.0},
                                                     {geometry::Bounds::unbounded, 5.7}});

}  // namespace

double activity_named(std::string_view word) {
  constexpr std::array levels{0.95, 1.4, 1.8, 3.0, 6.0};
  return levels[base::place_among(word, activity_words)];
}

Occupant person_of(double age, double activity) {
  constexpr double litres_of_co2 = 0.000179;  // A second, for each MJ a day, times kPa over K.
  constexpr double sensible_share = 0.65;     // Sweat takes what rises over 2 met.
  const double basal = std::ranges::upper_bound(age_groups, age, {}, &AgeGroup::until)->basal;
  return {.rate = litres_of_co2 * base::litre * basal * activity * usual_temperature /
                  (atmosphere / 1000),
          .heat = std::round(sensible_share * basal * 1e6 / (24 * base::hour) *
                             std::min(activity, 1.2 + 0.4 * activity))};
}

std::vector<Vec3> seats_in(Vec3 centre, Vec2 size, std::size_t count) {
  const auto all = static_cast<double>(count);
  const double rows =
      size.x > 0 ? std::clamp(std::round(std::sqrt(all * size.y / size.x)), 1.0, all) : all;
  std::vector<Vec3> seats;
  for (double row = 0; row < rows; ++row) {
    const double in_row = std::floor(all * (row + 1) / rows) - std::floor(all * row / rows);
    for (double seat = 0; seat < in_row; ++seat) {
      const Vec2 at = plan(centre) + Vec2{size.x * ((seat + 0.5) / in_row - 0.5),
                                          size.y * ((row + 0.5) / rows - 0.5)};
      seats.push_back({std::round(1000 * at.x) / 1000, std::round(1000 * at.y) / 1000, centre.z});
    }
  }
  return seats;
}

Occupant person_of(const Party& party) {
  Occupant person = party.age || party.activity
                        ? person_of(party.age.value_or(usual_age),
                                    party.activity.value_or(activity_named("sitting")))
                        : Occupant{};
  person.party = party;
  return person;
}

std::vector<std::span<const Occupant>> parties_of(const Case& study) {
  std::vector<std::span<const Occupant>> parties;
  for (std::span rest(study.occupants); !rest.empty(); rest = rest.subspan(parties.back().size())) {
    const Party& party = rest[0].party;
    const auto is_seated = [member = rest[0]](const Occupant& one, Vec3 seat) mutable {
      member.at = seat;
      return one == member;
    };
    const bool is_whole =
        party.count > 1 && party.count <= rest.size() &&
        std::ranges::equal(rest.first(party.count), seats_in(party.centre, party.area, party.count),
                           is_seated);
    parties.push_back(rest.first(is_whole ? party.count : 1));
  }
  return parties;
}

}  // namespace airlens::model
