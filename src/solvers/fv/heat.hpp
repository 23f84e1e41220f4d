// The energy equation, for the excess T over the reference temperature:
//   dT/dt + div(u T) = div((nu / Pr + nu_t / Pr_t) grad(T)) + q / (rho c_p).
// Walls pass heat by a wall function or a U-value. Heaters and sunlight give theirs to the cells
// beside them, or with radiation.hpp to their surfaces.
#pragma once

#include "fields/air.hpp"
#include "solvers/fv/radiation.hpp"
#include "solvers/fv/scalar.hpp"

namespace airlens::fv {

/// Of the air at the reference temperature, J/(m3 K).
inline double heat_per_volume(const solvers::Conditions& conditions) {
  return model::density_at(conditions.reference) * model::heat_capacity;
}

class Heat {
 public:
  /// For the step's conditions, which must have heat.
  explicit Heat(const Step& step);

  void advance(Step& step);

  fields::HeatFlows flows(const Step& step) const;

  /// By how much those would change if all the air were a kelvin warmer.
  fields::HeatFlows per_kelvin(const Step& step) const;

  /// Null unless the surfaces radiate.
  const Radiation* radiation() const { return radiation_ ? &*radiation_ : nullptr; }

 private:
  void add_radiation(const Step& step);
  void find_pulling_faces(const Step& step);
  void add_walls(const Step& step);
  void add_heaters(const Step& step);

  std::vector<float> gains_;  ///< W on each wall face; of heaters only if surfaces radiate
  std::optional<Radiation> radiation_;
  Scalar temperature_;
  std::vector<Index> pulling_faces_;     ///< the wall faces of the scalar's pulls
  std::vector<mesh::NodeShare> sunlit_;  ///< its loads from the walls
};

}  // namespace airlens::fv
