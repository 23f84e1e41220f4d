#include "analysis/calibration/unknowns.hpp"

#include "base/units.hpp"
#include "formats/csv.hpp"
#include "model/gases.hpp"

namespace airlens::calibration {
namespace {

using base::InputError;

constexpr base::Names<Kind, 6> kind_names{
    {"vent", "crack", "door", "cleaner", "source", "occupant"}};

bool has_fan(const model::Vent& vent) { return vent.flow || !vent.curve.empty(); }

bool stays_shut(const model::Door& door) {
  return door.open == false && model::schedule_of(door.schedules, "open") == nullptr;
}

bool releases(Item item) { return item.kind == Kind::source || item.kind == Kind::occupant; }

struct Named {
  Item item;
  std::string name;
  std::string place;  ///< "vent.2"
};

std::vector<Named> items_of(const model::Case& study) {
  std::vector<Named> all;
  const auto add = [&](Kind kind, const auto& items) {
    for (std::size_t k = 0; k < items.size(); ++k) {
      std::string place = fmt::format("{}.{}", kind_names[kind], k + 1);
      all.push_back({{kind, k}, items[k].name, std::move(place)});
    }
  };
  add(Kind::vent, study.vents);
  add(Kind::crack, study.cracks);
  add(Kind::door, study.doors);
  add(Kind::cleaner, study.cleaners);
  add(Kind::source, study.sources);
  add(Kind::occupant, study.occupants);
  return all;
}

/// The fans' flows, or in a building that has none, what its cracks and openings pass.
std::vector<Item> all_flows(const model::Case& study) {
  std::vector<Item> fans;
  std::vector<Item> leaks;
  for (std::size_t k = 0; k < study.vents.size(); ++k) {
    if (has_fan(study.vents[k])) fans.push_back({Kind::vent, k});
    if (study.vents[k].kind == model::VentKind::opening) leaks.push_back({Kind::vent, k});
  }
  for (std::size_t k = 0; k < study.cracks.size(); ++k) leaks.push_back({Kind::crack, k});
  if (fans.empty() && leaks.empty()) {
    throw InputError(
        "the case has no flow to calibrate; give a vent a first guess, such as flow = \"100 "
        "m3/h\", or name a door with --unknown");
  }
  return fans.empty() ? leaks : fans;
}

std::vector<Item> items_called(const model::Case& study, std::string_view name) {
  const std::vector<Named> all = items_of(study);
  std::vector<Item> found;
  for (const Named& one : all) {
    if (!name.empty() && (base::equal_ignoring_case(one.name, name) || one.place == name))
      found.push_back(one.item);
  }
  if (found.empty() && name == "flows") return all_flows(study);
  if (found.empty() && name == "sources") {
    for (const Named& one : all) {
      if (releases(one.item)) found.push_back(one.item);
    }
    if (found.empty()) throw InputError("--unknown: the case has no source and no occupant");
  }
  if (!found.empty()) return found;
  std::vector<std::string_view> known{"flows", "sources"};
  for (const Named& one : all) {
    if (one.item.kind != Kind::occupant && known.size() < 20)
      known.emplace_back(one.name.empty() ? one.place : one.name);
  }
  throw InputError("--unknown: the case has nothing called {}; use {}", base::in_quotes(name),
                   base::alternatives(known));
}

/// Without the last digits' noise, so that a case file can give it in m3/h.
double scaled_flow(double flow, double factor) {
  return *base::parse_number(base::rounded(flow * factor * base::hour, 10)) * (1 / base::hour);
}

void scale_schedule(model::Schedules& schedules, std::string_view key, double factor) {
  for (model::Schedule& schedule : schedules) {
    if (schedule.key != key) continue;
    for (model::Schedule::Step& step : schedule.steps)
      step.value = key == "flow" ? scaled_flow(step.value, factor) : step.value * factor;
  }
}

void scale_vent(model::Case& study, model::Vent& vent, double factor) {
  if (!has_fan(vent)) vent.discharge = std::min(1.0, vent.discharge * factor);
  if (vent.flow) vent.flow = scaled_flow(*vent.flow, factor);
  for (model::FanPoint& point : vent.curve) point.flow *= factor;
  scale_schedule(vent.schedules, "flow", factor);
  for (model::Control& control : study.controls) {
    if (control.flow && base::equal_ignoring_case(control.vent, vent.name)) *control.flow *= factor;
  }
}

void scale_item(model::Case& study, Item item, double factor) {
  switch (item.kind) {
    case Kind::vent: scale_vent(study, study.vents[item.number], factor); break;
    case Kind::crack: study.cracks[item.number].area *= factor; break;
    case Kind::door: {
      model::Door& door = study.doors[item.number];
      door.gap *= stays_shut(door) ? factor : 1;
      door.discharge = std::min(1.0, door.discharge * (stays_shut(door) ? 1 : factor));
      break;
    }
    case Kind::cleaner:
      study.cleaners[item.number].clean_air *= factor;
      scale_schedule(study.cleaners[item.number].schedules, "clean_air", factor);
      break;
    case Kind::source: {
      model::Source& source = study.sources[item.number];
      source.rate *= factor;
      if (source.mass_rate) *source.mass_rate *= factor;
      if (source.hole) source.hole->diameter *= std::sqrt(factor);
      scale_schedule(source.schedules, "rate", factor);
      break;
    }
    case Kind::occupant:
      study.occupants[item.number].rate *= factor;
      scale_schedule(study.occupants[item.number].schedules, "rate", factor);
      break;
  }
}

void check_item(const model::Case& study, Item item, Unknown& unknown) {
  const Setting setting = setting_of(study, item);
  if (item.kind == Kind::vent && !has_fan(study.vents[item.number]) &&
      study.vents[item.number].kind != model::VentKind::opening) {
    throw InputError("--unknown: {} has no `flow`, and takes what the others leave; name those",
                     base::in_quotes(setting.name));
  }
  if (setting.value == 0 && unknown.items.size() == 1) {
    throw InputError("--unknown: the `{}` of {} is 0; give it a first guess", setting.key,
                     base::in_quotes(setting.name));
  }
  if (setting.key == "discharge") unknown.greatest = std::min(unknown.greatest, 1 / setting.value);
}

}  // namespace

bool Unknown::is_release() const { return std::ranges::all_of(items, releases); }

std::vector<Unknown> parse_unknowns(const model::Case& study, std::span<const std::string> names) {
  if (names.empty()) return parse_unknowns(study, std::array<std::string, 1>{"flows"});
  if (names.size() > max_unknowns)
    throw InputError("--unknown: there are over {}; join some with +", max_unknowns);
  std::vector<Unknown> unknowns;
  std::vector<Item> taken;
  for (const std::string& name : names) {
    Unknown unknown{.name = name};
    for (const std::string_view part : formats::split(name, '+'))
      std::ranges::copy(items_called(study, part), std::back_inserter(unknown.items));
    for (const Item item : unknown.items) {
      if (std::ranges::count(taken, item) > 0)
        throw InputError("--unknown: {} is named twice",
                         base::in_quotes(setting_of(study, item).name));
      taken.push_back(item);
      check_item(study, item, unknown);
    }
    unknowns.push_back(std::move(unknown));
  }
  return unknowns;
}

void scale(model::Case& study, const Unknown& unknown, double factor) {
  for (const Item item : unknown.items) scale_item(study, item, factor);
}

Setting setting_of(const model::Case& study, Item item) {
  const std::size_t k = item.number;
  const auto named = [&](const auto& own, std::string_view key, double value,
                         std::string_view unit) {
    return Setting{own.name.empty() ? fmt::format("{}.{}", kind_names[item.kind], k + 1) : own.name,
                   key, value, unit};
  };
  const auto hourly = [&](const auto& own, std::string_view key, double flow) {
    return named(own, key, flow * base::hour, "m3/h");
  };
  switch (item.kind) {
    case Kind::vent: {
      const model::Vent& vent = study.vents[k];
      if (!vent.curve.empty()) return hourly(vent, "curve", vent.curve.back().flow);
      return vent.flow ? hourly(vent, "flow", *vent.flow)
                       : named(vent, "discharge", vent.discharge, "");
    }
    case Kind::crack: return named(study.cracks[k], "area", 1e4 * study.cracks[k].area, "cm2");
    case Kind::door: {
      const model::Door& door = study.doors[k];
      return stays_shut(door) ? named(door, "gap", 1e3 * door.gap, "mm")
                              : named(door, "discharge", door.discharge, "");
    }
    case Kind::cleaner: return hourly(study.cleaners[k], "clean_air", study.cleaners[k].clean_air);
    case Kind::source:
      return hourly(study.sources[k], "rate", model::volume_rate(study.sources[k], study));
    case Kind::occupant: break;
  }
  return named(study.occupants[k], "rate", study.occupants[k].rate * base::hour / base::litre,
               "L/h");
}

}  // namespace airlens::calibration
