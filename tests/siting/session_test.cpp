// "Place two detectors" in a session.
#include "base/units.hpp"
#include "siting/rooms.hpp"
#include "support/user.hpp"

namespace airlens::testing {
namespace {

TEST_CASE("The app places detectors as one step to undo, and none if a leak would be missed") {
  const Scratch scratch;
  User user(scratch / "");
  CHECK_THAT(user.say("place two detectors").message, mentions("\"scan room\""));
  model::Case study = three_leaks();
  study.limits = {.exposure = 100e-6};
  const session::Snapshot before = user.open(scratch, study);
  const session::Snapshot placed = user.say("place two detectors");
  INFO(placed.message);
  const model::Case& equipped = placed.document->study;
  REQUIRE(equipped.probes.size() == 2);
  CHECK(equipped.limits.alarms == std::vector{100e-6});
  const siting::Outcome outcome = siting::place_detectors(
      study, nullptr, {.count = 2, .allowed = {.walls = true, .ceiling = true}});
  CHECK(equipped.probes[1].at == outcome.places[1]);
  CHECK_THAT(placed.message, mentions(base::describe_duration(outcome.worst)));
  CHECK(user.say("undo").document == before.document);

  study.limits.alarms = {0.1};
  const session::Snapshot hopeless = user.open(scratch, study);
  const session::Snapshot refused = user.say("place three detectors");
  CHECK(refused.document == hopeless.document);
  CHECK_THAT(refused.message, mentions("NOT EVERY LEAK") && mentions("None is placed"));
}

TEST_CASE("The answer on detectors stays in view when the solve that follows ends") {
  const Scratch scratch;
  User user(scratch / "");
  model::Case study = three_leaks();
  study.sources.resize(1);
  study.transport->duration = 60;
  user.open(scratch, study);
  REQUIRE_THAT(user.say("simulate").message, mentions("Solved."));
  const session::Snapshot placed = user.say("place two detectors");
  REQUIRE(placed.document->simulated);
  CHECK_THAT(placed.message, mentions("With 2 detectors") && mentions("own delay"));
}

}  // namespace
}  // namespace airlens::testing
