#include "support/known_rooms.hpp"

#include <nlohmann/json.hpp>

#include "capture/registration/match.hpp"
#include "capture/room/frame.hpp"
#include "capture/scan/formats.hpp"
#include "support/testing.hpp"

namespace airlens::testing {

KnownRoom::KnownRoom(std::string label, scan::Scan surface, const room::Room& prism)
    : name(std::move(label)),
      scan(std::move(surface)),
      bare(registration::surfaces_of(prism)),
      eye(at_height(geometry::centroid(prism.outline), prism.floor_z + 1.6)),
      centre(at_height(plan(eye), prism.floor_z + prism.height / 2)) {
  for (const Vec2 corner : prism.outline) {
    corners.push_back(at_height(corner, prism.floor_z));
    corners.push_back(at_height(corner, prism.ceiling_z()));
  }
}

Rescan KnownRoom::again(std::uint64_t seed) const {
  const Coverage coverage = seed % 2 == 0 ? Coverage::cut_away : Coverage::standpoints;
  return rescan(scan, seed, 0.4 + 0.05 * static_cast<double>(seed % 5),
                {.coverage = coverage, .eye = eye, .centre = centre});
}

std::vector<KnownRoom> real_rooms(const std::filesystem::path& folder, const char* extension) {
  const auto manifest = nlohmann::json::parse(contents(folder / "manifest.json"));
  const auto triple = [](const nlohmann::json& list) {
    return Vec3{list[0].get<double>(), list[1].get<double>(), list[2].get<double>()};
  };
  std::vector<KnownRoom> rooms;
  for (const nlohmann::json& entry : manifest["scans"]) {
    const nlohmann::json& measured = entry["measured"];
    std::filesystem::path file = folder / entry["file"].get<std::string>();
    if (extension != nullptr) file.replace_extension(extension);
    if (measured["floor_outline"].is_null() || !std::filesystem::exists(file)) continue;
    const room::ScanFrame frame{normalized(triple(entry["up_vector"]))};
    scan::Scan scan = scan::read_scan(file);
    for (Vec3& vertex : scan.vertices) vertex = frame.turn(vertex);
    room::Room prism{.floor_z = measured["floor_level"]["value"].get<double>(),
                     .height = measured["ceiling_height"]["value"].get<double>()};
    for (const nlohmann::json& corner : measured["floor_outline"])
      prism.outline.push_back(plan(frame.turn(triple(corner))));
    rooms.emplace_back(file.stem().string(), std::move(scan), prism);
    rooms.back().eye = frame.turn(triple(entry["inside_point"]));
  }
  return rooms;
}

}  // namespace airlens::testing
