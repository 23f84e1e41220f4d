#include "app/session/typed_values.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/case_entries.hpp"
#include "formats/toml_table.hpp"
#include "model/people.hpp"
#include "model/reference/gases.hpp"
#include "model/reference/room_uses.hpp"

namespace airlens::session {
namespace {

using base::Dimension;
using model::Shape;
using Units = std::vector<std::string_view>;

constexpr auto all_dimensions =
    std::to_array({Dimension::length, Dimension::time, Dimension::speed, Dimension::volume_flow,
                   Dimension::concentration, Dimension::area_per_time, Dimension::temperature,
                   Dimension::power, Dimension::pressure, Dimension::molar_mass, Dimension::area});

/// For the keys that the reader handles itself, whose rows state no dimension.
Units own_units(std::string_view name) {
  const auto is_among = [&](std::initializer_list<std::string_view> names) {
    return std::ranges::count(names, name) > 0;
  };
  if (name == "rate") return {"L/h", "L/min", "m3/h", "g/s", "kg/h"};
  if (name == "hole") return {"mm", "in"};
  if (name == "pressure") return {"bar", "kPa", "psi"};
  if (name == "heat") return {"W", "kW"};
  if (name == "diffusivity") return {"m2/s"};
  if (is_among({"height", "floor"})) return {"m", "cm", "ft"};
  if (is_among({"concentration", "background", "initial", "exposure", "flammable", "co2", "alarm",
                "above", "below", "reading"}))
    return {"ppm", "%", "%LFL", "mg/m3"};
  return {};
}

Units units_for(const model::KeyInfo& key) {
  switch (key.dimension) {
    case Dimension::time: return {"min", "s", "h"};
    case Dimension::power: return {"W", "kW"};
    case Dimension::length:
      return key.units.empty() ? Units{"m", "cm", "mm", "ft", "in"} : key.units;
    case Dimension::speed: return {"m/s", "fpm"};
    case Dimension::area: return {"cm2", "m2"};
    case Dimension::area_per_time: return {"m2/s"};
    case Dimension::concentration: return {"%"};
    default: return key.units;
  }
}

std::vector<std::string> choices_for(std::string_view path, const model::KeyInfo& key) {
  std::vector<std::string> choices(key.choices.begin(), key.choices.end());
  if (path == "occupant" && key.name == "activity")
    choices.assign(model::activity_words.begin(), model::activity_words.end());
  if (key.name == "use") {
    for (const reference::RoomUse& use : reference::room_uses()) choices.push_back(use.name);
  }
  if (path == "gas" && key.name == "name") {
    for (const char* usual : {"CO2", "hydrogen", "methane", "propane", "CO", "ammonia", "helium"})
      choices.push_back(reference::find_gas(usual)->name);
    for (const reference::Gas& gas : reference::gases()) {
      if (std::ranges::count(choices, gas.name) == 0) choices.push_back(gas.name);
    }
  }
  return choices;
}

std::string shown_scalar(std::string_view toml, std::span<const std::string_view> units) {
  if (toml == "true" || toml == "false") return toml == "true" ? "yes" : "no";
  std::string text = formats::text_in(toml);
  std::string_view rest = text;
  const std::optional<double> number = base::parse_number(base::take_word(rest));
  if (!number) return text;
  const std::string_view unit = base::trimmed(rest);
  if (units.empty()) return unit.empty() ? base::rounded(*number, 5) : text;
  if (units[0] == "min") {
    const double seconds = base::parse_quantity(text, Dimension::time);
    if (seconds == 0 || std::fmod(seconds, 60) != 0) return base::rounded(seconds, 5) + " s";
    return std::fmod(seconds, base::hour) == 0 ? base::rounded(seconds / base::hour, 5) + " h"
                                               : base::rounded(seconds / 60, 5) + " min";
  }
  if (!unit.empty()) return fmt::format("{} {}", base::rounded(*number, 5), base::typeset(unit));
  const auto in_si = [&](int amount) {
    return base::parse_quantity(fmt::format("{} {}", amount, units[0]), all_dimensions).value;
  };
  return fmt::format("{} {}", base::rounded((*number - in_si(0)) / (in_si(1) - in_si(0)), 4),
                     base::typeset(units[0]));
}

/// Its numbers are to the millimetre.
std::string shown_list(std::span<const std::string_view> items,
                       std::span<const std::string_view> units) {
  std::string text;
  for (const std::string_view item : items) {
    const auto number = units.empty() ? base::parse_number(item) : std::nullopt;
    text += text.empty() ? "" : ", ";
    text += item.starts_with('[') ? "[" + shown_list(formats::items_of(item), units) + "]"
            : number              ? fmt::format("{:.9g}", std::round(1000 * *number) / 1000 + 0.0)
                                  : shown_scalar(item, units);
  }
  return text;
}

std::string toml_scalar(std::string_view typed, const Form& form) {
  typed = base::trimmed(typed);
  if (form.key->shape == Shape::flag) {
    constexpr auto words = std::to_array<std::string_view>(
        {"yes", "no", "true", "false", "on", "off", "open", "shut"});
    return base::place_among(typed, words) % 2 == 0 ? "true" : "false";
  }
  const bool is_bare = typed.find_first_not_of("+-.,0123456789eE ") == base::npos;
  return formats::toml_string(is_bare && !form.units.empty()
                                  ? fmt::format("{} {}", typed, form.units[0])
                                  : std::string(typed));
}

std::string toml_schedule(std::string_view typed, const Form& form) {
  const Form time = form_of("transport", "duration");
  std::string text;
  while (!typed.empty()) {
    const std::string_view step = typed.substr(0, typed.find(';'));
    typed.remove_prefix(std::min(step.size() + 1, typed.size()));
    const std::size_t at = step.find(" at ");
    text += fmt::format("{}[{}, {}]", text.empty() ? "" : ", ",
                        at == base::npos ? "0" : toml_scalar(step.substr(at + 4), time),
                        toml_scalar(step.substr(0, at), form));
  }
  return "[" + text + "]";
}

/// Commas, semicolons and a sign of multiplication part its items, and brackets nest.
std::string toml_list(std::string typed, const Form& form) {
  for (const std::string_view times : {"\u00D7", " x ", ";"}) {
    for (auto at = typed.find(times); at != base::npos; at = typed.find(times))
      typed.replace(at, times.size(), ",");
  }
  std::erase(typed, '"');
  std::string text;
  for (std::string_view rest = typed; !rest.empty();) {
    const std::string_view item = rest.substr(0, rest.find_first_of(",[]"));
    if (!base::trimmed(item).empty()) text += toml_scalar(item, form);
    text += rest.substr(item.size(), 1);
    rest.remove_prefix(std::min(item.size() + 1, rest.size()));
  }
  const std::string list = "[" + text + "]";
  const auto items = formats::items_of(list);
  return items.size() == 1 && items[0].starts_with('[') ? text : list;
}

}  // namespace

std::vector<const model::KeyInfo*> keys_of(std::string_view path) {
  std::vector<const model::KeyInfo*> keys;
  model::case_keys().for_each([&](const auto& table) {
    if (table.path != path) return;
    for (const model::KeyInfo& key : table.keys) keys.push_back(&key);
  });
  return keys;
}

Form form_of(std::string_view path, std::string_view name) {
  Form form;
  model::case_keys().for_each([&](const auto& table) {
    const auto key = std::ranges::find(table.keys, name, &model::KeyInfo::name);
    if (table.path != path || key == table.keys.end()) return;
    form = {.key = &*key, .choices = choices_for(path, *key)};
    if (key->shape == Shape::number || key->shape == Shape::any)
      form.units = key->member.index() == 0 ? own_units(name) : units_for(*key);
  });
  if (form.key == nullptr) throw base::Failure("[{}] has no key {}", path, name);
  return form;
}

std::string shown_value(std::string_view toml, const Form& form) {
  if (toml.empty() || form.key->shape == Shape::text) return formats::text_in(toml);
  if (!toml.starts_with('[')) return shown_scalar(toml, form.units);
  const std::vector<std::string_view> items = formats::items_of(toml);
  if (!form.key->may_change) return shown_list(items, form.units);
  const Form time = form_of("transport", "duration");
  std::string text;
  for (const std::string_view step : items) {
    const auto pair = formats::items_of(step);
    text += text.empty() ? shown_scalar(pair[1], form.units)
                         : fmt::format("; {} at {}", shown_scalar(pair[1], form.units),
                                       shown_scalar(pair[0], time.units));
  }
  return text;
}

std::string toml_value(std::string_view typed, const Form& form) {
  if (typed.size() > max_typed_bytes)
    throw base::InputError("That has over {} bytes; shorten it", max_typed_bytes);
  typed = base::trimmed(typed);
  if (typed.size() > 1 && typed.starts_with('"') && typed.ends_with('"'))
    typed = typed.substr(1, typed.size() - 2);
  const Shape shape = form.key->shape;
  if (typed.empty() || base::equal_ignoring_case(typed, "default")) return "";
  if (shape == Shape::text) return formats::toml_string(typed);
  if (form.key->may_change && (typed.find(" at ") != base::npos || typed.find(';') != base::npos))
    return toml_schedule(typed, form);
  if (shape == Shape::list || (shape == Shape::any && typed.find(", ") != base::npos))
    return toml_list(std::string(typed), form);
  return toml_scalar(typed, form);
}

}  // namespace airlens::session
