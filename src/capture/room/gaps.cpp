#include "capture/room/gaps.hpp"

#include <bitset>

#include <fmt/core.h>

#include "capture/room/joining.hpp"
#include "capture/room/shared_walls.hpp"
#include "capture/room/wall_lines.hpp"

namespace airlens::room {
namespace {

using geometry::Segment;

constexpr double narrowest_gap = 0.45;   // m
constexpr double narrowest_part = 0.12;  // m, of a gap that passes a corner of an outline
constexpr double widest_leaf = 1.3;      // m
constexpr double widest_two_leaves = 2;  // m
constexpr double highest_lintel = 2.5;   // m
constexpr double wall_roughness = 0.1;   // m

struct Gap {
  Segment sill;       ///< in the middle of the wall's thickness
  double bottom = 0;  ///< z, m
  double height = 0;
  std::array<bool, 2> jambs{};  ///< whether wall stands at the sill's start, and at its end
  bool has_lintel = false;
  bool is_ragged = false;  ///< neither side is upright
  bool is_raised = false;  ///< something stands along most of its sill
  bool floor_before = false;
  bool floor_behind = false;

  Vec3 centre() const { return at_height(sill.middle(), bottom + height / 2); }
  Vec2 size() const { return {sill.length(), height}; }
  bool has_jambs() const { return jambs[0] && jambs[1]; }
};

/// What a scan shows in and near a piece of wall, seen from its side.
class Elevation {
 public:
  Elevation(const WallPiece& piece, std::span<const Surfel> surfels, double spacing)
      : piece_(piece),
        line_(line_of(piece.face)),
        spacing_(spacing),
        columns_(static_cast<std::size_t>((piece.face.length() + 2 * overrun) / strip) + 1) {
    for (const Surfel& surfel : surfels) {
      const Vec3 at{line_.along(plan(surfel.position)), -line_.offset(plan(surfel.position)),
                    surfel.position.z - piece.floor};
      if (at.x < -overrun || at.x > piece.face.length() + overrun || at.y < -0.6 ||
          at.y > piece.thickness + 0.6) {
        continue;
      }
      const double drop = std::min(piece.drops[at.y < 0 ? 0 : 1], 0.3);
      if (surfel.is_level() && at.z > -0.15 - drop && at.z < 0.15)
        floor_.push_back({at, surfel.area});
      if (at.y < -wall_roughness || at.y > piece.thickness + wall_roughness || at.z < knee ||
          surfel.position.z > piece.ceiling - 0.05) {
        continue;
      }
      const double facing = std::abs(cross(line_.direction, plan(surfel.normal)));
      if (at.z > 1.5)
        high_.push_back({at - Vec3{0, 0, surfel.is_level() ? 0 : spacing / 2}, surfel.area});
      if (!surfel.is_level()) mark(at, std::max(strip, 0.55 * spacing * facing));
    }
  }

  std::vector<Gap> gaps() const {
    std::vector<Gap> found;
    for (std::size_t first = 0; first < columns_.size(); ++first) {
      if (is_walled(first)) continue;
      std::size_t end = first;
      while (end < columns_.size() && !is_walled(end)) ++end;
      // The marks of the jambs' surfels reach a little into the gap.
      const double from = std::max(place_of(first) - spacing_ / 3, 0.0);
      const double to = std::min(place_of(end) + spacing_ / 3, piece_.face.length());
      if (to - from >= narrowest_part) {
        Gap& gap = found.emplace_back(measured(from, to));
        gap.jambs = {first > 0, end < columns_.size()};
        gap.is_ragged = !is_upright_side(first) && !is_upright_side(end);
        const auto run = std::span(columns_).subspan(first, end - first);
        gap.is_raised =
            2 * std::ranges::count_if(run, [](const auto& column) { return column.test(0); }) >
            std::ssize(run);
      }
      first = end;
    }
    return found;
  }

 private:
  static constexpr double strip = 0.02;   // m along the wall
  static constexpr double overrun = 0.2;  // m past each end, where a jamb may stand
  static constexpr double knee = 0.2;     // m; the bands start here
  static constexpr double band = 0.1;     // m
  static constexpr std::size_t bands = 16;

  /// Along the wall, into it, and above the floor.
  struct Sample {
    Vec3 at;
    double area = 0;
  };

  static double place_of(std::size_t column) {
    return strip * static_cast<double>(column) - overrun;
  }

  /// Furniture up to a table's height leaves a way open.
  bool is_walled(std::size_t column) const { return columns_[column].count() >= 7; }

  /// Whether most of the height changes between wall and gap within a hand's breadth of `column`.
  bool is_upright_side(std::size_t column) const {
    const auto reach = static_cast<std::size_t>(std::max(0.06, spacing_) / strip) + 1;
    const auto before = columns_[column - std::min(column, reach)];
    const auto after = columns_[std::min(column + reach, columns_.size() - 1)];
    return (before ^ after).count() >= 11;
  }

  void mark(Vec3 at, double half_width) {
    const auto index = [](double place, std::size_t count) {
      return static_cast<std::size_t>(
          std::clamp(std::round(place), 0.0, static_cast<double>(count)));
    };
    const double half_height = std::max(0.6 * spacing_, band / 2);
    const std::size_t end = index((at.x + half_width + overrun) / strip, columns_.size());
    const std::size_t top = index((at.z + half_height - knee) / band, bands);
    for (auto k = index((at.x - half_width + overrun) / strip, end); k < end; ++k) {
      for (auto b = index((at.z - half_height - knee) / band, top); b < top; ++b)
        columns_[k].set(b);
    }
  }

  bool has_floor(double from, double to, double near, double far) const {
    double area = 0;
    for (const auto& [at, own] : floor_)
      area += at.x > from && at.x < to && at.y > near && at.y < far ? own : 0;
    return area > 0.15 * (to - from) * (far - near);
  }

  /// The height under which most of the gap is clear, if something hangs over it.
  std::optional<double> lintel(double from, double to) const {
    const double jamb = std::min(0.1, (to - from) / 4);  // m
    constexpr double unbounded = geometry::Bounds::unbounded;
    const auto count = static_cast<std::size_t>((to - from - 2 * jamb) / (1.5 * spacing_)) + 1;
    std::vector<double> lowest(count, unbounded);
    for (const Sample& sample : high_) {
      const double share = (sample.at.x - from - jamb) / (to - from - 2 * jamb);
      if (share < 0 || share >= 1) continue;
      double& height = lowest[static_cast<std::size_t>(share * static_cast<double>(count))];
      height = std::min(height, sample.at.z);
    }
    std::ranges::sort(lowest);
    const double usual = lowest[count / 2];
    return usual < unbounded ? std::optional(usual) : std::nullopt;
  }

  Gap measured(double from, double to) const {
    const auto head = lintel(from, to);
    const double height = head.value_or(piece_.ceiling - piece_.floor);
    const Vec2 inwards = -piece_.thickness / 2 * left_of(line_.direction);
    return {.sill = {line_.at(from) + inwards, line_.at(to) + inwards},
            .bottom = piece_.floor,
            .height = height,
            .has_lintel = head.has_value(),
            .floor_before = has_floor(from, to, -0.5, 0),
            .floor_behind = has_floor(from, to, piece_.thickness, piece_.thickness + 0.5)};
  }

  WallPiece piece_;
  Line line_;
  double spacing_;
  std::vector<std::bitset<bands>> columns_;
  std::vector<Sample> floor_;
  std::vector<Sample> high_;
};

bool has_size_of_door(const Gap& gap) {
  if (!gap.has_lintel) return gap.has_jambs() && gap.sill.length() <= widest_leaf;
  return gap.sill.length() <= widest_two_leaves && gap.height <= highest_lintel;
}

/// Makes one of the gaps that run straight on into each other.
void join_parts(std::vector<Gap>& gaps) {
  for (std::size_t k = 0; k < gaps.size();) {
    const Gap first = gaps[k];
    const auto next = std::ranges::find_if(gaps, [&](const Gap& other) {
      const Vec2 step = other.sill.from - first.sill.to;
      return &other != &gaps[k] && norm(step) < thickest_wall / 2 &&
             std::abs(dot(step, first.sill.direction())) <
                 (first.jambs[1] && other.jambs[0] ? 0.03 : 0.15) &&
             dot(first.sill.direction(), other.sill.direction()) > 0.9;
    });
    if (next == gaps.end()) {
      ++k;
      continue;
    }
    if (next->sill.length() > first.sill.length()) gaps[k] = *next;
    gaps[k].sill = {first.sill.from, next->sill.to};
    gaps[k].jambs = {first.jambs[0], next->jambs[1]};
    gaps.erase(next);
    k = 0;
  }
}

std::vector<Gap> gaps_in(std::span<const WallPiece> pieces, std::span<const Surfel> surfels,
                         double spacing) {
  std::vector<Gap> found;
  for (const WallPiece& piece : pieces)
    std::ranges::copy(Elevation(piece, surfels, spacing).gaps(), std::back_inserter(found));
  join_parts(found);
  // From a landing into a tall room, the floor ends at the door.
  const bool is_drop = !pieces.empty() && std::ranges::max(pieces[0].drops) > 0.4;
  std::erase_if(found, [&](const Gap& gap) {
    const int floors = (gap.floor_before ? 1 : 0) + (gap.floor_behind ? 1 : 0);
    const bool is_scan_hole = gap.has_jambs() && gap.has_lintel && gap.is_raised && gap.is_ragged;
    return gap.sill.length() < narrowest_gap || is_scan_hole ||
           floors < (is_drop || (gap.has_jambs() && gap.has_lintel) ? 1 : 2);
  });
  return found;
}

}  // namespace

std::vector<Doorway> find_inner_gaps(std::span<const Space> spaces, const SurfelCloud& cloud,
                                     std::vector<std::string>& warnings) {
  std::vector<Doorway> doorways;
  for (std::size_t from = 0; from < spaces.size(); ++from) {
    const std::vector<Surfel> near = surfels_near(spaces[from].room, cloud);
    for (const auto& [to, pieces] : shared_walls(spaces, from)) {
      for (const Gap& gap : gaps_in(pieces, near, cloud.spacing)) {
        if (gap.has_jambs() && gap.is_ragged) {
          warnings.push_back(fmt::format(
              "The gap at ({:.2f}, {:.2f}) between {} and {} was taken as open, but its sides are "
              "ragged, so it may be only a hole in the scan.",
              gap.centre().x, gap.centre().y, spaces[from].name, spaces[to].name));
        }
        doorways.push_back(
            {.kind = has_size_of_door(gap) ? scan::OpeningKind::door : scan::OpeningKind::passage,
             .centre = gap.centre(),
             .size = gap.size(),
             .from = from,
             .to = to});
      }
    }
  }
  return doorways;
}

std::vector<Doorway> find_outer_doors(std::span<const Space> spaces, const SurfelCloud& cloud) {
  std::vector<Doorway> doors;
  for (std::size_t from = 0; from < spaces.size(); ++from) {
    const Room& room = spaces[from].room;
    const std::vector<Surfel> near = surfels_near(room, cloud);
    for (const Segment& face : geometry::edges_of(room.outline)) {
      const WallPiece piece{
          face, 0, room.floor_z, room.ceiling_z(), {0, 0.3}};  // A step may follow.
      for (const Gap& gap : Elevation(piece, near, cloud.spacing).gaps()) {
        const auto is_behind = [&](const Space& other) {
          return std::ranges::any_of(std::array{0.3, thickest_wall + 0.05}, [&](double depth) {
            return other.room.contains(gap.centre() -
                                       at_height(depth * left_of(face.direction()), 0));
          });
        };
        if (gap.has_jambs() && gap.has_lintel && gap.floor_before && gap.sill.length() > 0.65 &&
            gap.height > 1.85 && (gap.floor_behind || gap.height < 2.25) && has_size_of_door(gap) &&
            std::ranges::none_of(spaces, is_behind)) {
          doors.push_back(
              {.centre = gap.centre(), .size = gap.size(), .is_open = false, .from = from});
        }
      }
    }
  }
  return doors;
}

}  // namespace airlens::room
