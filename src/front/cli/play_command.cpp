// The app with no display. Its clock is its own: it stands still during work, and runs as fast as
// it can during `wait`, so a script gives the same pictures on any machine.
#include "app/ui/front_end.hpp"
#include "app/ui/last_results.hpp"
#include "app/ui/png_file.hpp"
#include "app/ui/terminal.hpp"
#include "front/cli/commands.hpp"
#include "front/cli/flat_view.hpp"
#include "graphics/render/offscreen.hpp"

namespace airlens::cli {

void play_script(const ui::AppOptions& options) {
  base::Stopwatch watch;
  std::optional<ui::ScriptPlayer> script = ui::script_for(options);
  ui::check_inputs(options);
  const scene::Font font;
  session::SessionOptions settings = ui::session_options(options);
  settings.patient = true;
  session::Session session(std::move(settings));
  ui::open_given_case(session, options);
  ui::Controller controller(session, font, true, "");
  constexpr VkExtent2D size{1600, 1000};
  const FlatView view{{size.width, size.height}};
  std::optional<render::Device> device;  // Only a picture needs one.
  std::optional<render::Offscreen> offscreen;
  summary::AppFigures figures{.scene_source = "file"};
  for (double seconds = 0; !script->finished();) {
    if (ui::interrupted()) throw base::Cancelled();
    const session::Snapshot snapshot = session.snapshot();
    const bool live = snapshot.display.live.is_running();
    if (snapshot.busy) {  // Tracers and scales must not see states that timing chose.
      std::this_thread::sleep_for(std::chrono::milliseconds(2));
      continue;
    }
    const geometry::Ray gaze = script->gaze().value_or(ui::standing_gaze(*snapshot.document));
    ui::Input input = view.input(seconds, gaze);
    const auto picture = script->advance(controller, input);
    if (!picture && !input.pressed && session.snapshot().busy) continue;
    input.complete = true;
    const scene::Scene& scene = controller.frame(input);
    ++figures.frames;
    if (picture) {
      if (!device) offscreen.emplace(device.emplace(), font, size);
      const scene::View eye = view.screen().view(gaze);
      ui::write_png(*picture, offscreen->draw(scene, {&eye, 1}, holograms::palette::backdrop)[0]);
    }
    if (seconds < script->resume_at()) {
      // Short frames would cut the flow's steps short.
      seconds = std::min(seconds + (live ? 0.5 : 0.05), script->resume_at());
      session.tick(seconds);
    } else {
      std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }
  }
  ui::write_results(session, options, figures, script, watch);
}

}  // namespace airlens::cli
