// The scan formats that are written in JSON.
#pragma once

#include <filesystem>

#include "capture/scan/json.hpp"
#include "capture/scan/labels.hpp"

namespace airlens::scan {

/// `binary` is a GLB file's own buffer, and `folder` holds any others.
Scan read_gltf(const Json& root, std::string_view binary, const std::filesystem::path& folder);

/// An InputError if the file needs a version or an extension that is not read.
void check_gltf_extensions(const Json& root);

Scan read_roomplan(const Json& root);
Scan read_quest_capture(const Json& root);

/// Empty for glTF.
Labels parse_json_labels(std::string_view bytes);
Labels read_roomplan_labels(const Json& root);
Labels read_quest_labels(const Json& root);

}  // namespace airlens::scan
