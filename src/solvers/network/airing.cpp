#include "solvers/network/airing.hpp"

#include "base/units.hpp"
#include "model/limits.hpp"
#include "solvers/network/controls.hpp"
#include "solvers/network/streams.hpp"

namespace airlens::network {
namespace {

using fields::Airing;

/// Sums the spells of a space, or of the building, in which people are there.
class Tally {
 public:
  /// `rules` has the use, the people and the limits; `seats` is the number of occupants.
  Tally(model::Case rules, std::size_t seats, double area, double volume, bool may_be_judged)
      : rules_(std::move(rules)),
        people_(rules_.people),
        seats_(seats),
        area_(area),
        has_own_rule_(may_be_judged) {
    sum_.volume = volume;
    sum_.least_share = geometry::Bounds::unbounded;
    sum_.is_judged = (may_be_judged && model::requires_ventilation(rules_)) || seats > 0;
    sum_.missing = model::missing_rule(rules_);
  }

  /// `spell` has the flows, and the occupants that are present.
  void add(const Airing& spell, double seconds) {
    if (seats_ > 0 && spell.people == 0) return;
    if (seats_ > 0)
      rules_.people = std::max(people_.value_or(0), static_cast<std::size_t>(spell.people));
    const model::Limit need = model::required_air_changes(rules_, area_, sum_.volume);
    const double required = need.value * sum_.volume / base::hour;
    if (required >= most_) sum_.source = need.source;
    most_ = std::max(most_, required);
    const double share = required > 0 ? spell.outdoor / required : geometry::Bounds::unbounded;
    sum_.changes = sum_.changes || (seconds_ > 0 && std::abs(share - last_share_) > 1e-3 * share);
    last_share_ = share;
    sum_.least_share = std::min(sum_.least_share, share);
    sum_.required += seconds * required;
    sum_.people += seconds * static_cast<double>(model::people_in(rules_, area_));
    for (const auto part : flows) sum_.*part += seconds * spell.*part;
    seconds_ += seconds;
  }

  Airing mean() const {
    Airing mean = sum_;
    mean.least_share = std::min(mean.least_share, 1e9);
    mean.is_judged = mean.is_judged && seconds_ > 0;
    if (seconds_ == 0) return mean;
    for (const auto part : flows) mean.*part /= seconds_;
    mean.required /= seconds_;
    mean.people /= seconds_;
    mean.is_judged = mean.is_judged && (has_own_rule_ || mean.supply < mean.required);
    return mean;
  }

  static constexpr std::array flows{&Airing::outdoor, &Airing::natural, &Airing::transfer,
                                    &Airing::supply, &Airing::clean};

 private:
  model::Case rules_;
  std::optional<std::size_t> people_;
  std::size_t seats_;
  double area_;
  bool has_own_rule_;  ///< without one, it is judged only if its people get too little air of any
                       ///< kind
  Airing sum_;
  double seconds_ = 0;
  double most_ = 0;
  double last_share_ = 0;
};

bool has_whole_rule(const model::Building& building) {
  const model::Case& study = building.study;
  return building.size() > 1 &&
         (study.use || study.people || study.limits.air_changes || study.limits.supply);
}

/// One for each space, and last that of the building. What [room] and [limits] ask is asked of
/// the whole.
std::vector<Tally> tallies_of(const model::Building& building) {
  const model::Case& study = building.study;
  const model::Case whole{.limits = study.limits, .use = study.use, .people = study.people};
  const bool is_lone = building.size() == 1;

  std::vector<Tally> tallies;
  double area = 0;
  double volume = 0;
  for (std::size_t space = 0; space < building.size(); ++space) {
    const model::Space& own = study.spaces[space];
    model::Case rules = is_lone ? whole : model::Case{.limits = {.rules = study.limits.rules}};
    if (own.use) rules.use = own.use;
    if (own.people) rules.people = own.people;
    const room::Room& room = building.room(space);
    tallies.emplace_back(std::move(rules), building.contents[space].occupants.size(),
                         room.floor_area(), room.air_volume(),
                         !has_whole_rule(building) || own.use || own.people);
    area += room.floor_area();
    volume += room.air_volume();
  }
  tallies.emplace_back(whole, study.occupants.size(), area, volume, true);
  return tallies;
}

/// For each space. Also notes those that get air which has been indoors.
std::vector<Airing> airs_in(const model::Building& building, const model::Case& now,
                            const fields::Spell& spell, std::vector<bool>& is_plain) {
  std::vector<Airing> airs(building.size());
  std::vector<double> extracted(building.size());  // By fans, over what they blow in.
  for (const Stream& stream : streams_of(building, now, spell)) {
    const model::Link& link = building.links[stream.link];
    const model::Vent* vent = link.kind == model::LinkKind::vent ? &now.vents[link.item] : nullptr;
    const bool is_fan = vent != nullptr && (vent->flow || !vent->curve.empty());
    if (!stream.to || *stream.to >= building.size()) continue;
    Airing& air = airs[*stream.to];
    air.supply += stream.flow;
    if (!stream.from) {
      air.outdoor += stream.flow;
      air.clean += stream.flow;
      if (!is_fan) air.natural += stream.flow;
      continue;
    }
    is_plain[*stream.to] = false;
    const double net = spell.links[stream.link].net() * (link.to == stream.to ? 1 : -1);
    if (vent != nullptr) air.clean += vent->filter * stream.flow;
    if (vent == nullptr) air.transfer += std::max(net, 0.0);
  }
  for (std::size_t k = 0; k < now.vents.size(); ++k) {
    if (now.vents[k].flow || !now.vents[k].curve.empty())
      extracted[building.links[k].from] += spell.links[k].net();
  }
  for (std::size_t space = 0; space < airs.size(); ++space) {
    Airing& air = airs[space];
    air.natural = std::max(air.natural - std::max(extracted[space], 0.0), 0.0);
    air.clean += cleaned_air(building, now, space);
    for (const std::size_t k : building.contents[space].occupants) {
      const model::Occupant& one = now.occupants[k];
      air.people += model::value_at(one.schedules, "present", spell.begin, one.present ? 1 : 0);
    }
  }
  return airs;
}

}  // namespace

Airings airings_of(const fields::BuildingResult& result) {
  const model::Building& building = result.plan;
  std::vector<Tally> tallies = tallies_of(building);
  Airings airings{.is_plain = std::vector<bool>(building.size(), true)};
  std::vector<Airing> airs;
  for (std::size_t k = 0; k < result.spells.size(); ++k) {
    const fields::Spell& spell = result.spells[k];
    const double seconds = result.given.is_transient() ? result.end_of(k) - spell.begin : 1;
    const std::vector<Airing> before = std::exchange(
        airs, airs_in(building, settings_at(building.study, spell.begin, result.switches), spell,
                      airings.is_plain));
    Airing whole;
    for (std::size_t space = 0; space < airs.size(); ++space) {
      const Airing& air = airs[space];
      if (k > 0 && (std::abs(air.outdoor - before[space].outdoor) > 1e-3 * air.outdoor ||
                    air.people != before[space].people))
        airings.is_plain[space] = false;
      tallies[space].add(air, seconds);
      for (const auto part : {&Airing::outdoor, &Airing::natural, &Airing::clean, &Airing::people})
        whole.*part += air.*part;
    }
    tallies.back().add(whole, seconds);
  }
  for (std::size_t space = 0; space < airs.size(); ++space) {
    airings.spaces.push_back(tallies[space].mean());
    airings.last.push_back(airs[space].outdoor);
  }
  airings.whole = tallies.back().mean();
  airings.whole.is_judged = airings.whole.is_judged && has_whole_rule(building);
  return airings;
}

}  // namespace airlens::network
