// A session on an opened result.
#include "app/session/result_folder.hpp"
#include "results/cases.hpp"
#include "support/user.hpp"

namespace airlens::testing {
namespace {

using model::FlowModel;

session::Snapshot open_run(User& user, const Scratch& scratch, const model::Case& study) {
  const fields::Result run = run::solve(study);
  base::StagedFolder out(scratch / "run");
  session::stage_result(run, {}, out);
  out.write("case.toml", formats::format_case(run.solved, out.folder()));
  out.commit();
  user.session.submit(session::Open{out.folder()});
  session::Snapshot opened = user.settled();
  REQUIRE(opened.message == "Opened run. The stored result is shown.");
  REQUIRE(opened.result->air == opened.document->stored->air);
  return opened;
}

TEST_CASE("Display commands and probes keep a stored result, an edit solves, and undo returns") {
  const auto model = GENERATE(FlowModel::potential, FlowModel::navier_stokes);
  const Scratch scratch;
  User user(scratch / "saves");
  const auto stored = open_run(user, scratch, furnished_box(model, true)).result;
  for (const char* phrase : {"slice here", "hide arrows", "backwards in time"})
    CHECK(user.say(phrase).result == stored);

  const auto probed = user.say("probe here").result;
  CHECK(probed->air == stored->air);
  CHECK(probed->gas->readings.back().probes.size() == 2);

  // A new source leaves potential flow as it is, but the stored one cannot carry gas.
  const session::Snapshot edited = user.say("create source");
  CHECK_THAT(edited.message, mentions("The built-in solver takes over; \"undo\""));
  CHECK(edited.result->gas->released == near(2 * stored->gas->released, 1e-6));
  CHECK(edited.result->gas->readings.back().probes ==
        run::solve(edited.result->solved).gas->readings.back().probes);

  CHECK(user.say("undo").message == "Undone: create source. The stored result is shown.");
  const session::Snapshot undone = user.say("undo");
  CHECK(undone.result->gas == stored->gas);
  CHECK(undone.refusals == 0);
}

TEST_CASE("A live simulation leaves a stored result, and says how to return to it") {
  const auto model = GENERATE(FlowModel::potential, FlowModel::navier_stokes);
  const std::string back = model == FlowModel::potential ? "undo" : "refine flow";
  const Scratch scratch;
  User user(scratch / "saves");
  const auto stored = open_run(user, scratch, furnished_box(model, false)).result;
  CHECK_THAT(user.say("start live simulation").message, mentions('"' + back + "\" brings back"));
  CHECK(user.wait(2).result->gas->readings.back().time == near(2, 0.01));
  CHECK(user.say(back).result->gas == stored->gas);
}

TEST_CASE("A stored result keeps the gas that a session would not have asked for") {
  model::Case study = furnished_box(FlowModel::potential, false);
  study.vents.clear();
  study.sources.clear();
  const Scratch scratch;
  User user(scratch / "saves");
  CHECK(open_run(user, scratch, study).document->study.transport.has_value());
  const session::Snapshot probed = user.say("probe here");
  CHECK(probed.document->study.transport.has_value());
  CHECK(probed.result->gas->readings.back().probes.size() == 2);
}

}  // namespace
}  // namespace airlens::testing
