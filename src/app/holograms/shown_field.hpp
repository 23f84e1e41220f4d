// The scalar field that colours stand for at a given moment.
#pragma once

#include <functional>
#include <string_view>

#include "app/holograms/palette.hpp"
#include "fields/result.hpp"
#include "model/limits.hpp"

namespace airlens::holograms {

/// Valid as long as its result is.
struct ShownField {
  std::string_view name;
  std::string_view unit;
  Scale scale;            ///< the same at all times, so that frames can be compared
  double least_span = 1;  ///< of a scale that has yet to grow, in the unit
  bool as_spheres = true;
  const void* identity = nullptr;  ///< differs whenever the values do
  const mesh::Domain* domain = nullptr;
  std::function<double(const mesh::Location&)> at;
  double time = 0;  ///< of a gas, s
  std::optional<model::HazardLevels> hazards;

  double at_point(Vec3 point) const { return at(domain->locate(point)); }
};

/// The first that there is of: the gas at the frame nearest to `time`, Poisson's solution, the
/// temperature, the age of air, and the speed of a real flow.
std::optional<ShownField> shown_field(const fields::Result& result, double time, bool blue_to_red);

/// Nothing whenever `changes` has come round to the field above.
std::optional<ShownField> named_field(const fields::Result& result, unsigned changes,
                                      bool blue_to_red);

/// shown_field() at the final time, on a scale of its own.
std::optional<ShownField> final_field(const fields::Result& result);

// A colour scale that holds still while the values under it keep changing.

class SteadyScale {
 public:
  /// Gives `field` a scale that covers every field of its name since the last forget(). It widens
  /// in jumps, so that it does so seldom.
  void apply(ShownField& field);

  void forget() { name_.reset(); }

 private:
  std::optional<std::string> name_;
  double low_ = 0;
  double high_ = 0;
};

}  // namespace airlens::holograms
