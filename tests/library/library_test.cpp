// What only C++ callers meet. The Python module's tests reach the rest of the library.
#include <locale>

#include <airlens/airlens.hpp>

#include "capture/scan/dxf_drawing.hpp"
#include "support/dxf_files.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

const std::string aired_room = R"(
room = { box = [4, 3, 2.5] }
mesh = { size = 0.4 }
vent = [{ kind = "inflow", at = [0, 1, 2], radius = 0.3, flow = "100 m3/h" },
        { kind = "outflow", at = [4, 2, 0.5], radius = 0.3 }]
gas = { name = "CO" }
source = [{ at = [2, 1.5, 1], rate = "20 L/h" }]
transport = { stationary = true }
)";

class DecimalComma : public std::numpunct<char> {
 public:
  explicit DecimalComma(char thousands) : thousands_(thousands) {}

 protected:
  char do_decimal_point() const override { return ','; }
  char do_thousands_sep() const override { return thousands_; }
  std::string do_grouping() const override { return "\3"; }

 private:
  char thousands_;
};

TEST_CASE("The library gives figures by their paths, and verdicts with the worst first") {
  const Result result = solve_text(aired_room);
  CHECK(result.figure("gas.exhaust_ppm") == near(200, 1e-3));  // 20 L/h in 100 m3/h
  CHECK(result.figure("flow.vents.2.out_m3_h") == near(100, 1e-6));
  CHECK_THROWS_WITH(result.figure("gas.mean_pmm"), mentions("did you mean \"gas.mean_ppm\""));
  REQUIRE(result.verdicts().size() > 1);
  CHECK(result.verdicts().front().name == "exposure");
  CHECK(result.verdicts().front().state == "fail");
}

TEST_CASE("The library's spans last as long as any copy of their result") {
  std::optional<Result> first = solve_text(aired_room);
  const std::span<const double> gas = first->field("gas_ppm");
  const Result copy = *first;
  first.reset();
  CHECK(copy.field("gas_ppm").data() == gas.data());
  CHECK(std::ranges::max(gas) == near(copy.figure("gas.max_ppm"), 1e-9));
  CHECK(copy.field("velocity_m_s").size() == 3 * copy.points().size());
}

TEST_CASE("The library throws only its own errors") {
  const Scratch scratch;
  CHECK_THROWS_AS(solve(scratch / "absent.toml"), InputError);
  CHECK_THROWS_AS(load(scratch / "absent"), InputError);
  CHECK_THROWS_AS(load(""), InputError);
  CHECK_THROWS_WITH(solve_text("[room]\nbox = 3"), mentions("line 2: room.box"));
  const Result result = solve_text(aired_room);
  CHECK_THROWS_AS(result.field("smell"), InputError);
  CHECK_THROWS_AS(result.write(scratch.write("file", "text") / "below"), InputError);
}

TEST_CASE("The library stops when asked, and passes on what its callback throws") {
  std::stop_source stop;
  const auto stop_in_flow = [&](std::string_view stage, double) {
    if (stage == "flow") stop.request_stop();
  };
  CHECK_THROWS_AS(solve_text(aired_room, ".", {.progress = {stop_in_flow, stop.get_token()}}),
                  Cancelled);

  const Scratch scratch;
  int calls = 0;
  const Progress failing{[&](std::string_view, double) {
    ++calls;
    throw std::domain_error("the caller's own");
  }};
  CHECK_THROWS_AS(solve_text(aired_room, ".", {.progress = failing}), std::domain_error);
  CHECK(calls == 1);
  CHECK_THROWS_AS(solve_text(aired_room).write(scratch / "out", failing), std::domain_error);
  CHECK_FALSE(std::filesystem::exists(scratch / "out"));
}

TEST_CASE("The library reads and writes the same under a host's locale") {
  const Scratch scratch;
  const Result plain = solve_text(aired_room);
  plain.write(scratch / "out");
  const std::string written = contents(scratch / "out/case.toml");
  const auto plan = scratch.write(
      "plan.dxf", dxf_file(dxf_box("A-AREA", {-0.5, 0}, {4.625, 4.5}, "39\n2,8\n"), "", 6));
  const char thousands = GENERATE('.', ' ');  // As in German, and in French.
  // NOLINTNEXTLINE(cppcoreguidelines-owning-memory): the locale owns its facets.
  std::locale before = std::locale::global({std::locale(), new DecimalComma(thousands)});
  const auto put_back = [](std::locale* locale) { std::locale::global(*locale); };
  const std::unique_ptr<std::locale, decltype(put_back)> restore(&before, put_back);
  const Result result = solve_text(aired_room);
  CHECK(result.figure("gas.mean_ppm") == plain.figure("gas.mean_ppm"));
  CHECK(result.html() == plain.html());
  CHECK(result.write(scratch / "out").empty());
  CHECK(contents(scratch / "out/case.toml") == written);
  if (scan::has_dxflib())
    CHECK(solve(plan).figure("room.air_volume_m3") == near(5.125 * 4.5 * 2.8, 1e-5));
}

}  // namespace
}  // namespace airlens::testing
