// What the wind meets of an IFC model, in metres.
#pragma once

#include "capture/scan/ifc_shapes.hpp"
#include "capture/scan/site_scan.hpp"

namespace airlens::scan {

struct Envelope {
  SiteScan shape;
  bool is_roofed = false;  ///< most of its walls reach up to a slab or a roof
};

/// Walls, slabs, roofs, columns and curtain walls, with no opening cut out and each door and window
/// as a block. Slabs and roofs have no underside, so that what is under them and walled in counts
/// as solid. Empty if the model has no walls.
Envelope envelope_of_elements(const StepFile& file, const IfcShapes& shapes);

/// Adds the spaces, which must face outwards, each grown by a wall's thickness so that they merge.
void add_grown_spaces(SiteScan& found, std::span<const Facets> spaces, Effort& effort);

/// The shapes of all the products of these types, as they are.
SiteScan shapes_of_products(const StepFile& file, const IfcShapes& shapes,
                            std::initializer_list<std::string_view> types);

}  // namespace airlens::scan
