// The file from which the app shows a finished run. docs/results.md describes its bytes.
#pragma once

#include <string>
#include <string_view>

#include "fields/stored.hpp"
#include "formats/byte_planes.hpp"

namespace airlens::formats {

inline constexpr std::uint32_t result_format = 2;

struct ResultFile {
  std::string solved_case;  ///< in TOML, naming the folder's own copy of its scan
  std::string folder_case;  ///< the text of the case.toml that the run left
  fields::StoredResult result;
};

std::string format_result_file(const ResultFile& file, Packing packing = Packing::tight);

/// Any bytes give a whole result or an InputError, which leaves it to the caller to name the file.
ResultFile parse_result_file(std::string_view bytes);

}  // namespace airlens::formats
