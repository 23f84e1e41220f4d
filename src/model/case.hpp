// A case: everything that the user decides, as plain data in SI units and the room frame.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "base/names.hpp"
#include "capture/room/obstacles.hpp"
#include "capture/room/reconstruct.hpp"

namespace airlens::model {

struct ScannedRoom {
  std::filesystem::path file;
  room::ScanOptions options;
  bool furniture = true;
  bool operator==(const ScannedRoom&) const = default;
};

struct BoxRoom {
  Vec3 size;
  bool operator==(const BoxRoom&) const = default;
};

struct OutlineRoom {
  geometry::Ring outline;
  std::vector<geometry::Ring> holes;
  double height = 0;
  bool operator==(const OutlineRoom&) const = default;
};

/// A neutral surface layer over rough ground.
struct Wind {
  Vec2 velocity;           ///< m/s, the way that it blows
  double height = 10;      ///< at which it has that speed
  double roughness = 0.1;  ///< the ground's z0, m
  bool operator==(const Wind&) const = default;
};

/// The air round buildings, in a box that is turned into the wind.
struct Outdoors {
  std::filesystem::path file;  ///< the buildings' surfaces; the ground is at their lowest point
  room::Axis up = room::Axis::z;
  room::LengthUnit unit = room::LengthUnit::m;
  Wind wind;
  /// The air upwind, downwind, to each side and above, in heights of the tallest building.
  std::array<double, 4> margins{5, 15, 5, 5};
  bool operator==(const Outdoors&) const = default;
};

using RoomSource = std::variant<BoxRoom, OutlineRoom, ScannedRoom, Outdoors>;

struct RefinedBox {
  room::Box box;
  std::optional<unsigned> level;  ///< the highest if absent
  bool operator==(const RefinedBox&) const = default;
};

/// For OpenFOAM's mesh; a grid heeds `max_level` and the boxes. Level 0 has the mesh size, and each
/// further level halves it.
struct OctreeSettings {
  std::optional<unsigned> min_level;
  std::optional<unsigned> surface_level;  ///< at furniture, buildings and corners
  std::optional<unsigned> max_level;
  std::vector<RefinedBox> boxes;
  bool operator==(const OctreeSettings&) const = default;
};

enum class VentKind : std::uint8_t { inflow, outflow, opening };
inline constexpr base::Names<VentKind, 3> vent_kinds{{"inflow", "outflow", "opening"}};

struct Vent {
  VentKind kind = VentKind::inflow;
  Vec3 at;
  double radius = 0.2;
  std::optional<Vec2> size;             ///< a rectangle in place of the disc
  std::optional<double> flow;           ///< m3/s, positive for either kind
  std::optional<double> potential;      ///< m2/s
  std::optional<double> temperature;    ///< K, of the air that comes in; the room's if absent
  std::optional<Vec3> direction;        ///< in which it blows; straight in if absent
  std::optional<double> intensity;      ///< of its turbulence
  double pressure = 0;                  ///< Pa outside an opening
  double discharge = 0.6;               ///< an opening's coefficient
  std::optional<double> mixing_length;  ///< of its turbulence, m
  bool operator==(const Vent&) const = default;
};

/// A wall, the floor or the ceiling.
struct Wall {
  std::optional<Vec3> at;             ///< the nearest surface; all of them if absent
  std::optional<double> temperature;  ///< K; insulated if absent
  Vec3 velocity;
  bool slip = false;
  std::optional<double> u_value;  ///< W/(m2 K), in place of a temperature
  std::optional<double> outside;  ///< K beyond it
  std::optional<double> emissivity;
  bool operator==(const Wall&) const = default;
};

/// Sunlight through a window, which warms the surfaces that it falls on.
struct Sun {
  Vec3 at;
  std::optional<Vec2> size;
  Vec3 direction;   ///< in which it shines
  double heat = 0;  ///< W that pass the window
  bool operator==(const Sun&) const = default;
};

/// An obstacle that gives off heat.
struct Heater {
  room::Box box;
  double power = 0;  ///< W
  bool operator==(const Heater&) const = default;
};

struct Gas {
  std::string name = "gas";
  std::optional<double> diffusivity;  ///< m2/s; estimated if absent
  double background = 0;              ///< volume fraction in the supply air
  std::optional<double> initial;
  std::optional<double> relative_density;  ///< over that of air; by its name if absent
  std::optional<Vec3> diffusivities;  ///< along the grid's axes; `diffusivity` is then their mean
  std::optional<double> molar_mass;   ///< kg/mol; by its name if absent
  bool background_assumed = false;    ///< the case gave none, so it is that of outdoor air
  bool operator==(const Gas&) const = default;
};

/// A leak in a pipe or vessel.
struct Hole {
  double diameter = 0;
  double pressure = 0;  ///< Pa above the room's
  double discharge = 1;
  bool operator==(const Hole&) const = default;
};

struct Source {
  Vec3 at;
  double rate = 0;  ///< m3/s of pure gas
  double spread = 0.25;
  double start = 0;
  std::optional<double> stop;
  std::optional<double> concentration;  ///< held within `spread` of `at`, in place of a rate
  std::optional<Vec3> size;             ///< of a box round `at` that is held instead
  // With either of these, `rate` follows from the gas: see gases.hpp.
  std::optional<double> mass_rate;  ///< kg/s
  std::optional<Hole> hole;
  std::optional<Vec3> direction;  ///< of a hole's jet
  bool operator==(const Source&) const = default;
};

/// A person, who breathes out CO2 and warms the air.
struct Occupant {
  Vec3 at;                     ///< the head
  double rate = 16.5 / 3.6e6;  ///< m3/s of CO2
  double heat = 75;            ///< W into the air
  bool operator==(const Occupant&) const = default;
};

/// Whose rules give the required ventilation.
enum class RuleSet : std::uint8_t { us, europe };
inline constexpr base::Names<RuleSet, 2> rule_sets{{"us", "europe"}};

/// What the figures are held against. Each has a default with a source: see limits.hpp.
struct Limits {
  std::optional<double> air_changes;  ///< an hour
  std::optional<double> supply;       ///< m3/s; the higher of the two counts
  std::optional<double> exposure;
  std::optional<double> flammable;
  std::optional<Vec2> breathing_zone;  ///< heights above the floor
  RuleSet rules = RuleSet::us;
  bool no_exposure_limit = false;  ///< the case says that the gas has none
  bool not_flammable = false;      ///< likewise
  std::optional<double> co2;       ///< in the air that people breathe
  std::vector<double> alarms;      ///< at which detectors sound; they change no verdict
  bool operator==(const Limits&) const = default;
};

enum class FlowModel : std::uint8_t { potential, uniform, navier_stokes };
inline constexpr base::Names<FlowModel, 3> flow_models{{"potential", "uniform", "navier-stokes"}};

enum class Turbulence : std::uint8_t { k_epsilon, none };
inline constexpr base::Names<Turbulence, 2> turbulence_models{{"k-epsilon", "none"}};

/// The flow with which a problem over time begins.
enum class FlowStart : std::uint8_t { steady, rest };
inline constexpr base::Names<FlowStart, 2> flow_starts{{"steady", "rest"}};

struct FlowSettings {
  FlowModel model = FlowModel::potential;
  Vec3 velocity;  ///< for the uniform model

  // For Navier-Stokes:
  Turbulence turbulence = Turbulence::k_epsilon;
  FlowStart start = FlowStart::steady;
  std::optional<double> temperature;  ///< K, of the room's air at first
  std::optional<double> viscosity;    ///< m2/s; that of air if absent
  bool radiation = false;             ///< between surfaces
  bool operator==(const FlowSettings&) const = default;
};

enum class Scheme : std::uint8_t { bounded, galerkin, central_euler, central_rk4 };
inline constexpr base::Names<Scheme, 4> schemes{
    {"bounded", "galerkin", "central-euler", "central-rk4"}};

/// What walls, floor and ceiling pass: only a uniform flow, nothing at all, or diffusing gas too.
enum class Boundary : std::uint8_t { flow, closed, open };
inline constexpr base::Names<Boundary, 3> boundary_kinds{{"flow", "closed", "open"}};

struct TransportSettings {
  std::optional<double> duration;  ///< absent: the stationary problem
  std::optional<double> step;
  Scheme scheme = Scheme::bounded;
  Boundary boundary = Boundary::flow;
  bool operator==(const TransportSettings&) const = default;
};

struct Probe {
  std::string name;
  Vec3 at;
  bool operator==(const Probe&) const = default;
};

/// A point source's strength, or the value on the surface nearest to `at`.
struct PointValue {
  Vec3 at;
  double value = 0;
  bool operator==(const PointValue&) const = default;
};

/// -laplace(u) = sum of point sources (HoloFEM, Paper II).
struct PoissonProblem {
  std::vector<PointValue> sources;
  std::vector<PointValue> boundaries;

  /// With no source and no value but zero there is nothing to solve.
  bool is_trivial() const {
    return sources.empty() &&
           std::ranges::all_of(boundaries, [](const PointValue& b) { return b.value == 0; });
  }
  bool operator==(const PoissonProblem&) const = default;
};

enum class FieldStyle : std::uint8_t { spheres, slice, cells };
inline constexpr base::Names<FieldStyle, 3> field_styles{{"spheres", "slice", "cells"}};

/// How the picture and the app show a field.
struct DisplaySettings {
  static constexpr std::size_t least_spheres = 100;
  static constexpr std::size_t most_spheres = 1'000'000;

  FieldStyle style = FieldStyle::spheres;
  double height = 1.1;  ///< of the slice, above the floor
  /// About how many places in the room get a sphere; the picture's or the app's own if absent.
  std::optional<std::size_t> spheres;

  /// Just within the room.
  double slice_z(const room::Room& room) const {
    return room.floor_z + std::clamp(height, 0.004 * room.height, 0.996 * room.height);
  }
  bool operator==(const DisplaySettings&) const = default;
};

struct Case {
  std::string title;
  RoomSource room;
  std::vector<room::Box> obstacles;
  std::optional<double> mesh_size;
  std::vector<Vent> vents;
  Gas gas;
  std::vector<Source> sources;
  FlowSettings flow;
  std::optional<TransportSettings> transport;
  std::optional<PoissonProblem> poisson;
  std::vector<Probe> probes;
  std::vector<Heater> heaters;  ///< each is also among the obstacles
  std::vector<Wall> walls;
  std::optional<std::array<std::size_t, 3>> grid_cells;  ///< in place of the mesh size, on a grid
  DisplaySettings display;
  std::vector<Occupant> occupants;
  Limits limits;
  OctreeSettings octree;
  std::optional<std::string> use;     ///< of the room, as reference::room_use() knows it
  std::optional<std::size_t> people;  ///< that the ventilation is for
  std::vector<Sun> suns;

  /// Null for a room.
  const Outdoors* outdoors() const { return std::get_if<Outdoors>(&room); }

  /// The scan or the buildings; null if the room is given in numbers.
  std::filesystem::path* geometry_file() {
    if (auto* scanned = std::get_if<ScannedRoom>(&room)) return &scanned->file;
    auto* buildings = std::get_if<Outdoors>(&room);
    return buildings != nullptr ? &buildings->file : nullptr;
  }

  bool has_central_scheme() const {
    return transport &&
           (transport->scheme == Scheme::central_euler || transport->scheme == Scheme::central_rk4);
  }

  bool has_potentials() const {
    return std::ranges::any_of(vents, [](const Vent& vent) { return vent.potential.has_value(); });
  }

  /// Whether the gas is followed through time.
  bool is_transient() const { return transport && transport->duration; }

  /// Whether the air may be followed with it, in place of its mean.
  bool steps_air() const { return is_transient() && !has_central_scheme(); }

  /// Whether air and gas are solved on a grid, and not on tetrahedra.
  bool uses_grid() const { return flow.model == FlowModel::navier_stokes || has_central_scheme(); }

  bool operator==(const Case&) const = default;
};

}  // namespace airlens::model
