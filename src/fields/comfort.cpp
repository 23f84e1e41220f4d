#include "fields/comfort.hpp"

#include <numbers>

#include "base/units.hpp"
#include "model/comfort.hpp"
#include "model/gases.hpp"

namespace airlens::fields {
namespace {

class Senses {
 public:
  explicit Senses(const Result& result)
      : air_(result.air.get()),
        person_(result.solved.comfort.value_or(model::Comfort{})),
        usual_(model::room_temperature(result.solved)),
        radiant_(named("radiant_c")),
        energy_(named("k_m2_s2")),
        swing_(named("speed_spread_m_s")) {}

  /// From the means over the places.
  Sensation at(std::span<const mesh::Location> places) const {
    Sensation felt;
    double deviation = 0;  // of one component of the velocity, m/s
    const double share = 1 / static_cast<double>(places.size());
    for (const mesh::Location& where : places) {
      const auto read = [&](const mesh::Field* field, double otherwise) {
        return field != nullptr && !field->empty() ? where.sample(*field) : otherwise;
      };
      const double air = read(&air_->temperatures, usual_) - base::freezing;
      const double variance = (2 * read(energy_, 0) + std::pow(read(swing_, 0), 2)) / 3;
      const Vec3 velocity = where.sample(air_->velocities);
      felt.air += share * air;
      felt.radiant += share * read(radiant_, air);
      // Exact for no mean velocity (Maxwell), and for no turbulence.
      felt.speed += share * std::sqrt(dot(velocity, velocity) + 8 / std::numbers::pi * variance);
      deviation += share * std::sqrt(variance);
    }
    const double own_motion = 0.3 * std::max(person_.activity - 1, 0.0);  // m/s
    felt.mean_vote =
        model::predicted_mean_vote(felt.air, felt.radiant, felt.speed + own_motion, person_);
    felt.dissatisfied = model::predicted_dissatisfied(felt.mean_vote);
    felt.draught = model::draught_rate(felt.air, felt.speed, deviation / (felt.speed + 1e-9));
    return felt;
  }

 private:
  const mesh::Field* named(std::string_view name) const {
    const auto found =
        std::ranges::find(air_->named, name, [](const NamedField& f) { return f.label.name; });
    return found == air_->named.end() ? nullptr : &found->values;
  }

  const Air* air_;
  model::Comfort person_;
  double usual_;
  const mesh::Field* radiant_;
  const mesh::Field* energy_;
  const mesh::Field* swing_;
};

}  // namespace

Sensation sensation_at(const Result& result, Vec3 point) {
  return Senses(result).at(std::array{result.domain().locate(point)});
}

Sensation sensation_of(const Result& result, const model::Occupant& occupant) {
  constexpr double arm = 0.5;  // m
  const Senses senses(result);
  const room::Room& room = result.site->room;
  const auto round = [&](double z) {
    std::vector<mesh::Location> places;
    for (const Vec2 offset : room::disc_shape(arm, 8)) {
      const Vec3 point = at_height(plan(occupant.at) + offset, z);
      if (room.contains(point)) places.push_back(result.domain().locate(point));
    }
    if (places.empty()) places = {result.domain().locate(at_height(plan(occupant.at), z))};
    return senses.at(places);
  };
  Sensation felt = round(std::lerp(room.floor_z, occupant.at.z, 0.6));
  felt.draught = std::max(round(room.floor_z + 0.1).draught, round(occupant.at.z).draught);
  return felt;
}

Result with_comfort(Result result) {
  std::array<NamedField, 3> added{{{{"pmv", "Predicted mean vote", ""}},
                                   {{"ppd", "Dissatisfied", "%"}},
                                   {{"draught_rate", "Draught rate", "%"}}}};
  const auto is_added = [&](const NamedField& field) {
    return std::ranges::any_of(
        added, [&](const NamedField& own) { return own.label.name == field.label.name; });
  };
  const bool is_wanted = result.solved.comfort && has_sensations(result);
  if (!is_wanted && std::ranges::none_of(result.air->named, is_added)) return result;
  Air air = *result.air;
  std::erase_if(air.named, is_added);
  if (is_wanted) {
    const mesh::Domain& domain = result.domain();
    const Senses senses(result);
    for (NamedField& field : added) field.values.resize(domain.node_count());
    for (Index node = 0; node < domain.node_count(); ++node) {
      if (!domain.is_live(node)) continue;
      const Sensation felt = senses.at(std::array{mesh::Location{{node, node, node, node}, {1}}});
      added[0].values[node] = felt.mean_vote;
      added[1].values[node] = felt.dissatisfied;
      added[2].values[node] = felt.draught;
    }
    for (NamedField& field : added) {
      domain.fill_dead(field.values);
      air.named.push_back(std::move(field));
    }
  }
  result.air = std::make_shared<const Air>(std::move(air));
  return result;
}

}  // namespace airlens::fields
