// OpenFOAM's sources are even within a zone of cells, so whatever is not must be cut into zones.
#pragma once

#include "solvers/openfoam/problem.hpp"
#include "solvers/outdoor/forces.hpp"

namespace airlens::openfoam {

/// Shells of cells that get about as much for their volume. Their strengths sum to `total`.
/// Each costs OpenFOAM a pass over the mesh, so among many `sources` they are fewer and thicker.
std::vector<Zone> shells_of(std::string_view name, std::span<const mesh::NodeShare> shares,
                            double total, const octree::PolyMesh& poly, std::size_t sources);

/// Into the cells that touch the box.
solvers::Heater heater_on(const model::Heater& heater, const octree::Mesh& mesh);

/// Cells with about the same drag share a zone: those of all trees, and those of each screen.
std::vector<Zone> shelter_zones(std::span<const std::vector<outdoor::Resistance>> bodies,
                                const octree::PolyMesh& poly);

/// The cells behind an opening, with the drag that gives the orifice equation across them.
Zone orifice_at(const Patch& opening, const octree::PolyMesh& poly);

}  // namespace airlens::openfoam
