#include "run/building_notes.hpp"

#include <map>

#include "base/units.hpp"
#include "model/gases.hpp"

namespace airlens::run {
namespace {

using fields::BuildingResult;

bool is_ever(const BuildingResult& result, std::size_t link, bool open) {
  return std::ranges::any_of(
      result.spells, [&](const fields::Spell& spell) { return spell.links[link].is_open == open; });
}

/// "a", "a and b", "a, b and c", or the first few "and 5 more".
std::string listed(std::span<const std::string> names) {
  constexpr std::size_t most = 4;
  const std::size_t shown = names.size() > most ? most - 1 : names.size() - 1;
  std::string text;
  for (const std::string& name : names.first(shown))
    text += (text.empty() ? "" : ", ") + base::in_quotes(name);
  return text + (text.empty() ? "" : " and ") +
         (names.size() > most ? fmt::format("{} more", names.size() - shown)
                              : base::in_quotes(names.back()));
}

void note_doors(const BuildingResult& result, model::Warnings& warnings) {
  const model::Case& study = result.plan.study;
  std::vector<std::string> tight;
  std::vector<std::string> calm;
  for (std::size_t k = 0; k < result.plan.links.size(); ++k) {
    const model::Link& link = result.plan.links[k];
    if (link.kind != model::LinkKind::door) continue;
    if (link.to && study.doors[link.item].gap == 0 && is_ever(result, k, false))
      tight.push_back(link.name);
    const auto is_calm = [k](const fields::Spell& spell) {
      return spell.links[k].is_open && spell.links[k].forward * spell.links[k].backward == 0;
    };
    if (link.to && study.transport && std::ranges::any_of(result.spells, is_calm))
      calm.push_back(link.name);
  }
  if (!tight.empty()) {
    warnings.push_back(fmt::format(
        "No air at all passes {} when shut. A real door has a `gap`, such as \"10 mm\".",
        listed(tight)));
  }
  if (!calm.empty()) {
    warnings.push_back(fmt::format(
        "Air passes {} one way at most. In a real building, people and small differences of "
        "temperature carry gas both ways through an open door; give each space its `temperature`.",
        listed(calm)));
  }
}

void note_plant(const BuildingResult& result, model::Warnings& warnings) {
  const model::Case& study = result.plan.study;
  const auto is_particles = [](const model::Gas& gas) { return gas.diameter.has_value(); };
  const bool has_particles = study.infection || is_particles(study.gas) ||
                             std::ranges::any_of(study.further_gases, is_particles);
  if (!has_particles && (!study.cleaners.empty() ||
                         std::ranges::any_of(study.vents, [](auto& v) { return v.filter > 0; }))) {
    warnings.emplace_back(
        "Filters and cleaners take out particles, and none of the gas. For particles, give [gas] a "
        "`diameter`.");
  }
  if (study.transport && !study.occupants.empty() && !study.infection &&
      !model::is_co2(study.gas) && std::ranges::none_of(study.further_gases, model::is_co2))
    warnings.emplace_back("No gas is CO2, so the occupants give off none of it.");
  for (std::size_t k = 0; k < study.vents.size(); ++k) {
    const model::Vent& vent = study.vents[k];
    const auto is_beyond = [&](const fields::Spell& spell) {
      const double flow = spell.links[k].net() * (vent.kind == model::VentKind::inflow ? -1 : 1);
      return flow < vent.curve.front().flow - 1e-9 || flow > 1.001 * vent.curve.back().flow;
    };
    if (!vent.curve.empty() && std::ranges::any_of(result.spells, is_beyond)) {
      warnings.push_back(fmt::format("The fan {} works beyond its `curve`, which was extended.",
                                     base::in_quotes(result.plan.links[k].name)));
    }
  }
  double most = 0;
  for (const fields::Spell& spell : result.spells) {
    for (const double pressure : spell.pressures) most = std::max(most, std::abs(pressure));
  }
  if (most > 200) {
    warnings.push_back(fmt::format(
        "A space comes to {} Pa from the outside, which few fans give and few walls hold. Give the "
        "fans their `curve`, or add the leaks that are missing.",
        base::rounded(most)));
  }
}

/// With the links' names in place of "vent 3".
std::string in_building_words(std::string text, const BuildingResult& result,
                              const network::RoomCase& room) {
  for (std::size_t v = room.ports.size(); v-- > 0;) {
    for (const std::string_view word : {"Vent", "vent"}) {
      const std::string own = fmt::format("{} {} ", word, v + 1);
      if (const std::size_t at = text.find(own); at != std::string::npos) {
        text.replace(at, own.size(),
                     base::in_quotes(result.plan.links[room.ports[v].link].name) + ' ');
      }
    }
  }
  return text;
}

}  // namespace

std::vector<fields::Caveat> doubts_of_space(const BuildingResult& result, const fields::Result& own,
                                            std::size_t space, bool is_plain) {
  constexpr double most_mismatch = 1;  // K
  if (own.air->temperatures.empty()) return {};
  const double found = own.domain().integral(own.air->temperatures) / own.domain().volume();
  const double assumed = model::room_temperature(own.solved);
  const bool rests_on_it =
      std::ranges::any_of(result.plan.contents[space].links, [&](std::size_t k) {
        return is_ever(result, k, true) && (result.plan.links[k].to || !is_plain);
      });
  if (!rests_on_it || std::abs(found - assumed) <= most_mismatch) return {};
  return {
      {fmt::format("the air comes to {:.1f} C, but the flows through its doors rest on {:.1f} C",
                   found - base::freezing, assumed - base::freezing),
       fmt::format("give [[space]] {} that `temperature`",
                   base::in_quotes(result.plan.name(space)))}};
}

model::Warnings warnings_of(const BuildingResult& result, std::span<const network::RoomCase> last) {
  model::Warnings warnings = result.plan.warnings;
  note_doors(result, warnings);
  note_plant(result, warnings);
  std::vector<std::string> texts;
  std::map<std::string, std::vector<std::string>> places;
  for (const fields::Dispersal& gas : result.gases) {
    for (std::size_t space = 0; space < gas.spaces.size(); ++space) {
      for (const std::string& warning : gas.spaces[space].warnings()) {
        const std::string text = in_building_words(warning, result, last[space]);
        std::vector<std::string>& names = places[text];
        if (names.empty()) texts.push_back(text);
        if (std::ranges::count(names, result.plan.name(space)) == 0)
          names.push_back(result.plan.name(space));
      }
    }
  }
  for (const std::string& text : texts) {
    const std::vector<std::string>& names = places[text];
    warnings.push_back(
        names.size() == result.plan.size() ? text : fmt::format("In {}: {}", listed(names), text));
  }
  return warnings;
}

}  // namespace airlens::run
