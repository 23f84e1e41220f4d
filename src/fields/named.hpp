// What a solver may add to its result. The summary, probes, VTK files, stored results, the report
// and the app show each one that it gives, and know none by name. No verdict rests on them.
#pragma once

#include <string>
#include <vector>

#include "mesh/domain.hpp"

namespace airlens::fields {

struct Label {
  std::string name;   ///< in files, with its unit: "turbulent_viscosity_m2_s"
  std::string title;  ///< for people
  std::string unit;   ///< that the values are in

  /// Whether its words can go into other files and onto the terminal as they are.
  bool is_plain() const;
};

struct NamedField {
  Label label;
  mesh::Field values;
};

/// Figures of things that are no nodes, such as surfaces. The summary has NAME.ROW.COLUMN.
struct NamedTable {
  struct Row {
    std::string name;
    std::vector<double> values;  ///< one for each column
  };
  Label label;
  std::vector<Label> columns;
  std::vector<Row> rows;

  /// Whether its labels are plain, and each row has a finite value for each column.
  bool is_whole() const;
};

}  // namespace airlens::fields
