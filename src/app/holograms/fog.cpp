#include "app/holograms/fog.hpp"

#include "fields/close_up.hpp"
#include "model/space_boxes.hpp"

namespace airlens::holograms {

void FieldFog::locate(const room::Room& room, const mesh::Domain& domain) {
  constexpr double cells = 60'000;
  const room::Box box = model::box_of(room);
  low_ = box.low;
  high_ = box.high;
  const Vec3 extent = high_ - low_;
  const double spacing = std::cbrt(extent.x * extent.y * extent.z / cells);
  size_ = glm::clamp(glm::uvec3(glm::min(to_glm(extent / spacing), 1e3F)), glm::uvec3(2),
                     scene::Fog::largest);
  const std::vector<geometry::Segment> walls = room.walls();
  locations_.assign(std::size_t{size_.x} * size_.y * size_.z, std::nullopt);
  for (std::size_t y = 0; y < size_.y; ++y) {
    for (std::size_t x = 0; x < size_.x; ++x) {
      const auto along = [](std::size_t k, unsigned count) {
        return (static_cast<double>(k) + 0.5) / count;
      };
      const Vec2 foot =
          plan(low_) + Vec2{extent.x * along(x, size_.x), extent.y * along(y, size_.y)};
      if (!geometry::encloses(walls, foot)) continue;
      for (std::size_t z = 0; z < size_.z; ++z) {
        locations_[x + size_.x * (y + size_.y * z)] =
            domain.locate_in_air(at_height(foot, low_.z + extent.z * along(z, size_.z)));
      }
    }
  }
}

void FieldFog::draw(Canvas& canvas, const fields::Result& result, const ShownField& field) {
  constexpr double usual_depth = 0.2;  // Optical, across the room, which so stays in view.
  constexpr double densest = 5;        // per metre
  const auto site = fields::site_in_view(result);
  if (domain_.get() != field.domain) {
    locate(site->room, *field.domain);
    domain_ = field.domain == &*result.mesh ? result.mesh.shared() : result.shared_domain();
  }
  constexpr std::size_t steps = 511;
  std::array<scene::Colour, steps + 1> shades;
  for (std::size_t k = 0; k <= steps; ++k) {
    const double share = static_cast<double>(k) / steps;
    shades[k] = field.scale.colour(share).with_alpha(
        static_cast<std::uint8_t>(std::lround(255 * share * share)));
  }

  scene::Fog& fog = canvas.fog(low_, high_, size_);
  double sum = 0;
  double count = 1e-9;
  for (const std::optional<mesh::Location>& where : locations_) {
    const double share = where ? field.scale.share(field.at(*where)) : 0;
    fog.cells.push_back(shades[static_cast<std::size_t>(std::lround(share * steps))]);
    sum += fog.cells.back().a / 255.0;
    count += where ? 1 : 0;
  }
  const double across = std::sqrt(site->room.floor_area());
  fog.extinction =
      static_cast<float>(std::min(densest, usual_depth * count / (across * sum + 1e-9)));
}

}  // namespace airlens::holograms
