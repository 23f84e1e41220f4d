// Every release must open the files in format-2, which are never to be written anew.
#include "analysis/verdict/verdict.hpp"
#include "app/session/result_folder.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

fields::Result opened(std::string_view folder) {
  return *session::open_result(source_folder() / "tests/stored" / folder, {}).stored;
}

TEST_CASE("A result of format 2 keeps the burst that fell between its readings") {
  const fields::Result result = opened("format-2/result");
  const figures::Figures figures = figures::figures_of(result);
  CHECK(result.gas->readings.size() == 3);
  CHECK(result.solved.use == "laboratory");
  CHECK(result.solved.sources.at(0).hole->pressure == 5e5);
  CHECK(*figures.gas->probes.at(0).peak_time == 15);
  CHECK(figures.gas->probes[0].peak == near(0.02583418, 1e-5));
  CHECK(verdict::judge(result, figures).front().state == verdict::State::fail);
}

TEST_CASE("A stored space keeps what only its building knew") {
  const fields::Result result = opened("format-2/space");
  CHECK(result.gas->readings.back().mean == near(4.8507e-6, 1e-4));
  CHECK(result.balance->peak == near(20e-6, 1e-3));
  CHECK(result.balance->airing.transfer * 3600 == near(50, 1e-3));
  const verdict::Verdicts verdicts = verdict::judge(result, figures::figures_of(result));
  CHECK(verdict::find(verdicts, verdict::Topic::pressure)->state == verdict::State::fail);
  CHECK(verdict::find(verdicts, verdict::Topic::exposure)->state == verdict::State::unknown);
}

TEST_CASE("A result over time of format 1 has only its readings, and so passes no gas") {
  const fields::Result result = opened("format-1/result-tetrahedra");
  const figures::Figures figures = figures::figures_of(result);
  CHECK(figures.gas->probes.at(0).peak ==
        std::ranges::max(result.gas->readings, {}, [](auto& r) { return r.probes[0]; }).probes[0]);
  const verdict::Verdicts verdicts = verdict::judge(result, figures);
  CHECK_THAT(verdict::find(verdicts, verdict::Topic::oxygen)->why, mentions("run the case again"));
}

}  // namespace
}  // namespace airlens::testing
