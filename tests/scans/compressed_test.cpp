// LAZ and Draco. A build without their libraries must refuse them by name.
#include "capture/scan/draco.hpp"
#include "capture/scan/formats.hpp"
#include "capture/scan/laz.hpp"
#include "support/model_files.hpp"
#include "support/scan_files.hpp"

namespace airlens::testing {
namespace {

std::string draco_gltf(const std::string& mesh) {
  return fmt::format(R"({{"asset": {{"version": "2.0"}},
    "extensionsRequired": ["KHR_draco_mesh_compression"],
    "nodes": [{{"mesh": 0, "scale": [-2, 3, 1]}}],
    "meshes": [{{"primitives": [{{"attributes": {{"POSITION": 0}}, "indices": 1, "extensions":
      {{"KHR_draco_mesh_compression": {{"bufferView": 0, "attributes": {{"POSITION": 0}}}}}}}}]}}],
    "accessors": [{{"count": 4, "type": "VEC3", "componentType": 5126}},
                  {{"count": 6, "type": "SCALAR", "componentType": 5123}}],
    "bufferViews": [{{"buffer": 0, "byteLength": {}}}], "buffers": [{{"uri": "data:;base64,{}"}}]}})",
                     mesh.size(), base64(mesh));
}

std::string compressed_refusal(const std::string& bytes) {
  return refusal([&] { scan::parse_scan(bytes, "scan"); });
}

TEST_CASE("LAZ gives its points, and damage to it never ends the program") {
  const std::string whole = line_laz();
  if (!scan::laz_problem().empty()) {
    CHECK_THAT(compressed_refusal(whole), mentions("LAZ") && mentions("laszip -i"));
    fmt::print("AIRLENS_SKIPPED: {}\n", scan::laz_problem());
    return;
  }
  const scan::Scan line = scan::parse_scan(whole, "scan");
  REQUIRE(line.vertices.size() == 98);
  CHECK(norm(line.vertices[97] - Vec3{509.7, 19.4, 1.5}) < 1e-9);
  CHECK(line.notes.empty());
  const auto with = [&](std::size_t at, const std::string& bytes) {
    return std::string(whole).replace(at, bytes.size(), bytes);
  };
  CHECK_THAT(compressed_refusal(whole.substr(0, whole.size() - 40)), mentions("cut off"));
  CHECK_THAT(compressed_refusal(with(107, packed(4'000'000'000U))), mentions("limit"));
  CHECK_THAT(compressed_refusal(with(107, packed(40'000'000U))), mentions("damaged"));
  CHECK_THAT(scan::parse_scan(with(179, packed(505.0)), "scan").notes.at(0), mentions("47 points"));
  std::size_t refused = 0;
  for (std::size_t at = 227; at < whole.size(); at += 3) {
    for (const char* byte : {"\3", "\xFF"})
      refused += compressed_refusal(with(at, byte)).find("LAZ") != std::string::npos ? 1 : 0;
  }
  CHECK(refused > 5);
}

TEST_CASE("Draco meshes in glTF are placed by their nodes, and their counts are checked") {
  const bool edgebreaker = GENERATE(true, false);
  const std::string mesh = square_drc(edgebreaker);
  if (!scan::has_draco()) {
    CHECK_THAT(compressed_refusal(draco_gltf(mesh)), mentions("Draco"));
    fmt::print("AIRLENS_SKIPPED: this build has no Draco\n");
    return;
  }
  const scan::Scan square = scan::parse_scan(draco_gltf(mesh), "scan");
  REQUIRE(square.triangles.size() == 2);
  for (const scan::Triangle& triangle : square.triangles)
    CHECK(square.vector_area(triangle).z == near(3, 1e-3));
  const auto announcing = [&](const char* count) {
    return draco_gltf(std::string(mesh).replace(edgebreaker ? 13 : 11, 1, count));
  };
  CHECK_THAT(compressed_refusal(announcing("\xFF\xFF\xFF\xFF\3")), mentions("limit"));
  CHECK_THAT(compressed_refusal(announcing("\xFF\xFF\xFF\3")), mentions("announce more"));
  for (std::size_t size = 0; size < mesh.size(); ++size)
    CHECK_THAT(compressed_refusal(draco_gltf(mesh.substr(0, size))), mentions("Draco"));
}

}  // namespace
}  // namespace airlens::testing
