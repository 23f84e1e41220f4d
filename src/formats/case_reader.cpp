#include "base/files.hpp"
#include "formats/building_reader.hpp"
#include "formats/case_file.hpp"
#include "formats/gas_reader.hpp"
#include "formats/key_reader.hpp"
#include "formats/outdoor_reader.hpp"
#include "model/checks.hpp"

namespace airlens::formats {
namespace {

using base::Dimension;
using model::case_keys;

constexpr std::uintmax_t max_case_bytes = 10'000'000;

model::RoomSource read_room(const TomlTable& top, const std::filesystem::path& folder) {
  const auto room = table_of(top, case_keys().room);
  constexpr std::array shapes{"scan", "box", "outline", "buildings"};
  const bool is_redrawn = room && room->has("scan") && room->has("outline");
  const auto given =
      std::ranges::count_if(shapes, [&](const char* key) { return room && room->has(key); }) -
      (is_redrawn ? 1 : 0);
  if (given == 0 && top.has("space")) {
    if (room) {
      room->refuse({"height", "holes", "floor", "inside", "all", "space", "up", "unit", "margins",
                    "terrain", "furniture"},
                   "beside spaces with shapes, [room] takes only `use` and `people`");
    }
    return model::GivenSpaces{};
  }
  if (given != 1) {
    throw top.error(
        "room",
        "a case needs a [room] with exactly one of `scan`, `box`, `outline` and `buildings`, "
        "or a [[space]] for each room");
  }
  if (!room->has("outline"))
    room->refuse({"height", "holes", "floor"}, "this key goes with `outline` only; remove it");
  if (!room->has("scan"))
    room->refuse({"inside", "all", "space"}, "this key goes with `scan` only; remove it");
  if (room->has("buildings")) {
    room->refuse({"furniture"}, "this key does not go with `buildings`; remove it");
    return read_outdoors(top, *room, folder);
  }
  if (!room->has("scan"))
    room->refuse({"up", "unit"}, "this key goes with `scan` or `buildings` only; remove it");
  room->refuse({"margins", "terrain"}, "this key goes with `buildings` only; remove it");
  const bool furniture = room->flag("furniture").value_or(true);
  if (const auto size = room->vec3("box")) return model::BoxRoom{*size};
  if (is_redrawn) {
    room->refuse({"holes", "floor", "all", "space"},
                 "this key does not go with both `scan` and `outline`; remove it");
  } else if (room->has("outline")) {
    return read_outline(*room);
  }
  const bool all = room->flag("all").value_or(false);
  if (all) room->refuse({"inside", "space"}, "this key picks one room; remove it, or `all`");
  if (room->has("space")) room->refuse({"inside"}, "give `inside` or `space`, not both");
  return model::ScannedRoom{.file = read_path(*room, "scan", folder),
                            .options = {.up = room->choice("up", room::axis_names),
                                        .unit = room->choice("unit", room::unit_names),
                                        .inside = room->vec3("inside", Dimension::number),
                                        .outline = room->ring("outline").value_or(geometry::Ring{}),
                                        .height = room->quantity("height", Dimension::length)},
                            .furniture = furniture,
                            .all = all,
                            .space = room->text("space").value_or("")};
}

model::Vent read_vent(const TomlTable& table) {
  if (table.has("size")) table.refuse({"radius"}, "give `radius` or `size`, not both");
  model::Vent vent = read_keys(table, case_keys().vent);
  for (const Vec2 point : table.pairs("curve", Dimension::volume_flow, Dimension::pressure,
                                      R"([[0, "200 Pa"], ["500 m3/h", "0 Pa"]])"))
    vent.curve.push_back({point.x, point.y});
  std::ranges::stable_sort(vent.curve, {}, &model::FanPoint::flow);
  if (vent.kind != model::VentKind::opening)
    table.refuse({"pressure", "discharge"}, "this key goes with kind = \"opening\" only");
  if (const auto key = model::jet_key_of(vent); key && vent.kind == model::VentKind::outflow)
    table.refuse({*key}, "this key is for air that comes in; remove it");
  return vent;
}

room::Box read_box(const TomlTable& table) {
  const auto [one, other] = table.required("box", table.opposite_corners("box"));
  return room::box_between(one, other);
}

void read_obstacle(const TomlTable& table, model::Case& study) {
  study.obstacles.push_back(read_box(table));
  if (std::string name = table.text("name").value_or(""); !name.empty()) {
    study.obstacle_names.resize(study.obstacles.size());
    study.obstacle_names.back() = std::move(name);
  }
  if (table.has_list("heat")) {
    const model::Schedule heat = read_schedule(table, "heat", std::array{Dimension::power});
    study.heaters.push_back({study.obstacles.back(), heat.highest(), {heat}});
  } else if (const auto heat = table.quantity("heat", Dimension::power)) {
    study.heaters.push_back({study.obstacles.back(), *heat});
  }
}

std::optional<unsigned> read_level(const TomlTable& table, std::string_view key) {
  const auto level = read_whole(table, key, 0, model::max_octree_level);
  return level ? std::optional(static_cast<unsigned>(*level)) : std::nullopt;
}

void read_mesh(const TomlTable& table, model::Case& study) {
  study.octree = {read_level(table, "min_level"), read_level(table, "surface_level"),
                  read_level(table, "max_level")};
  for (const TomlTable& refine : tables_of(table, case_keys().refine))
    study.octree.boxes.push_back({read_box(refine), read_level(refine, "level")});
  study = read_keys(table, case_keys().mesh, std::move(study));
  const auto cells = table.vec3("cells", Dimension::number);
  if (!cells) return;
  table.refuse({"size"}, "give `size` or `cells`, not both");
  const auto count = [&](double value) {
    if (value < 1 || value > 1e6 || value != std::floor(value))
      throw table.error("cells", "give three whole numbers from 1 to a million");
    return static_cast<std::size_t>(value);
  };
  study.grid_cells = {count(cells->x), count(cells->y), count(cells->z)};
}

model::FlowSettings read_flow(const TomlTable& table, model::FlowModel usual) {
  const model::FlowSettings flow = read_keys(table, case_keys().flow, {.model = usual});
  if (flow.model != model::FlowModel::navier_stokes) {
    constexpr std::string_view cause = "this key goes with model = \"navier-stokes\" only";
    table.refuse({"turbulence", "start", "viscosity", "radiation"}, cause);
    if (flow.model != model::FlowModel::network) table.refuse({"temperature"}, cause);
  }
  if (flow.model != model::FlowModel::uniform) {
    table.refuse({"velocity"}, "this key goes with model = \"uniform\" only");
  } else if (!table.has("velocity")) {
    throw table.error("velocity", "this key is missing; add it");
  }
  return flow;
}

model::TransportSettings read_transport(const TomlTable& table) {
  model::TransportSettings transport = read_keys(table, case_keys().transport);
  if (table.flag("stationary").value_or(false)) {
    table.refuse({"duration"}, "give `duration` or `stationary = true`, not both");
    transport.step.reset();
  } else if (!transport.duration) {
    throw table.error("duration", "give a duration, such as \"10 min\", or `stationary = true`");
  }
  return transport;
}

model::DisplaySettings read_display(const TomlTable& table) {
  model::DisplaySettings display = read_keys(table, case_keys().display);
  if (display.style != model::FieldStyle::slice)
    table.refuse({"height"}, "this key goes with style = \"slice\" only");
  if (display.style != model::FieldStyle::spheres)
    table.refuse({"spheres"}, "this key goes with style = \"spheres\" only");
  display.spheres = read_whole(table, "spheres", model::DisplaySettings::least_spheres,
                               model::DisplaySettings::most_spheres);
  return display;
}

void read_use(const TomlTable& room, model::Case& study) {
  if (study.outdoors() != nullptr)
    room.refuse({"use", "people"}, "this key is for rooms, not for `buildings`; remove it");
  study.use = read_room_use(room);
  study.people = read_whole(room, "people", 0, model::max_people);
}

model::PoissonProblem read_poisson(const TomlTable& table) {
  model::PoissonProblem problem;
  for (const TomlTable& point : tables_of(table, case_keys().poisson_source))
    problem.sources.push_back(read_keys(point, case_keys().poisson_source, {.value = 1}));
  for (const TomlTable& point : tables_of(table, case_keys().poisson_boundary))
    problem.boundaries.push_back(read_keys(point, case_keys().poisson_boundary));
  return problem;
}

}  // namespace

model::Case parse_case(std::string_view text, const std::filesystem::path& folder) {
  const TomlTable top = TomlTable::parse(text);
  if (const auto format = top.quantity("format", Dimension::number);
      format && *format != case_format) {
    throw top.error("format",
                    fmt::format("this Airlens reads format {}, not {:g}; use a newer Airlens",
                                case_format, *format));
  }
  const model::CaseKeys& keys = case_keys();
  top.allow_only(keys.names_in(""));
  model::Case study{.title = top.text("title").value_or(""), .room = read_room(top, folder)};
  if (const auto room = table_of(top, keys.room)) read_use(*room, study);
  if (study.outdoors() != nullptr) study.flow.model = model::FlowModel::navier_stokes;
  for (const TomlTable& obstacle : tables_of(top, keys.obstacle)) read_obstacle(obstacle, study);
  for (const TomlTable& wall : tables_of(top, keys.wall))
    study.walls.push_back(read_keys(wall, keys.wall));
  for (const TomlTable& sun : tables_of(top, keys.sun))
    study.suns.push_back(read_keys(sun, keys.sun));
  if (const auto mesh = table_of(top, keys.mesh)) read_mesh(*mesh, study);
  for (const TomlTable& vent : tables_of(top, keys.vent)) study.vents.push_back(read_vent(vent));
  if (const auto flow = table_of(top, keys.flow)) study.flow = read_flow(*flow, study.flow.model);
  read_gas_tables(top, study);
  read_building_tables(top, study);
  read_outdoor_tables(top, folder, study);
  if (const auto transport = table_of(top, keys.transport))
    study.transport = read_transport(*transport);
  if (const auto display = table_of(top, keys.display)) study.display = read_display(*display);
  if (const auto poisson = table_of(top, keys.poisson)) study.poisson = read_poisson(*poisson);
  for (const TomlTable& landmark : tables_of(top, keys.landmark))
    study.landmarks.push_back(read_keys(landmark, keys.landmark));
  for (const TomlTable& probe : tables_of(top, keys.probe)) {
    const std::string name =
        probe.text("name").value_or(fmt::format("probe {}", study.probes.size() + 1));
    study.probes.push_back(read_keys(probe, keys.probe,
                                     {.name = name,
                                      .reading = read_concentration(probe, "reading", study),
                                      .activity = probe.choice("activity", model::activities)}));
  }
  return study;
}

model::Case parse_unsaved_case(std::string_view text, const std::filesystem::path& folder) {
  try {
    return parse_case(text, folder);
  } catch (const base::InputError& error) {
    std::string_view message = error.what();
    if (message.starts_with("line ")) message.remove_prefix(message.find(": ") + 2);
    throw base::InputError("{}", message);
  }
}

model::Case read_case(const std::filesystem::path& path) {
  return base::in_context(path.string(), [&] {
    return parse_case(base::decode_text(base::read_file(path, max_case_bytes)), path.parent_path());
  });
}

}  // namespace airlens::formats
