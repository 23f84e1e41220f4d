#include "capture/room/wall_lines.hpp"

#include <algorithm>

#include "capture/room/doorways.hpp"
#include "capture/room/skyline.hpp"

namespace airlens::room {
namespace {

constexpr double same_plane = 0.05;     // m
constexpr double min_wall_area = 0.25;  // m2

struct Group {
  std::vector<Surfel> surfels;
  Line line;
  geometry::Segment extent;

  void refit() {
    line = fit_line(surfels);
    const auto [first, last] = std::ranges::minmax(
        surfels, {}, [&](const Surfel& surfel) { return line.along(plan(surfel.position)); });
    extent = {line.at(line.along(plan(first.position))), line.at(line.along(plan(last.position)))};
  }

  bool lies_on(const Line& other) const {
    return std::abs(dot(line.direction, other.direction)) > 0.95 &&
           std::abs(other.offset(extent.from)) < same_plane &&
           std::abs(other.offset(extent.to)) < same_plane;
  }
};

/// The upright planes that reach above desks and sofas, largest first.
std::vector<Group> upright_planes(const SurfelCloud& cloud, std::span<const PlanarRegion> planes,
                                  const Storey& storey) {
  std::vector<Group> groups;
  for (const PlanarRegion& region : planes) {
    Group group;
    double tilt = 0;
    double top = storey.floor;
    for (const std::size_t i : region) {
      const Surfel& surfel = cloud.surfels[i];
      if (surfel.position.z < storey.floor || surfel.position.z > storey.ceiling) continue;
      group.surfels.push_back(surfel);
      tilt += std::abs(surfel.normal.z);
      top = std::max(top, surfel.position.z);
    }
    const auto count = static_cast<double>(group.surfels.size());
    if (count < 12 || tilt > 0.25 * count || top < storey.floor + 1.3) continue;
    group.refit();
    groups.push_back(std::move(group));
  }
  std::ranges::stable_sort(groups, std::greater{}, [](const Group& g) { return g.surfels.size(); });
  return groups;
}

std::vector<Group> join_collinear(std::vector<Group> planes) {
  std::vector<Group> joined;
  for (Group& plane : planes) {
    const auto host =
        std::ranges::find_if(joined, [&](const Group& group) { return plane.lies_on(group.line); });
    if (host == joined.end()) {
      joined.push_back(std::move(plane));
    } else {
      std::ranges::copy(plane.surfels, std::back_inserter(host->surfels));
      host->refit();
    }
  }
  return joined;
}

/// People seldom scan up to the ceiling. A tall surface is furniture only if the scan shows its
/// lid, or something higher over it or behind it.
void extend_unseen_tops(WallLine& wall, const Skyline& skyline, const Storey& storey) {
  for (std::size_t bin = 0; bin < wall.bins.size(); ++bin) {
    HeightCover& cover = wall.bins[bin];
    const double top = cover.top() * storey.height();
    if (cover.reaches_ceiling() || top < 1.7 || cover.share() < 0.3) continue;
    const double along = wall.start + WallLine::bin_length * (static_cast<double>(bin) + 0.5);
    double highest = 0;
    bool has_lid = false;
    for (int step = -12; step <= 12; ++step) {
      const Vec2 across = 0.1 * step * left_of(wall.line.direction);
      has_lid = has_lid || (std::abs(step) <= 3 &&
                            std::abs(skyline.lid(wall.line.at(along) + across) - top) < 0.2);
      for (const double aside : {0.0, -0.5, 0.5}) {
        if (aside != 0 && std::abs(step) < 3) continue;  // The wall's own top may be ragged.
        highest = std::max(highest, skyline.highest(wall.line.at(along + aside) + across));
      }
    }
    if (!has_lid && highest < top + 0.15) cover.extend_to_ceiling();
  }
}

/// Whether the bins between `last` and `next`, which both reach the ceiling, are the same wall: one
/// with a hole at its top, or a doorway whose lintel was not scanned.
bool bridges(const WallLine& wall, std::size_t last, std::size_t next, const Skyline& skyline) {
  const auto between = std::span(wall.bins).subspan(last + 1, next - last - 1);
  const auto bare = std::ranges::count_if(between, [](HeightCover c) { return c.share() < 0.35; });
  const Vec2 middle =
      wall.line.at(wall.start + WallLine::bin_length * static_cast<double>(last + next + 1) / 2);
  return between.size() <= 25 && (bare <= 3 || (bare <= 11 && !skyline.shows_ceiling(middle)));
}

/// Whether the bins from `first` to `last` are the step between a low ceiling and a high one: they
/// end over head height, and the floor runs on under them.
bool is_bulkhead(const WallLine& wall, std::size_t first, std::size_t last, const Skyline& skyline,
                 const Storey& storey) {
  const Vec2 across = 0.25 * left_of(wall.line.direction);
  std::size_t clear = 0;
  for (std::size_t bin = first; bin <= last; ++bin) {
    const Vec2 point =
        wall.line.at(wall.start + WallLine::bin_length * (static_cast<double>(bin) + 0.5));
    if (wall.bins[bin].bottom() * storey.height() > 1.9 && skyline.shows_floor(point - across) &&
        skyline.shows_floor(point + across)) {
      ++clear;
    }
  }
  return last - first > 20 && clear + 4 > last - first;
}

/// Whether each opening in the run has a lintel at a door's height, and is no wider than a double
/// door. With no jambs it must be as narrow as a single one.
bool has_only_doorways(std::span<const HeightCover> run, const Storey& storey) {
  std::size_t widest = 0;
  std::size_t width = 0;
  std::size_t open = 0;
  std::size_t lintels = 0;
  for (const HeightCover cover : run) {
    const double head = cover.bottom() * storey.height();
    width = head < 1.2 ? 0 : width + 1;
    if (width == 0) continue;
    widest = std::max(widest, width);
    ++open;
    if (cover.reaches_ceiling() && head > 1.7 && head < std::min(2.3, storey.height() - 0.18))
      ++lintels;
  }
  return open >= 6 && 10 * lintels >= 7 * open && widest <= (open < run.size() ? 20U : 13U);
}

/// Runs of bins with surface at the ceiling. A run that is mostly open below is a beam, unless the
/// opening is no wider than a door.
std::vector<geometry::Segment> closed_stretches(const WallLine& wall, const Skyline& skyline,
                                                const Storey& storey, Parting parting) {
  constexpr std::size_t longest_end = 15;  // Bins of lower wall that carry on from a run.
  const auto carries_on = [&](std::size_t bin) {
    return bin < wall.bins.size() && wall.bins[bin].share() > 0.4;
  };
  std::vector<geometry::Segment> stretches;
  for (std::size_t first = 0; first < wall.bins.size(); ++first) {
    if (!wall.bins[first].reaches_ceiling()) continue;
    std::size_t last = first;
    for (std::size_t bin = first + 1; bin < wall.bins.size(); ++bin) {
      if (wall.bins[bin].reaches_ceiling() && bridges(wall, last, bin, skyline)) last = bin;
    }
    const auto length = [](std::ptrdiff_t bins) {
      return WallLine::bin_length * static_cast<double>(bins);
    };
    const auto run = std::span(wall.bins).subspan(first, last - first + 1);
    const double solid =
        length(std::ranges::count_if(run, [](HeightCover c) { return c.share() > 0.5; }));
    const double open = length(std::ssize(run)) - solid;
    const bool is_wall = solid > 0.4 * (solid + open) || (solid > 0.45 && open < 1.3);
    if ((is_wall && !is_bulkhead(wall, first, last, skyline, storey)) ||
        (parting == Parting::doorways && has_only_doorways(run, storey))) {
      const std::size_t reach = std::min(longest_end, 2 * (last - first));
      for (std::size_t k = 0; k < reach && first > 0 && carries_on(first - 1); ++k) --first;
      for (std::size_t k = 0; k < reach && carries_on(last + 1); ++k) ++last;
      stretches.push_back(
          {wall.line.at(wall.start + WallLine::bin_length * static_cast<double>(first)),
           wall.line.at(wall.start + WallLine::bin_length * static_cast<double>(last + 1))});
    }
    first = last;
  }
  return stretches;
}

/// Takes the line's surfels out of `unclaimed`, so that a lesser line which crosses this wall does
/// not borrow its support. Empty if too little is left for the line.
std::optional<WallLine> survey(const Group& group, std::vector<Surfel>& unclaimed,
                               const Storey& storey, double spacing) {
  constexpr double overrun = 1;  // m beyond the planes, where the wall may be too rough for one
  check_distance(group.extent.length());
  WallLine wall{.line = group.line, .start = group.line.along(group.extent.from) - overrun};
  wall.bins.resize(
      static_cast<std::size_t>((group.extent.length() + 2 * overrun) / WallLine::bin_length));
  const auto is_own = [&](const Surfel& surfel) {
    return wall.line.carries(surfel, 1.2 * same_plane) &&
           group.extent.distance(plan(surfel.position)) < overrun;
  };
  double area = 0;
  for (const Surfel& surfel : unclaimed) {
    if (!is_own(surfel)) continue;
    area += surfel.area;
    const double along = wall.line.along(plan(surfel.position)) - wall.start;
    for (const double side : {-spacing / 4, spacing / 4}) {
      const double bin = (along + side) / WallLine::bin_length;
      if (bin < 0 || bin >= static_cast<double>(wall.bins.size())) continue;
      wall.bins[static_cast<std::size_t>(bin)].add(surfel, storey, spacing);
    }
  }
  if (area < min_wall_area) return std::nullopt;
  std::erase_if(unclaimed, is_own);

  return wall;
}

}  // namespace

bool Line::carries(const Surfel& surfel, double reach) const {
  return std::abs(offset(plan(surfel.position))) < reach &&
         std::abs(cross(direction, plan(surfel.normal))) > 0.87;
}

std::optional<Vec2> intersection(const Line& a, const Line& b) {
  const double sine = cross(a.direction, b.direction);
  if (std::abs(sine) < 0.0175) return std::nullopt;
  return a.at(cross(b.point - a.point, b.direction) / sine);
}

Line fit_line(std::span<const Surfel> surfels) {
  const Vec2 origin = plan(surfels[0].position);
  double area = 0;
  Vec2 mean;
  for (const Surfel& surfel : surfels) {
    area += surfel.area;
    mean += surfel.area * (plan(surfel.position) - origin);
  }
  mean = origin + mean / area;
  // Directions are summed as doubled angles, since they have no sign. The normals weigh in like
  // points 5 cm apart, which settles strips too narrow to have a direction of their own.
  const auto doubled = [](Vec2 d) { return Vec2{d.x * d.x - d.y * d.y, 2 * d.x * d.y}; };
  Vec2 spread;
  for (const Surfel& surfel : surfels) {
    spread += surfel.area * (doubled(plan(surfel.position) - mean) +
                             doubled(0.05 * left_of(plan(surfel.normal))));
  }
  const double angle = std::atan2(spread.y, spread.x) / 2;
  return {mean, {std::cos(angle), std::sin(angle)}};
}

void HeightCover::add(const Surfel& surfel, const Storey& storey, double spacing) {
  for (const double side : {-spacing / 4, spacing / 4}) {
    const double band = (surfel.position.z + side - storey.floor) / storey.height() * band_count;
    if (band >= 0 && band < band_count) bands_ |= 1U << static_cast<unsigned>(band);
  }
}

double WallLine::support(const geometry::Segment& stretch) const {
  const double a = (line.along(stretch.from) - start) / bin_length;
  const double b = (line.along(stretch.to) - start) / bin_length;
  const double low = std::min(a, b);
  const double high = std::max(a, b) + 1e-9;
  double sum = 0;
  for (auto bin = static_cast<std::size_t>(std::max(low, 0.0)); bin < bins.size(); ++bin) {
    const auto from = static_cast<double>(bin);
    if (from >= high) break;
    sum += (std::min(high, from + 1) - std::max(low, from)) *
           (0.6 * bins[bin].share() + (bins[bin].reaches_ceiling() ? 0.4 : 0));
  }
  return sum / (high - low);
}

std::vector<WallLine> find_wall_lines(const SurfelCloud& cloud,
                                      std::span<const PlanarRegion> planes, const Storey& storey,
                                      Parting parting, std::size_t max_lines) {
  std::vector<Surfel> upright = cloud.where([&](const Surfel& surfel) {
    return surfel.is_upright() && surfel.position.z > storey.floor &&
           surfel.position.z < storey.ceiling;
  });
  std::vector<Group> groups = join_collinear(upright_planes(cloud, planes, storey));
  std::ranges::stable_sort(groups, std::greater{}, [](const Group& g) { return g.surfels.size(); });
  const Skyline skyline(cloud, storey);
  std::vector<WallLine> walls;
  for (const Group& group : groups) {
    auto wall = survey(group, upright, storey, cloud.spacing);
    if (!wall) continue;
    extend_unseen_tops(*wall, skyline, storey);
    wall->closed = closed_stretches(*wall, skyline, storey, parting);
    walls.push_back(std::move(*wall));
    if (walls.size() == max_lines) break;
  }
  close_doorways(walls, cloud, storey, skyline, parting);
  return walls;
}

}  // namespace airlens::room
