#include "solvers/fv/throws.hpp"

#include "base/text.hpp"
#include "solvers/fv/solver.hpp"
#include "solvers/grid_conditions.hpp"
#include "solvers/grid_plan.hpp"
#include "solvers/terminals.hpp"

namespace airlens::fv {
namespace {

/// The farthest that unbroken air of at least the end speed gets from the face, m. That of a
/// displacement unit starts slowly, and gains speed as it falls.
double reach_of(const model::Vent& vent, const room::Patch& face, const mesh::Grid& grid,
                std::span<const Vec3> velocities) {
  const Vec3 centre = face.centre();
  const double end_speed = solvers::end_speed_of(vent);
  const double near = 0.1 + norm(geometry::bounds_of(face.shape).size()) / 2;
  const auto is_start = [&](Vec3 point) {
    return norm(point - centre) < near ||
           (vent.terminal == model::Terminal::displacement && point.z < centre.z &&
            norm(point - centre) < *vent.reach);
  };
  std::vector<bool> is_seen(grid.node_count());
  std::vector<Index> front;
  const auto speed = [&](Index cell) { return norm(velocities[cell]); };
  const auto distance = [&](Index cell) { return norm(grid.air_point(cell) - centre); };
  for (Index cell = 0; cell < is_seen.size(); ++cell) {
    is_seen[cell] =
        grid.is_live(cell) && speed(cell) >= end_speed && is_start(grid.air_point(cell));
    if (is_seen[cell]) front.push_back(cell);
  }
  double reach = 0;
  while (!front.empty()) {
    const Index cell = front.back();
    front.pop_back();
    reach = std::max(reach, distance(cell));
    for (const std::size_t stride : grid.lattice().strides) {
      for (const std::size_t beside : {cell - stride, cell + stride}) {
        const auto next = static_cast<Index>(beside);
        if (is_seen[next] || !grid.is_live(next)) continue;
        if (speed(next) >= end_speed) {
          is_seen[next] = true;
          front.push_back(next);
          continue;
        }
        const double share = (speed(cell) - end_speed) / (speed(cell) - speed(next));
        reach = std::max(reach, std::lerp(distance(cell), distance(next), share));
      }
    }
  }
  return reach;
}

/// The terminal is as far from the floor and the ceiling as in its room, and one on a wall looks
/// along x. The air leaves by a whole surface, and so draws no jet aside.
model::Case test_case(model::Vent vent, const room::Room& room, double flow, double cell_size) {
  const room::Patch patch = solvers::place_vent(vent, room);
  const Vec3 inward = patch.surface.inward;
  const bool is_upright = std::abs(inward.z) < 0.9;
  const bool is_cool = vent.terminal == model::Terminal::displacement;
  const Vec2 along = is_upright ? normalized(plan(inward)) : Vec2{1, 0};
  const auto turned = [&](Vec3 v) { return Vec3{dot(plan(v), along), cross(along, plan(v)), v.z}; };
  const double face = norm(geometry::bounds_of(patch.shape).size()) / 2;
  const double far = 1.35 * *vent.reach + face + 2 * cell_size;
  const Vec3 aim = turned(normalized(vent.direction.value_or(inward)));
  const bool spreads = solvers::spreads(vent, inward);
  const auto extent = [&](double share) {
    return spreads ? far : std::max(share + 0.25, 0.4) * far;
  };
  const Vec3 low{is_upright && !vent.facing ? 0 : extent(-aim.x), extent(-aim.y),
                 std::max(patch.centre().z - room.floor_z, spreads ? 0 : -aim.z * far)};
  const Vec3 high{extent(aim.x), extent(aim.y),
                  std::max(room.ceiling_z() - patch.centre().z, spreads ? 0 : aim.z * far)};
  const Vec3 size = low + high;
  vent.at = low;
  vent.flow = flow;
  vent.temperature = model::usual_temperature - (is_cool ? 3 : 0);
  for (std::optional<Vec3>* way : {&vent.direction, &vent.facing}) {
    if (*way) *way = turned(**way);
  }
  const bool leaves_above = is_cool || inward.z > 0.9;
  return {.room = model::BoxRoom{size},
          .mesh_size = cell_size,
          .vents = {vent,
                    {.kind = model::VentKind::outflow,
                     .at = {size.x / 2, size.y / 2, leaves_above ? size.z : 0},
                     .size = 0.9 * plan(size)}},
          .flow = {.model = model::FlowModel::navier_stokes},
          .walls = is_cool ? std::vector<model::Wall>{{.temperature = model::usual_temperature}}
                           : std::vector<model::Wall>{}};
}

}  // namespace

double calibrate(const model::Vent& vent, const room::Room& room, double flow, double cell_size) {
  constexpr double most_cells = 400'000;  // before any stretching
  model::Case test = test_case(vent, room, flow, cell_size);
  const room::Room box = room::make_box(std::get<model::BoxRoom>(test.room).size);
  test.mesh_size = std::max(cell_size, std::cbrt(box.volume() / most_cells));
  const mesh::Grid grid(solvers::plan_grid(test, box), box);
  model::Warnings unheard;
  const solvers::VentLayout layout = solvers::lay_out_vents(test.vents, box, grid, unheard);
  std::array gains{1.0, 1.0};
  const auto conditions = [&] {
    return solvers::grid_conditions(test, box, grid, layout, unheard, gains);
  };
  Solver solver(grid, conditions());
  std::optional<Vec2> last;  // A gain, and the speed that it gave.
  double power = 0.5;        // Of the gain, that the speed goes with.
  for (const int iterations : {400, 200, 200, 200, 200}) {
    for (int k = 0; k < iterations; ++k) solver.relax();
    const std::vector<Vec3> velocities = cell_velocities(solver.now());
    double beyond = 0;  // The highest speed there.
    for (Index cell = 0; cell < velocities.size(); ++cell) {
      if (grid.is_live(cell) && norm(grid.air_point(cell) - test.vents[0].at) >= *vent.reach)
        beyond = std::max(beyond, norm(velocities[cell]));
    }
    const double wanted = solvers::end_speed_of(vent) / beyond;
    if (last && last->x != gains[0])
      power = std::clamp(std::log(beyond / last->y) / std::log(gains[0] / last->x), 0.15, 0.6);
    last = {gains[0], beyond};
    gains[0] =
        std::clamp(gains[0] * std::clamp(std::pow(wanted, 1 / power), 0.33, 3.0), 0.05, 20.0);
    if (std::abs(wanted - 1) < 0.015) break;
    solver.set_conditions(conditions());
  }
  return gains[0];
}

void add_throws(const model::Case& study, const mesh::Grid& grid, fields::Air& air) {
  fields::NamedTable table{{"terminals", "The throws of the terminals"},
                           {{"given_throw_m", "Given", "m"},
                            {"throw_m", "In this room", "m"},
                            {"throw_speed_m_s", "To the speed", "m/s"}}};
  for (std::size_t v = 0; v < study.vents.size(); ++v) {
    const model::Vent& vent = study.vents[v];
    if (!vent.reach || air.vents[v].flow <= 0) continue;
    const double end_speed = solvers::end_speed_of(vent);
    const double reach = reach_of(vent, air.vents[v].patch, grid, air.velocities);
    table.rows.push_back({vent.name.empty() ? fmt::format("vent {}", v + 1) : vent.name,
                          {*vent.reach, reach, end_speed}});
    if (std::abs(reach - *vent.reach) <= 0.25 * *vent.reach) continue;
    air.warnings.push_back(fmt::format(
        "Vent {} throws {} m, and not the {} m that it was given. Walls, heat and other "
        "jets change a throw, and so does a coarse mesh.",
        v + 1, base::rounded(reach, 2), base::rounded(*vent.reach, 2)));
  }
  if (!table.rows.empty()) air.tables.push_back(std::move(table));
}

}  // namespace airlens::fv
