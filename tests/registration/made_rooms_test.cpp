// Matching in made-up rooms, whose symmetries are known.
#include "capture/scan/synthetic.hpp"
#include "registration/trials.hpp"
#include "support/flawed_scans.hpp"
#include "support/rooms.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

using geometry::Ring;
using registration::match;
using registration::Match;
using registration::Outcome;
using scan::Block;
using scan::rectangle;

constexpr double ceiling = 2.6;

Ring oblong(double length, double width) {
  return geometry::Bounds{{0, 0}, {length, width}}.corners();
}

KnownRoom typed(const Ring& outline, const std::vector<Ring>& pillars = {},
                double height = ceiling) {
  const room::Room prism = room::make_room(outline, pillars, height);
  return {"typed", registration::surfaces_of(prism), prism};
}

KnownRoom scanned(const Ring& outline, const std::vector<Block>& blocks) {
  return {"scanned", scan::simulate_scan({outline, ceiling, blocks}),
          room::make_room(outline, {}, ceiling)};
}

Block standing(Vec2 centre, Vec2 size, double top) { return {rectangle(centre, size), -1, top}; }

/// A rescan of what `is_seen` picks, with the furniture as it is.
template <class IsSeen>
Rescan part_of(const KnownRoom& room, const IsSeen& is_seen) {
  Rescan fresh =
      rescan(room.scan, 3, 1, {.eye = room.eye, .centre = room.centre, .changes_furniture = false});
  std::erase_if(fresh.scan.triangles, [&](const scan::Triangle& triangle) {
    return !is_seen(fresh.to_saved(fresh.scan.centre(triangle)));
  });
  return fresh;
}

Rescan all_of(const KnownRoom& room) {
  return part_of(room, [](Vec3) { return true; });
}

Grade grade_of(const KnownRoom& saved, const Rescan& fresh) {
  return graded(match(saved.scan, fresh.scan), fresh, saved.corners).grade;
}

/// The number of fits that the user is asked about, of which one must be right.
std::size_t choices(const KnownRoom& saved, const Rescan& fresh) {
  const Match result = match(saved.scan, fresh.scan);
  INFO(result.reason);
  CHECK(graded(result, fresh, saved.corners).grade == Grade::asks);
  return result.fits.size();
}

Ring l_shape() { return {{0, 0}, {6, 0}, {6, 2.5}, {3.5, 2.5}, {3.5, 4.5}, {0, 4.5}}; }

TEST_CASE("A motion turns anticlockwise and then shifts") {
  const geometry::Motion motion{90 * base::degree, {10, 20, 30}};
  CHECK(norm(motion(Vec3{1, 0, 2}) - Vec3{10, 21, 32}) < 1e-12);
  CHECK(norm(motion.inverse()(Vec3{10, 21, 32}) - Vec3{1, 0, 2}) < 1e-12);
}

TEST_CASE("A room's surfaces are closed, face the air and leave out its pillars") {
  const room::Room prism = room::make_room(
      l_shape(), {rectangle({1, 1}, {0.4, 0.6}, 0.3), rectangle({1.1, 3}, {0.5, 0.5})}, ceiling, 7);
  const scan::Scan scan = registration::surfaces_of(prism);
  double area = 2 * prism.floor_area();
  for (const geometry::Segment& wall : prism.walls()) area += ceiling * wall.length();
  double volume = 0;
  for (const scan::Triangle& triangle : scan.triangles)
    volume -= dot(scan.centre(triangle), scan.vector_area(triangle)) / 3;
  CHECK(scan::surface_area(scan) == near(area, 1e-12));
  CHECK(volume == near(prism.volume(), 1e-12));
}

TEST_CASE("A bare room fits in as many ways as it has symmetries") {
  const KnownRoom box = typed(oblong(5, 4));
  CHECK(choices(box, all_of(box)) == 2);
  CHECK(choices(box, part_of(box, [](Vec3 p) { return p.x < 2.5 && p.y < 2.5; })) == 4);
  CHECK(choices(box, part_of(box, [](Vec3 p) { return p.x < 4.6 && p.y < 2.5; })) == 2);
  const KnownRoom square = typed(oblong(4, 4));
  CHECK(choices(square, all_of(square)) == 4);
  const KnownRoom skewed = typed({{0, 0}, {5, 0}, {6.5, 3.5}, {1.5, 3.5}});
  CHECK(choices(skewed, all_of(skewed)) == 2);
}

TEST_CASE("What is built into a room tells its ends apart") {
  const auto is_found = [](const KnownRoom& room) {
    return grade_of(room, all_of(room)) == Grade::right;
  };
  CHECK(is_found(typed(l_shape())));
  CHECK(is_found(typed({{0, 0}, {5, 0}, {5.6, 3}, {2, 4.7}, {-0.4, 3.1}})));
  CHECK(is_found(typed(oblong(5, 4), {rectangle({1.2, 1.3}, {0.4, 0.4})})));
  const auto recessed = [](double depth) {
    return Ring{{0, 0}, {1, 0}, {1, -depth}, {2, -depth}, {2, 0}, {5, 0}, {5, 4}, {0, 4}};
  };
  CHECK(is_found(typed(recessed(0.5))));
  const Block lintel{rectangle({1.5, -0.5}, {2, 1}), 2.05, 9};
  const Block sill{lintel.footprint, -1, 0.8};
  CHECK(is_found(scanned(recessed(0.15), {lintel})));
  CHECK(is_found(scanned(recessed(0.2), {lintel, sill})));
}

TEST_CASE("Several pieces of furniture tell a room's ends apart, though one has moved") {
  const Block sofa = standing({1.2, 0.4}, {2, 0.9}, 0.8);
  const Block desk = standing({4.6, 1}, {0.8, 1.4}, 0.75);
  const KnownRoom saved =
      scanned(oblong(5, 4), {sofa, desk, standing({1.5, 2.8}, {0.5, 0.5}, 0.9)});
  const KnownRoom later = scanned(oblong(5, 4), {sofa, desk, standing({2.6, 2}, {0.5, 0.5}, 0.9)});
  CHECK(grade_of(saved, all_of(later)) == Grade::right);
}

TEST_CASE("One piece of furniture moved to the opposite place does not turn the room round") {
  for (const auto& [centre, size, top] : {std::tuple{Vec2{1.3, 1.2}, Vec2{0.5, 0.5}, 0.9},
                                          {{1.5, 1.3}, {1.8, 0.9}, 0.75},
                                          {{1, 0.1}, {1.2, 0.6}, 2.0},
                                          {{0.7, 0.9}, {1.6, 2}, 0.55},
                                          {{0.6, 0.2}, {1.5, 0.8}, 2.1},
                                          {{1.6, 0.2}, {1.8, 0.8}, 2.25}}) {
    INFO(size.x << " x " << size.y << " x " << top);
    KnownRoom saved = scanned(oblong(5, 4), {standing(centre, size, top)});
    const KnownRoom later = scanned(oblong(5, 4), {standing(Vec2{5, 4} - centre, size, top)});
    CHECK(choices(saved, all_of(later)) == 2);
    // Without a ceiling, nothing shows that the room goes on behind a cupboard.
    const auto is_low = [](Vec3 p) { return p.z < 1.9; };
    std::erase_if(saved.scan.triangles, [&](const scan::Triangle& triangle) {
      return !is_low(saved.scan.centre(triangle));
    });
    CHECK(choices(saved, part_of(later, is_low)) == 2);
  }
}

TEST_CASE("A gap in the saved scan is no evidence") {
  KnownRoom saved = scanned(oblong(5, 4), {});
  const Rescan fresh = part_of(saved, [](Vec3 p) { return p.x < 3; });
  SECTION("a hole in a wall") {
    std::erase_if(saved.scan.triangles, [&](const scan::Triangle& triangle) {
      return norm(saved.scan.centre(triangle) - Vec3{1.5, 0, 1.3}) < 1.2;
    });
    CHECK(choices(saved, fresh) == 2);
  }
  SECTION("the whole end that is now scanned, which the other end fits") {
    std::erase_if(saved.scan.triangles, [&](const scan::Triangle& triangle) {
      return saved.scan.centre(triangle).x < 2.5;
    });
    CHECK(match(saved.scan, fresh.scan).outcome == Outcome::too_little);
  }
}

TEST_CASE("A like room that is 20 cm longer, shorter or higher is another room") {
  const std::vector furniture{standing({1.2, 0.4}, {2, 0.9}, 0.8),
                              standing({0.4, 3}, {0.8, 1.4}, 0.75)};
  const KnownRoom saved = scanned(oblong(5, 4), furniture);
  for (const double length : {4.8, 5.2}) {
    const KnownRoom next_door = scanned(oblong(length, 4), furniture);
    CHECK(grade_of(saved, all_of(next_door)) == Grade::other_room);
    CHECK(grade_of(saved, part_of(next_door, [](Vec3 p) { return p.y < 2.5 && p.z < 2; })) ==
          Grade::other_room);
  }
  CHECK(grade_of(typed(l_shape()), all_of(typed(l_shape(), {}, ceiling + 0.2))) ==
        Grade::other_room);
}

TEST_CASE("A scan that could slide or turn is too little") {
  const KnownRoom room = scanned(l_shape(), {});
  CHECK(grade_of(room, part_of(room, [](Vec3 p) { return p.x > 0.5 && p.x < 5.5 && p.y < 2; })) ==
        Grade::too_little);
  CHECK(grade_of(room, part_of(room, [](Vec3 p) { return p.z > 0.4 && p.z < 2.2; })) ==
        Grade::too_little);
  CHECK(grade_of(room, part_of(room, [](Vec3 p) { return p.z < 0.08; })) == Grade::too_little);

  const auto is_midway = [](Vec3 p) { return p.x > 2 && p.x < 8; };
  const KnownRoom corridor = scanned(oblong(10, 2), {});
  CHECK(grade_of(corridor, part_of(corridor, is_midway)) == Grade::too_little);
  const auto with_cabinet = [](double x) {
    return scanned(oblong(10, 2), {standing({x, 0.3}, {1, 0.6}, 1.8)});
  };
  CHECK(grade_of(with_cabinet(4), part_of(with_cabinet(4.5), is_midway)) == Grade::too_little);

  Ring circle;
  for (int k = 0; k < 90; ++k)
    circle.push_back(plan(geometry::Motion{4 * k * base::degree}(Vec3{2.5, 0, 0})));
  CHECK(grade_of(typed(circle), all_of(typed(circle))) == Grade::too_little);
}

TEST_CASE("A typed room is found in a furnished scan that sees beyond it") {
  const Ring with_hall{{0, 0},   {1, 0},     {1, -0.15},   {-1, -0.15}, {-1, -2},
                       {5, -2},  {5, -0.15}, {1.9, -0.15}, {1.9, 0},    {6, 0},
                       {6, 2.5}, {3.5, 2.5}, {3.5, 4.5},   {0, 4.5}};
  KnownRoom flat =
      scanned(with_hall, {standing({4.5, 0.4}, {2, 0.9}, 0.8), standing({0.3, 3}, {0.6, 1.2}, 2)});
  const KnownRoom saved = typed(l_shape());
  flat.centre = saved.centre;
  CHECK(grade_of(saved, all_of(flat)) == Grade::right);
}

TEST_CASE("Points, flipped faces, bare polygons and a degree of tilt do not matter") {
  const KnownRoom room = typed(l_shape());
  base::Random random(5);
  SECTION("points") {
    Rescan fresh = all_of(room);
    fresh.scan = as_points(fresh.scan, 300, random);
    CHECK(grade_of(room, fresh) == Grade::right);
  }
  SECTION("flipped faces and holes") {
    Rescan fresh = all_of(room);
    punch_holes(fresh.scan, 0.3, random);
    for (scan::Triangle& triangle : fresh.scan.triangles) {
      if (random.below(2) == 0) std::swap(triangle[0], triangle[1]);
    }
    CHECK(grade_of(room, fresh) == Grade::right);
  }
  SECTION("polygons, tilted about the room's centre") {
    const geometry::Motion away{2, {100, -40, 3}};
    scan::Scan fresh = room.scan;
    for (Vec3& vertex : fresh.vertices) {
      const Vec3 offset = vertex - room.centre;
      vertex = away(vertex + cross({base::degree, 0, 0}, offset));
    }
    const Match result = match(room.scan, fresh);
    REQUIRE(result.outcome == Outcome::found);
    const registration::Fit& fit = result.fits.at(0);
    CHECK(misplacement(fit.to_saved, away.inverse(), room.corners).distance < 0.005);
    CHECK(fit.tilt == near(base::degree, 0.05));
    CHECK(fit.overlap > 0.97);
    CHECK(fit.residual < 0.01);
  }
}

TEST_CASE("Matching leaves out unsound parts, and says when nothing is left") {
  const KnownRoom room = typed(l_shape());
  constexpr double nan = std::numeric_limits<double>::quiet_NaN();
  const auto triangle = [](double size) {
    return scan::Scan{{{0, 0, 0}, {size, 0, 0}, {0, size, size}}, {{0, 1, 2}}};
  };
  scan::Scan heap = triangle(50);
  heap.triangles.resize(100'000, {0, 1, 2});
  scan::Scan slivers{{{0, 0, 0}, {90, 0, 0}, {0, 1e-9, 0}}};
  slivers.triangles.resize(100'000, {0, 1, 2});
  for (const scan::Scan& bad :
       {scan::Scan{}, triangle(0), triangle(0.1), triangle(nan), triangle(1e9), triangle(1e308),
        heap, slivers, scan::Scan{{{0, 0, 0}}, {{0, 7, 9}}},
        scan::Scan{std::vector(500, Vec3{1, 2, 3})},
        scan::Scan{std::vector(500, Vec3{nan, 2, 3})}}) {
    for (const Match& result : {match(room.scan, bad), match(bad, room.scan)}) {
      CHECK(result.outcome == Outcome::too_little);
      CHECK(result.fits.empty());
      CHECK_THAT(std::string(result.reason), mentions("no surface"));
    }
  }
  Rescan fresh = all_of(room);
  fresh.scan.vertices[10].x = nan;
  fresh.scan.vertices[500].y = 1e300;
  fresh.scan.triangles[900][1] = 4'000'000'000;
  CHECK(grade_of(room, fresh) == Grade::right);
}

TEST_CASE("Matching repeats itself exactly, and stops when asked") {
  const KnownRoom room = typed(l_shape());
  const scan::Scan fresh = all_of(room).scan;
  int checks = 0;
  const Match first = match(room.scan, fresh, {.should_stop = [&] { return ++checks < 0; }});
  const Match second = match(room.scan, fresh);
  CHECK(first.fits.at(0).to_saved.yaw == second.fits.at(0).to_saved.yaw);
  CHECK(first.fits.at(0).to_saved.shift == second.fits.at(0).to_saved.shift);
  for (int left : {1, checks / 2, checks})
    CHECK_THROWS_AS(match(room.scan, fresh, {.should_stop = [&] { return --left == 0; }}),
                    base::Cancelled);
}

TEST_CASE("Rescans of random rooms, however they were saved", "[.thorough]") {
  Tally whole;
  Tally bare;
  Tally partial;
  Tally refurnished;
  for (std::uint64_t seed = first_held_out; seed < first_held_out + 60; ++seed) {
    base::Random random(seed);
    scan::SyntheticRoom truth{ordinary_outline(random), random.uniform(2.35, 3.2)};
    const room::Room prism = room::make_room(truth.outline, {}, truth.height);
    scan::SyntheticRoom other_day = truth;
    furnish(random, truth);
    KnownRoom room("random", scan::simulate_scan(truth), prism);
    const geometry::Bounds bounds = geometry::bounds_of(prism.outline);
    while (!prism.contains(room.eye) || geometry::distance(prism.walls(), plan(room.eye)) < 0.8) {
      room.eye.x = random.uniform(bounds.low.x, bounds.high.x);
      room.eye.y = random.uniform(bounds.low.y, bounds.high.y);
    }
    const Rescan fresh = room.again(seed);
    whole.add(room.scan, fresh, room.corners);
    bare.add(room.bare, fresh, room.corners);
    Rescan earlier = rescan(room.scan, seed + 500, 0.7, {.eye = room.eye, .most_tilt = 0});
    std::ranges::transform(earlier.scan.vertices, earlier.scan.vertices.begin(), earlier.to_saved);
    partial.add(earlier.scan, fresh, room.corners);
    furnish(random, other_day);
    refurnished.add(scan::simulate_scan(other_day), fresh, room.corners);
  }
  fmt::print("{}\nwhole, {}\noutline, {}\npartial, {}\nrefurnished, {}\n", Tally::heading,
             whole.row(), bare.row(), partial.row(), refurnished.row());
  for (const Tally& tally : {whole, bare, refurnished}) CHECK(tally[Grade::wrong] == 0);
  // Two scans that are both bent and share little can miss 3 cm, but must not mistake the corner.
  CHECK(partial.worst_found < 0.1);
}

}  // namespace
}  // namespace airlens::testing
