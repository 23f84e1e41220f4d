#pragma once

#include <filesystem>

#include "graphics/render/bitmap.hpp"

namespace airlens::ui {

/// A file of the user's that has this name is kept, with a warning.
void write_png(const std::filesystem::path& file, const render::Bitmap& bitmap);

}  // namespace airlens::ui
