#include "report/marks.hpp"

namespace airlens::report {
namespace {

constexpr base::Names<MarkKind, 8> mark_classes{
    {"inflow", "outflow", "opening", "source", "occupant", "probe", "source", "outflow"}};
constexpr base::Names<MarkKind, 8> mark_words{
    {"Inflow", "Outflow", "Opening", "Source", "Occupant", "Probe", "Stack", "Intake"}};

MarkKind kind_of(model::VentKind kind) {
  if (kind == model::VentKind::opening) return MarkKind::opening;
  return kind == model::VentKind::inflow ? MarkKind::inflow : MarkKind::outflow;
}

/// Each kind has a shape of its own, for print without colour.
std::string symbol(MarkKind kind, Vec2 at) {
  constexpr base::Names<MarkKind, 8> shapes{
      {"m0 -8l8 14h-16z", "m0 8l8 -14h-16z", "m-6 -6h12v12h-12z", "m0 -8l8 8l-8 8l-8 -8z",
       "m-3.5 -3.5a3.5 3.5 0 1 1 7 0a3.5 3.5 0 1 1 -7 0m-3.5 10.5a7 6.5 0 0 1 14 0z",
       "m-5 0a5 5 0 1 0 10 0a5 5 0 1 0 -10 0", "m0 -9l7 8h-4v9h-6v-9h-4z",
       "m0 9l7 -8h-4v-9h-6v9h-4z"}};
  return path(fmt::format("M{:.1f} {:.1f}{}", at.x, at.y, shapes[kind]),
              fmt::format("mark {}", mark_classes[kind]));
}

bool overlap(const geometry::Bounds& a, const geometry::Bounds& b) {
  return a.low.x < b.high.x && b.low.x < a.high.x && a.low.y < b.high.y && b.low.y < a.high.y;
}

/// Nothing if all places round `at` are taken.
std::optional<geometry::Bounds> place_name(Vec2 at, double width,
                                           std::span<const geometry::Bounds> taken,
                                           std::span<const geometry::Segment> walls) {
  const Vec2 half{width / 2, 7};
  std::optional<geometry::Bounds> outside;
  for (const Vec2 way :
       {Vec2{1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {-1, -1}, {1, 1}, {-1, 1}}) {
    const Vec2 centre = at + Vec2{way.x * (half.x + 11), way.y * (half.y + 11)};
    const geometry::Bounds place{centre - half, centre + half};
    if (std::ranges::any_of(taken,
                            [&](const geometry::Bounds& other) { return overlap(place, other); }))
      continue;
    if (std::ranges::all_of(place.grown(2).corners(),
                            [&](Vec2 corner) { return geometry::encloses(walls, corner); }))
      return place;
    if (!outside) outside = place;
  }
  return outside;
}

}  // namespace

std::vector<Mark> marks_of(const fields::Result& result) {
  const model::Case& study = result.solved;
  std::vector<Mark> marks;
  for (std::size_t k = 0; k < result.air->vents.size(); ++k) {
    const fields::PlacedVent& vent = result.air->vents[k];
    marks.push_back({kind_of(vent.kind), tag('V', k), vent.patch.centre()});
    for (const Vec2 corner : vent.patch.shape)
      marks.back().outline.push_back(vent.patch.surface.lift(corner));
  }
  for (std::size_t k = 0; k < study.sources.size(); ++k)
    marks.push_back({MarkKind::source, tag('S', k), study.sources[k].at});
  for (std::size_t k = 0; study.poisson && k < study.poisson->sources.size(); ++k)
    marks.push_back({MarkKind::source, tag('Q', k), study.poisson->sources[k].at});
  for (std::size_t k = 0; k < study.occupants.size(); ++k)
    marks.push_back({MarkKind::occupant, tag('O', k), study.occupants[k].at});
  for (const model::Probe& probe : study.probes)
    marks.push_back({MarkKind::probe, probe.name, probe.at});
  for (const model::Stack& stack : study.stacks)
    marks.push_back({MarkKind::stack, stack.name, stack.at});
  for (const model::Intake& intake : study.intakes)
    marks.push_back({MarkKind::intake, intake.name, intake.at});
  return marks;
}

std::vector<Mark> marks_of(const model::Building& building, std::span<const std::size_t> spaces) {
  const model::Case& study = building.study;
  std::vector<Mark> marks;
  for (const std::size_t space : spaces) {
    const model::Contents& own = building.contents[space];
    for (const std::size_t k : own.links) {
      const model::Link& link = building.links[k];
      if (link.kind == model::LinkKind::vent)
        marks.push_back({kind_of(study.vents[k].kind), link.name, link.at[0]});
    }
    for (const std::size_t k : own.sources)
      marks.push_back({MarkKind::source, tag('S', k), study.sources[k].at});
    for (const std::size_t k : own.probes)
      marks.push_back({MarkKind::probe, study.probes[k].name, study.probes[k].at});
    for (const std::size_t k : own.occupants)
      marks.push_back({MarkKind::occupant, tag('O', k), study.occupants[k].at});
  }
  return marks;
}

std::string draw_obstacles(const fields::Result& result, const std::function<Vec2(Vec2)>& pixel) {
  std::vector<geometry::Ring> blocks;
  for (const room::Box& obstacle : result.solved.obstacles) {
    const geometry::Bounds ground{plan(obstacle.low), plan(obstacle.high)};
    geometry::Ring ring = geometry::clip(result.site->room.outline, ground.corners());
    std::ranges::transform(ring, ring.begin(), pixel);
    if (!ring.empty()) blocks.push_back(std::move(ring));
  }
  return path(ring_data(blocks, 0), "obstacle");
}

std::string draw_marks(std::span<const Mark> marks, const std::function<Vec2(Vec3)>& pixel,
                       std::span<const geometry::Segment> walls) {
  std::string outlines;
  std::string symbols;
  std::vector<geometry::Bounds> taken;
  for (const Mark& mark : marks) {
    geometry::Ring ring;
    std::ranges::transform(mark.outline, std::back_inserter(ring), pixel);
    if (!ring.empty())
      outlines += path(path_data(ring) + 'z', fmt::format("vent {}", mark_classes[mark.kind]));
    symbols += symbol(mark.kind, pixel(mark.at));
    taken.push_back(geometry::Bounds{pixel(mark.at), pixel(mark.at)}.grown(7));
  }
  for (const Mark& mark : marks) {
    const std::string name = shortened(mark.name, 16);
    const double width = 8.4 * static_cast<double>(base::code_points(name).size());
    const auto place = place_name(pixel(mark.at), width, taken, walls);
    if (!place) continue;
    taken.push_back(*place);
    symbols += label(place->centre(), name, "name middle");
  }
  return outlines + symbols;
}

std::vector<KeyEntry> key_of(std::span<const Mark> marks) {
  std::vector<KeyEntry> entries;
  for (std::size_t k = 0; k < mark_words.words.size(); ++k) {
    const auto kind = static_cast<MarkKind>(k);
    if (std::ranges::count(marks, kind, &Mark::kind) > 0)
      entries.push_back({symbol(kind, {}), std::string(mark_words[kind])});
  }
  return entries;
}

}  // namespace airlens::report
