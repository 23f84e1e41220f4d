// Classes, verdicts and hours of airing against calculations by hand, in counted_year().
#include "analysis/verdict/wind_year.hpp"
#include "analysis/year/airing_hours.hpp"
#include "analysis/year/assessment.hpp"
#include "model/weather/epw.hpp"
#include "model/wind_climate.hpp"
#include "report/wind_year.hpp"
#include "year/rig.hpp"

namespace airlens::testing {
namespace {

using verdict::State;

std::vector<std::string_view> classes_of(const fields::WindYear::Spot& spot) {
  std::vector<std::string_view> words;
  for (const fields::WindScale& scale : fields::wind_scales())
    words.push_back(scale.word_for(spot.place.exposure));
  return words;
}

TEST_CASE("Comfort classes match a calculation by hand") {
  YearRig rig;
  rig.wind = [](Vec3 point, Vec2 way) {
    const bool from_north = way.y < -0.5;
    if (point.y > 5) return GivenAir{way.x > 0.5 ? 1.2 : from_north ? 0.5 : 1};
    return point.y < -5 ? GivenAir{0.2, 0.2} : GivenAir{from_north ? 0.9 : 0.75};
  };
  const fields::Result result = rig.solve(rig.study(R"(
[[probe]]
name = "corner"
at = [0, 12, 0]
[[probe]]
name = "street"
at = [-12, 0, 1.5]
[[probe]]
name = "<lee>"
at = [0, -12, 1.5]
activity = "sitting"
[[probe]]
name = "west wall"
at = [-3, 0, 2]
)"));
  const fields::WindYear& year = *result.year;
  REQUIRE(year.spots.size() == 3);
  using Classes = std::vector<std::string_view>;

  // 5% of the year is 438 h. The corner has 1.2 times the west wind: 24 m/s for 3 h, 14.4 for 100 h
  // and 8.4 for 600 h. All else is under 5 m/s. So the 439th hour has 8.4 m/s, which is over 8.
  // Over 15 m/s are 3 h, or 0.034%: over Lawson's 0.022%, and under NEN's 0.05%. Over 5 m/s are
  // 703 h, or 8.0%, which is class C.
  const fields::WindRating& corner = year.spots[0].place.exposure.counted;
  CHECK(classes_of(year.spots[0]) == Classes{"uncomfortable", "unsafe", "C", "none"});
  CHECK(corner.comfort_speed == 8.4);
  CHECK(corner.unsafe == near(3.0 / 8760, 1e-9));
  CHECK(corner.nuisance == near(703.0 / 8760, 1e-9));

  // The street has 15 m/s for 3 h and 9 for 100 h from the west, 0.9 x 6 = 5.4 for 500 h from the
  // north, and 5.25 for 600 h. So the 439th hour has 5.4 m/s. None is over 15, but a little more
  // wind would be. Over 5 m/s are 1203 h, or 13.7%, which is class D.
  const fields::WindRating& street = year.spots[1].place.exposure.counted;
  CHECK(classes_of(year.spots[1]) == Classes{"strolling", "in doubt", "D", "none"});
  CHECK(street.comfort_speed == 5.4);
  CHECK(street.nuisance == near(1203.0 / 8760, 1e-9));

  // In the lee gusts count: (0.2 + 3.5 x 0.2) / 1.85 = 0.4865 of the wind, whose 439th hour has
  // 7 m/s. That is 3.405 m/s, too much for sitting. The mean never passes 0.2 x 20 = 4 m/s.
  CHECK(year.spots[2].place.exposure.counted.comfort_speed == within(3.405, 0.0011));
  CHECK(classes_of(year.spots[2])[0] == "standing");
  CHECK(classes_of(year.spots[2])[2] == "A");

  // The map is 30 m square, less the cube. Its northern 9 m are as the corner is.
  CHECK(year.area(fields::Cover::open) == 30 * 30 - 6 * 6);
  CHECK(year.areas(fields::wind_scales()[0])[4] == within(30 * 9.5, 30 * 1.5));
  REQUIRE(year.taps.back().name == "west wall");
  CHECK(year.taps.back().coefficients[1] == within(-0.3, 1e-9));
  CHECK(year.taps.back().coefficients[3] == within(0.7, 1e-9));

  // The west wind is the commonest, with a mean of 14460 / 3703 = 3.90 m/s.
  CHECK(result.solved.outdoors()->wind.velocity == Vec2{3.9, 0});
  const verdict::Verdict judged = verdict::judge_wind_comfort(year);
  CHECK(judged.state == State::fail);
  CHECK_THAT(judged.why, mentions("unsafe") && mentions("\"corner\" has over 15 m/s for 0.0342%"));
  CHECK_THAT(verdict::year_findings(year).back(),
             mentions("for sitting, is of Lawson's class standing"));
  const std::string html = report::year_chapters(result);
  CHECK_THAT(html, mentions("lee") && !mentions("<lee>"));
}

TEST_CASE("The mast's wind is carried to the site's ground and frame") {
  // ln(60.03 / 0.03) / ln(10.03 / 0.03) x ln(11) / ln(61) = 1.3079 x 0.5833
  CHECK(model::site_factor({.roughness = 1}) == near(0.7629, 1e-3));
  CHECK(model::way_from({}, 0) == Vec2{0, -1});
  CHECK(model::way_from({.north = 90}, 0) == Vec2{-1, 0});  // North is along x.
  CHECK(model::way_from({.north = 90}, 90) == Vec2{0, 1});
}

/// One square of ground, with the same speeds in every direction.
struct OneSquare {
  explicit OneSquare(double ratio)
      : directions(12, {.covers = {0}, .felt = {ratio}, .mean = {ratio}}) {}

  fields::WindYear year() const {
    const year::Survey survey{
        .site = std::make_shared<const model::Site>(model::Site{.tallest = 30}),
        .raster = {.columns = 1, .rows = 1},
        .stations = {{}}};
    return year::assess(weather::parse_epw(made_epw(spells)), wind, survey, directions);
  }
  verdict::Verdict judged() const { return verdict::judge_wind_comfort(year()); }

  std::vector<year::Direction> directions;
  std::vector<Spell> spells{{4000, 270, 4}, {4760, 270, 5}};
  model::Wind wind{.roughness = 0.03};
};

TEST_CASE("Wind comfort passes only with a margin, a whole year and converged directions") {
  OneSquare square(0.7);  // 3.5 m/s
  CHECK(square.judged().state == State::pass);
  CHECK(square.judged().comparison->value == 3.5);

  SECTION("Activities") {
    square.wind.activity = model::Activity::sitting;
    CHECK(square.judged().state == State::fail);
    square.wind.activity = model::Activity::standing;
    CHECK(square.judged().state == State::unknown);
    CHECK_THAT(square.judged().why, mentions("may have 4.2 m/s"));
  }
  SECTION("NEN 8100 alone") {
    CHECK(OneSquare(1.1).judged().comparison->source == "NEN 8100:2006");
    CHECK(OneSquare(1.1).judged().state == State::fail);
  }
  SECTION("Exactly 5% of the hours") {
    square.spells = {{438, 270, 9}, {8322, 270, 3}};
    const fields::WindRating rating = square.year().ground[0].exposure.counted;
    CHECK(rating.comfort_speed == 2.1);
    CHECK(rating.nen_class() == 2);  // C begins at 5%.
  }
  SECTION("A windy winter") {
    square.spells = {{300, 270, 8}, {8460, 270, 5}};
    CHECK(square.judged().state == State::unknown);
    CHECK_THAT(square.judged().why, mentions("windiest season") && mentions("6.72 m/s"));
  }
  SECTION("Half a year") {
    square.spells.pop_back();
    CHECK(square.judged().state == State::unknown);
    CHECK_THAT(square.judged().why, mentions("only 4000 of 8760 hours"));
  }
  SECTION("A direction that did not converge") {
    square.directions[4].converged = false;
    CHECK(square.judged().state == State::unknown);
    CHECK_THAT(square.judged().why, mentions("from 120 degrees did not converge"));
  }
  SECTION("A coarse mesh") {
    square.directions[0].is_coarse = true;
    CHECK_THAT(square.judged().why, mentions("Cannot tell: on so coarse a mesh"));
  }
  SECTION("Ground that the mesh leaves out") {
    square.directions[7].covers = {static_cast<std::uint8_t>(fields::Cover::unresolved)};
    CHECK_THAT(square.judged().why, mentions("Cannot tell: the mesh leaves out"));
  }
  SECTION("A long tail that the count does not reach") {
    square.spells = {{8000, 270, 2}, {330, 90, 2}, {430, 90, 13}};
    const fields::WindExposure place = square.year().ground[0].exposure;
    CHECK(place.counted.unsafe == 0);
    CHECK(place.unsafe_fitted > 0.00022);
    CHECK(square.judged().state == State::unknown);
  }
}

TEST_CASE("One wind gives no verdict on wind comfort unless one is asked for") {
  YearRig rig;
  const auto verdicts_of = [](const model::Case& study) {
    verdict::Verdicts verdicts;
    verdict::add_year(verdicts, {.solved = study});
    return verdicts;
  };
  model::Case study = rig.study();
  CHECK(verdicts_of(study).at(0).state == State::unknown);
  study.open_air()->wind.weather.clear();
  CHECK(verdicts_of(study).empty());
  study.probes.push_back({.name = "terrace", .activity = model::Activity::sitting});
  CHECK_THAT(verdicts_of(study).at(0).why, mentions("`weather`"));
}

fields::WindYear::AiredSpace aired_by_hand(std::string_view rule,
                                           const std::vector<Spell>& spells) {
  const model::Case room = formats::parse_case(fmt::format(R"(
[room]
box = [5, 4, 3]
[flow]
model = "network"
[[door]]
name = "west"
at = [0, 2, 1.5]
size = [0.4, 0.25]
[[door]]
name = "east"
at = [5, 2, 1.5]
size = [0.4, 0.25]
{})",
                                                           rule),
                                               ".");
  const std::vector<year::Direction> directions{{.links = {-0.5, -0.5}},
                                                {.links = {-0.3, 0.7}},
                                                {.links = {-0.5, -0.5}},
                                                {.links = {0.7, -0.3}}};
  return year::airing_hours(model::make_building(room), directions,
                            weather::parse_epw(made_epw(spells)).hours, 1, {})
      .at(0);
}

TEST_CASE("Hours of airing match the orifice equation") {
  // Two openings of 0.1 m2 in series pass 0.6 x 0.1 / sqrt(2) x U x sqrt(1.0), or 152.7 m3/h for
  // each m/s. For 500 m3/h that takes 3.3 m/s from the west or the east: 703 + 1557 hours. To be
  // sure, 40% must do, which takes 8.2 m/s: 103 hours. The north wind presses on both alike.
  const auto space = aired_by_hand("[limits]\nsupply = \"500 m3/h\"", counted_year());
  CHECK(space.year().all == 8760);
  CHECK(space.year().enough == 703 + 1557);
  CHECK(space.year().sure == 103);
  CHECK(space.median * 3600 == near(3 * 152.7, 0.002));
  CHECK(space.months[0].enough == 0);
  CHECK(space.months[5].enough == 3703 - 3624);  // June begins after hour 3624.

  // Halfway to the north half of the difference is left.
  CHECK(aired_by_hand("", {{3, 315, 4}}).median * 3600 == near(4 * 152.7 * std::sqrt(0.5), 0.002));
  // In a frost air passes each opening both ways: 0.6 / 3 x 0.1 x sqrt(g x 0.25 x 20 / 283) each.
  CHECK(aired_by_hand("", {{1, 90, 1}, {9, 0, 0, 0}}).median == near(2 * 0.00832, 0.06));

  const auto without_rule = aired_by_hand("", {{24, 270, 9}});
  CHECK(without_rule.year().enough == 0);
  CHECK(without_rule.required == 0);

  // A pass in the one wind that was solved does not outlast that year.
  fields::WindYear year = OneSquare(0.5).year();
  year.spaces = {space};
  verdict::Verdicts verdicts{{.topic = verdict::Topic::ventilation, .state = State::pass}};
  verdict::add_year(verdicts, {.year = std::make_shared<const fields::WindYear>(year)});
  CHECK(verdicts[0].state == State::unknown);
  CHECK_THAT(verdicts[0].why, mentions("in 25.7% of the year's hours") && mentions("only 1.1%"));

  // Spaces outdoors have the year's verdict alone.
  year.spaces = {aired_by_hand("[limits]\nsupply = \"500 m3/h\"", {{24, 270, 9}})};
  verdicts.clear();
  verdict::add_year(verdicts, {.year = std::make_shared<const fields::WindYear>(year)});
  CHECK(verdict::find(verdicts, verdict::Topic::ventilation)->state == State::pass);
}

}  // namespace
}  // namespace airlens::testing
