#include "room/frame.hpp"

#include <vector>

#include "core/units.hpp"
#include "room/likeness.hpp"
#include "room/surfels.hpp"

namespace airlens::room {
namespace {

using core::degree;

constexpr std::array all_axes{Axis::x,       Axis::y,       Axis::z,
                              Axis::minus_x, Axis::minus_y, Axis::minus_z};
constexpr std::array all_units{LengthUnit::m, LengthUnit::cm, LengthUnit::mm, LengthUnit::ft,
                               LengthUnit::in};

/// The area-weighted sum of the normals within `cone` of +-direction.
Vec3 gathered(std::span<const Surfel> surfels, Vec3 direction, double cone) {
  const double least = std::cos(cone);
  Vec3 sum;
  for (const Surfel& surfel : surfels) {
    const double cosine = dot(surfel.normal, direction);
    if (std::abs(cosine) > least) sum += std::copysign(surfel.area, cosine) * surfel.normal;
  }
  return sum;
}

/// The few directions that most of the surface faces, by mean shift, each as long as its area.
/// Signs mean nothing.
std::vector<Vec3> main_directions(std::span<const Surfel> surfels) {
  std::vector<Vec3> modes;
  for (std::size_t i = 0; i < surfels.size(); i += surfels.size() / 150 + 1) {
    Vec3 sum = surfels[i].normal;
    const auto known = [&](Vec3 mode) {
      return std::abs(dot(normalized(mode), normalized(sum))) > std::cos(12 * degree);
    };
    if (std::ranges::any_of(modes, known)) continue;
    for (const double cone : {15 * degree, 6 * degree}) {
      for (int shift = 0; shift < 30; ++shift) {
        const Vec3 before = normalized(sum);
        sum = gathered(surfels, before, cone);
        if (!(norm(normalized(sum) - before) > 0.02 * degree)) break;
      }
    }
    if (norm(sum) > 0 && std::ranges::none_of(modes, known)) modes.push_back(sum);
  }
  std::ranges::stable_sort(modes, std::greater{}, [](Vec3 mode) { return norm(mode); });
  modes.resize(std::min<std::size_t>(modes.size(), 5));

  return modes;
}

Vec3 snapped(Vec3 up) {
  for (const Axis axis : all_axes) {
    if (dot(up, direction_of(axis)) > std::cos(1.5 * degree)) return direction_of(axis);
  }
  return up;
}

/// How usual the frame is in scan files, as a log-likelihood: +y or +z up, and metres.
double custom(const ScanFrame& frame) {
  const double lean = std::max(frame.up.y, frame.up.z);
  double up = lean > std::cos(1.5 * degree) ? 1.5 : lean > std::cos(30 * degree) ? 0.3 : 0;
  if (std::min(frame.up.y, frame.up.z) < -0.86) up -= 1.5;  // Upside down.
  // Askew, yet square to y or z: more likely a wall of a level scan than the floor of a tilted one.
  if (!frame.up_axis() && std::min(std::abs(frame.up.y), std::abs(frame.up.z)) < 0.02) up -= 0.8;
  constexpr std::array unit{0.0, -1.0, -1.0, -2.8, -1.5};
  return up + unit[static_cast<std::size_t>(frame.unit)];
}

/// The share of the flat surface that is level or upright, as everything in a prism is.
double plumb_share(std::span<const Vec3> directions, Vec3 up) {
  double plumb = 0;
  double total = 0;
  for (const Vec3 direction : directions) {
    const double slope = std::abs(dot(normalized(direction), up));
    if (slope < 0.07 || slope > 0.997) plumb += norm(direction);
    total += norm(direction);
  }
  return plumb / total;
}

struct Reading {
  ScanFrame frame;
  double score = 0;
  double height = 0;  ///< m
};

/// A rival whose score is within this of the best is worth a warning.
constexpr double close_call = 1.2;

/// The best reading comes first.
void note_doubtful_up(std::span<const Reading> readings, std::vector<std::string>& warnings) {
  const ScanFrame& best = readings[0].frame;
  const auto rival = std::ranges::find_if(
      readings, [&](const Reading& other) { return dot(other.frame.up, best.up) < 0.9; });
  if (!best.up_axis()) {
    warnings.push_back(fmt::format(
        "The scan is tilted: up was guessed to be {}. Give `up`, the nearest axis, if it is not.",
        best.up_name()));
  } else if (rival != readings.end() && rival->score > readings[0].score - close_call) {
    warnings.push_back(fmt::format(
        "Up was guessed to be {}, but the scan fits {} nearly as well. Give `up` to be sure.",
        best.up_name(), rival->frame.up_name()));
  }
}

/// The best reading comes first. Metres need no mention unless they are in doubt.
void note_doubtful_unit(std::span<const Reading> readings, std::vector<std::string>& warnings) {
  constexpr double unusual_height = 6;  // m
  const Reading& best = readings[0];
  const auto rival = std::ranges::find_if(readings, [&](const Reading& other) {
    return other.frame.unit != best.frame.unit && other.score > best.score - close_call;
  });
  std::string doubt;
  if (rival != readings.end()) {
    doubt = fmt::format(", but {} fits nearly as well", unit_names[rival->frame.unit]);
  } else if (best.height > unusual_height) {
    doubt = fmt::format(", which makes the room {:.1f} m high", best.height);
  } else if (best.frame.unit == LengthUnit::m) {
    return;
  }
  warnings.push_back(fmt::format("The scan's unit was guessed to be {}{}. Give `unit` to be sure.",
                                 unit_names[best.frame.unit], doubt));
}

}  // namespace

Vec3 direction_of(Axis axis) {
  constexpr std::array<Vec3, 6> directions{
      {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {-1, 0, 0}, {0, -1, 0}, {0, 0, -1}}};
  return directions[static_cast<std::size_t>(axis)];
}

double metres_per(LengthUnit unit) {
  constexpr std::array metres{1.0, 0.01, 0.001, 0.3048, 0.0254};
  return metres[static_cast<std::size_t>(unit)];
}

Vec3 ScanFrame::turn(Vec3 direction) const {
  // Upside down, every half turn is as short as any other: take the one about x.
  if (up.z < -1 + 1e-12) return {direction.x, -direction.y, -direction.z};
  const double shift = (dot(plan(up), plan(direction)) / (1 + up.z) + direction.z);
  return at_height(plan(direction) - shift * plan(up), dot(up, direction));
}

std::optional<Axis> ScanFrame::up_axis() const {
  const auto axis = std::ranges::find(all_axes, up, direction_of);
  return axis == all_axes.end() ? std::nullopt : std::optional(*axis);
}

std::string ScanFrame::up_name() const {
  const auto axis = up_axis();
  return axis ? std::string(axis_names[*axis]) : core::describe(up);
}

ScanFrame find_frame(const scan::Scan& scan, std::optional<Axis> up, std::optional<LengthUnit> unit,
                     std::vector<std::string>& warnings) {
  // The unit is not known yet, so the spacing follows from a count.
  const double area = surface_area(scan);
  const std::vector<Surfel> surfels = sample_surfels(scan, std::sqrt(area / 15000)).surfels;
  std::vector<Vec3> ups;
  const std::vector<Vec3> directions = main_directions(surfels);
  for (const Vec3 direction : directions) {
    for (const Vec3 candidate : {normalized(direction), -normalized(direction)}) {
      if (up ? dot(candidate, direction_of(*up)) > std::cos(30 * degree)
             : plumb_share(directions, candidate) > 0.4) {
        ups.push_back(snapped(candidate));
      }
    }
  }
  std::vector<Reading> readings;
  std::vector<Surfel> turned = surfels;
  for (const LengthUnit candidate_unit : all_units) {
    const bool too_large = area * std::pow(metres_per(candidate_unit), 2) > max_surface;
    if (unit ? candidate_unit != *unit : too_large) continue;
    for (const Vec3 candidate_up : ups) {
      const ScanFrame frame{candidate_up, candidate_unit};
      std::ranges::transform(surfels, turned.begin(), [&](const Surfel& surfel) {
        return Surfel{frame.to_room(surfel.position), frame.turn(surfel.normal),
                      surfel.area * std::pow(metres_per(frame.unit), 2)};
      });
      if (const auto likeness = room_likeness(turned)) {
        const double score =
            likeness->score + 8 * plumb_share(directions, frame.up) + custom(frame);
        readings.push_back({frame, score, likeness->height});
      }
    }
  }
  if (readings.empty()) return {direction_of(up.value_or(Axis::z)), unit.value_or(LengthUnit::m)};
  std::ranges::stable_sort(readings, std::greater{}, &Reading::score);
  if (!up) note_doubtful_up(readings, warnings);
  if (!unit) note_doubtful_unit(readings, warnings);
  return readings[0].frame;
}

}  // namespace airlens::room
