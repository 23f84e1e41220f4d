#include "formats/outdoor_reader.hpp"

namespace airlens::formats {
namespace {

Vec2 read_wind_velocity(const TomlTable& wind) {
  constexpr std::string_view form = "the level wind along x and y, such as [5, 0]";
  const auto parts =
      wind.required("velocity", wind.numbers("velocity", base::Dimension::speed, form));
  if (parts.size() != 2 && (parts.size() != 3 || parts[2] != 0))
    throw wind.error("velocity", fmt::format("write it as {}", form));
  return {parts[0], parts[1]};
}

model::Wind read_wind(const TomlTable& table, const std::filesystem::path& folder) {
  model::Wind wind = read_keys(table, model::case_keys().wind);
  if (table.has("velocity") || !table.has("weather")) wind.velocity = read_wind_velocity(table);
  if (!table.has("weather")) {
    table.refuse({"directions", "north", "station_roughness", "activity"},
                 "this key goes with `weather` only; remove it");
    return wind;
  }
  wind.weather = read_path(table, "weather", folder);
  wind.directions = read_whole(table, "directions", 4, 36).value_or(wind.directions);
  return wind;
}

std::optional<model::Surroundings> read_surroundings(const TomlTable& top,
                                                     const std::filesystem::path& folder) {
  const auto outside = table_of(top, model::case_keys().outside);
  if (!outside) return std::nullopt;
  if (!outside->has("buildings")) {
    outside->refuse({"terrain", "up", "unit", "margins", "at", "turn"},
                    "this key goes with `buildings` only; remove it");
    return std::nullopt;
  }
  outside->refuse({"wind", "direction"}, "beside `buildings`, [wind] gives the wind; remove it");
  const model::Placement placement{outside->vec3("at").value_or(Vec3{}),
                                   outside->quantity("turn", base::Dimension::number).value_or(0)};
  return model::Surroundings{read_outdoors(top, *outside, folder), placement};
}

}  // namespace

model::Outdoors read_outdoors(const TomlTable& top, const TomlTable& site,
                              const std::filesystem::path& folder) {
  const auto wind = table_of(top, model::case_keys().wind);
  if (!wind)
    throw site.error("buildings", "buildings need a [wind] table, with such as velocity = [5, 0]");
  model::Outdoors outdoors{.file = read_path(site, "buildings", folder)};
  outdoors.up = site.choice("up", room::axis_names).value_or(outdoors.up);
  outdoors.unit = site.choice("unit", room::unit_names).value_or(outdoors.unit);
  outdoors.wind = read_wind(*wind, folder);
  if (site.has("terrain")) outdoors.terrain = read_path(site, "terrain", folder);
  constexpr std::string_view form =
      "[upwind, downwind, side, above] in heights of the tallest building, such as [5, 15, 5, 5]";
  if (const auto margins = site.numbers("margins", base::Dimension::number, form)) {
    if (margins->size() != outdoors.margins.size())
      throw site.error("margins", fmt::format("write it as {}", form));
    std::ranges::copy(*margins, outdoors.margins.begin());
  }
  return outdoors;
}

void read_outdoor_tables(const TomlTable& top, const std::filesystem::path& folder,
                         model::Case& study) {
  study.surroundings = read_surroundings(top, folder);
  if (study.open_air() == nullptr) {
    top.refuse({"wind", "tree", "screen", "stack", "intake"},
               "this table goes with `buildings` under [room] or [outside] only; remove it");
  }
  const auto read_each = [&](const auto& keys, auto& items) {
    for (const TomlTable& table : tables_of(top, keys)) items.push_back(read_keys(table, keys));
  };
  const model::CaseKeys& keys = model::case_keys();
  read_each(keys.tree, study.trees);
  read_each(keys.screen, study.screens);
  read_each(keys.stack, study.stacks);
  read_each(keys.intake, study.intakes);
}

}  // namespace airlens::formats
