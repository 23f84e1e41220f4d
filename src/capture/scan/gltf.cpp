// glTF 2.0: the points and triangles of the scene that the file names, where their nodes put them.
// Lines and materials are passed over.
#include <map>
#include <optional>
#include <set>

#include "capture/scan/gltf_buffers.hpp"
#include "capture/scan/json_formats.hpp"
#include "capture/scan/limits.hpp"
#include "capture/scan/placement.hpp"
#include "capture/scan/splats.hpp"

namespace airlens::scan {
namespace {

using base::InputError;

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
  std::optional<Accessor> shown;      ///< the numbers of the points, if not all are
  std::optional<Accessor> opacities;  ///< of splats
};

struct Mesh {
  std::map<std::size_t, Part> parts;  ///< by the number of the positions' accessor
  std::vector<Scan> unpacked;         ///< primitives that were compressed
  std::size_t points = 0;
  std::size_t triangles = 0;
};

struct Node {
  Placement place;
  std::optional<std::size_t> mesh;
  std::vector<std::size_t> children;
  bool hidden = false;  ///< with all below it
  bool posed = false;   ///< by a skin, or by morph targets with weights
};

struct Instance {
  Placement place;
  std::size_t mesh = 0;
};

Mesh read_mesh(const Json& source, GltfBuffers& buffers) {
  Mesh mesh;
  for (const Json& entry : source["primitives"].items()) {
    const Json position = entry["attributes"]["POSITION"];
    const std::size_t mode = entry["mode"].whole_or(4);
    if (!position || (mode > 0 && mode < 4)) continue;
    if (mode > 6) throw entry["mode"].error("this mode is unknown");
    if (auto unpacked = buffers.compressed_mesh(entry)) {
      mesh.points += unpacked->vertices.size();
      mesh.triangles += unpacked->triangles.size();
      check_limits(mesh.points, mesh.triangles);
      mesh.unpacked.push_back(std::move(*unpacked));
      continue;
    }
    const Accessor positions = buffers.accessor(position, 3);
    if (positions.count == 0) continue;
    const auto [part, fresh] = mesh.parts.try_emplace(position.whole(), Part{positions});
    if (fresh) mesh.points += positions.count;
    Primitive primitive{static_cast<Mode>(mode)};
    if (entry["indices"]) primitive.indices = buffers.accessor(entry["indices"], 1);
    const std::size_t corners = primitive.indices.value_or(positions).count;
    if (const Json opacity = entry["attributes"]["KHR_gaussian_splatting:OPACITY"]) {
      part->second.opacities = buffers.accessor(opacity, 1);
      if (part->second.opacities->count < positions.count) throw opacity.error("too few are given");
    }
    // Where several primitives share the points, all are taken.
    const bool listed = fresh && primitive.mode == Mode::points && corners < positions.count;
    part->second.shown = listed ? primitive.indices : std::nullopt;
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

bool is_posed(const Json& node, const Json& mesh) {
  const auto weights = (node["weights"] ? node : mesh)["weights"].items();
  return node["skin"] ||
         std::ranges::any_of(weights, [](const Json& weight) { return weight.number() != 0; });
}

std::vector<Node> read_nodes(const Json& root, std::size_t mesh_count) {
  const auto sources = root["nodes"].items();
  std::vector<Node> nodes(sources.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    nodes[i].place = placement_of(sources[i]);
    if (sources[i]["mesh"]) nodes[i].mesh = number_below(mesh_count, sources[i]["mesh"]);
    const Json visible = sources[i]["extensions"]["KHR_node_visibility"]["visible"];
    nodes[i].hidden = visible && !visible.is_true();
    nodes[i].posed = nodes[i].mesh && is_posed(sources[i], root["meshes"].item(sources[i]["mesh"]));
    for (const Json& child : sources[i]["children"].items()) {
      nodes[i].children.push_back(number_below(nodes.size(), child));
    }
  }
  // A file without nodes is a library of meshes, which are then taken as they lie.
  for (std::size_t i = 0; sources.empty() && i < mesh_count; ++i) nodes.push_back({.mesh = i});
  return nodes;
}

/// The scene that the file names; or else, as viewers do, the first that is not empty.
std::optional<Json> shown_scene(const Json& root, std::vector<std::string>& notes) {
  if (root["scene"] && root["scenes"]) {
    Json named = root["scenes"].item(root["scene"]);
    if (!named["nodes"].items().empty()) return named;
  }
  std::vector<Json> scenes = root["scenes"].items();
  std::erase_if(scenes, [](const Json& scene) { return scene["nodes"].items().empty(); });
  if (scenes.size() > 1) {
    notes.emplace_back(
        "The file has several scenes, and names none that holds anything. The first was read.");
  }
  return scenes.empty() ? std::nullopt : std::optional(scenes.front());
}

/// Without a scene, the nodes that have no parent.
std::set<std::size_t> top_nodes(const std::optional<Json>& scene, const std::vector<Node>& nodes) {
  std::set<std::size_t> tops;
  if (scene) {
    for (const Json& node : (*scene)["nodes"].items())
      tops.insert(number_below(nodes.size(), node));
    return tops;
  }
  for (std::size_t i = 0; i < nodes.size(); ++i) tops.insert(i);
  for (const Node& node : nodes) {
    for (const std::size_t child : node.children) tops.erase(child);
  }
  return tops;
}

std::vector<Instance> find_instances(const Json& root, std::size_t mesh_count,
                                     std::vector<std::string>& notes) {
  struct Visit {
    std::size_t node = 0;
    std::size_t depth = 0;
    Placement parent;
  };
  const std::vector<Node> nodes = read_nodes(root, mesh_count);
  std::vector<Visit> visits;
  for (const std::size_t top : top_nodes(shown_scene(root, notes), nodes)) visits.push_back({top});
  std::vector<Instance> instances;
  bool posed = false;
  for (std::size_t placed = visits.size(); !visits.empty();) {
    const Visit visit = visits.back();
    visits.pop_back();
    const Node& node = nodes[visit.node];
    if (visit.depth >= nodes.size()) {
      throw InputError("the nodes form a cycle; export the scan again");
    }
    if (node.hidden) continue;
    posed = posed || node.posed;
    placed += node.children.size();
    if (placed > max_placed_nodes) {
      throw InputError("the scenes place more than {} nodes; join the meshes and export again",
                       max_placed_nodes);
    }
    const Placement place = visit.parent * node.place;
    if (node.mesh) instances.push_back({place, *node.mesh});
    for (const std::size_t child : node.children) visits.push_back({child, visit.depth + 1, place});
  }
  if (posed) {
    notes.emplace_back(
        "Part of the scan is posed by a skin or by morph targets, and was read unposed. If it "
        "matters, apply the pose and export the scan again.");
  }
  return instances;
}

std::size_t vertex_at(const Part& part, const std::optional<Accessor>& indices, std::size_t i) {
  const double number = indices ? indices->columns[0][i] : static_cast<double>(i);
  if (!(number >= 0 && number < static_cast<double>(part.positions.count))) {
    throw InputError("a primitive uses vertex {}, but its mesh has {}; export the scan again",
                     number, part.positions.count);
  }
  return static_cast<std::size_t>(number);
}

bool is_splats(const Part& part) { return part.opacities && part.primitives.empty(); }

void add_part(Scan& scan, const Part& part, const Placement& place) {
  const std::size_t first = scan.vertices.size();
  for (std::size_t i = 0; i < part.shown.value_or(part.positions).count; ++i) {
    const std::size_t k = vertex_at(part, part.shown, i);
    if (!is_splats(part) ||
        part.opacities->columns[0][k] >= solid_opacity * part.opacities->divisor)
      scan.vertices.push_back(place(part.positions.point(k)));
  }
  const bool mirrored = place.mirrors();
  for (const Primitive& primitive : part.primitives) {
    const auto vertex = [&](std::size_t i) {
      return static_cast<Index>(first + vertex_at(part, primitive.indices, i));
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

void add_unpacked(Scan& scan, const Scan& mesh, const Placement& place) {
  const auto first = static_cast<Index>(scan.vertices.size());
  for (const Vec3 vertex : mesh.vertices) scan.vertices.push_back(place(vertex));
  const bool mirrored = place.mirrors();
  for (const auto [a, b, c] : mesh.triangles)
    scan.triangles.push_back({first + a, first + (mirrored ? c : b), first + (mirrored ? b : c)});
}

}  // namespace

Scan read_gltf(const Json& root, std::string_view binary, const std::filesystem::path& folder) {
  check_gltf_extensions(root);
  Scan scan{.stated = metres_y_up};
  const auto sources = root["meshes"].items();
  const std::vector<Instance> instances = find_instances(root, sources.size(), scan.notes);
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
  std::size_t splats = 0;
  scan.vertices.reserve(points);
  scan.triangles.reserve(triangles);
  for (const Instance& instance : instances) {
    for (const Scan& mesh : meshes[instance.mesh].unpacked)
      add_unpacked(scan, mesh, instance.place);
    for (const auto& [number, part] : meshes[instance.mesh].parts) {
      add_part(scan, part, instance.place);
      if (is_splats(part)) splats += part.positions.count;
    }
  }
  if (splats > 0 && triangles == 0) finish_splats(scan, splats);
  return scan;
}

}  // namespace airlens::scan
