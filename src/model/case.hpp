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
#include "model/outdoors.hpp"
#include "model/schedule.hpp"

namespace airlens::model {

struct ScannedRoom {
  std::filesystem::path file;
  room::ScanOptions options;
  bool furniture = true;
  bool all = false;     ///< every room of it, and the doors between them
  std::string space{};  ///< or the one of those that has this name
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
  double floor = 0;  ///< its z
  bool operator==(const OutlineRoom&) const = default;
};

/// The case's spaces have shapes of their own.
struct GivenSpaces {
  bool operator==(const GivenSpaces&) const = default;
};

using RoomSource = std::variant<BoxRoom, OutlineRoom, ScannedRoom, Outdoors, GivenSpaces>;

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

/// How a vent is built, which decides the shape of its jet.
enum class Terminal : std::uint8_t { plain, grille, ceiling, swirl, slot, displacement, hood };
inline constexpr base::Names<Terminal, 7> terminal_kinds{
    {"plain", "grille", "ceiling", "swirl", "slot", "displacement", "hood"}};

/// A point on a fan's curve.
struct FanPoint {
  double flow = 0;      ///< m3/s
  double pressure = 0;  ///< Pa that it works against
  bool operator==(const FanPoint&) const = default;
};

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
  std::string name{};
  std::string space{};                    ///< the nearest if empty
  std::vector<FanPoint> curve{};          ///< in place of the flow, by rising flow
  std::optional<double> concentration{};  ///< in the air that comes in; the background if absent
  double recirculated = 0;                ///< the share of an inflow that is return air
  std::string from{};                     ///< the outflow that gives that; all of them if empty
  double filter = 0;                      ///< the share of particles that it takes out
  Terminal terminal = Terminal::plain;
  std::optional<double> free_area{};  ///< m2
  std::optional<double> reach{};      ///< its throw, m
  std::optional<double> end_speed{};  ///< m/s, at the end of that
  std::optional<Vec3> facing{};       ///< for one that is on a duct or a machine
  Schedules schedules{};
  bool stands_in = false;  ///< for a door or a crack, and so may overlap another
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
  Schedules schedules{};
  std::string name{};
  bool operator==(const Wall&) const = default;
};

/// Sunlight through a window, which warms the surfaces that it falls on.
struct Sun {
  Vec3 at;
  std::optional<Vec2> size;
  Vec3 direction;   ///< in which it shines
  double heat = 0;  ///< W that pass the window
  Schedules schedules{};
  std::string name{};
  bool operator==(const Sun&) const = default;
};

/// An obstacle that gives off heat.
struct Heater {
  room::Box box;
  double power = 0;  ///< W
  Schedules schedules{};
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
  /// The aerodynamic one, in m, if it is no gas but particles. Fractions of those are by mass.
  std::optional<double> diameter{};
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
  std::size_t gas = 0;            ///< the first, or one of the further gases
  Schedules schedules{};
  std::string name{};

  /// Whether it gives off gas at `time` (s).
  bool is_running(double time) const { return time >= start && (!stop || time < *stop); }
  bool operator==(const Source&) const = default;
};

/// What the case said of a person, or of their group, so that it can be written that way again.
struct Party {
  std::size_t count = 1;
  Vec3 centre{};  ///< this and the area are those of a group
  Vec2 area{};
  std::optional<double> age{};       ///< years
  std::optional<double> activity{};  ///< met
  bool operator==(const Party&) const = default;
};

/// A person, who breathes out CO2 and warms the air.
struct Occupant {
  Vec3 at;                     ///< the head
  double rate = 16.5 / 3.6e6;  ///< m3/s of CO2
  double heat = 75;            ///< W into the air
  bool present = true;
  bool infectious = false;
  Schedules schedules{};
  std::string name{};
  Party party{};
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

enum class FlowModel : std::uint8_t { potential, uniform, navier_stokes, network };
inline constexpr base::Names<FlowModel, 4> flow_models{
    {"potential", "uniform", "navier-stokes", "network"}};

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
  static constexpr double usual_accuracy = 0.1;

  std::string name;
  Vec3 at;
  std::optional<double> reading{};     ///< what a real sensor shows there, as a volume fraction
  std::optional<double> accuracy{};    ///< of that sensor: a standard deviation, over its reading
  std::optional<Activity> activity{};  ///< of people there, outdoors; the wind's if absent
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

enum class FieldStyle : std::uint8_t { spheres, slice, cells, fog };
inline constexpr base::Names<FieldStyle, 4> field_styles{{"spheres", "slice", "cells", "fog"}};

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

/// A room of a building. With no shape, these are the settings of the scan's room of that name.
struct Space {
  std::string name;
  std::optional<OutlineRoom> shape{};
  std::optional<std::string> use{};
  std::optional<std::size_t> people{};
  std::optional<double> temperature{};  ///< K
  std::optional<double> containment{};  ///< Pa over its neighbours, which it must hold
  std::optional<FlowModel> model{};     ///< the case's if absent
  Schedules schedules{};
  bool operator==(const Space&) const = default;
};

/// A door or a window. What it leaves out is that of the scan's door of the same name.
struct Door {
  std::string name;
  std::optional<Vec3> at{};
  std::optional<Vec2> size{};
  std::optional<bool> open{};
  double gap = 0;  ///< m under it, when shut
  double discharge = 0.6;
  double closer = 30;  ///< N at the handle
  Schedules schedules{};
  std::optional<double> pressure{};  ///< Pa, of the wind outside it
  bool operator==(const Door&) const = default;
};

/// A leak too small for any mesh.
struct Crack {
  std::string name;
  Vec3 at;
  double area = 0;  ///< m2, at 4 Pa
  double discharge = 0.6;
  double exponent = 0.5;             ///< of the pressure
  std::optional<double> pressure{};  ///< Pa, of the wind outside it
  bool operator==(const Crack&) const = default;
};

/// It takes particles out of the air of its space, and no gas.
struct Cleaner {
  Vec3 at;
  double clean_air = 0;  ///< m3/s
  Schedules schedules{};
  std::string name{};
  bool operator==(const Cleaner&) const = default;
};

/// A detector of the first gas that switches a vent, a door or both.
struct Control {
  std::string probe;
  double above = 0;
  std::optional<double> below{};  ///< at which it switches back; never if absent
  double delay = 0;               ///< s
  std::string vent{};
  std::optional<double> flow{};
  std::string door{};
  std::optional<bool> open{};
  bool operator==(const Control&) const = default;
};

/// The weather at every opening to the outside.
struct Climate {
  std::optional<double> temperature;  ///< K; that of the rooms if absent
  double wind = 0;                    ///< m/s, at the height of the roof
  std::optional<Vec3> direction;      ///< in which it blows
  Schedules schedules{};
  bool operator==(const Climate&) const = default;
};

/// ISO 7730's.
enum class ComfortCategory : std::uint8_t { a, b, c };
inline constexpr base::Names<ComfortCategory, 3> comfort_categories{{"A", "B", "C"}};

struct Comfort {
  double clothing = 0.7;  ///< clo
  double activity = 1.2;  ///< met
  double humidity = 0.5;  ///< relative
  ComfortCategory category = ComfortCategory::b;
  bool operator==(const Comfort&) const = default;
};

/// For the model of Wells and Riley.
struct Infection {
  double quanta = 0;              ///< an hour, from each infectious person
  double breathing = 0.5 / 3600;  ///< m3/s
  double acceptable = 0.01;       ///< the risk at any seat
  std::optional<double> stay;     ///< s, in a stationary problem
  bool operator==(const Infection&) const = default;
};

/// What heads a report.
struct TitleBlock {
  std::string author;
  std::string client;
  std::string revision;
  std::string date;
  bool operator==(const TitleBlock&) const = default;
};

/// Something in the real room by which a headset finds it again. It has one of the two names.
struct Landmark {
  std::string marker;  ///< the text of a printed QR code
  std::string anchor;  ///< as one headset's storage knows it
  Vec3 at;
  Vec3 facing;  ///< only its plan counts
  bool operator==(const Landmark&) const = default;
};

inline constexpr std::size_t max_landmarks = 32;
inline constexpr std::size_t max_landmark_name = 100;  ///< bytes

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
  std::vector<Space> spaces;
  std::vector<Door> doors;
  std::vector<Crack> cracks;
  std::vector<Cleaner> cleaners;
  std::vector<Control> controls;
  std::optional<Climate> outside;
  std::vector<Gas> further_gases;
  std::optional<Comfort> comfort;
  std::optional<Infection> infection;
  TitleBlock title_block;
  std::vector<std::string> obstacle_names;  ///< up to the last that has one
  std::vector<Landmark> landmarks;
  std::optional<Surroundings> surroundings;  ///< only beside `outside`
  // In the site's frame:
  std::vector<Tree> trees;
  std::vector<Screen> screens;
  std::vector<Stack> stacks;
  std::vector<Intake> intakes;

  std::string_view obstacle_name(std::size_t number) const {
    return number < obstacle_names.size() ? obstacle_names[number] : std::string_view();
  }

  /// Null for a room.
  const Outdoors* outdoors() const { return std::get_if<Outdoors>(&room); }

  /// Its own site outdoors, or that round its room; null if it has neither.
  const Outdoors* open_air() const { return surroundings ? &surroundings->site : outdoors(); }
  Outdoors* open_air() { return surroundings ? &surroundings->site : std::get_if<Outdoors>(&room); }

  /// Every file that it names: first geometry_file(), then those of the open air.
  std::vector<std::filesystem::path*> files() {
    std::vector<std::filesystem::path*> all;
    if (auto* scanned = std::get_if<ScannedRoom>(&room)) all.push_back(&scanned->file);
    if (Outdoors* site = open_air()) {
      for (std::filesystem::path* file : {&site->file, &site->terrain, &site->wind.weather}) {
        if (!file->empty()) all.push_back(file);
      }
    }
    return all;
  }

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
  /// A well-mixed zone is a grid of one cell.
  bool uses_grid() const {
    return flow.model == FlowModel::navier_stokes || flow.model == FlowModel::network ||
           has_central_scheme();
  }

  /// Whether it has, or may have, more than one space.
  bool has_many_spaces() const {
    const auto* scanned = std::get_if<ScannedRoom>(&room);
    return scanned != nullptr ? scanned->all : spaces.size() > 1 && outdoors() == nullptr;
  }

  /// Whether [room] gives the shape of all its air.
  bool has_one_room() const {
    return !has_many_spaces() && !std::holds_alternative<GivenSpaces>(room);
  }

  bool operator==(const Case&) const = default;
};

}  // namespace airlens::model
