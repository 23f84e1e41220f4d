// Results in a few lines, for people.
#pragma once

#include <string>

#include "analysis/figures/mesh_check.hpp"
#include "model/building.hpp"

namespace airlens::ui {

/// With the corners and how the scan was read.
std::string describe_site(const model::Site& site);
std::string describe_layout(const model::Building& plan);

std::string describe_result(const fields::Result& result);
std::string describe_mesh_check(const figures::MeshCheck& check);

std::string describe_folder(const std::filesystem::path& out);

}  // namespace airlens::ui
