// The part of a spatial component whose size varies.
#pragma once

#include <any>
#include <utility>
#include <vector>

#include "checks.hpp"
#include "graphics/xr/newer_abi.hpp"

namespace airlens::simulator {

struct SpatialBuffer {
  XrSpatialBufferEXT name{};
  std::any values;  ///< a vector of the type that `name` states
};

template <class Value>
SpatialBuffer make_buffer(XrSpatialBufferTypeEXT type, std::vector<Value> values) {
  return {{fresh_number(), type}, std::move(values)};
}

}  // namespace airlens::simulator
