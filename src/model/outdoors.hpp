// What a case says of the open air, as plain data in SI units and the site's frame.
#pragma once

#include <array>
#include <filesystem>
#include <string>

#include "base/names.hpp"
#include "capture/room/reconstruct.hpp"

namespace airlens::model {

/// What people do at a place, from what needs the calmest air.
enum class Activity : std::uint8_t { sitting, standing, strolling, walking };
inline constexpr base::Names<Activity, 4> activities{
    {"sitting", "standing", "strolling", "walking"}};

/// A neutral surface layer over rough ground.
struct Wind {
  Vec2 velocity;           ///< m/s, the way that it blows; zero if that is left to the weather
  double height = 10;      ///< at which it has that speed
  double roughness = 0.1;  ///< the ground's z0, m
  bool coupled = true;     ///< the case's spaces are in the wind's own mesh

  // For a year of it:
  std::filesystem::path weather{};  ///< an EPW file; empty if there is none
  std::size_t directions = 12;
  double north = 0;                 ///< degrees clockwise from the y axis to true north
  double station_roughness = 0.03;  ///< m, round the weather's mast
  Activity activity = Activity::strolling;
  bool operator==(const Wind&) const = default;
};

/// The air round buildings, in a box that is turned into the wind.
struct Outdoors {
  static constexpr std::array<double, 4> usual_margins{5, 15, 5, 5};

  std::filesystem::path file;  ///< the buildings' surfaces
  room::Axis up = room::Axis::z;
  room::LengthUnit unit = room::LengthUnit::m;
  Wind wind;
  /// The air upwind, downwind, to each side and above, in heights of the tallest building.
  std::array<double, 4> margins = usual_margins;
  std::filesystem::path terrain{};  ///< if empty, the ground is level with the buildings' foot
  bool operator==(const Outdoors&) const = default;
};

/// Where a room's frame lies in that of a site.
struct Placement {
  Vec3 at;          ///< its origin
  double turn = 0;  ///< degrees anticlockwise

  Vec3 direction_in_site(Vec3 direction) const;
  Vec3 point_in_site(Vec3 point) const { return at + direction_in_site(point); }
  bool operator==(const Placement&) const = default;
};

/// The site round a room, whose wind presses on the room's openings.
struct Surroundings {
  Outdoors site;
  Placement placement;
  bool operator==(const Surroundings&) const = default;
};

/// Its crown is an ellipsoid.
struct Tree {
  Vec3 at;  ///< its foot
  double height = 10;
  double radius = 3;
  double trunk = 2;      ///< m under the crown
  double leaf_area = 1;  ///< m2 in each m3 of the crown
  double drag = 0.2;     ///< of those leaves
  std::string name{};
  bool operator==(const Tree&) const = default;
};

/// An upright fence, hedge or net.
struct Screen {
  Vec3 from;  ///< the two ends of its foot
  Vec3 to;
  double height = 2;
  double porosity = 0.5;
  std::string name{};
  bool operator==(const Screen&) const = default;
};

/// It blows exhaust into the wind.
struct Stack {
  std::string name;
  Vec3 at;          ///< its mouth
  double flow = 0;  ///< m3/s
  double diameter = 0.5;
  Vec3 direction{0, 0, 1};
  bool operator==(const Stack&) const = default;
};

/// It takes air from the wind.
struct Intake {
  std::string name;
  Vec3 at;
  double flow = 0;  ///< m3/s
  bool operator==(const Intake&) const = default;
};

}  // namespace airlens::model
