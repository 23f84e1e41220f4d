#include "run/building_notes.hpp"

#include <map>

#include "base/units.hpp"
#include "model/gases.hpp"
#include "model/timetable.hpp"

namespace airlens::run {
namespace {

using fields::BuildingResult;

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
    if (link.to && study.doors[link.item].gap == 0 && result.is_ever(k, false))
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
  const bool has_own_limits = study.limits.exposure || study.limits.flammable ||
                              std::ranges::any_of(study.further_gases, [](auto& gas) {
                                return model::known_gas(gas) == nullptr;
                              });
  if (has_own_limits && !study.further_gases.empty()) {
    warnings.push_back(fmt::format(
        "`exposure` and `flammable` under [limits] hold for the first gas alone, which is {}.",
        base::in_quotes(study.gas.name)));
  }
  model::Case settings = study;
  settings.sources.clear();  // A burst may well last seconds.
  if (const double last = model::change_times(settings).back();
      last > 0 && last <= 24 && *study.transport->duration >= base::hour) {
    warnings.push_back(
        fmt::format("The schedules end after {0:g} s, since a bare time is in seconds. For hours "
                    "write \"{0:g} h\".",
                    last));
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

model::Warnings warnings_of(const BuildingResult& result, std::span<const network::RoomCase> last) {
  model::Warnings warnings = result.plan.warnings;
  note_doors(result, warnings);
  note_plant(result, warnings);
  for (const fields::Result& space : result.gases.front().spaces) {
    for (const auto& [cause, remedy] : space.balance->doubts) {
      const std::string text =
          fmt::format("{}. {}.", base::capitalised(cause), base::capitalised(remedy));
      if (std::ranges::count(warnings, text) == 0) warnings.push_back(text);
    }
  }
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
