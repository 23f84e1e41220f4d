#include "graphics/xr/anchor.hpp"

#include <charconv>

#include <fmt/ranges.h>

namespace airlens::xr {

std::string name_of_anchor(const XrUuid& uuid) {
  return fmt::format("{:02x}", fmt::join(uuid.data, ""));
}

XrUuid uuid_of_anchor(std::string_view name) {
  XrUuid uuid{};
  for (std::size_t k = 0; k < XR_UUID_SIZE && 2 * k + 2 <= name.size(); ++k)
    std::from_chars(name.data() + 2 * k, name.data() + 2 * k + 2, uuid.data[k], 16);
  if (name_of_anchor(uuid) != name) throw base::Failure("no headset has an anchor of that name");
  return uuid;
}

}  // namespace airlens::xr
