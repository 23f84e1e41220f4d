#include <functional>

#include <fmt/format.h>

#include "formats/case_file.hpp"
#include "formats/toml_table.hpp"
#include "model/case_keys.hpp"
#include "model/people.hpp"

namespace airlens::formats {
namespace {

namespace fs = std::filesystem;
using base::Dimension;
using model::case_keys;

// "{}" gives the shortest digits that read back as the same number.
std::string toml(double value) { return fmt::format("{}", value); }
std::string toml(Vec2 v) { return fmt::format("[{}, {}]", v.x, v.y); }
std::string toml(Vec3 v) { return fmt::format("[{}, {}, {}]", v.x, v.y, v.z); }
std::string toml(std::string_view text) { return toml_string(text); }

template <class Item>
std::string toml(const std::vector<Item>& items) {
  std::string list;
  for (const Item& item : items) list += (list.empty() ? "" : ", ") + toml(item);
  return "[" + list + "]";
}

std::optional<std::string> in_short(double value, Dimension dimension,
                                    const std::vector<std::string_view>& units) {
  for (const std::string_view unit : units) {
    const double zero = base::parse_quantity(fmt::format("0 {}", unit), dimension);
    const double one = base::parse_quantity(fmt::format("1 {}", unit), dimension) - zero;
    std::string typed = fmt::format("{:.7g} {}", (value - zero) / one, unit);
    if (base::parse_quantity(typed, dimension) == value) return typed;
  }
  return std::nullopt;
}

class CaseWriter {
 public:
  void heading(std::string_view heading) { text_ += fmt::format("\n{}\n", heading); }
  void raw(std::string_view key, std::string_view value) {
    text_ += fmt::format("{} = {}\n", key, value);
  }

  template <class Value>
  void add(std::string_view key, const Value& value) {
    raw(key, toml(value));
  }

  template <class Value>
  void add(std::string_view key, const std::optional<Value>& value) {
    if (value) add(key, *value);
  }

  /// In the first of `units` in which a short number gives the value exactly, or else in SI.
  void add(std::string_view key, std::optional<double> value, Dimension dimension,
           const std::vector<std::string_view>& units) {
    if (!value) return;
    const auto typed = in_short(*value, dimension, units);
    typed ? add(key, *typed) : add(key, *value);
  }

  /// For a key whose bare number means something else. The last of `units` must be SI's.
  void add_with_unit(std::string_view key, double value, Dimension dimension,
                     const std::vector<std::string_view>& units) {
    add(key, in_short(value, dimension, units).value_or(fmt::format("{} {}", value, units.back())));
  }

  /// Writes the key's schedule, if it has one.
  bool add_schedule(const model::Schedules& schedules, const model::KeyInfo& key) {
    const model::Schedule* schedule = model::schedule_of(schedules, key.name);
    if (schedule == nullptr) return false;
    const auto typed = [](double value, Dimension dimension,
                          const std::vector<std::string_view>& units) {
      const auto text = in_short(value, dimension, units);
      return text ? toml(*text) : toml(value);
    };
    std::vector<std::string> steps;
    steps.reserve(schedule->steps.size());
    for (const auto [time, value] : schedule->steps) {
      steps.push_back(fmt::format("[{}, {}]", typed(time, Dimension::time, {"min", "s"}),
                                  key.shape == model::Shape::flag
                                      ? fmt::to_string(value != 0)
                                      : typed(value, key.dimension, key.units)));
    }
    raw(key.name, fmt::format("[{}]", fmt::join(steps, ", ")));
    return true;
  }

  /// The table's heading and its keys. `own` is called, in its place, with each that is not plain.
  template <class Item>
  void table(const model::KeyTable<Item>& keys, const Item& item,
             const std::function<void(std::string_view)>& own = {}, bool repeats = false) {
    heading(keys.repeats || repeats ? fmt::format("[[{}]]", keys.path)
                                    : fmt::format("[{}]", keys.path));
    for (const model::Key<Item>& key : keys.keys) {
      if constexpr (requires { item.schedules; }) {
        if (add_schedule(item.schedules, key)) continue;
      }
      if (key.is_written != nullptr && !key.is_written(item)) continue;
      std::visit(
          [&]<class Member>(Member member) {
            if constexpr (std::is_same_v<Member, std::monostate>) {
              if (own) own(key.name);
            } else if constexpr (std::is_same_v<Member, model::Choice<Item>>) {
              add(key.name, key.choices[member.get(item)]);
            } else if constexpr (std::is_same_v<Member, bool Item::*>) {
              raw(key.name, item.*member ? "true" : "false");
            } else if constexpr (std::is_same_v<Member, std::optional<bool> Item::*>) {
              if (item.*member) raw(key.name, *(item.*member) ? "true" : "false");
            } else if constexpr (std::is_same_v<Member, std::string Item::*>) {
              if (key.required || !(item.*member).empty()) add(key.name, item.*member);
            } else if constexpr (std::is_same_v<Member, double Item::*> ||
                                 std::is_same_v<Member, std::optional<double> Item::*>) {
              add(key.name, item.*member, key.dimension, key.units);
            } else {
              add(key.name, item.*member);
            }
          },
          key.member);
    }
  }

  std::string text() && { return std::move(text_); }

 private:
  std::string text_;
};

/// With its links followed, unless the system cannot look there.
fs::path resolved(const fs::path& path) {
  std::error_code unreachable;
  const fs::path followed = fs::weakly_canonical(fs::absolute(path), unreachable);
  return unreachable ? fs::absolute(path).lexically_normal() : followed;
}

/// Relative if the two share more than the root, so that a project folder can be moved whole.
fs::path seen_from(const fs::path& file, const fs::path& folder) {
  const fs::path target = resolved(file);
  const fs::path base = resolved(folder.empty() ? "." : folder);
  const bool related = base.has_relative_path() && target.has_relative_path() &&
                       target.root_path() == base.root_path() &&
                       *target.relative_path().begin() == *base.relative_path().begin();
  return related ? target.lexically_relative(base) : target;
}

void write_outline(CaseWriter& out, const model::OutlineRoom& drawn) {
  out.add("outline", drawn.outline);
  if (!drawn.holes.empty()) out.add("holes", drawn.holes);
  out.add("height", drawn.height);
  if (drawn.floor != 0) out.add("floor", drawn.floor);
}

void write_site(CaseWriter& out, const model::Outdoors& site, const fs::path& folder) {
  out.add("buildings", seen_from(site.file, folder).generic_string());
  if (!site.terrain.empty()) out.add("terrain", seen_from(site.terrain, folder).generic_string());
  out.add("up", room::axis_names[site.up]);
  out.add("unit", room::unit_names[site.unit]);
  out.add("margins", std::vector(site.margins.begin(), site.margins.end()));
}

void write_open_air(CaseWriter& out, const model::Case& study, const fs::path& folder) {
  if (study.open_air() == nullptr) return;
  const model::CaseKeys& keys = case_keys();
  const model::Wind& wind = study.open_air()->wind;
  out.table(keys.wind, wind, [&](std::string_view key) {
    const bool has_weather = !wind.weather.empty();
    if (key == "velocity" && (wind.velocity != Vec2{} || !has_weather)) out.add(key, wind.velocity);
    if (key == "weather" && has_weather)
      out.add(key, seen_from(wind.weather, folder).generic_string());
    if (key == "directions" && has_weather) out.raw(key, std::to_string(wind.directions));
  });
  for (const model::Tree& tree : study.trees) out.table(keys.tree, tree);
  for (const model::Screen& screen : study.screens) out.table(keys.screen, screen);
  for (const model::Stack& stack : study.stacks) out.table(keys.stack, stack);
  for (const model::Intake& intake : study.intakes) out.table(keys.intake, intake);
}

void write_room(CaseWriter& out, const model::RoomSource& source, const fs::path& folder) {
  out.heading("[room]");
  if (std::holds_alternative<model::GivenSpaces>(source)) return;
  if (const auto* box = std::get_if<model::BoxRoom>(&source)) {
    out.add("box", box->size);
  } else if (const auto* drawn = std::get_if<model::OutlineRoom>(&source)) {
    write_outline(out, *drawn);
  } else if (const auto* outdoors = std::get_if<model::Outdoors>(&source)) {
    write_site(out, *outdoors, folder);
  } else {
    const auto& scanned = std::get<model::ScannedRoom>(source);
    out.add("scan", seen_from(scanned.file, folder).generic_string());
    if (scanned.options.up) out.add("up", room::axis_names[*scanned.options.up]);
    if (scanned.options.unit) out.add("unit", room::unit_names[*scanned.options.unit]);
    out.add("inside", scanned.options.inside);
    if (!scanned.options.outline.empty()) out.add("outline", scanned.options.outline);
    out.add("height", scanned.options.height);
    if (!scanned.furniture) out.raw("furniture", "false");
    if (scanned.all) out.raw("all", "true");
    if (!scanned.space.empty()) out.add("space", scanned.space);
  }
}

void write_mesh(CaseWriter& out, const model::Case& study) {
  const model::OctreeSettings& octree = study.octree;
  if (!study.mesh_size && !study.grid_cells && octree == model::OctreeSettings{}) return;
  out.table(case_keys().mesh, study, [&](std::string_view key) {
    if (const auto& cells = study.grid_cells; cells && key == "cells")
      out.raw(key, fmt::format("[{}]", fmt::join(*cells, ", ")));
    if (key == "min_level") out.add(key, octree.min_level);
    if (key == "surface_level") out.add(key, octree.surface_level);
    if (key == "max_level") out.add(key, octree.max_level);
  });
  for (const auto& [box, level] : octree.boxes) {
    out.heading("[[mesh.refine]]");
    out.add("box", std::vector{box.low, box.high});
    out.add("level", level);
  }
}

void write_release(CaseWriter& out, const model::Source& source) {
  if (const auto& hole = source.hole) {
    out.add("hole", hole->diameter, Dimension::length, {"mm", "in"});
    out.add("pressure", hole->pressure, Dimension::pressure, {"bar", "psi"});
    out.add("discharge", hole->discharge);
  } else if (source.mass_rate) {
    out.add_with_unit("rate", *source.mass_rate, Dimension::mass_flow,
                      {"g/s", "g/min", "g/h", "kg/h", "mg/s", "kg/s"});
  } else if (!source.concentration) {
    out.add("rate", source.rate, Dimension::volume_flow, {"L/h", "L/min", "L/s", "m3/h"});
  }
}

void write_gas(CaseWriter& out, const model::Case& study) {
  const auto concentration = [&](std::string_view key, std::optional<double> value) {
    out.add(key, value, Dimension::concentration, {"ppm", "%"});
  };
  std::vector gases{study.gas};
  gases.insert(gases.end(), study.further_gases.begin(), study.further_gases.end());
  for (const model::Gas& gas : gases) {
    const auto own = [&](std::string_view key) {
      if (key == "name") out.add(key, gas.name);
      if (key == "diffusivity")
        gas.diffusivities ? out.add(key, gas.diffusivities) : out.add(key, gas.diffusivity);
      if (key == "background" && !gas.background_assumed) concentration(key, gas.background);
      if (key == "initial") concentration(key, gas.initial);
    };
    out.table(case_keys().gas, gas, own, gases.size() > 1);
  }
  for (const model::Source& source : study.sources) {
    out.table(case_keys().source, source, [&](std::string_view key) {
      if (key == "concentration") concentration(key, source.concentration);
      if (key == "rate") write_release(out, source);
      if (key == "gas" && source.gas > 0) out.add(key, gases[source.gas].name);
    });
  }
  if (!study.transport) return;
  out.table(case_keys().transport, *study.transport, [&](std::string_view key) {
    if (!study.transport->duration) out.raw(key, "true");
  });
}

/// What follows from age and activity is left out, so that it goes on following.
void write_party(CaseWriter& out, std::span<const model::Occupant> members) {
  model::Occupant person = members[0];
  const model::Party& party = person.party;
  const model::Occupant usual = model::person_of(party);
  const bool is_group = members.size() > 1;
  if (is_group) person.at = party.centre;
  model::KeyTable<model::Occupant> keys = case_keys().occupant;
  std::erase_if(keys.keys, [&](const model::KeyInfo& key) {
    return (party.age || party.activity) &&
           model::schedule_of(person.schedules, key.name) == nullptr &&
           ((key.name == "rate" && person.rate == usual.rate) ||
            (key.name == "heat" && person.heat == usual.heat));
  });
  out.table(keys, person, [&](std::string_view key) {
    if (key == "count" && is_group) out.raw(key, std::to_string(party.count));
    if (key == "area" && is_group) out.add(key, party.area);
    if (key == "age") out.add(key, party.age);
    if (key == "activity") out.add(key, party.activity);
  });
}

void write_obstacles(CaseWriter& out, const model::Case& study) {
  std::vector<model::Heater> heaters = study.heaters;
  for (std::size_t k = 0; k < study.obstacles.size(); ++k) {
    const room::Box& box = study.obstacles[k];
    out.heading("[[obstacle]]");
    out.add("box", std::vector{box.low, box.high});
    if (!study.obstacle_name(k).empty()) out.add("name", study.obstacle_name(k));
    const auto heater = std::ranges::find(heaters, box, &model::Heater::box);
    if (heater == heaters.end()) continue;
    if (!out.add_schedule(heater->schedules,
                          {.name = "heat", .dimension = Dimension::power, .units = {"W"}}))
      out.add("heat", heater->power, Dimension::power, {"W"});
    heaters.erase(heater);
  }
}

void write_limits(CaseWriter& out, const model::Limits& limits) {
  out.table(case_keys().limits, limits, [&](std::string_view key) {
    if ((key == "exposure" && limits.no_exposure_limit) ||
        (key == "flammable" && limits.not_flammable))
      out.add(key, std::string_view("none"));
    if (key == "exposure") out.add(key, limits.exposure, Dimension::concentration, {"ppm", "%"});
    if (key == "flammable") out.add(key, limits.flammable, Dimension::concentration, {"%", "ppm"});
    if (key == "co2") out.add(key, limits.co2, Dimension::concentration, {"ppm"});
    if (key == "alarm" && !limits.alarms.empty()) out.add(key, limits.alarms);
  });
}

void write_vent(CaseWriter& out, const model::Vent& vent) {
  out.table(case_keys().vent, vent, [&](std::string_view key) {
    if (key == "concentration") out.add(key, vent.concentration, Dimension::concentration, {"ppm"});
    if (key != "curve" || vent.curve.empty()) return;
    std::vector<Vec2> points;
    points.reserve(vent.curve.size());
    for (const auto [flow, pressure] : vent.curve) points.push_back({flow, pressure});
    out.add(key, points);
  });
}

void write_building(CaseWriter& out, const model::Case& study, const fs::path& folder) {
  const model::CaseKeys& keys = case_keys();
  for (const model::Space& space : study.spaces) {
    out.table(keys.space, space, [&](std::string_view key) {
      if (key == "outline" && space.shape) write_outline(out, *space.shape);
      if (key == "use") out.add(key, space.use);
      if (key == "people" && space.people) out.raw(key, std::to_string(*space.people));
      if (key == "model" && space.model) out.add(key, model::flow_models[*space.model]);
    });
  }
  for (const model::Door& door : study.doors) out.table(keys.door, door);
  for (const model::Crack& crack : study.cracks) out.table(keys.crack, crack);
  if (study.outside) {
    model::KeyTable<model::Climate> written = keys.outside;
    if (study.surroundings)  // [wind] stands for it.
      std::erase_if(written.keys, [](const model::KeyInfo& key) { return key.name == "wind"; });
    out.table(written, *study.outside);
  }
  if (const auto& around = study.surroundings) {
    write_site(out, around->site, folder);
    out.add("at", around->placement.at);
    out.add("turn", around->placement.turn);
  }
  for (const model::Cleaner& cleaner : study.cleaners) out.table(keys.cleaner, cleaner);
  for (const model::Control& control : study.controls) {
    out.table(keys.control, control, [&](std::string_view key) {
      out.add(key, key == "above" ? control.above : control.below, Dimension::concentration,
              {"ppm"});
    });
  }
  if (study.comfort) out.table(keys.comfort, *study.comfort);
  if (study.infection) out.table(keys.infection, *study.infection);
  if (study.title_block != model::TitleBlock{}) out.table(keys.report, study.title_block);
}

}  // namespace

std::string format_case(const model::Case& study, const fs::path& folder) {
  CaseWriter out;
  out.add("format", case_format);
  if (!study.title.empty()) out.add("title", study.title);
  write_room(out, study.room, folder);
  out.add("use", study.use);
  if (study.people) out.raw("people", std::to_string(*study.people));
  write_open_air(out, study, folder);
  write_building(out, study, folder);
  write_obstacles(out, study);
  write_mesh(out, study);
  const model::CaseKeys& keys = case_keys();
  for (const model::Vent& vent : study.vents) write_vent(out, vent);
  for (const model::Wall& wall : study.walls) out.table(keys.wall, wall);
  for (const model::Sun& sun : study.suns) out.table(keys.sun, sun);
  out.table(keys.flow, study.flow);
  write_gas(out, study);
  for (const auto members : model::parties_of(study)) write_party(out, members);
  if (study.limits != model::Limits{}) write_limits(out, study.limits);
  if (const auto& display = study.display;
      display.style != model::FieldStyle::spheres || display.spheres) {
    out.table(keys.display, display, [&](std::string_view key) {
      if (display.style == model::FieldStyle::spheres)
        out.raw(key, std::to_string(*display.spheres));
    });
  }
  if (const auto& poisson = study.poisson) {
    out.heading("[poisson]");
    for (const model::PointValue& point : poisson->sources) out.table(keys.poisson_source, point);
    for (const model::PointValue& point : poisson->boundaries)
      out.table(keys.poisson_boundary, point);
  }
  for (const model::Probe& probe : study.probes) {
    out.table(keys.probe, probe, [&](std::string_view key) {
      if (key == "name") out.add(key, probe.name);
      if (key == "activity" && probe.activity) out.add(key, model::activities[*probe.activity]);
      if (key == "reading") out.add(key, probe.reading, Dimension::concentration, {"ppm"});
    });
  }
  for (const model::Landmark& landmark : study.landmarks) out.table(keys.landmark, landmark);
  return std::move(out).text();
}

}  // namespace airlens::formats
