#include "solvers/fv/radiation.hpp"

#include <map>
#include <numbers>

#include "solvers/fv/rays.hpp"

namespace airlens::fv {
namespace {

constexpr double stefan_boltzmann = 5.670374e-8;  // W/(m2 K4)
constexpr double inner_resistance = 0.13;         // m2 K/W that a U-value includes (ISO 6946)
constexpr double wanted_patches = 250;
constexpr std::size_t most_patches = 800;
constexpr double wanted_rays = 400'000;
constexpr Index no_patch = std::numeric_limits<Index>::max();

/// The `n`th point of the R4 sequence, which fills the unit cube evenly (Roberts 2018).
std::array<double, 4> even_point(std::size_t n) {
  constexpr double root = 1.1673039782614187;  // of x^5 = x + 1
  std::array<double, 4> point{};
  double step = 1;
  for (double& share : point) {
    step /= root;
    share = std::fmod(0.5 + static_cast<double>(n) * step, 1.0);
  }
  return point;
}

/// From a point of a wall face, in a direction by Lambert's cosine law.
std::optional<Index> emit(const Rays& rays, const mesh::Grid& grid, const mesh::WallFace& face,
                          std::size_t number) {
  const auto [a, b, sine_squared, turn] = even_point(number);
  const Vec3 normal{face.normal[0], face.normal[1], face.normal[2]};
  const Vec3 u =
      normalized(cross(normal, std::abs(normal.z) < 0.9 ? Vec3{0, 0, 1} : Vec3{1, 0, 0}));
  const double angle = 2 * std::numbers::pi * turn;
  const Vec3 way =
      std::sqrt(1 - sine_squared) * normal +
      std::sqrt(sine_squared) * (std::cos(angle) * u + std::sin(angle) * cross(normal, u));
  const auto axis = static_cast<std::size_t>(
      std::ranges::max_element(face.normal, {}, [](float n) { return std::abs(n); }) -
      face.normal.begin());
  std::array<double, 3> shares{};
  shares[axis] = face.normal[axis] > 0 ? 0 : 1;
  shares[(axis + 1) % 3] = a;
  shares[(axis + 2) % 3] = b;
  return rays.hit(face.cell, grid.frame().within(face.cell, shares), {way.x, way.y, way.z});
}

}  // namespace

Radiation::Radiation(const Step& step, std::span<const float> gains, std::span<const Index> bodies)
    : reference_(step.conditions.reference) {
  make_patches(step, gains, bodies);
  find_exchange_areas(step);
  radiosities_.resize(patches_.size());
}

// A patch is the faces of one surface and body that look the same way within a block of the room.
void Radiation::make_patches(const Step& step, std::span<const float> gains,
                             std::span<const Index> bodies) {
  const mesh::Grid& grid = *step.geometry.grid;
  const auto faces = step.wall_faces();
  const auto radiates = [&](const mesh::WallFace& face) {
    return !step.conditions.wall(face.surface).is_mirror();
  };
  double area = 0;
  for (const mesh::WallFace& face : faces) area += radiates(face) ? face.area : 0;
  const double longest =
      std::max({step.geometry.length(0), step.geometry.length(1), step.geometry.length(2)});
  std::map<std::array<long, 6>, Index> numbers;
  for (double block = std::sqrt(area / wanted_patches);; block *= 1.3) {
    numbers.clear();
    patch_of_face_.assign(faces.size(), no_patch);
    for (std::size_t k = 0; k < faces.size(); ++k) {
      if (!radiates(faces[k])) continue;
      const auto [x, y, z] =
          grid.frame().to_grid(grid.air_point(faces[k].cell) - grid.frame().origin);
      const auto& [nx, ny, nz] = faces[k].normal;
      const std::array<long, 6> key{
          static_cast<long>(faces[k].surface), static_cast<long>(bodies[k]),
          std::lround(nx + 2 * ny + 4 * nz),   static_cast<long>(x / block),
          static_cast<long>(y / block),        static_cast<long>(z / block)};
      patch_of_face_[k] =
          numbers.try_emplace(key, static_cast<Index>(numbers.size())).first->second;
    }
    if (numbers.size() <= most_patches || block > longest) break;
  }
  patches_.resize(numbers.size());
  for (std::size_t k = 0; k < faces.size(); ++k) {
    if (patch_of_face_[k] == no_patch) continue;
    Patch& patch = patches_[patch_of_face_[k]];
    patch.surface = faces[k].surface;
    patch.area += faces[k].area;
    patch.gain += gains[k];
    patch.kelvin = reference_ + step.state.excess_temperature[faces[k].cell];
  }
}

void Radiation::find_exchange_areas(const Step& step) {
  const auto faces = step.wall_faces();
  const std::size_t count = patches_.size();
  const Rays rays(step);
  exchange_.assign(count * count, 0);
  std::vector<double> landed(count);  // m2 of each patch whose rays met a surface
  std::size_t number = 0;
  for (std::size_t k = 0; k < faces.size(); ++k) {
    const Index from = patch_of_face_[k];
    if (from == no_patch) continue;
    const double own =
        std::ceil(wanted_rays / static_cast<double>(count) * faces[k].area / patches_[from].area);
    for (const std::size_t end = number + static_cast<std::size_t>(own); number < end; ++number) {
      const std::optional<Index> met = emit(rays, *step.geometry.grid, faces[k], number);
      if (!met) continue;
      exchange_[from * count + patch_of_face_[*met]] += static_cast<float>(faces[k].area / own);
      landed[from] += faces[k].area / own;
    }
  }
  // Each patch sends as many rays, so the smaller one's estimate is the surer.
  for (std::size_t p = 0; p < count; ++p) {
    exchange_[p * count + p] = 0;
    for (std::size_t q = 0; q < p; ++q) {
      const auto view_factor = [&](std::size_t from, std::size_t to) {
        return landed[from] > 0 ? exchange_[from * count + to] / landed[from] : 0;
      };
      const double both =
          (view_factor(p, q) + view_factor(q, p)) / (1 / patches_[p].area + 1 / patches_[q].area);
      const auto area = exchange_[p * count + q] = exchange_[q * count + p] =
          static_cast<float>(both);
      patches_[p].exchange += area;
      patches_[q].exchange += area;
    }
  }
}

std::optional<float> Radiation::excess_at(std::size_t face) const {
  if (patch_of_face_[face] == no_patch) return std::nullopt;
  return static_cast<float>(patches_[patch_of_face_[face]].kelvin - reference_);
}

// A patch meets the mean radiosity of the others through its surface and space resistances.
void Radiation::advance(const Step& step, std::span<const float> convection) {
  const std::size_t count = patches_.size();
  std::vector<double> to_air(count);    // W/K
  std::vector<double> air_heat(count);  // that, times the air's kelvin
  const auto faces = step.wall_faces();
  for (std::size_t k = 0; k < faces.size(); ++k) {
    if (patch_of_face_[k] == no_patch) continue;
    to_air[patch_of_face_[k]] += convection[k];
    air_heat[patch_of_face_[k]] +=
        convection[k] * (reference_ + step.state.excess_temperature[faces[k].cell]);
  }
  const auto black = [&](double kelvin) {
    return stefan_boltzmann * (std::pow(kelvin, 4) - std::pow(reference_, 4));
  };
  for (std::size_t p = 0; p < count; ++p) {
    Patch& patch = patches_[p];
    const solvers::Wall wall = step.conditions.wall(patch.surface);
    const double space = patch.exchange + 1e-9 * patch.area;
    const double seen =
        kernels::block_product(&exchange_[p * count], radiosities_.data(), count) / space;
    const double both = 1 / (1 / space + (1 - wall.emissivity) / (wall.emissivity * patch.area));
    const double through =
        wall.u_value > 0 ? patch.area / std::max(1 / wall.u_value - inner_resistance, 0.01) : 0;
    if (wall.temperature) {
      patch.kelvin = *wall.temperature;
    } else {  // One step of Newton's method.
      const double surplus = patch.gain + air_heat[p] - to_air[p] * patch.kelvin +
                             through * (wall.outside - patch.kelvin) -
                             both * (black(patch.kelvin) - seen);
      const double slope =
          to_air[p] + through + 4 * both * stefan_boltzmann * std::pow(patch.kelvin, 3);
      patch.kelvin += std::clamp(surplus / slope, -0.2 * patch.kelvin, 0.2 * patch.kelvin);
    }
    patch.emitted = both * (black(patch.kelvin) - seen);
    patch.conducted = through * (wall.outside - patch.kelvin);
    radiosities_[p] = static_cast<float>(seen + patch.emitted / space);
  }
}

}  // namespace airlens::fv
