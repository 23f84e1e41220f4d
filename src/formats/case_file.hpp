// Case files, in TOML. docs/case-file.md describes them.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "model/case.hpp"

namespace airlens::formats {

inline constexpr int case_format = 1;

/// Any fault in the file is an InputError that names it.
model::Case read_case(const std::filesystem::path& path);

/// Paths in the text are relative to `folder`.
model::Case parse_case(std::string_view text, const std::filesystem::path& folder);

/// The same for a text that is in no file of the user's, so that a fault names no line.
model::Case parse_unsaved_case(std::string_view text, const std::filesystem::path& folder);

/// The text of a case file in `folder` that parses to exactly this case.
std::string format_case(const model::Case& study, const std::filesystem::path& folder);

}  // namespace airlens::formats
