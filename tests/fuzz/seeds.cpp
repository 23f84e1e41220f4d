#include <filesystem>

#include "base/files.hpp"
#include "capture/scan/formats.hpp"
#include "fuzz/logs.hpp"
#include "fuzz/protocol.hpp"
#include "fuzz/targets.hpp"
#include "fuzz/weather.hpp"
#include "support/dxf_files.hpp"
#include "support/model_files.hpp"
#include "support/scan_writers.hpp"
#include "support/source_folder.hpp"

namespace airlens::fuzz {
namespace {

using Seeds = std::vector<std::string>;
using testing::packed;

/// The project's own examples and stored files.
Seeds files_named(std::string_view ending) {
  Seeds seeds;
  for (const char* folder : {"assets/examples", "tests/stored"}) {
    for (const auto& entry :
         std::filesystem::recursive_directory_iterator(testing::source_folder() / folder)) {
      if (entry.path().string().ends_with(ending))
        seeds.push_back(base::read_file(entry, 1'000'000));
    }
  }
  return seeds;
}

Seeds with(Seeds seeds, const Seeds& more) {
  seeds.insert(seeds.end(), more.begin(), more.end());
  return seeds;
}

Seeds ply_seeds() {
  const Seeds typed{
      "ply\nformat ascii 1.0\nelement vertex 3\nproperty int x\nproperty int y\nproperty int z\n"
      "element tristrips 1\nproperty list int int vertex_indices\nend_header\n"
      "0 0 0\n1 0 0\n0 1 0\n5 0 1 2 -1 0\n",
      "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\n"
      "property double z\nproperty uchar red\nelement face 1\n"
      "property list uchar int vertex_indices\nend_header\n"
      "0 0 0 9\n1 0 0 9\n1 1 0 9\n0 1 0 9\n4 0 1 2 3\n",
      "ply\r\nformat binary_big_endian 1.0\r\nelement vertex 1\r\nproperty short x\r\n"
      "property short y\r\nproperty short z\r\nend_header\r\nabcdef"};
  return with({scan::format_ply({testing::three, {{0, 1, 2}}}, "seed"),
               testing::as_splats(testing::three, testing::SplatFormat::ply, 1),
               testing::as_splats(testing::three, testing::SplatFormat::packed_ply, 1)},
              typed);
}

Seeds json_seeds() {
  using nlohmann::json;
  json gltf = testing::square();
  gltf["nodes"] = json::parse(R"([{"children": [1], "matrix": [1,0,0,0, 0,1,0,0, 0,0,1,0, 5,0,0,1]},
    {"mesh": 0, "translation": [0, 0, 5], "rotation": [0.7, 0, 0, 0.7], "scale": [2, 3, 1]}])");
  gltf["meshes"][0]["primitives"][1] = json::parse(R"({"attributes": {"POSITION": 0}, "mode": 5})");
  gltf["accessors"][0]["sparse"] = json::parse(R"({"count": 1, "values": {"bufferView": 0},
    "indices": {"bufferView": 1, "componentType": 5121}})");
  json room = testing::captured_room();
  room.erase("floors");
  room["walls"][0]["curve"] = json::parse(R"({"radius": 1.4, "center": [0, 1],
    "startAngle": {"value": 225, "unit": {"converter": {"coefficient": 1}}},
    "endAngle": {"value": 315, "unit": {"converter": {"coefficient": 1}}}})");
  room["objects"] = json::parse(R"([{"dimensions": [2, 1, 0.5], "category": {"chair": {}},
    "transform": [1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0.5,1,1]}])");
  return {gltf.dump(), testing::square_glb(), testing::captured_room().dump(), room.dump(),
          testing::quest_capture().dump()};
}

Seeds city_seeds() {
  const std::string corners =
      R"([[0,0,0],[9,0,0],[9,9,0],[0,9,0],[0,0,6],[9,0,6],[9,9,6],[0,9,6],[3,3,6],[6,3,6],[6,6,6]])";
  const std::string solid =
      R"({"type":"Solid","lod":"2.2","boundaries":[[[[0,3,2,1]],)"
      R"([[4,5,6,7],[8,10,9]],[[0,1,5,4]],[[1,2,6,5]],[[2,3,7,6]],[[3,0,4,7]]]],)"
      R"("semantics":{"surfaces":[{"type":"GroundSurface"}],"values":[[0]]}})";
  const std::string head =
      R"({"type":"CityJSON","version":"2.0","transform":{"scale":[1,1,1],"translate":[9e4,4e5,2]},)";
  const std::string house =
      R"("a":{"type":"Building","children":["b"],"geometry":[)" + solid + "]}";
  return {head + R"("CityObjects":{)" + house +
              R"(,"b":{"type":"BuildingPart","geometry":[{"type":"GeometryInstance","template":0,)"
              R"("boundaries":[1],"transformationMatrix":[1,0,0,2,0,1,0,0,0,0,1,0,0,0,0,1]}]}},)"
              R"("geometry-templates":{"templates":[)" +
              solid + R"(],"vertices-templates":)" + corners + R"(},"vertices":)" + corners + "}",
          head + R"("CityObjects":{},"vertices":[]})" + "\n" +
              R"({"type":"CityJSONFeature","CityObjects":{)" + house + R"(},"vertices":)" +
              corners + "}\n"};
}

}  // namespace

std::vector<std::string> seeds_of(std::string_view target) {
  if (target == "request") return request_seeds();
  if (target == "answer") return answer_seeds();
  if (target == "log") return log_seeds();
  if (target == "epw") return epw_seeds();
  if (target == "ply") return ply_seeds();
  if (target == "obj")
    return {
        "# seed\nv 0 0 0\nv 2 0 0\nv 1 1 0\nv 2 2 0\nv 0 2 0\nvn 0 0 1\nf 1/1/1 2//1 3 -2 -1\n"};
  if (target == "stl") {
    return {
        "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\n"
        "endloop\nendfacet\nendsolid a\n",
        std::string(80, ' ') + packed(1U) + std::string(50, '\1')};
  }
  if (target == "pcd")
    return {testing::pcd_file("ascii"), testing::pcd_file("binary"),
            testing::pcd_file("binary_compressed")};
  if (target == "las") {
    return {testing::las_file(2), testing::las_file(4),
            testing::as_las(testing::three, {{{1024, 2}, {4099, 9002}}}),
            testing::as_las(testing::three, {.wkt = R"(PROJCS["World Mercator",UNIT["m",1]])"})};
  }
  if (target == "ifc") return {testing::two_ifc_rooms().text()};
  if (target == "dxf") {
    return {testing::two_dxf_rooms(),
            testing::dxf_file(testing::dxf_box("0", {0, 0}, {5000, 4000}, "42\n0.5\n230\n-1\n") +
                              testing::dxf_text("B\\U+00FCro \xE4", {-900, 900}))};
  }
  if (target == "usdz") return {testing::as_zip(testing::roomplan_layers(true), true)};
  if (target == "usda") return {testing::roomplan_layers(true)[1].second};
  if (target == "splats") {
    return {testing::as_splats(testing::three, testing::SplatFormat::splat, 1),
            testing::as_splats(testing::three, testing::SplatFormat::spz, 1)};
  }
  if (target == "points")
    return {"3\nx;y;z\n1,5;\"2\";3\n1 000,5;2;3\n4;5;6\n", "# seed\n1 2 3 9\n4e1 5 6 9\n",
            "id,X (m),Y (m),Z (m)\n1,1.5,2,3\n"};
  if (target == "json") return json_seeds();
  if (target == "cityjson") return city_seeds();
  if (target == "case") return files_named(".toml");
  if (target == "script")
    return with(files_named("waves.txt"),
                {"scan room # x\nwait 1,5\ntap\nhear \"a b.wav\"\nsave a/b.toml\n"});
  if (target == "result") return files_named(".airlens");
  if (target == "table")
    return with(files_named(".csv"),
                {"Title\n\nflow [m3/h];age (s)\n1.000,5;N/A\n\"2\";3 min\nTotal;3\n"});
  if (target == "model") return files_named("model.json");
  if (target == "openfoam") {
    return {
        "FoamFile { format binary; arch \"LSB;label=32;scalar=64\"; }\n// {\ninternalField "
        "nonuniform List<scalar>\n2\n(" +
            packed(1.5, 2.5) +
            ");\nboundaryField { floor { type slip; } vent { value uniform (1 2 3); } }",
        "# Time gas\n1\t2e-3\n\n2  4\n",
        "Time = 7\nGAMG:  Solving for p, Initial residual = 0.01, Final\n"
        "[1] --> FOAM FATAL IO ERROR:\n[1] no\nStopping calculation\n"};
  }
  return {"150 m3/h",
          "vent.1.flow+vent.2.flow=100..300:9 m3/h",
          "a=1,2,5 ft",
          "probe.desk.at.z=1..2",
          "2/8",
          "[fe80::1]:8265",
          "https://[::1]:7431/",
          "# here\nnode1 slots=2\nnode2:4\n"};
}

}  // namespace airlens::fuzz
