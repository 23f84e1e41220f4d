#include "graphics/render/bitmap.hpp"

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#define STBI_WRITE_NO_STDIO
#include <stb_image_write.h>

#include "base/error.hpp"

namespace airlens::render {

std::string encode_png(const Bitmap& bitmap) {
  std::string png;
  const auto append = [](void* context, void* data, int size) {
    static_cast<std::string*>(context)->append(static_cast<const char*>(data),
                                               static_cast<std::size_t>(size));
  };
  if (stbi_write_png_to_func(append, &png, static_cast<int>(bitmap.width),
                             static_cast<int>(bitmap.height), 4, bitmap.pixels.data(), 0) == 0) {
    throw base::Failure("cannot encode the picture");
  }
  return png;
}

}  // namespace airlens::render
