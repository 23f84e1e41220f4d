#include "support/simulator.hpp"

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <fstream>

#include "support/menu_paths.hpp"

namespace airlens::testing {

Simulator::Simulator(const SimulatorSetup& setup) {
  Words command{source_folder() / "tests/simulator/run.sh", "--headless",
                setup.scene.empty() ? "--validate" : "--validate-below", "--pid-file",
                scratch_ / "pid"};
  if (!setup.scene.empty()) {
    command.insert(command.end(),
                   {"--scene", setup.scene, "--scan",
                    setup.scan.empty() ? scratch_.write("room.ply", small_scan()) : setup.scan});
  }
  const Words app = setup.program.empty()
                        ? Words{"--", "bin/airlens", "xr", "--out", scratch_ / "out"}
                        : Words{"--", setup.program};
  command.insert(command.end(), app.begin(), app.end());
  command.insert(command.end(), setup.arguments.begin(), setup.arguments.end());
  // The head comes from afar, so that the panel is placed for the final pose.
  const std::string control =
      scratch_.write("control", "head 9 9 1.6 at 9 10 1.6\nhead 0 0 1.6 at 0 1 1.6\n");
  lines_ = 2;
  Words variables = setup.variables;
  variables.insert(variables.end(),
                   {"AIRLENS_VALIDATE=1", "SDL_AUDIODRIVER=none",
                    "AIRLENS_LAYER_CONTROL=" + control, "AIRLENS_LAYER_FAULTS=" + setup.faults,
                    "AIRLENS_BUILD_DIR=" + std::filesystem::current_path().string()});
  process_.emplace(command, variables);
  // A script ends the app when it is done, which may be before the head has arrived.
  const bool scripted = std::ranges::count(setup.arguments, "--script") > 0;
  if (setup.starts && !scripted) send({});
}

void Simulator::expect(std::string_view message, std::size_t times) const {
  const bool seen = process_->await_message(message, times);
  INFO("awaiting \"" << message << "\" in:\n" << process_->messages());
  REQUIRE(seen);
}

void Simulator::post(const Words& lines) {
  std::string text;
  for (const std::string& line : lines) text += line + '\n';
  std::ofstream(scratch_ / "control", std::ios::app) << text;
  lines_ += static_cast<int>(lines.size());
}

void Simulator::send(const Words& lines) {
  post(lines);
  expect(fmt::format("test layer: done {}\n", lines_));
}

void Simulator::tap(Vec3 target) {
  send({fmt::format("aim 0 0 {} at {} {} {}", demonstration_eye.z, target.x, target.y, target.z),
        "pinch", "release"});
}

void Simulator::tap(const Step& step) {
  static const auto paths = menu_paths({});
  const MenuPath& path = paths.at(step.phrase == "plot time-dependent solution"
                                      ? "animate time-dependent solution"  // It is one button.
                                      : session::find_command(step.phrase)->phrase);
  for (const glm::vec2 point : path.taps) tap(on_menu(point));
  if (step.target) tap(*step.target);
  if (path.back) tap(on_menu(*path.back));
}

void Simulator::tap(ui::Page page, std::string_view phrase) {
  ui::Menu menu;
  menu.take(page);
  menu.follow({}, nullptr);
  const auto& choices = menu.board().choices;
  const auto button = std::ranges::find_if(choices, [&](const holograms::Choice& choice) {
    const auto* command = std::get_if<const session::CommandInfo*>(&menu.effect_of(choice));
    return command != nullptr && (*command)->phrase == phrase;
  });
  REQUIRE(button != choices.end());
  tap(on_menu(glm::vec2(button->box.x + button->box.z, button->box.y + button->box.w) / 2.0F));
}

void Simulator::kill_monado() const { kill(std::stoi(contents(scratch_ / "pid")), SIGKILL); }

void Simulator::interrupt() const { process_->signal(SIGINT); }

Outcome Simulator::finish() {
  Outcome outcome = process_->finish();
  for (const char* complaint : {"validation:", "VUID", "MISUSE", "test layer: ERROR"}) {
    CHECK_THAT(outcome.err + outcome.out, !mentions(complaint));
  }
  return outcome;
}

}  // namespace airlens::testing
