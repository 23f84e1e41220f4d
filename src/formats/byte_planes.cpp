#include "formats/byte_planes.hpp"

#include <algorithm>
#include <limits>
#include <vector>

#include <zlib.h>

#include "base/error.hpp"

namespace airlens::formats {
namespace {

void transpose(std::span<const std::byte> from, std::span<std::byte> to, std::size_t rows,
               std::size_t columns) {
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t column = 0; column < columns; ++column)
      to[column * rows + row] = from[row * columns + column];
  }
}

}  // namespace

std::string pack_planes(std::span<const std::byte> items, std::size_t item_size, Packing packing) {
  std::vector<std::byte> planes(items.size());
  transpose(items, planes, items.size() / item_size, item_size);
  std::string packed(planes.size() + planes.size() / 7 + 64, '\0');  // More than deflateBound().
  z_stream stream{.next_in = reinterpret_cast<Bytef*>(planes.data()),
                  .avail_in = static_cast<uInt>(planes.size()),
                  .next_out = reinterpret_cast<Bytef*>(packed.data()),
                  .avail_out = static_cast<uInt>(packed.size())};
  // Seeking only runs is several times as fast, and the low digits hold nothing else to find.
  const int level = packing == Packing::tight ? Z_BEST_SPEED : Z_NO_COMPRESSION;
  const bool done = packed.size() <= std::numeric_limits<uInt>::max() &&
                    deflateInit2(&stream, level, Z_DEFLATED, MAX_WBITS, 8, Z_RLE) == Z_OK &&
                    deflate(&stream, Z_FINISH) == Z_STREAM_END;
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  if (!done) throw base::Failure("cannot compress a field");
  return packed;
}

bool unpack_planes(std::string_view packed, std::span<std::byte> items, std::size_t item_size) {
  // zlib counts in `long`, which has 32 bits on Windows.
  if (std::max(items.size(), packed.size()) > std::numeric_limits<uInt>::max()) return false;
  std::vector<std::byte> planes(items.size());
  auto size = static_cast<uLongf>(planes.size());
  if (uncompress(reinterpret_cast<Bytef*>(planes.data()), &size,
                 reinterpret_cast<const Bytef*>(packed.data()),
                 static_cast<uLong>(packed.size())) != Z_OK ||
      size != planes.size())
    return false;
  transpose(planes, items, item_size, items.size() / item_size);
  return true;
}

}  // namespace airlens::formats
