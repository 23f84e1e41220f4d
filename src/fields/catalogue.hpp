// Every field of a result that does not change with time, as files give it.
#pragma once

#include "fields/result.hpp"

namespace airlens::fields {

/// Refers to the result's own arrays.
struct FieldView {
  enum class Probed : std::uint8_t { always, where_supplied, never };

  std::string_view name;  ///< with its unit, as in a Label
  const mesh::Domain* on = nullptr;
  std::span<const double> scalars{};
  std::span<const Vec3> vectors{};  ///< in place of the scalars
  std::string_view magnitude{};     ///< the name of their length
  double zero = 0;                  ///< what is 0 in its unit
  Probed probed = Probed::always;
  const Label* label = nullptr;  ///< only a solver's own field has one

  bool is_vector() const { return !vectors.empty(); }
};

/// The velocity, potential, age, temperature and Poisson's solution that it has, and then the
/// solver's named fields. It must have its air.
std::vector<FieldView> fields_of(const Result& result);

/// A field at a point, in the unit of its name.
struct Sample {
  FieldView field;
  double value = 0;  ///< of a vector, its length
  Vec3 vector;
};

/// What a probe there reads, in the order of fields_of().
std::vector<Sample> sample_fields(const Result& result, Vec3 at);

}  // namespace airlens::fields
