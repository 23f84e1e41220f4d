#include "solvers/network/airflow.hpp"

#include <numeric>

#include <Eigen/SparseCholesky>

#include "base/units.hpp"
#include "model/gases.hpp"
#include "solvers/network/flow_laws.hpp"

namespace airlens::network {
namespace {

using model::Link;
using model::LinkKind;
using Vector = Eigen::VectorXd;

constexpr double rounding_allowance = 1e-3;  // By which given flows may differ, as typed ones do.
constexpr double least_flow = 1e-11;         // m3/s; less is the solver's noise.

/// A link with its settings of the moment.
struct Element {
  enum class Law : std::uint8_t { fixed, fan, crack, opening, hatch };
  Law law = Law::fixed;
  double flow = 0;  ///< forwards, if it is fixed
  double area = 0;  ///< times the discharge coefficient
  double discharge = 1;
  double exponent = 0.5;
  const model::Vent* fan = nullptr;
  Densities densities;
  double bias = 0;  ///< its drop when the pressures at the lowest floor are equal, Pa
};

Element large_element(const Link& link, double discharge) {
  return {.law = link.is_level() ? Element::Law::hatch : Element::Law::opening,
          .area = discharge * link.size.x * link.size.y,
          .discharge = discharge};
}

/// Also moves `z` from the link's centre to the middle of what is open of it.
Element element_of(const model::Case& now, const Link& link, double& z) {
  if (link.kind == LinkKind::crack) {
    const model::Crack& crack = now.cracks[link.item];
    return {.law = Element::Law::crack,
            .area = crack.discharge * crack.area,
            .exponent = crack.exponent};
  }
  if (link.kind == LinkKind::door) {
    const model::Door& door = now.doors[link.item];
    if (*door.open) return large_element(link, door.discharge);
    if (!link.is_level()) z += (door.gap - link.size.y) / 2;
    return {.law = door.gap > 0 ? Element::Law::crack : Element::Law::fixed,
            .area = door.discharge * link.size.x * door.gap};
  }
  const model::Vent& vent = now.vents[link.item];
  if (vent.flow) return {.flow = vent.kind == model::VentKind::inflow ? -*vent.flow : *vent.flow};
  if (!vent.curve.empty()) return {.law = Element::Law::fan, .fan = &vent};
  if (vent.kind == model::VentKind::opening) return large_element(link, vent.discharge);
  return {.law = Element::Law::crack, .area = vent.discharge * link.size.x * link.size.y};
}

class Network {
 public:
  Network(const model::Building& building, const model::Case& now, std::span<const double> released)
      : building_(&building),
        count_(static_cast<Eigen::Index>(building.size())),
        added_(released.begin(), released.end()),
        spell_{.is_sealed = std::vector<bool>(building.size()),
               .unseen = std::vector<double>(building.size())} {
    for (const auto& site : building.sites) ground_ = std::min(ground_, site->room.floor_z);
    const double reference = model::density_at(model::room_temperature(now));
    for (const Link& link : building.links) {
      double z = link.at[0].z;
      Element& element = elements_.emplace_back(element_of(now, link, z));
      element.densities = {model::density_at(temperature_in(now, link.from)),
                           model::density_at(temperature_beyond(now, link)), reference};
      element.bias =
          model::gravity * (element.densities.to - element.densities.from) * (z - ground_) -
          (link.to ? 0 : wind_pressure(now, link));
    }
    balance_sealed_groups();
  }

  fields::Spell solve(const model::Case& now) && {
    const Vector pressures = find_pressures();
    for (std::size_t k = 0; k < elements_.size(); ++k) {
      fields::LinkFlow& flow = spell_.links.emplace_back(passing(k, pressures).flow);
      if (flow.forward < least_flow) flow.forward = 0;
      if (flow.backward < least_flow) flow.backward = 0;
    }
    const double outside = model::density_at(temperature_beyond(now, {.kind = LinkKind::crack}));
    for (std::size_t space = 0; space < building_->size(); ++space) {
      const double lighter = outside - model::density_at(temperature_in(now, space));
      spell_.pressures.push_back(pressures[row(space)] +
                                 model::gravity * lighter *
                                     (building_->room(space).floor_z - ground_));
    }
    return std::move(spell_);
  }

 private:
  static Eigen::Index row(std::size_t space) { return static_cast<Eigen::Index>(space); }

  Passing passing(std::size_t k, const Vector& pressures) const {
    const Link& link = building_->links[k];
    const Element& own = elements_[k];
    const double drop =
        pressures[row(link.from)] - (link.to ? pressures[row(*link.to)] : 0) + own.bias;
    switch (own.law) {
      case Element::Law::fan:
        return through_fan(drop, own.fan->curve, own.fan->kind == model::VentKind::outflow);
      case Element::Law::crack: return through_crack(drop, own.area, own.exponent, own.densities);
      case Element::Law::opening:
        return through_opening(drop, own.area, link.size.y, own.densities);
      case Element::Law::hatch:
        return through_hatch(drop, own.area, own.discharge, link.outward.z > 0, own.densities);
      case Element::Law::fixed: break;
    }
    return {{std::max(own.flow, 0.0), std::max(-own.flow, 0.0), drop}};
  }

  /// For each space, the first of those that it is joined to; the outside counts as space 0, and
  /// the others from 1.
  std::vector<std::size_t> groups() const {
    std::vector<std::size_t> first(building_->size() + 1);
    std::iota(first.begin(), first.end(), 0);
    const auto root = [&](std::size_t node) {
      while (first[node] != node) node = first[node] = first[first[node]];
      return node;
    };
    for (std::size_t k = 0; k < elements_.size(); ++k) {
      if (elements_[k].law == Element::Law::fixed) continue;
      const Link& link = building_->links[k];
      const std::size_t a = root(link.from + 1);
      const std::size_t b = root(link.to ? *link.to + 1 : 0);
      first[std::max(a, b)] = std::min(a, b);
    }
    std::vector<std::size_t> of_spaces;
    of_spaces.reserve(building_->size());
    for (std::size_t space = 0; space < building_->size(); ++space)
      of_spaces.push_back(root(space + 1));
    return of_spaces;
  }

  // Nothing sets the pressure of a sealed group, so its fans must balance by themselves.
  void balance_sealed_groups() {
    const std::vector<std::size_t> group = groups();
    std::vector<double> supply(group.size() + 1);
    std::vector<double> exhaust(supply);
    for (std::size_t k = 0; k < elements_.size(); ++k) {
      const double flow = elements_[k].flow;
      (flow < 0 ? supply : exhaust)[group[building_->links[k].from]] += std::abs(flow);
    }
    for (std::size_t space = 0; space < group.size(); ++space) {
      if (group[space] == 0) continue;
      spell_.is_sealed[space] = true;
      spell_.unseen[space] = std::exchange(added_[space], 0);
      if (group[space] != space + 1) continue;
      pinned_.push_back(row(space));
      check_balance(space, supply[space + 1], exhaust[space + 1]);
    }
    for (std::size_t k = 0; k < elements_.size(); ++k) {
      const std::size_t own = group[building_->links[k].from];
      if (own != 0 && elements_[k].flow > 0) elements_[k].flow *= supply[own] / exhaust[own];
    }
  }

  void check_balance(std::size_t space, double supply, double exhaust) const {
    if (std::abs(supply - exhaust) <= rounding_allowance * std::max(supply, exhaust)) return;
    throw base::InputError(
        "vent: fans bring {} m3/h to {} and take {} m3/h away, and the rest has no way {}; give a "
        "shut door a `gap`, or add a [[crack]] or a vent with no `flow`",
        base::rounded(supply * base::hour, 4), base::in_quotes(building_->name(space)),
        base::rounded(exhaust * base::hour, 4), supply > exhaust ? "out" : "in");
  }

  /// The air that leaves each space over what comes in.
  struct Residual {
    Vector excess;
    bool is_met = true;
  };

  Residual residual(const Vector& pressures, std::vector<Eigen::Triplet<double>>* slopes) const {
    Residual found{-Eigen::Map<const Vector>(added_.data(), count_)};
    Vector allowed = Vector::Constant(count_, 1e-15);
    const auto add = [&](Eigen::Index i, Eigen::Index j, double slope) {
      if (slopes != nullptr) slopes->emplace_back(i, j, slope);
    };
    for (std::size_t k = 0; k < elements_.size(); ++k) {
      const Link& link = building_->links[k];
      const auto [flow, slope] = passing(k, pressures);
      const Eigen::Index from = row(link.from);
      const double tolerance =
          1e-11 * (flow.forward + flow.backward) +
          1e-15 * slope * (std::abs(pressures[from]) + std::abs(elements_[k].bias));
      found.excess[from] += flow.net();
      allowed[from] += tolerance;
      add(from, from, slope);
      if (!link.to) continue;
      const Eigen::Index to = row(*link.to);
      found.excess[to] -= flow.net();
      allowed[to] += tolerance;
      add(to, to, slope);
      add(to, from, -slope);
    }
    for (const Eigen::Index pin : pinned_) {
      found.excess[pin] += pressures[pin];
      add(pin, pin, 1);
    }
    found.is_met = (found.excess.array().abs() <= allowed.array()).all();
    return found;
  }

  // Each flow rises with its drop, so the residual is the gradient of a convex function. A step
  // that overshoots the least of that is shortened.
  Vector find_pressures() const {
    constexpr int most_iterations = 200;
    Vector pressures = Vector::Zero(count_);
    Eigen::SparseMatrix<double> jacobian(count_, count_);
    Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factors;
    std::vector<Eigen::Triplet<double>> slopes;
    for (int iteration = 0; iteration < most_iterations; ++iteration) {
      slopes.clear();
      const Residual now = residual(pressures, &slopes);
      if (now.is_met) return pressures;
      jacobian.setFromTriplets(slopes.begin(), slopes.end());
      if (iteration == 0) factors.analyzePattern(jacobian);
      factors.factorize(jacobian);
      if (factors.info() != Eigen::Success) break;
      const Vector step = factors.solve(-now.excess);
      const double descent = -now.excess.dot(step);
      double share = 1;
      for (int cut = 0; cut < 30; ++cut) {
        const double ascent = residual(pressures + share * step, nullptr).excess.dot(step);
        if (ascent <= 0.2 * descent) break;
        share *= std::max(descent / (descent + ascent), 0.1);
      }
      pressures += share * step;
    }
    throw base::Failure(
        "the pressures of the building did not converge; check the sizes of its doors and cracks, "
        "and each fan's curve");
  }

  const model::Building* building_;
  Eigen::Index count_;
  std::vector<double> added_;
  fields::Spell spell_;
  double ground_ = geometry::Bounds::unbounded;  ///< z of the lowest floor
  std::vector<Element> elements_;
  std::vector<Eigen::Index> pinned_;  ///< one space of each sealed group
};

}  // namespace

double temperature_in(const model::Case& now, std::size_t space) {
  return now.spaces[space].temperature.value_or(model::room_temperature(now));
}

double temperature_beyond(const model::Case& now, const Link& link) {
  if (link.to) return temperature_in(now, *link.to);
  const double outside =
      now.outside.value_or(model::Climate{}).temperature.value_or(model::room_temperature(now));
  if (link.kind != LinkKind::vent) return outside;
  const model::Vent& vent = now.vents[link.item];
  return vent.flow || !vent.curve.empty() ? outside : vent.temperature.value_or(outside);
}

double wind_pressure(const model::Case& now, const Link& link) {
  if (const std::optional<double> given = model::given_pressure(now, link)) return *given;
  if (!now.outside || now.outside->wind == 0) return 0;
  return pressure_coefficient(link.outward, plan(*now.outside->direction)) *
         model::density_at(temperature_beyond(now, link)) * std::pow(now.outside->wind, 2) / 2;
}

fields::Spell solve_airflow(const model::Building& building, const model::Case& now,
                            std::span<const double> released) {
  return Network(building, now, released).solve(now);
}

}  // namespace airlens::network
