#include "solvers/room_tables.hpp"

#include "base/units.hpp"

namespace airlens::solvers {

fields::NamedTable door_table(const model::Building& building,
                              std::span<const fields::LinkFlow> flows) {
  fields::NamedTable table{
      {"doors", "Air through doors and windows", ""},
      {{"forward_m3_h", "Out of its first space", "m3/h"}, {"backward_m3_h", "Into it", "m3/h"}}};
  for (std::size_t k = 0; k < flows.size(); ++k)
    table.rows.push_back(
        {building.links[k].name, {flows[k].forward * base::hour, flows[k].backward * base::hour}});
  return table;
}

fields::NamedTable space_table(const model::Building& building,
                               std::span<const fields::LinkFlow> flows,
                               std::span<const double> pressures) {
  fields::NamedTable table{{"spaces", "Spaces in the wind", ""},
                           {{"floor_area_m2", "Floor", "m2"},
                            {"air_volume_m3", "Volume", "m3"},
                            {"pressure_pa", "Pressure", "Pa"},
                            {"outdoor_air_m3_h", "Outdoor air", "m3/h"},
                            {"air_changes_per_hour", "Air changes by that", "/h"}}};
  for (std::size_t space = 0; space < building.size(); ++space) {
    double outdoor = 0;
    for (const std::size_t link : building.contents[space].links)
      outdoor += building.links[link].to ? 0 : flows[link].backward * base::hour;
    const room::Room& room = building.room(space);
    table.rows.push_back(
        {building.name(space),
         {room.floor_area(), room.volume(), pressures[space], outdoor, outdoor / room.volume()}});
  }
  return table;
}

std::optional<double> mean_in(const room::Room& room, const fields::Result& outdoors,
                              std::span<const double> field) {
  const std::vector<geometry::Segment> walls = room.walls();
  const std::span<const double> volumes = outdoors.domain().node_volumes();
  double sum = 0;
  double volume = 0;
  for (Index cell = 0; cell < field.size(); ++cell) {
    const Vec3 at = outdoors.position_of(cell);
    if (at.z < room.floor_z || at.z > room.ceiling_z() || !geometry::encloses(walls, plan(at)))
      continue;
    sum += volumes[cell] * field[cell];
    volume += volumes[cell];
  }
  return volume > 0 ? std::optional(sum / volume) : std::nullopt;
}

}  // namespace airlens::solvers
