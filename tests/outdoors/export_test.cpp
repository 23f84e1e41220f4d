// `airlens export --mesh`, read back as another program would.
#include <map>
#include <set>
#include <sstream>

#include <fmt/format.h>

#include "mesh/labelled_mesh.hpp"
#include "support/program.hpp"

namespace airlens::testing {
namespace {

constexpr std::string_view furnished = R"(
[room]
box = [4, 3, 2]
[[obstacle]]
box = [[1, 0, 0], [2.5, 1.5, 1.1]]
[mesh]
size = 0.2
[[vent]]
kind = "inflow"
at = [0, 1.5, 1]
size = [1.2, 0.8]
flow = 0.1
[[vent]]
kind = "outflow"
at = [3, 2, 2]
radius = 0.01
)";

/// Named faces, and the cells of "air".
struct Msh {
  std::vector<Vec3> nodes;
  std::vector<mesh::Tet> cells;
  std::map<std::string, std::vector<mesh::Face>> faces;

  Vec3 vector_area(const mesh::Face& face) const {
    return 0.5 * cross(nodes.at(face[1]) - nodes.at(face[0]), nodes.at(face[2]) - nodes[face[0]]);
  }
  Vec3 vector_area(const std::string& name) const {
    Vec3 sum;
    for (const mesh::Face& face : faces.at(name)) sum += vector_area(face);
    return sum;
  }
};

Msh parse_msh(const std::string& text) {
  std::istringstream in(text);
  const auto next = [&] {
    Index value = 0;
    in >> value;
    return value;
  };
  const auto section = [&](std::string_view name) {
    in.seekg(static_cast<std::streamoff>(text.find(name) + name.size()));
    return next();
  };
  std::map<Index, std::string> names;
  for (Index left = section("$PhysicalNames"); left > 0; --left) {
    next();
    in >> std::quoted(names[next()]);
  }
  Msh msh;
  msh.nodes.resize(section("$Nodes"));
  for (Vec3& node : msh.nodes) {
    next();
    in >> node.x >> node.y >> node.z;
  }
  for (Index left = section("$Elements"); left > 0; --left) {
    const std::array head{next(), next(), next(), next(), next()};
    const std::string& name = names.at(head[3]);
    if (name == "air") {
      msh.cells.push_back({next() - 1, next() - 1, next() - 1, next() - 1});
    } else {
      msh.faces[name].push_back({next() - 1, next() - 1, next() - 1});
    }
  }
  std::string last;
  in >> last;
  REQUIRE(last == "$EndElements");
  return msh;
}

TEST_CASE("An exported mesh is right-handed, and its groups are just its boundary") {
  const Scratch scratch;
  const Outcome outcome =
      airlens({"export", scratch.write("case.toml", furnished), "--mesh", scratch / "room.msh"});
  REQUIRE(outcome.status == 0);
  CHECK_THAT(outcome.err, mentions("The faces of vent_2_outflow cover"));
  const Msh msh = parse_msh(contents(scratch / "room.msh"));

  std::map<mesh::Face, int> balance;  // Of the two ways round that a face is met.
  const auto count = [&](mesh::Face face, int sign) {
    std::ranges::rotate(face, std::ranges::min_element(face));
    const int turn = face[1] < face[2] ? sign : -sign;
    std::ranges::sort(face);
    balance[face] += turn;
  };
  std::set<Index> used;
  double volume = 0;
  double least = 1;
  for (const auto [a, b, c, d] : msh.cells) {
    const double own = dot(msh.vector_area(mesh::Face{a, b, c}), msh.nodes[d] - msh.nodes[a]) / 3;
    volume += own;
    least = std::min(least, own);
    used.insert({a, b, c, d});
    for (const mesh::Face& face : {mesh::Face{a, c, b}, {a, b, d}, {b, c, d}, {a, d, c}})
      count(face, 1);
  }
  for (const auto& [name, faces] : msh.faces) {
    for (const mesh::Face& face : faces) count(face, -1);
  }
  CHECK(least > 0);
  CHECK(used.size() == msh.nodes.size());
  CHECK(std::ranges::all_of(balance, [](const auto& entry) { return entry.second == 0; }));
  CHECK(volume > 24 - 1.5 * 1.5 * 1.1);
  CHECK(volume < 24 - 1.1 * 1.3 * 0.9);
  CHECK(msh.faces.size() == 9);
  CHECK(msh.vector_area("vent_1_inflow").x == near(-0.96, 0.15));
  CHECK(msh.vector_area("vent_1_inflow").x + msh.vector_area("wall_4").x == near(-6, 1e-9));
  CHECK(msh.faces.at("vent_2_outflow").size() == 1);
  CHECK(msh.vector_area("furniture").z < -1);

  REQUIRE(airlens({"export", scratch / "case.toml", "--mesh", scratch / "room.XDMF"}).status == 0);
  const std::string xdmf = contents(scratch / "room.XDMF");
  CHECK_THAT(xdmf, mentions(fmt::format("Dimensions='{} 4'>\n{}\n", msh.cells.size(),
                                        fmt::join(msh.cells[0], " "))));
  CHECK_THAT(xdmf, mentions(fmt::format("Dimensions='{} 3'", msh.nodes.size())));
  CHECK_THAT(xdmf, mentions("<Information Name='vent_1_inflow' Value='8'/>"));
}

TEST_CASE("An export that is refused leaves the folder as it was") {
  const Scratch scratch;
  const auto fine = scratch.write("fine.toml", "[room]\nbox = [4, 3, 2]\n[mesh]\nsize = 0.001");
  const auto earlier = scratch.write("room.msh", "earlier");
  const auto before = snapshot(scratch / "");
  const Outcome unknown = airlens({"export", fine, "--mesh", scratch / "room.vtk"});
  CHECK(unknown.status == 2);
  CHECK_THAT(unknown.err, mentions(".msh or .xdmf"));
  const Outcome too_fine = airlens({"export", fine, "--mesh", earlier});
  CHECK(too_fine.status == 2);
  CHECK_THAT(too_fine.err, mentions("mesh.size"));
  CHECK(snapshot(scratch / "") == before);
}

}  // namespace
}  // namespace airlens::testing
