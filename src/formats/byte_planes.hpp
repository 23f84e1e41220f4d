// Arrays of numbers, packed as a zlib stream of every item's first byte, then every item's second,
// and so on. Signs and exponents then come in runs.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace airlens::formats {

/// No zlib stream unpacks to more than this many times its size.
inline constexpr std::size_t most_expansion = 1032;

/// Either gives a zlib stream. A loose one is not compressed, and is several times as quick.
enum class Packing : std::uint8_t { tight, loose };

std::string pack_planes(std::span<const std::byte> items, std::size_t item_size,
                        Packing packing = Packing::tight);

/// False unless `packed` is sound and fills `items` exactly.
bool unpack_planes(std::string_view packed, std::span<std::byte> items, std::size_t item_size);

}  // namespace airlens::formats
