// Small IFC models, RoomPlan archives and compressed scans.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "kernels/vec.hpp"

namespace airlens::testing {

/// Writes entities one by one. Each method returns the reference to what it wrote, such as "#7".
class IfcWriter {
 public:
  /// `prefix` is that of the unit of length, such as ".MILLI.".
  explicit IfcWriter(std::string_view prefix = "$");

  std::string add(std::string_view entity);
  std::string point(Vec3 at);
  std::string axes(Vec3 origin, Vec3 z = {0, 0, 1}, Vec3 x = {1, 0, 0});
  std::string placement(Vec3 origin, Vec3 x = {1, 0, 0}, std::string_view parent = "$");
  std::string polyline(const std::vector<Vec2>& corners);
  std::string extruded(std::string_view profile, double height, Vec3 origin = {});
  std::string box(Vec3 low, Vec3 high);

  /// `rest` holds the attributes after the shape.
  std::string product(std::string_view type, std::string_view name, std::string_view items,
                      std::string_view place = "$", std::string_view rest = "$,$,$");
  std::string space(std::string_view name, std::string_view items, std::string_view place = "$") {
    return product("IFCSPACE", name, items, place);
  }

  /// Cuts a box out of `host`, and fills it with a product of type `filling` unless that is empty.
  void hole(std::string_view host, Vec3 low, Vec3 high, std::string_view filling = "");

  std::string text() const;

 private:
  std::string data_;
  int count_ = 0;
};

/// Rooms "west" and "east" of 4 m by 3 m by 2.5 m, with a door of 0.9 m by 2 m in the wall between.
IfcWriter two_ifc_rooms();

using ArchiveMembers = std::vector<std::pair<std::string, std::string>>;
std::string as_zip(const ArchiveMembers& members, bool deflated = false);

/// A RoomPlan export of a room 4 m by 3 m by 2.5 m with an open door, a window and a cupboard. As a
/// mesh its walls are 16 cm thick.
ArchiveMembers roomplan_layers(bool as_mesh, bool with_floor = true);

/// LASzip 3.4.3 wrote this, from the 100 points (500 + 0.1 k, 0.2 k, 1.5). The last is withheld,
/// and the one before is noise.
std::string line_laz();

/// Draco 1.5.5 wrote this, from a unit square that faces +z: by Edgebreaker, or in sequence.
std::string square_drc(bool edgebreaker);

}  // namespace airlens::testing
