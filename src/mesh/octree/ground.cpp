#include "mesh/octree/ground.hpp"

#include <map>

namespace airlens::octree {
namespace {

class LevelledSolid final : public room::Solid {
 public:
  LevelledSolid(std::shared_ptr<const Solid> solid, Ground ground)
      : solid_(std::move(solid)), ground_(std::move(ground)) {}

  bool contains(Vec3 point) const override { return solid_->contains(ground_.lifted(point)); }
  bool blocks(Vec3 from, Vec3 to) const override {
    return solid_->blocks(ground_.lifted(from), ground_.lifted(to));
  }
  bool has_surface_near(Vec3 point, double reach) const override {
    return solid_->has_surface_near(ground_.lifted(point), reach);
  }
  double volume() const override { return solid_->volume(); }

  std::optional<room::Hit> first_hit(Vec3 from, Vec3 to) const override {
    std::optional<room::Hit> hit = solid_->first_hit(ground_.lifted(from), ground_.lifted(to));
    if (!hit || hit->normal == Vec3{}) return hit;
    const Vec3 point = from + hit->share * (to - from);
    const double step = norm(to - from) / 2;
    const auto along = [&](Vec3 axis) {
      return dot(hit->normal,
                 ground_.lifted(point + step * axis) - ground_.lifted(point - step * axis));
    };
    hit->normal = normalized(Vec3{along({1, 0, 0}), along({0, 1, 0}), along({0, 0, 1})});
    return hit;
  }

 private:
  std::shared_ptr<const Solid> solid_;
  Ground ground_;
};

/// Places are in plan, and counted in the finest cubes.
class FloorRise {
 public:
  FloorRise(const Ground& ground, const Tree& tree, const mesh::GridFrame& frame)
      : ground_(ground), tree_(tree), frame_(frame), per_root_(1U << tree.finest()) {}

  double under(Vec3 point) {
    const auto at = frame_.coordinates(point);
    const Vec2 place = per_root_ * Vec2{at[0], at[1]};
    return within(leaf_at(place), place);
  }

 private:
  Cube leaf_at(Vec2 place) const {
    const auto whole = [&](double at, std::size_t axis) {
      return static_cast<std::int32_t>(
          std::clamp(at, 0.0, per_root_ * static_cast<double>(tree_.roots()[axis]) - 1));
    };
    return tree_.leaf_at({whole(place.x, 0), whole(place.y, 1), 0}).cube;
  }

  double within(const Cube& leaf, Vec2 place) {
    const double side = per_root_ * leaf.scale();
    const Vec2 low{side * leaf.at[0], side * leaf.at[1]};
    const Vec2 share = (place - low) / side;
    double rise = 0;
    for (const Vec2 corner : {Vec2{0, 0}, Vec2{1, 0}, Vec2{0, 1}, Vec2{1, 1}}) {
      const double weight = (1 - std::abs(share.x - corner.x)) * (1 - std::abs(share.y - corner.y));
      if (weight != 0) rise += weight * at_corner(low + side * corner);
    }
    return rise;
  }

  double at_corner(Vec2 corner) {
    const std::pair key(corner.x, corner.y);
    if (const auto known = rises_.find(key); known != rises_.end()) return known->second;
    const Cube coarsest =
        std::ranges::min({leaf_at(corner + Vec2{-0.5, -0.5}), leaf_at(corner + Vec2{0.5, -0.5}),
                          leaf_at(corner + Vec2{-0.5, 0.5}), leaf_at(corner + Vec2{0.5, 0.5})},
                         {}, &Cube::level);
    const double side = per_root_ * coarsest.scale();
    const bool hangs = std::fmod(corner.x, side) != 0 || std::fmod(corner.y, side) != 0;
    const double rise =
        hangs ? within(coarsest, corner)
              : ground_.rise_at(plan(frame_.point(corner.x / per_root_, corner.y / per_root_, 0)));
    return rises_[key] = rise;
  }

  const Ground& ground_;
  const Tree& tree_;
  const mesh::GridFrame& frame_;
  double per_root_;
  std::map<std::pair<double, double>, double> rises_;
};

}  // namespace

Vec3 Ground::levelled(Vec3 point) const {
  if (is_level()) return point;
  const double rise = rise_at(plan(point));
  return at_height(plan(point), floor_z_ + (point.z - floor_z_ - rise) / (1 - rise / height_));
}

std::shared_ptr<const room::Solid> Ground::levelled(
    std::shared_ptr<const room::Solid> solid) const {
  if (is_level() || !solid) return solid;
  return std::make_shared<const LevelledSolid>(std::move(solid), *this);
}

void drape(PolyMesh& mesh, const Ground& ground, const Tree& tree, const mesh::GridFrame& frame) {
  FloorRise rise(ground, tree, frame);
  for (Vec3& point : mesh.points) point = ground.lifted(point, rise.under(point));
  mesh.measure_cells();
}

}  // namespace airlens::octree
