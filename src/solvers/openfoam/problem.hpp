// A case on its octree, in the terms that OpenFOAM's files need: named patches and zones.
#pragma once

#include "fields/result.hpp"
#include "mesh/octree/mesh.hpp"
#include "mesh/octree/wall_layers.hpp"
#include "solvers/conditions.hpp"
#include "solvers/engine.hpp"
#include "solvers/outdoor/cell_flow.hpp"
#include "solvers/vents.hpp"

namespace airlens::openfoam {

enum class PatchKind : std::uint8_t {
  wall,
  slip,     ///< a wall without friction
  supply,   ///< at a given velocity
  extract,  ///< at a given flow
  outlet,   ///< at a given pressure, so it takes what is left
  opening,  ///< air passes either way, against an orifice's loss
  wind,     ///< where it comes in, with the profile of the air near the ground
  ground,   ///< a rough wall
  sky,      ///< it has the undisturbed wind, which drags the air along
};

/// Its name is the program's own, as is all text in the files: a case gives only numbers.
struct Patch {
  std::string name;
  PatchKind kind = PatchKind::wall;
  octree::FacePatch faces;
  Vec3 velocity;
  std::optional<double> temperature;  ///< K, of a wall or of the air that comes in
  double kinetic_energy = 0;          ///< k of that air, m2/s2
  double dissipation = 0;             ///< its epsilon, m2/s3
  solvers::Orifice orifice;
  std::optional<Vec3> direction;  ///< of what an opening lets in, if that is not straight
  bool is_datum = false;          ///< a wall at which the pressure is 0

  bool lets_in() const {
    return kind == PatchKind::supply || kind == PatchKind::opening || kind == PatchKind::wind;
  }
  bool lets_out() const {
    return kind == PatchKind::extract || kind == PatchKind::outlet || kind == PatchKind::opening;
  }
  bool is_wall() const { return kind == PatchKind::wall || kind == PatchKind::ground; }
};

struct Zone {
  std::string name;
  std::vector<Index> cells;
  double strength = 0;       ///< see where it is kept
  std::optional<Vec3> axis;  ///< a drag acts along it alone
};

/// One of the emitters of a case. The strengths of its zones are their shares of its gas.
struct Emitter {
  model::Source source;
  std::vector<Zone> zones;
};

inline constexpr const char* passive_gas_note =
    "OpenFOAM lets a gas rise or sink only if it is steady and there is no heat.";

struct Problem {
  /// Meshes a case that the engine admits. What it solves in another way
  /// than the case asks gets a warning.
  Problem(const fields::Result& known, const solvers::Job& job);

  const model::Case& study() const { return result.solved; }
  const model::Site& site() const { return *result.site; }
  const octree::PolyMesh& poly() const { return layers ? layers->poly : result.octree->poly(); }
  outdoor::SolverCells cells() const {
    return {&poly(), layers ? std::span<const Index>(layers->parents) : std::span<const Index>()};
  }
  /// Of the level ground that the wind comes over.
  double plain_z() const { return site().room.ground_z(site().room.outline.front()); }
  /// Whether anything drives air in and out.
  bool is_aired() const;
  bool mixes_by_eddies() const { return conditions.turbulent && !study().gas.diffusivity; }
  bool solves_age() const { return is_aired() && site().is_enclosed(); }
  bool is_buoyant() const { return has_heat || gas_as_kelvin != 0; }
  /// Whether there is a gas, and it is not simply the same everywhere for ever.
  bool solves_gas() const;
  /// Of the gas over time; 0 if it is stationary.
  std::size_t steps() const;
  /// The gas' field holds the ppm over this volume fraction.
  double baseline() const;
  /// J/(m3 K)
  double heat_per_volume() const;

  fields::Result result;
  std::optional<octree::WallLayers> layers;  ///< outdoors
  model::Warnings warnings;
  solvers::VentLayout layout;
  solvers::Conditions conditions;
  std::vector<Patch> patches;  ///< in the mesh's order
  std::vector<Zone> heaters;   ///< W
  std::vector<Zone> orifices;  ///< Forchheimer's coefficient, 1/m
  std::vector<Zone> shelters;  ///< likewise, of trees and screens
  std::vector<Zone> jets;      ///< of stacks: their thrust over the density, along the axis
  std::vector<Emitter> emitters;
  bool has_heat = false;
  std::size_t substeps = 1;  ///< that OpenFOAM takes in each of the case's steps
  /// Without heat, a steady gas stirs the air as this many kelvin for each unit of volume fraction.
  double gas_as_kelvin = 0;
};

}  // namespace airlens::openfoam
