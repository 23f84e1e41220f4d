// The result of a building: the flows between its spaces, and each space's own result.
#pragma once

#include "fields/space_balance.hpp"
#include "model/building.hpp"

namespace airlens::fields {

/// In m3/s at the density of the rooms' air, and never negative.
struct LinkFlow {
  double forward = 0;
  double backward = 0;
  double drop = 0;       ///< Pa at its middle, forwards
  double neutral = 0.5;  ///< the share of its height under the level where the flow turns
  bool forward_is_low = true;
  bool is_open = false;  ///< it is an open door or an opening, and no gap

  double net() const { return forward - backward; }
};

/// At the handle of a shut door that has `drop` pascals across it, N (Klote and Milke 2002).
inline double door_force(const model::Link& link, const model::Door& door, double drop) {
  constexpr double handle = 0.076;  // m from the door's edge
  const auto [width, height] = link.size;
  return door.closer +
         std::abs(drop) * width * height * width / (2 * std::max(width - handle, width / 2));
}

/// The air flows from one change of the settings to the next.
struct Spell {
  double begin = 0;               ///< s
  std::vector<double> pressures;  ///< Pa at each space's floor, over the still air outside there
  std::vector<LinkFlow> links;
  /// Whether no door or crack leads from the space to the outside, however indirectly. Its pressure
  /// then counts from that of the first space that it is joined to.
  std::vector<bool> is_sealed;
  std::vector<double> unseen;  ///< m3/s that a release pushes out of a sealed space
};

struct Switch {
  std::size_t control = 0;
  double time = 0;  ///< s
  bool on = true;
};

/// One gas in a building. The results have no gas if the case has no transport.
struct Dispersal {
  std::vector<Result> spaces;
  double released = 0;  ///< m3, over time only
  double balance_error = 0;
};

struct BuildingResult {
  model::Case given;
  model::Building plan;
  std::vector<Spell> spells;
  std::vector<Switch> switches;
  std::vector<Dispersal> gases;
  std::vector<double> outdoor_air;  ///< m3/s into each space, at the end
  Airing whole;
  /// Of infection, for each occupant; 0 for one who is infectious. Empty if it was not asked for.
  std::vector<double> risks;
  /// For each space: the highest risk to someone who stayed in one that open doors join it to.
  std::vector<double> risks_next_door;
  std::vector<Caveat> risk_doubts;
  model::Warnings warnings;

  /// With the first gas.
  const Result& space(std::size_t number) const { return gases.front().spaces[number]; }

  /// Whether the link is at any time open, or else shut.
  bool is_ever(std::size_t link, bool open) const {
    return std::ranges::any_of(
        spells, [&](const Spell& spell) { return spell.links[link].is_open == open; });
  }

  /// Across a tight door it is known only where leaks tie both sides to the outside.
  bool knows_drop(const Spell& spell, std::size_t number) const {
    const model::Link& link = plan.links[number];
    const bool is_tight = link.kind == model::LinkKind::door && !spell.links[number].is_open &&
                          plan.study.doors[link.item].gap == 0;
    return !is_tight || !(spell.is_sealed[link.from] || (link.to && spell.is_sealed[*link.to]));
  }

  /// When a spell ends, s; 0 in a steady problem.
  double end_of(std::size_t spell) const {
    if (spell + 1 < spells.size()) return spells[spell + 1].begin;
    return given.is_transient() ? *given.transport->duration : 0;
  }
};

}  // namespace airlens::fields
