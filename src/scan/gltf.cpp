// glTF 2.0: the points and triangles of every scene, where their nodes put them. Lines, skins,
// morph targets and materials are passed over.
#include <map>
#include <optional>
#include <set>

#include "scan/gltf_buffers.hpp"
#include "scan/json_formats.hpp"
#include "scan/limits.hpp"
#include "scan/placement.hpp"

namespace airlens::scan {
namespace {

using core::InputError;

constexpr std::size_t max_placed_nodes = 1'000'000;

enum class Mode : std::uint8_t { points = 0, triangles = 4, strip = 5, fan = 6 };

struct Primitive {
  Mode mode = Mode::triangles;
  std::optional<Accessor> indices;
  std::size_t triangles = 0;
};

/// Vertices, and the primitives that share them.
struct Part {
  Accessor positions;
  std::vector<Primitive> primitives;
};

struct Mesh {
  std::map<std::size_t, Part> parts;  ///< by the number of the positions' accessor
  std::size_t points = 0;
  std::size_t triangles = 0;
};

struct Node {
  Placement place;
  std::optional<std::size_t> mesh;
  std::vector<std::size_t> children;
};

struct Instance {
  Placement place;
  std::size_t mesh = 0;
};

void refuse_extensions(const Json& root) {
  if (root["asset"]["version"].label().starts_with('1')) {
    throw InputError("glTF 1 is not read; export the scan as glTF 2.0");
  }
  // A file that only uses compression, and does not require it, holds the plain data too.
  for (const Json& required : root["extensionsRequired"].items()) {
    const std::string name = required.label();
    const bool draco = name.ends_with("draco_mesh_compression");
    if (!draco && !name.ends_with("meshopt_compression")) continue;
    throw InputError("the geometry is compressed with {}; export it again without compression",
                     draco ? "Draco" : "meshopt");
  }
  for (const Json& used : root["extensionsUsed"].items()) {
    if (used.label() != "ext_mesh_gpu_instancing") continue;
    throw InputError("EXT_mesh_gpu_instancing is not read; export again without GPU instances");
  }
}

Mesh read_mesh(const Json& source, GltfBuffers& buffers) {
  Mesh mesh;
  for (const Json& entry : source["primitives"].items()) {
    const Json position = entry["attributes"]["POSITION"];
    const std::size_t mode = entry["mode"].whole_or(4);
    if (!position || (mode > 0 && mode < 4)) continue;
    if (mode > 6) throw entry["mode"].error("this mode is unknown");
    const Accessor positions = buffers.accessor(position, 3);
    if (positions.count == 0) continue;
    const auto [part, fresh] = mesh.parts.try_emplace(position.whole(), Part{positions});
    if (fresh) mesh.points += positions.count;
    Primitive primitive{static_cast<Mode>(mode)};
    if (entry["indices"]) primitive.indices = buffers.accessor(entry["indices"], 1);
    const std::size_t corners = primitive.indices.value_or(positions).count;
    if (primitive.mode == Mode::points || corners < 3) continue;
    primitive.triangles = primitive.mode == Mode::triangles ? corners / 3 : corners - 2;
    mesh.triangles += primitive.triangles;
    part->second.primitives.push_back(primitive);
  }
  return mesh;
}

std::size_t number_below(std::size_t count, const Json& number) {
  if (number.whole() >= count) throw number.error("there is nothing with this number");
  return number.whole();
}

Placement placement_of(const Json& node) {
  if (node["matrix"]) return Placement::from_matrix(node["matrix"].numbers(16));
  const auto triple = [&](std::string_view key, double otherwise) {
    const auto xyz = node[key] ? node[key].numbers(3) : std::vector(3, otherwise);
    return Vec3{xyz[0], xyz[1], xyz[2]};
  };
  return Placement::from_pose(
      triple("translation", 0),
      node["rotation"] ? node["rotation"].numbers(4) : std::vector<double>{0, 0, 0, 1},
      triple("scale", 1));
}

std::vector<Node> read_nodes(const Json& root, std::size_t mesh_count) {
  const auto sources = root["nodes"].items();
  std::vector<Node> nodes(sources.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    nodes[i].place = placement_of(sources[i]);
    if (sources[i]["mesh"]) nodes[i].mesh = number_below(mesh_count, sources[i]["mesh"]);
    for (const Json& child : sources[i]["children"].items()) {
      nodes[i].children.push_back(number_below(nodes.size(), child));
    }
  }
  // A file without nodes is a library of meshes, which are then taken as they lie.
  for (std::size_t i = 0; sources.empty() && i < mesh_count; ++i) nodes.push_back({.mesh = i});
  return nodes;
}

/// The top nodes of all scenes, each once; without scenes, the nodes that have no parent.
std::set<std::size_t> top_nodes(const Json& root, const std::vector<Node>& nodes) {
  std::set<std::size_t> tops;
  for (const Json& scene : root["scenes"].items()) {
    for (const Json& node : scene["nodes"].items()) tops.insert(number_below(nodes.size(), node));
  }
  if (!tops.empty()) return tops;
  for (std::size_t i = 0; i < nodes.size(); ++i) tops.insert(i);
  for (const Node& node : nodes) {
    for (const std::size_t child : node.children) tops.erase(child);
  }
  return tops;
}

std::vector<Instance> find_instances(const Json& root, std::size_t mesh_count) {
  struct Visit {
    std::size_t node = 0;
    std::size_t depth = 0;
    Placement parent;
  };
  const std::vector<Node> nodes = read_nodes(root, mesh_count);
  std::vector<Visit> visits;
  for (const std::size_t top : top_nodes(root, nodes)) visits.push_back({top});
  std::vector<Instance> instances;
  for (std::size_t placed = visits.size(); !visits.empty();) {
    const Visit visit = visits.back();
    visits.pop_back();
    const Node& node = nodes[visit.node];
    if (visit.depth >= nodes.size()) {
      throw InputError("the nodes form a cycle; export the scan again");
    }
    placed += node.children.size();
    if (placed > max_placed_nodes) {
      throw InputError("the scenes place more than {} nodes; join the meshes and export again",
                       max_placed_nodes);
    }
    const Placement place = visit.parent * node.place;
    if (node.mesh) instances.push_back({place, *node.mesh});
    for (const std::size_t child : node.children) visits.push_back({child, visit.depth + 1, place});
  }
  return instances;
}

void add_part(Scan& scan, const Part& part, const Placement& place) {
  const std::size_t first = scan.vertices.size();
  for (std::size_t i = 0; i < part.positions.count; ++i) {
    scan.vertices.push_back(place(part.positions.point(i)));
  }
  const bool mirrored = place.mirrors();
  for (const Primitive& primitive : part.primitives) {
    const auto vertex = [&](std::size_t i) {
      const double number =
          primitive.indices ? primitive.indices->columns[0][i] : static_cast<double>(i);
      if (!(number >= 0 && number < static_cast<double>(part.positions.count))) {
        throw InputError("a triangle uses vertex {}, but its mesh has {}; export the scan again",
                         number, part.positions.count);
      }
      return static_cast<Index>(first + static_cast<std::size_t>(number));
    };
    for (std::size_t i = 0; i < primitive.triangles; ++i) {
      const std::size_t at = primitive.mode == Mode::triangles ? 3 * i : i;
      Triangle triangle{vertex(primitive.mode == Mode::fan ? 0 : at), vertex(at + 1),
                        vertex(at + 2)};
      const bool backwards = primitive.mode == Mode::strip && i % 2 == 1;
      if (backwards != mirrored) std::swap(triangle[1], triangle[2]);
      scan.triangles.push_back(triangle);
    }
  }
}

}  // namespace

Scan read_gltf(const Json& root, std::string_view binary, const std::filesystem::path& folder) {
  refuse_extensions(root);
  const auto sources = root["meshes"].items();
  const std::vector<Instance> instances = find_instances(root, sources.size());
  GltfBuffers buffers(root, binary, folder);
  std::map<std::size_t, Mesh> meshes;
  std::size_t points = 0;
  std::size_t triangles = 0;
  for (const Instance& instance : instances) {
    const auto [entry, fresh] = meshes.try_emplace(instance.mesh);
    if (fresh) entry->second = read_mesh(sources[instance.mesh], buffers);
    points += entry->second.points;
    triangles += entry->second.triangles;
    check_limits(points, triangles);
  }
  Scan scan;
  scan.vertices.reserve(points);
  scan.triangles.reserve(triangles);
  for (const Instance& instance : instances) {
    for (const auto& [number, part] : meshes[instance.mesh].parts) {
      add_part(scan, part, instance.place);
    }
  }
  return scan;
}

}  // namespace airlens::scan
