// The file has a line for each anchor: `uuid` and 16 bytes, or `name` and the name in quotes; then
// the position and the quaternion (w first), with y up.
#include "store.hpp"

#include <bit>
#include <fstream>
#include <iomanip>
#include <random>

#include "base/error.hpp"
#include "layer.hpp"

namespace airlens::simulator {
namespace {

Store& store_in_memory() {
  static Store only;
  return only;
}

Pose read_pose(std::istream& file) {
  Pose pose;
  auto& [turn, position] = pose;
  file >> position.x >> position.y >> position.z >> turn.w >> turn.v.x >> turn.v.y >> turn.v.z;
  return pose;
}

std::string format_pose(const Pose& pose) {
  const auto& [turn, position] = pose;
  return fmt::format(" {} {} {} {} {} {} {}\n", position.x, position.y, position.z, turn.w,
                     turn.v.x, turn.v.y, turn.v.z);
}

Uuid read_uuid(std::istream& file) {
  Uuid uuid{};
  for (std::uint8_t& byte : uuid) {
    unsigned number = 0;
    file >> number;
    byte = static_cast<std::uint8_t>(number);
  }
  return uuid;
}

}  // namespace

Store read_store() {
  const std::string& path = layer().settings.store_file;
  if (path.empty()) return store_in_memory();
  Store store;
  std::ifstream file(path);
  for (std::string kind; file >> kind;) {
    if (kind == "uuid") {
      const Uuid uuid = read_uuid(file);
      store.by_uuid[uuid] = read_pose(file);
    } else if (std::string name; kind == "name" && file >> std::quoted(name)) {
      store.by_name[name] = read_pose(file);
    } else {
      file.setstate(std::ios::failbit);
    }
    if (!file) throw base::InputError("{} is not a store of anchors", path);
  }
  return store;
}

void write_store(const Store& store) {
  const std::string& path = layer().settings.store_file;
  if (path.empty()) {
    store_in_memory() = store;
    return;
  }
  std::ofstream file(path);
  for (const auto& [uuid, pose] : store.by_uuid) {
    file << "uuid";
    for (const unsigned byte : uuid) file << ' ' << byte;
    file << format_pose(pose);
  }
  for (const auto& [name, pose] : store.by_name) {
    file << "name " << std::quoted(name) << format_pose(pose);
  }
  if (!file.flush()) throw base::Failure("{} cannot be written", path);
}

Uuid random_uuid() {
  std::random_device source;
  Uuid uuid{};
  for (std::uint8_t& byte : uuid) byte = static_cast<std::uint8_t>(source());
  return uuid;
}

Uuid from_xr(const XrUuid& uuid) { return std::bit_cast<Uuid>(uuid); }
XrUuid to_xr(const Uuid& uuid) { return std::bit_cast<XrUuid>(uuid); }

}  // namespace airlens::simulator
