#include "support/sample_scans.hpp"

#include <fmt/core.h>
extern "C" {  // Its own header does not say so.
#include <lzf.h>
}

namespace airlens::testing {

using nlohmann::json;

std::string pcd_file(std::string_view storage) {
  std::vector<Vec3> points = three;
  points.insert(points.begin() + 1, Vec3{0, std::nan(""), 0});
  std::string text;
  std::string records;
  std::array<std::string, 4> fields;
  for (const Vec3 p : points) {
    text += fmt::format("{} 1 2 3 {} {}\n", p.z, p.x, p.y);
    const std::array<std::string, 4> values{packed(p.z), "\1\2\3", packed(static_cast<float>(p.x)),
                                            packed(static_cast<float>(p.y))};
    for (std::size_t k = 0; k < 4; ++k) {
      records += values[k];
      fields[k] += values[k];
    }
  }
  const std::string header = fmt::format(
      "# .PCD v0.7\nVERSION 0.7\nFIELDS z rgb x y\nSIZE 8 1 4 4\nTYPE F U F F\nCOUNT 1 3 1 1\n"
      "WIDTH 2\nHEIGHT 2\nVIEWPOINT 9 9 9 0 1 0 0\nPOINTS 4\nDATA {}\n",
      storage);
  if (storage != "binary_compressed") return header + (storage == "ascii" ? text : records);
  const std::string plain = fields[0] + fields[1] + fields[2] + fields[3];
  const auto size = static_cast<std::uint32_t>(plain.size());
  std::string small(200, '\0');
  small.resize(lzf_compress(plain.data(), size, small.data(), 200));
  return header + packed(static_cast<std::uint32_t>(small.size()), size) + small;
}

std::string las_file(std::uint8_t minor) {
  const bool wide = minor == 4;
  std::string bytes(wide ? 375 : 227, '\0');
  const auto put = [&](std::size_t at, const std::string& part) {
    bytes.replace(at, part.size(), part);
  };
  const auto size = static_cast<std::uint16_t>(bytes.size());
  put(0, "LASF");
  put(24, packed(std::uint8_t{1}, minor));
  put(94, packed(size, std::uint32_t{size + 10U}));
  put(104, packed<std::uint8_t, std::uint16_t>(wide ? 6 : 1, 30));
  put(wide ? 247 : 107, packed(std::uint32_t{4}));
  put(131, packed(1e-3, 1e-3, 1e-4, survey_origin.x, survey_origin.y, survey_origin.z));
  bytes += std::string(10, 'v');
  for (const Vec3 p : three) {
    bytes += packed(static_cast<int>(1e3 * p.x), static_cast<int>(1e3 * p.y),
                    static_cast<int>(1e4 * p.z)) +
             std::string(18, '\0');
  }
  return bytes + std::string(15, '\0') + (wide ? '\x04' : '\x80') + std::string(14, '\0');
}

std::string base64(std::string_view bytes) {
  std::string text;
  for (std::size_t bit = 0; bit < 8 * bytes.size(); bit += 6) {
    const auto byte = [&](std::size_t at) -> unsigned {
      return at < bytes.size() ? static_cast<unsigned char>(bytes[at]) : 0U;
    };
    text += "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
        [((byte(bit / 8) << 8U | byte(bit / 8 + 1)) >> (10 - bit % 8)) & 63U];
  }
  return text + std::string((4 - text.size() % 4) % 4, '=');
}

json square() {
  json gltf = json::parse(R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}],
    "nodes": [{"mesh": 0}],
    "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1}]}],
    "accessors": [{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"},
      {"bufferView": 1, "componentType": 5121, "count": 6, "type": "SCALAR"},
      {"bufferView": 1, "byteOffset": 6, "componentType": 5121, "count": 4, "type": "SCALAR"}],
    "bufferViews": [{"buffer": 0, "byteLength": 64, "byteStride": 16},
      {"buffer": 0, "byteOffset": 64, "byteLength": 10}], "buffers": [{"byteLength": 76}]})");
  gltf["buffers"][0]["uri"] = "data:application/octet-stream;base64," + base64(square_buffer);
  return gltf;
}

std::string square_glb() {
  json gltf = square();
  gltf["buffers"][0].erase("uri");
  std::string text = gltf.dump();
  text.resize((text.size() + 3) / 4 * 4, ' ');
  const auto size = static_cast<std::uint32_t>(text.size());
  return "glTF" + packed(2U, 28 + size + 76, size) + "JSON" + text + packed(76U) +
         std::string("BIN\0", 4) + square_buffer;
}

json captured_room() {
  return json::parse(R"({"walls": [{"dimensions": [4, 2, 0], "curve": null, "polygonCorners": [],
      "transform": [1,0,0,0, 0,1,0,0, 0,0,1,0, 0,1,0,1]}],
    "floors": [{"dimensions": [9, 9, 0], "polygonCorners": [[-2,0,0], [2,0,0], [0,-3,0]],
      "transform": [[1,0,0,0], [0,0,-1,0], [0,1,0,0], [0,0,0,1]]}], "objects": []})");
}

json quest_capture() {
  json capture = json::parse(R"({"spatialEntities": [{"locatable_META": {
    "position": {"x": 1, "y": 2, "z": 3}, "orientation": {"x": 0, "y": 0, "z": 1, "w": 0}}}]})");
  capture["spatialEntities"][0]["triangleMesh_META"] = {
      {"vertices", base64(square_buffer.substr(0, 36))}, {"indices", base64(packed(0, 1, 2))}};
  return capture;
}

}  // namespace airlens::testing
