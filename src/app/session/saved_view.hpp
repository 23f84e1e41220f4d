// How a case was shown as it was saved. It is kept beside the case, as NAME.view, in TOML.
#pragma once

#include "app/session/snapshot.hpp"

namespace airlens::session {

inline std::filesystem::path view_file(std::filesystem::path case_file) {
  return case_file.replace_extension(".view");
}

std::string format_view(const Display& display, const std::optional<geometry::Ray>& gaze);

/// `display` with what the file says. Any fault in it is an InputError.
Display read_view(const std::filesystem::path& file, Display display);

}  // namespace airlens::session
