#include "solvers/outdoor/forces.hpp"

#include <map>
#include <numbers>

namespace airlens::outdoor {
namespace {

/// Gathers the parts of a porous body, each in the cell that holds it.
class Body {
 public:
  explicit Body(const mesh::Domain& mesh) : mesh_(mesh) {}

  void add(Vec3 point, double area) {
    if (const auto place = mesh_.locate_in_air(point); place && area > 0)
      areas_[place->nodes[0]] += area;
  }

  std::vector<Resistance> resistances(std::optional<Vec3> axis) const {
    std::vector<Resistance> all;
    all.reserve(areas_.size());
    for (const auto& [cell, area] : areas_) all.push_back({cell, area, axis});
    return all;
  }

 private:
  const mesh::Domain& mesh_;
  std::map<Index, double> areas_;
};

/// Of three samples to a cell.
int samples_along(double length, double cell, int most) {
  return static_cast<int>(std::clamp<double>(std::ceil(3 * length / cell), 8, most));
}

std::vector<Resistance> crown_of(const model::Tree& tree, const fields::Result& meshed) {
  const Vec3 reach{tree.radius, tree.radius, (tree.height - tree.trunk) / 2};
  const Vec3 centre = tree.at + Vec3{0, 0, tree.trunk + reach.z};
  const double cell = meshed.spacing(meshed.domain().locate(centre).nodes[0])[2];
  const int count = samples_along(2 * std::max(reach.x, reach.z), cell, 60);
  std::vector<Vec3> points;
  for (int n = 0; n < count * count * count; ++n) {
    const auto place = [&](int k) { return (2 * (k % count) + 1.0) / count - 1; };
    const Vec3 unit{place(n), place(n / count), place(n / (count * count))};
    if (dot(unit, unit) < 1)
      points.push_back(centre + Vec3{unit.x * reach.x, unit.y * reach.y, unit.z * reach.z});
  }
  const double volume = 4 * std::numbers::pi / 3 * reach.x * reach.y * reach.z;
  Body crown(meshed.domain());
  for (const Vec3 point : points)
    crown.add(point, tree.drag * tree.leaf_area * volume / static_cast<double>(points.size()));
  return crown.resistances(std::nullopt);
}

std::vector<Resistance> sheet_of(const model::Screen& screen, const fields::Result& meshed) {
  const Vec3 run = screen.to - screen.from;
  const double length = norm(plan(run));
  const auto cell = meshed.spacing(meshed.domain().locate(screen.from + 0.5 * run).nodes[0]);
  const int along = samples_along(length, cell[0] / 4, 20'000);
  const int up = samples_along(screen.height, cell[2] / 4, 100);
  const double loss = (1 - screen.porosity) / (screen.porosity * screen.porosity);
  Body sheet(meshed.domain());
  for (int i = 0; i < along; ++i) {
    for (int k = 0; k < up; ++k) {
      sheet.add(screen.from + (i + 0.5) / along * run + Vec3{0, 0, (k + 0.5) / up * screen.height},
                loss / 2 * length * screen.height / along / up);
    }
  }
  return sheet.resistances(at_height(left_of(plan(run) / length), 0));
}

}  // namespace

std::vector<std::vector<Resistance>> resistances_of(const fields::Result& meshed) {
  const model::Case& study = meshed.solved;
  std::vector<std::vector<Resistance>> all;
  all.reserve(study.trees.size() + study.screens.size());
  for (const model::Tree& tree : study.trees) all.push_back(crown_of(tree, meshed));
  for (const model::Screen& screen : study.screens) all.push_back(sheet_of(screen, meshed));
  return all;
}

std::vector<mesh::NodeShare> mouth_of(const model::Stack& stack, const fields::Result& meshed) {
  return meshed.domain().source_shares(meshed.site->room, stack.at, stack.diameter / 3);
}

Vec3 thrust_of(const model::Stack& stack) {
  if (stack.direction == Vec3{}) return {};
  const double area = std::numbers::pi * stack.diameter * stack.diameter / 4;
  return stack.flow * stack.flow / area * normalized(stack.direction);
}

}  // namespace airlens::outdoor
