// Stretched grids: their faces, their cells, and where a case makes them fine.
#include "mesh/stretching.hpp"

#include "formats/case_file.hpp"
#include "solvers/grid_plan.hpp"
#include "solvers/meshing.hpp"
#include "support/rooms.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

mesh::Stretching random_stretching(base::Random& random, double length, double size) {
  mesh::Stretching axis{length, size, 0.2};
  for (int k = 0; k < 3; ++k) {
    const double low = random.uniform(-0.1, 1) * length;
    axis.zones.push_back(
        {low, low + random.uniform(0, 0.1) * length, random.uniform(0.2, 1) * size});
    axis.edges.push_back(random.uniform(-0.1, 1.1) * length);
  }
  return axis;
}

TEST_CASE("A stretched axis has about the wanted sizes, and a face on an edge that has room") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    INFO("seed " << seed);
    base::Random random(seed);
    mesh::Stretching axis =
        random_stretching(random, random.uniform(2, 30), random.uniform(0.05, 0.4));
    axis.edges[0] = 0.437 * axis.length;
    const std::vector<double> planes = axis.planes();
    REQUIRE(std::ranges::count(planes, axis.edges[0]) == 1);
    REQUIRE((planes.front() == 0 && planes.back() == axis.length));
    std::vector<double> ratios;
    for (std::size_t n = 1; n < planes.size(); ++n)
      ratios.push_back((planes[n] - planes[n - 1]) / axis.size_at((planes[n] + planes[n - 1]) / 2));
    REQUIRE(std::ranges::min(ratios) > 0.55);
    REQUIRE(std::ranges::max(ratios) < 1.4);
  }
  CHECK(mesh::Stretching{3, 0.1, 0.2, {}, {1.2}}.planes().empty());
}

TEST_CASE("A stretched grid keeps a room's volume and surfaces, and samples a slope exactly") {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    INFO("seed " << seed);
    base::Random random(seed);
    const room::Room room = room::make_room(ordinary_outline(random), {}, 2.6);
    mesh::GridFrame frame = mesh::fit_grid(room, 0.3);
    mesh::CellCounts counts{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double length = frame.spacing[axis] * double(frame.lattice.counts[axis]);
      frame.planes[axis] = random_stretching(random, length, frame.spacing[axis]).planes();
      counts[axis] = frame.planes[axis].size() - 1;
    }
    frame.lattice = kernels::Lattice(counts);
    const mesh::Grid grid(frame, room);
    CHECK(grid.volume() == near(room.volume(), 3e-4));
    double surface = 2 * room.floor_area();
    for (const geometry::Segment& wall : room.walls()) surface += wall.length() * room.height;
    double faces = 0;
    for (const mesh::WallFace& face : grid.wall_faces()) faces += face.area;
    CHECK(faces == near(surface, 0.005));
    std::vector<Vec3> middles(grid.node_count());
    frame.lattice.for_each_cell(
        [&](std::size_t cell, auto...) { middles[cell] = frame.within(cell); });
    const geometry::Bounds bounds = geometry::bounds_of(room.outline);
    for (int k = 0; k < 50; ++k) {
      const Vec3 at{random.uniform(bounds.low.x, bounds.high.x),
                    random.uniform(bounds.low.y, bounds.high.y), random.uniform(0.3, 2.3)};
      if (room.contains(at) && geometry::distance(room.walls(), plan(at)) > 0.8)
        REQUIRE(norm(grid.locate(at).sample(middles) - at) < 1e-9);
    }
  }
}

const std::string slotted_room = R"(
room.box = [5, 4, 2.6]
flow.model = "navier-stokes"
obstacle = [{box = [[2.03, 1, 0], [3.17, 2, 0.73]]}]
vent = [{kind = "inflow", at = [0, 2, 2.2], size = [1, 0.1], flow = 0.1},
        {kind = "outflow", at = [5, 2, 0.4]}]
)";

fields::Result meshed(const std::string& mesh) {
  return solvers::prepare({.solved = formats::parse_case(slotted_room + mesh, "")}, {});
}

std::array<double, 3> sides_at(const fields::Result& result, Vec3 point) {
  return result.spacing(result.domain().locate(point).nodes[0]);
}

TEST_CASE("A grid is fine across a slot and in a box, and has faces on an obstacle") {
  const fields::Result usual = meshed("");
  CHECK(sides_at(usual, {0.01, 2, 2.2})[2] == near(0.025, 0.01));
  CHECK(sides_at(usual, {4, 3, 1.2})[0] == near(0.1, 0.1));
  CHECK(usual.grid->volume() == near(52 - 1.14 * 0.73, 1e-6));
  CHECK(sides_at(meshed("mesh.size = 0.05"), {0.01, 2, 2.2})[2] == near(0.0125, 0.01));
  CHECK(!meshed("mesh.max_level = 0").grid->frame().is_stretched());
  const fields::Result boxed = meshed(
      "mesh.size = 0.2\nmesh.refine = [{box = [[3.8, 2.8, 1], [4.2, 3.2, 1.4]], level = 2}]");
  for (const double side : sides_at(boxed, {4, 3, 1.2})) CHECK(side == near(0.05, 0.15));
}

TEST_CASE("A box too fine for any grid is made coarser, with a warning") {
  const model::Case study = formats::parse_case(
      slotted_room +
          "mesh.size = 0.4\nmesh.refine = [{box = [[0, 0, 0], [5, 4, 2.6]], level = 10}]",
      "");
  const room::Room room = room::make_box({5, 4, 2.6});
  CHECK(solvers::plan_grid(study, room).lattice.cell_count() ==
        near(52 / std::pow(0.4 / 16, 3), 0.2));
  model::Warnings warnings;
  solvers::note_coarse_boxes(study, mesh::Grid(solvers::even_grid(study, room), room), warnings);
  CHECK_THAT(warnings.at(0), mentions("box 1"));
}

TEST_CASE("A flow on another grid is a first guess that saves iterations and changes nothing") {
  model::Case study = formats::parse_case(slotted_room + "mesh.size = 0.35", "");
  const fields::Result coarse = run::solve(study);
  study.mesh_size = 0.25;
  const fields::Result fresh = run::solve(study);
  const fields::Result guessed = run::complete(run::carry_over(coarse, study), {});
  CHECK(guessed.air->convergence->iterations < fresh.air->convergence->iterations);
  CHECK(guessed.age->mean == near(fresh.age->mean, 0.01));
}

}  // namespace
}  // namespace airlens::testing
