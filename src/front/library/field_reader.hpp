// One field of one space, in the unit of its name.
#pragma once

#include <airlens/airlens.hpp>

#include "fields/result.hpp"

namespace airlens::library {

inline constexpr std::string_view gas_field = "gas_ppm";
inline constexpr double no_value = std::numeric_limits<double>::quiet_NaN();

/// Refers to the space's own arrays.
struct FieldReader {
  Field field;
  const mesh::Domain* on = nullptr;
  std::function<double(const mesh::Location& where, std::size_t component)> read;
  std::span<const double> as_stored{};  ///< at each node of the space, if that is what it reads
};

/// The fields of the space's VTK files. The gas is that of `frame`, or else of the end.
std::vector<FieldReader> readers_of(const fields::Result& space,
                                    const fields::GasFrame* frame = nullptr);

inline bool is_mixed(const fields::Result& space) {
  return space.air->model == model::FlowModel::network;
}

}  // namespace airlens::library
