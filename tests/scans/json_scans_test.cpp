// glTF, GLB, RoomPlan and the Quest's captures.
#include <nlohmann/json.hpp>

#include "capture/scan/formats.hpp"
#include "support/scan_files.hpp"

namespace airlens::testing {
namespace {

using nlohmann::json;

scan::Scan read(const json& document) { return scan::parse_scan(document.dump(), "scan.json"); }

std::string refusal_of_json(const json& document) {
  return refusal([&] { read(document); });
}

Vec3 summed_normals(const scan::Scan& scan) {
  Vec3 sum;
  for (const scan::Triangle& triangle : scan.triangles) sum += scan.vector_area(triangle);
  return sum;
}

/// Positive for a closed surface that faces outwards. Planes through the origin add nothing.
double volume_of(const scan::Scan& scan) {
  double volume = 0;
  for (const scan::Triangle& t : scan.triangles) volume += dot(scan.centre(t), scan.vector_area(t));
  return volume / 3;
}

TEST_CASE("glTF lists, strips and fans face the same way, and points make a cloud") {
  json gltf = square();
  CHECK(summed_normals(read(gltf)) == Vec3{0, 0, 1});
  CHECK(summed_normals(scan::parse_scan(square_glb(), "a.gltf")) == Vec3{0, 0, 1});
  gltf["meshes"][0]["primitives"] = json::parse(R"([
    {"attributes": {"POSITION": 0}, "mode": 5, "indices": 2},
    {"attributes": {"POSITION": 0}, "mode": 6}, {"attributes": {"POSITION": 0}, "mode": 1}])");
  CHECK(summed_normals(read(gltf)) == Vec3{0, 0, 2});
  CHECK(read(gltf).vertices.size() == 4);
  gltf["meshes"][0]["primitives"] = json::parse(R"([{"attributes": {"POSITION": 0}, "mode": 0}])");
  CHECK(read(gltf).triangles.empty());
  gltf["accessors"][0]["sparse"] = json::parse(R"({"count": 1, "values": {"bufferView": 0,
    "byteOffset": 4}, "indices": {"bufferView": 1, "byteOffset": 2, "componentType": 5121}})");
  CHECK(read(gltf).vertices == std::vector<Vec3>{{0, 0, 0}, {1, 0, 0}, {0, 0, 9}, {0, 1, 0}});
  gltf["accessors"][0] = json::parse(
      R"({"bufferView": 1, "componentType": 5121, "normalized": true, "count": 1, "type": "VEC3"})");
  CHECK(read(gltf).vertices[0] == Vec3{0, 1, 2} / 255);
}

TEST_CASE("glTF nodes place their meshes, in the scene that the file names") {
  json gltf = square();
  gltf["nodes"] = json::parse(R"([
    {"children": [1], "matrix": [1,0,0,0, 0,1,0,0, 0,0,1,0, 500000,0,0,1]},
    {"mesh": 0, "translation": [0, 0, 5], "rotation": [0.7071, 0, 0, 0.7071], "scale": [2, 3, 1]},
    {"mesh": 0, "scale": [-1, 1, 1]}])");
  CHECK(norm(read(gltf).vertices[2] - Vec3{500'002, 0, 8}) < 1e-9);
  CHECK(norm(summed_normals(read(gltf)) - Vec3{0, -6, 0}) < 1e-9);
  gltf["scenes"].push_back({{"nodes", {0, 2}}});
  CHECK(norm(summed_normals(read(gltf)) - Vec3{0, -6, 0}) < 1e-9);
  CHECK_THAT(read(gltf).notes.at(0), mentions("several scenes"));
  gltf["scene"] = 1;
  CHECK(read(gltf).notes.empty());
  CHECK(norm(summed_normals(read(gltf)) - Vec3{0, -6, 1}) < 1e-9);
}

TEST_CASE("glTF buffers are read from the scan's folder and nowhere else") {
  const Scratch scratch;
  std::filesystem::create_directory(scratch / "scan");
  scratch.write("scan/my room.bin", square_buffer);
  const auto outside = scratch.write("outside.bin", square_buffer);
  const auto with_uri = [&](const std::string& uri) {
    json gltf = square();
    gltf["buffers"][0]["uri"] = uri;
    return scan::read_scan(scratch.write("scan/a.gltf", gltf.dump()));
  };
  CHECK(surface_area(with_uri("my%20room.bin")) == 1);
  CHECK_THAT(refusal([&] { with_uri("gone.bin"); }), mentions("gone.bin") && mentions("no such"));
  for (const std::string& uri : {std::string("../outside.bin"), std::string("%2E%2E/outside.bin"),
                                 outside.string(), "file://" + outside.string()}) {
    CHECK_THAT(refusal([&] { with_uri(uri); }), mentions("not in the scan's folder"));
  }
}

TEST_CASE("glTF that is compressed, cyclic or explosive is refused") {
  const auto with = [](const char* place, const json& value) {
    json gltf = square();
    gltf[json::json_pointer(place)] = value;
    return refusal_of_json(gltf);
  };
  CHECK_THAT(with("/extensionsRequired/0", "EXT_meshopt_compression"), mentions("meshopt"));
  CHECK_THAT(with("/nodes/0/children/0", 0), mentions("cycle"));
  CHECK_THAT(with("/accessors/0/count", 4'000'000'000), mentions("limit"));
  CHECK_THAT(with("/accessors/0/count", 5), mentions("accessors[0]") && mentions("too short"));
  CHECK_THAT(with("/accessors/0/count", 3), mentions("vertex 3"));
  json doubling = json::array();
  for (int i = 1; i < 40; ++i) doubling.push_back({{"children", {i, i}}});
  doubling.push_back({{"mesh", 0}});
  CHECK_THAT(with("/nodes", doubling), mentions("more than 1000000 nodes"));
  json repeated = square();
  repeated["nodes"] = {{{"children", std::vector(10'000, 1)}}, {{"mesh", 0}}};
  repeated["meshes"][0]["primitives"] = std::vector(3000, square()["meshes"][0]["primitives"][0]);
  CHECK_THAT(refusal_of_json(repeated), mentions("triangles") && mentions("limit"));
}

TEST_CASE("RoomPlan's walls and floors face the air") {
  json room = captured_room();
  CHECK(summed_normals(read(room)) == Vec3{0, 6, 8});
  CHECK(summed_normals(read({{"rooms", {room, room}}})) == Vec3{0, 12, 16});
  room["rooms"] = json::array({captured_room()});
  room["walls"][0]["polygonCorners"] = json::parse("[[-2,-1,0], [2,-1,0], [2,1,0], [-2,0,0]]");
  CHECK(summed_normals(read(room)) == Vec3{0, 6, 6});

  // A quarter circle on a chord of 2 m, bulging away from the air, over a floor that is made up.
  room.erase("floors");
  room["walls"][0]["curve"] = json::parse(R"({"radius": 1.41421356, "center": [0, 1],
    "startAngle": {"value": 225, "unit": {"converter": {"coefficient": 1}}},
    "endAngle": {"value": 5.49778714, "unit": {"converter": {"coefficient": 57.29577951}}}})");
  CHECK(norm(summed_normals(read(room)) - Vec3{0, 0.571, 4}) < 0.01);
  CHECK(surface_area(read(room)) == near(4.443 + 0.571, 0.005));
}

TEST_CASE("RoomPlan's objects are closed, with air under tables and chairs") {
  const auto with = [](const char* category) {
    json room = captured_room();
    room["objects"] = json::parse(
        R"([{"dimensions": [2, 1, 0.5], "transform": [1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0.5,1,1]}])");
    room["objects"][0]["category"][category] = json::object();
    return read(room);
  };
  CHECK(volume_of(with("storage")) == near(1, 1e-9));
  CHECK(volume_of(with("table")) == near(0.05, 1e-9));
  CHECK(with("table").vertices.back().y == 1);
  CHECK(volume_of(with("chair")) == near(0.05 + 0.05, 1e-9));
  CHECK(norm(summed_normals(with("chair")) - Vec3{0, 6, 8}) < 1e-9);
}

TEST_CASE("The real captures in JSON agree with their meshes") {
  const auto folder = shared_data("scans");
  if (!folder) return;
  const scan::Scan mesh = scan::read_scan(*folder / "quest_meeting_room_alcove.ply");
  json capture = json::parse(contents(*folder / "quest_meeting_room_alcove.json"));
  const scan::Scan quest = read(capture);
  CHECK(quest.triangles == mesh.triangles);
  CHECK(std::ranges::equal(quest.vertices, mesh.vertices,
                           [](Vec3 a, Vec3 b) { return norm(a - b) < 1e-5; }));
  for (json& anchor : capture["spatialEntities"]) anchor.erase("triangleMesh_META");
  CHECK(-volume_of(read(capture)) == near(21.2 * 2.845, 0.03));

  const scan::Scan shell = scan::read_scan(*folder / "roomplan_living_room_oblique.obj");
  json plan = json::parse(contents(*folder / "roomplan_living_room_oblique.json"));
  plan.erase("objects");
  CHECK(surface_area(read(plan)) == near(surface_area(shell), 1e-3));
  CHECK(volume_of(read(plan)) == near(volume_of(shell), 1e-3));
  plan.erase("floors");  // Its walls have a gap, which the floor made from them cuts across.
  CHECK(summed_normals(read(plan)).y == near(30.04, 0.08));
}

TEST_CASE("Cut-off and damaged JSON scans are read or refused, never trusted") {
  const json capture = quest_capture();
  CHECK(read(capture).vertices[1] == Vec3{-8, 1, 3});
  for (const std::string& whole :
       {square().dump(), square_glb(), captured_room().dump(), capture.dump()}) {
    CHECK(refused_cuts(whole) == whole.size());
    CHECK(refused_damage(whole) > 0);
  }
  CHECK_THAT(refusal_of_json({{"name", "x"}}), mentions("neither glTF"));
  CHECK_THAT(refusal([] { scan::parse_scan("{\n\"walls\": [1,, 2]}", "a.json"); }),
             mentions("line 2"));
}

TEST_CASE("JSON that is deep, wide or long-winded where it is read is refused") {
  const std::string deep(1001, '[');
  const auto parse = [](const std::string& text) { return scan::parse_scan(text, "a.json"); };
  CHECK_THAT(refusal([&] { parse("{/* \" */ \"a\": " + deep); }), mentions("nested over 1000"));
  json gltf = square();
  gltf["extras"]["note"] = "\"" + deep;
  for (int i = 0; i < 300; ++i) gltf["extras"][std::to_string(i)] = i;
  CHECK(surface_area(parse("// " + deep + "\n/* " + deep + " */" + gltf.dump())) == 1);
  gltf["accessors"][0].update(gltf["extras"]);
  CHECK_THAT(refusal_of_json(gltf), mentions("accessors[0] has over 256 members"));
  gltf = square();
  gltf["accessors"][0]["count"] = std::string(300, '0') + "4";
  CHECK_THAT(refusal_of_json(gltf), mentions("accessors[0].count"));
}

TEST_CASE("Sparse accessors cannot multiply a small buffer") {
  json gltf = square();
  gltf["buffers"][0]["uri"] = "data:;base64," + std::string(160'000, 'A');
  gltf["bufferViews"] = json::parse(R"([{"buffer": 0, "byteLength": 120000}])");
  const json sparse = json::parse(R"({"bufferView": 0, "componentType": 5126, "count": 10000,
    "type": "VEC3", "sparse": {"count": 1, "values": {"bufferView": 0},
    "indices": {"bufferView": 0, "componentType": 5121}}})");
  for (std::size_t i = 0; i < 600; ++i) {
    gltf["accessors"][i] = sparse;
    gltf["meshes"][0]["primitives"][i] = json::object();
    gltf["meshes"][0]["primitives"][i]["attributes"]["POSITION"] = i;
  }
  CHECK_THAT(refusal_of_json(gltf), mentions("sparse accessors") && mentions("64 MB"));
}

}  // namespace
}  // namespace airlens::testing
