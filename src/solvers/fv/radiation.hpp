// Radiation between grey, diffuse surfaces through clear air, by radiosities J (Hottel 1954):
//   the net emission of patch p = sum over q of S_pq (J_p - J_q)
//                               = A e / (1 - e) (sigma T^4 - J_p).
// The exchange areas S = A F come from rays, and are made symmetric, so no heat is lost. A surface
// stores none: its temperature balances radiation, convection, conduction and what it is given.
#pragma once

#include "solvers/fv/step.hpp"

namespace airlens::fv {

class Radiation {
 public:
  /// `gains` are the watts that each wall face is given, and `bodies` tell faces apart that must
  /// not share a patch.
  Radiation(const Step& step, std::span<const float> gains, std::span<const Index> bodies);

  /// One sweep over the patches. `convection` is each wall face's W/K.
  void advance(const Step& step, std::span<const float> convection);

  /// K over the reference; nothing on a plane of symmetry.
  std::optional<float> excess_at(std::size_t face) const;

  struct Patch {
    Index surface = 0;
    double area = 0;
    double gain = 0;  ///< W
    double kelvin = 0;
    double emitted = 0;    ///< net, W
    double conducted = 0;  ///< W into the room through its U-value
    double exchange = 0;   ///< the sum of its S, m2
  };
  std::span<const Patch> patches() const { return patches_; }

 private:
  void make_patches(const Step& step, std::span<const float> gains, std::span<const Index> bodies);
  void find_exchange_areas(const Step& step);

  double reference_;
  std::vector<Index> patch_of_face_;
  std::vector<Patch> patches_;
  std::vector<float> exchange_;     ///< S, row by row
  std::vector<float> radiosities_;  ///< W/m2 over that of a black body at the reference
};

}  // namespace airlens::fv
