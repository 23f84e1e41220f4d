// The spaces of a building model or a plan, from solids in metres to labels.
#pragma once

#include "capture/scan/labels.hpp"
#include "capture/scan/polyhedron.hpp"

namespace airlens::scan {

struct ModelledSpace {
  std::string name;
  std::string number;
  Facets solid;  ///< faces outwards
  std::vector<std::string> notes;

  void leave_out(std::string_view cause);
};

/// Air that two spaces claim goes to the smaller, unless that reaches up into the storey above.
void part_overlapping(std::vector<ModelledSpace>& spaces, Effort& effort);

/// The file's unit is `metres` long. The shells state that only if `is_stated`.
Labels in_file_units(std::vector<ModelledSpace> spaces, std::vector<LabelledOpening> openings,
                     double metres, bool is_stated);

/// The shells of all the spaces, facing inwards.
Scan seen_from_within(const Labels& labels);

}  // namespace airlens::scan
