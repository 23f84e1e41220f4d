// Tiny scan files, made byte by byte.
#pragma once

#include <array>
#include <bit>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include "kernels/vec.hpp"

namespace airlens::testing {

/// The numbers' bytes, one after the other.
template <class... Numbers>
std::string packed(Numbers... numbers) {
  static_assert(std::endian::native == std::endian::little);
  std::string bytes;
  (bytes.append(std::bit_cast<std::array<char, sizeof numbers>>(numbers).data(), sizeof numbers),
   ...);
  return bytes;
}

inline const std::vector<Vec3> three{{1.5, -2.25, 3}, {4, 5.5, 0.125}, {-7, 8, 9.75}};
inline constexpr Vec3 survey_origin{512'345, 6'400'000, 100};

/// A unit square that faces +z, its corners 16 bytes apart, and indices for a list and a strip.
inline const std::string square_buffer =
    packed(0.F, 0.F, 0.F, 9.F, 1.F, 0.F, 0.F, 9.F, 1.F, 1.F, 0.F, 9.F, 0.F, 1.F, 0.F, 9.F) +
    std::string("\0\1\2\0\2\3\0\1\3\2\0\0", 12);

/// An organised cloud of `three` and one ray that hit nothing, in fields of mixed kinds.
std::string pcd_file(std::string_view storage);

/// `three` beside `survey_origin`, and a withheld point.
std::string las_file(std::uint8_t minor);

std::string base64(std::string_view bytes);

nlohmann::json square();

std::string square_glb();

/// A wall 4 m by 2 m in the plane z = 0, and a triangular floor whose corners run clockwise.
nlohmann::json captured_room();

/// One triangle, turned and moved.
nlohmann::json quest_capture();

}  // namespace airlens::testing
