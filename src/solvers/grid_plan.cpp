#include "solvers/grid_plan.hpp"

#include "base/text.hpp"
#include "mesh/stretching.hpp"
#include "model/checks.hpp"
#include "model/gases.hpp"
#include "solvers/leak_jets.hpp"
#include "solvers/vents.hpp"

namespace airlens::solvers {
namespace {

// At the default size:
constexpr double cells_across_vent = 4;
constexpr double usual_growth = 0.2;
constexpr double steepest_growth = 0.3;

// Shares of the size:
constexpr double wall_share = 0.4;
constexpr double heater_share = 0.6;
constexpr double jet_share = 0.5;

constexpr unsigned own_levels = 2;     // by which the size is halved at most, unless the case says
constexpr unsigned box_level = 3;      // of a box that has none, as on the octree
constexpr double most_more_cells = 3;  // times the even grid's, by refinement that nobody asked for

using Spans = std::array<std::pair<double, double>, 3>;

class Planner {
 public:
  /// No zone but a box gets cells under the share `least` of the size.
  Planner(const mesh::GridFrame& even, const room::Room& room, double least)
      : frame_(even), room_(&room), usual_(model::default_grid_size(room)), least_(least) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double size = even.spacing[axis];
      axes_[axis] = {size * static_cast<double>(even.lattice.counts[axis]), size,
                     std::min(usual_growth * size / usual_, steepest_growth)};
    }
  }

  void add_supply(const room::Patch& patch) {
    std::vector<Vec3> corners;
    for (const Vec2 corner : patch.shape) corners.push_back(patch.surface.lift(corner));
    const Vec2 size = geometry::bounds_of(patch.shape).size();
    const auto inward = frame_.to_grid(patch.surface.inward);
    const Spans spans = spans_of(corners);
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const auto [low, high] = spans[axis];
      const bool is_across = std::abs(inward[axis]) < 0.95;
      // A jet changes more slowly along its way than across it.
      const double width = is_across ? high - low : 2 * std::min(size.x, size.y);
      refine(axis, spans[axis], std::max(width / (cells_across_vent * usual_), least_));
      if (is_across) axes_[axis].edges.insert(axes_[axis].edges.end(), {low, high});
    }
  }

  /// `spread` is in m at the default size.
  void add_leak(Vec3 at, double spread) {
    const Spans spans = spans_of(std::array{at});
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double share = std::max(spread / usual_, least_);
      const double reach = 1.5 * share * usual_;
      refine(axis, {spans[axis].first - reach, spans[axis].first + reach}, share);
    }
  }

  void add_walls() {
    for (const geometry::Segment& wall : room_->walls()) {
      const Spans spans = spans_of(std::array{at_height(wall.from, 0), at_height(wall.to, 0)});
      for (std::size_t axis = 0; axis < 2; ++axis) {
        if (spans[axis].second - spans[axis].first < 1e-6)
          axes_[axis].edges.push_back(spans[axis].first);
      }
    }
    for (std::size_t axis = 0; axis < 3; ++axis) {
      for (const double end : {0.0, axes_[axis].length})
        refine(axis, {end, end}, std::max(wall_share, least_));
    }
  }

  void add_obstacle(const room::Box& box, bool is_heater) {
    const Spans spans = spans_of(box);
    for (std::size_t axis = frame_.along == Vec2{1, 0} ? 0 : 2; axis < 3; ++axis)
      axes_[axis].edges.insert(axes_[axis].edges.end(), {spans[axis].second, spans[axis].first});
    for (std::size_t axis = 0; axis < 2 && is_heater; ++axis) {
      const double width = spans[axis].second - spans[axis].first;
      refine(axis, spans[axis],
             std::max(std::min(heater_share, width / (cells_across_vent * usual_)), least_));
    }
  }

  void add_box(const room::Box& box, double share) {
    const Spans spans = spans_of(box);
    double cells = 1;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double inside =
          std::min(spans[axis].second, axes_[axis].length) - std::max(spans[axis].first, 0.0);
      if (inside < 0) return;
      cells *= 1 + inside / (share * axes_[axis].size);
    }
    is_too_fine_ = is_too_fine_ || cells > mesh::max_grid_cells;
    for (std::size_t axis = 0; axis < 3 && !is_too_fine_; ++axis) refine(axis, spans[axis], share);
  }

  bool has_at_most(double cells) const {
    return !is_too_fine_ && static_cast<double>(frame().lattice.cell_count()) <= cells;
  }

  /// An axis that is one cell long stays so.
  mesh::GridFrame frame() const {
    mesh::GridFrame stretched = frame_;
    mesh::CellCounts counts = frame_.lattice.counts;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (counts[axis] > 1) stretched.planes[axis] = axes_[axis].planes();
      if (!stretched.planes[axis].empty()) counts[axis] = stretched.planes[axis].size() - 1;
    }
    stretched.lattice = kernels::Lattice(counts);
    return stretched;
  }

 private:
  void refine(std::size_t axis, std::pair<double, double> span, double share) {
    if (share < 1) axes_[axis].zones.push_back({span.first, span.second, share * axes_[axis].size});
  }

  Spans spans_of(std::span<const Vec3> points) const {
    Spans spans;
    spans.fill({geometry::Bounds::unbounded, -geometry::Bounds::unbounded});
    for (const Vec3 point : points) {
      const auto at = frame_.to_grid(point - frame_.origin);
      for (std::size_t axis = 0; axis < 3; ++axis)
        spans[axis] = {std::min(spans[axis].first, at[axis]),
                       std::max(spans[axis].second, at[axis])};
    }
    return spans;
  }

  Spans spans_of(const room::Box& box) const {
    return spans_of(std::array{box.low, box.high, Vec3{box.low.x, box.high.y, box.low.z},
                               Vec3{box.high.x, box.low.y, box.low.z}});
  }

  mesh::GridFrame frame_;
  const room::Room* room_;
  double usual_;  ///< the default size, m
  double least_;
  bool is_too_fine_ = false;
  std::array<mesh::Stretching, 3> axes_;
};

Planner plan_features(const model::Case& study, const room::Room& room, const mesh::GridFrame& even,
                      double least) {
  Planner planner(even, room, least);
  planner.add_walls();
  for (const model::Vent& vent : study.vents) {
    if (vent.kind != model::VentKind::outflow) planner.add_supply(place_vent(vent, room));
  }
  for (const model::Heater& heater : study.heaters)
    planner.add_obstacle(heater.box, heater.power != 0);
  for (const room::Box& box : study.obstacles) planner.add_obstacle(box, false);
  for (const model::Source& source : study.sources) {
    if (blows_jet(source, study)) {
      planner.add_leak(follow_jet(source, study, room, even).at,
                       jet_share * model::default_grid_size(room));
    } else if (source.rate > 0 && model::lift_of(study) != 0) {
      planner.add_leak(source.at, source.spread);
    }
  }
  return planner;
}

bool is_stretchable(const model::Case& study) {
  return !study.grid_cells && !study.has_central_scheme() && study.octree.max_level != 0U;
}

double share_of(const model::RefinedBox& box, const model::Case& study) {
  return std::ldexp(
      1.0, -static_cast<int>(box.level.value_or(study.octree.max_level.value_or(box_level))));
}

}  // namespace

mesh::GridFrame even_grid(const model::Case& study, const room::Room& room) {
  return study.grid_cells ? mesh::fit_grid(room, *study.grid_cells)
                          : mesh::fit_grid(room, *study.mesh_size);
}

mesh::GridFrame plan_grid(const model::Case& study, const room::Room& room) {
  mesh::GridFrame even = even_grid(study, room);
  if (!is_stretchable(study)) return even;
  const double budget = most_more_cells * static_cast<double>(even.lattice.cell_count());
  double least = std::ldexp(1.0, -static_cast<int>(study.octree.max_level.value_or(own_levels)));
  while (least < 1 && !plan_features(study, room, even, least).has_at_most(budget)) least *= 1.2;
  for (int levels = model::max_octree_level; levels >= 0; --levels) {
    Planner planner = plan_features(study, room, even, least);
    for (const model::RefinedBox& box : study.octree.boxes)
      planner.add_box(box.box, std::max(share_of(box, study), std::ldexp(1.0, -levels)));
    if (planner.has_at_most(mesh::max_grid_cells)) return planner.frame();
  }
  return even;
}

void note_coarse_boxes(const model::Case& study, const mesh::Grid& grid,
                       model::Warnings& warnings) {
  for (std::size_t k = 0; k < study.octree.boxes.size() && study.octree.max_level != 0U; ++k) {
    const model::RefinedBox& refined = study.octree.boxes[k];
    const Index cell = grid.locate(0.5 * (refined.box.low + refined.box.high)).nodes[0];
    const double size = std::cbrt(grid.frame().cell_volume(cell));
    const double wanted = share_of(refined, study) * std::cbrt(grid.frame().cell_volume());
    if (size < 1.5 * wanted) continue;
    warnings.push_back(
        fmt::format("The cells at box {} of [[mesh.refine]] are {} m, and not {} m. A grid has at "
                    "most {} cells, "
                    "and is not refined outside the room, with `cells`, with a central scheme or "
                    "while it is live.",
                    k + 1, base::rounded(size, 2), base::rounded(wanted, 2), mesh::max_grid_cells));
  }
}

std::string describe_cells(const mesh::Grid& grid) {
  const mesh::GridFrame& frame = grid.frame();
  const double finest = std::ranges::min(frame.finest());
  const bool is_refined = finest < 0.8 * std::ranges::min(frame.spacing);
  return fmt::format("{} cells of about {} m{}", grid.air_cell_count(),
                     base::rounded(std::cbrt(frame.cell_volume()), 2),
                     is_refined ? fmt::format(", down to {} m", base::rounded(finest, 2)) : "");
}

}  // namespace airlens::solvers
