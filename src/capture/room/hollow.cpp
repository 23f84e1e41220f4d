#include "capture/room/hollow.hpp"

#include <algorithm>

#include "capture/room/surface.hpp"

namespace airlens::room {
namespace {

constexpr double lining = 0.003;   // m within a room's surfaces that are solid
constexpr double overhang = 0.01;  // m that an aperture reaches out of its wall

/// The part of a way that lies in an aperture, as shares.
struct Passage {
  double enters = 0;
  double leaves = 1;
  Vec3 exit_normal;
};

std::optional<Passage> passage_through(const Aperture& aperture, Vec3 from, Vec3 to) {
  Passage passage;
  for (const auto& [axis, half] : {std::pair{aperture.u, aperture.size.x / 2},
                                   {aperture.v, aperture.size.y / 2},
                                   {aperture.outward, aperture.thickness / 2 + overhang}}) {
    const double start = dot(from - aperture.centre, axis);
    const double run = dot(to - from, axis);
    if (run == 0) {
      if (std::abs(start) >= half) return std::nullopt;
      continue;
    }
    const double ahead = std::copysign(half, run);
    passage.enters = std::max(passage.enters, (-ahead - start) / run);
    if (const double leaves = (ahead - start) / run; leaves < passage.leaves)
      passage = {passage.enters, leaves, axis};
  }
  return passage.enters < passage.leaves ? std::optional(passage) : std::nullopt;
}

class Cavity {
 public:
  explicit Cavity(const Room& room)
      : walls_(room.walls()),
        surfaces_(surfaces_of(room)),
        bounds_(geometry::bounds_of(room.outline)),
        floor_z_(room.floor_z),
        ceiling_z_(room.ceiling_z()) {}

  bool holds(Vec3 point) const {
    return is_near(point, 0) && geometry::encloses(walls_, plan(point));
  }

  bool has_surface_near(Vec3 point, double reach) const {
    return is_near(point, reach) && std::ranges::any_of(surfaces_, [&](const Surface& surface) {
             return norm(surface.nearest(point) - point) <= reach;
           });
  }

  /// Puts in `first` where the way meets a surface, if that is sooner.
  void meet(Vec3 from, Vec3 to, std::optional<Hit>& first) const {
    if (!is_near(from, norm(to - from))) return;
    for (const Surface& surface : surfaces_) {
      const double before = dot(from - surface.origin, surface.inward);
      const double after = dot(to - surface.origin, surface.inward);
      if ((before > 0) == (after > 0)) continue;
      const double share = before / (before - after);
      const Vec3 point = from + share * (to - from);
      if ((!first || share < first->share) && norm(surface.nearest(point) - point) < 1e-6)
        first = {share, surface.inward};
    }
  }

 private:
  bool is_near(Vec3 point, double reach) const {
    return point.z >= floor_z_ - reach && point.z <= ceiling_z_ + reach &&
           point.x >= bounds_.low.x - reach && point.x <= bounds_.high.x + reach &&
           point.y >= bounds_.low.y - reach && point.y <= bounds_.high.y + reach;
  }

  std::vector<geometry::Segment> walls_;
  std::vector<Surface> surfaces_;
  geometry::Bounds bounds_;
  double floor_z_;
  double ceiling_z_;
};

class HollowSolid final : public Solid {
 public:
  HollowSolid(std::shared_ptr<const Solid> solid, std::span<const Room> rooms,
              std::span<const Aperture> apertures)
      : solid_(std::move(solid)),
        cavities_(rooms.begin(), rooms.end()),
        apertures_(apertures.begin(), apertures.end()),
        volume_(solid_->volume()) {
    for (const Room& room : rooms) volume_ = std::max(volume_ - room.volume(), 0.0);
  }

  bool contains(Vec3 point) const override {
    if (next_passage(point, point, 0)) return false;
    const Cavity* own = cavity_at(point);
    return own != nullptr ? own->has_surface_near(point, lining) : solid_->contains(point);
  }

  bool blocks(Vec3 from, Vec3 to) const override {
    return contains(from) || first_hit(from, to).has_value();
  }

  std::optional<Hit> first_hit(Vec3 from, Vec3 to) const override {
    const auto at = [&](double share) { return from + share * (to - from); };
    for (double begin = 0; begin < 1;) {
      const std::optional<Passage> passage = next_passage(from, to, begin);
      const double end = passage ? std::max(passage->enters, begin) : 1;
      if (const auto hit = end > begin ? hit_beside_apertures(at(begin), at(end)) : std::nullopt)
        return Hit{std::lerp(begin, end, hit->share), hit->normal};
      if (!passage) break;
      begin = passage->leaves;
      if (begin < 1 && contains(at(begin + 1e-6))) return Hit{begin, passage->exit_normal};
    }
    return contains(to) ? std::optional(Hit{1, {}}) : std::nullopt;
  }

  bool has_surface_near(Vec3 point, double reach) const override {
    return solid_->has_surface_near(point, reach) ||
           std::ranges::any_of(cavities_, [&](const Cavity& cavity) {
             return cavity.has_surface_near(point, reach);
           });
  }

  double volume() const override { return volume_; }

 private:
  const Cavity* cavity_at(Vec3 point) const {
    const auto own =
        std::ranges::find_if(cavities_, [&](const Cavity& c) { return c.holds(point); });
    return own == cavities_.end() ? nullptr : &*own;
  }

  /// The first that ends after that share of the way.
  std::optional<Passage> next_passage(Vec3 from, Vec3 to, double after) const {
    std::optional<Passage> next;
    for (const Aperture& aperture : apertures_) {
      const auto own = passage_through(aperture, from, to);
      if (own && own->leaves > after && (!next || own->enters < next->enters)) next = own;
    }
    return next;
  }

  std::optional<Hit> hit_beside_apertures(Vec3 from, Vec3 to) const {
    std::optional<Hit> first =
        cavity_at(from) != nullptr ? std::nullopt : solid_->first_hit(from, to);
    for (const Cavity& cavity : cavities_) cavity.meet(from, to, first);
    return first;
  }

  std::shared_ptr<const Solid> solid_;
  std::vector<Cavity> cavities_;
  std::vector<Aperture> apertures_;
  double volume_;
};

}  // namespace

std::shared_ptr<const Solid> hollowed(std::shared_ptr<const Solid> solid,
                                      std::span<const Room> rooms,
                                      std::span<const Aperture> apertures) {
  return std::make_shared<const HollowSolid>(std::move(solid), rooms, apertures);
}

}  // namespace airlens::room
