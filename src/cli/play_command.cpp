// The app with no display. Its clock is its own: it stands still during work, and runs as fast as
// it can during `wait`, so a script gives the same pictures on any machine.
#include "app/front_end.hpp"
#include "app/last_results.hpp"
#include "app/outputs.hpp"
#include "app/terminal.hpp"
#include "cli/commands.hpp"
#include "cli/flat_view.hpp"

namespace airlens::cli {

void play_script(const app::AppOptions& options) {
  core::Stopwatch watch;
  std::optional<app::ScriptPlayer> script = app::script_for(options);
  app::check_inputs(options);
  const holograms::Font font;
  session::SessionOptions settings = app::session_options(options);
  settings.patient = true;
  session::Session session(std::move(settings));
  app::open_given_case(session, options);
  app::Controller controller(session, font, true, "");
  FlatView view(font, {1600, 1000}, true);
  io::AppFigures figures{.scene_source = "file"};
  for (double seconds = 0; !script->finished();) {
    if (app::interrupted()) throw core::Cancelled();
    const session::Snapshot snapshot = session.snapshot();
    const bool live = snapshot.display.live.is_running();
    if (snapshot.busy) {  // Tracers and scales must not see states that timing chose.
      std::this_thread::sleep_for(std::chrono::milliseconds(2));
      continue;
    }
    const core::Ray gaze = script->gaze().value_or(app::standing_gaze(*snapshot.document));
    app::Input input = view.input(seconds, gaze);
    const auto picture = script->advance(controller, input);
    if (!picture && !input.pressed && session.snapshot().busy) continue;
    input.complete = true;
    const holograms::Scene& scene = controller.frame(input);
    ++figures.frames;
    if (picture) app::write_png(*picture, view.draw(scene, gaze));
    if (seconds < script->resume_at()) {
      // Short frames would cut the flow's steps short.
      seconds = std::min(seconds + (live ? 0.5 : 0.05), script->resume_at());
      session.tick(seconds);
    } else {
      std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }
  }
  app::write_results(session, options, figures, script, watch);
}

}  // namespace airlens::cli
