// The app in a desktop window: the mouse is the hand, and also where spoken commands point.
#include "app/session/edits.hpp"
#include "app/ui/front_end.hpp"
#include "app/ui/last_results.hpp"
#include "app/ui/orbit.hpp"
#include "app/ui/terminal.hpp"
#include "app/ui/voice_input.hpp"
#include "fields/close_up.hpp"
#include "front/cli/commands.hpp"
#include "front/cli/flat_view.hpp"
#include "front/cli/window.hpp"
#include "graphics/render/presenter.hpp"
#include "model/space_boxes.hpp"

namespace airlens::cli {
namespace {

constexpr auto shortcuts = std::to_array<std::array<std::string_view, 2>>(
    {{"i", "set inflow"},  {"o", "set outflow"},          {"g", "create source"},
     {"p", "probe here"},  {"l", "slice here"},           {"c", "compute flow"},
     {"r", "refine flow"}, {"pageup", "run faster"},      {"pagedown", "run slower"},
     {"delete", "delete"}, {"left", "backwards in time"}, {"right", "forwards in time"},
     {"up", "more flow"},  {"down", "less flow"},         {"ctrl+z", "undo"},
     {"ctrl+y", "redo"},   {"ctrl+shift+z", "redo"},      {"ctrl+d", "make a copy"},
     {"f5", "simulate"},   {"f12", "take snapshot"},      {"ctrl+s", "save"},
     {"f1", "help"},       {"z", "turn wind left"},       {"x", "turn wind right"}});

const session::CommandInfo* command_for(std::string_view key, const session::Snapshot& snapshot) {
  if (key == "space") return &session::next_step(snapshot);
  const session::Display& display = snapshot.display;
  if (key == "delete" && display.selected) return session::find_command("delete selection");
  if (key == "b") return session::find_command(display.shows_before ? "show after" : "show before");
  if (key == "return" && display.proposal) return session::find_command("confirm");
  if (key == "return") {
    return session::find_command(snapshot.display.live.is_running() ? "stop live simulation"
                                                                    : "start live simulation");
  }
  const auto* shortcut =
      std::ranges::find(shortcuts, key, [](const auto& pair) { return pair[0]; });
  return shortcut == shortcuts.end() ? nullptr : session::find_command((*shortcut)[1]);
}

void pass_on_keys(const WindowEvents& events, ui::Controller& controller,
                  const std::optional<geometry::Ray>& aim) {
  const std::string& key = events.key;
  if (key == "escape") return controller.escape();
  if (controller.takes_text() && !controller.snapshot().display.proposal &&
      !key.starts_with("ctrl+")) {
    if (!events.text.empty()) controller.type(events.text);
    if (key == "backspace") controller.type(ui::Stroke::erase);
    if (key == "return" || key == "keypad enter") controller.type(ui::Stroke::enter);
  } else if (const auto* command = command_for(key, controller.snapshot())) {
    controller.say(*command, aim);
  }
}

class Camera {
 public:
  geometry::Ray gaze() const { return orbit_.gaze(); }

  void follow(const WindowEvents& events, const ui::Controller& controller, double seconds) {
    const session::Snapshot& snapshot = controller.snapshot();
    const FlatView view{events.size};
    // A room that was marked from here stays where the user saw it.
    const bool is_new = snapshot.document->site && !has_room_ && !was_marking_;
    has_room_ = snapshot.document->site != nullptr;
    was_marking_ = !snapshot.document->marks.empty();
    const bool is_opened =
        std::exchange(openings_, snapshot.display.openings) != snapshot.display.openings;
    if (has_room_ && (is_new || is_opened)) orbit_.survey(room_in_view(snapshot), view.screen());
    if (is_opened && snapshot.display.viewpoint) orbit_.stand_at(*snapshot.display.viewpoint);

    const Vec2 drag = events.motion / events.size.y;
    const bool drags_view =
        events.middle || events.right || (was_pressed_ && !controller.uses_press());
    was_pressed_ = events.pressed;
    if (drags_view && events.shift) {
      orbit_.pan(drag);
    } else if (drags_view) {
      controller.moment().in_room && !events.middle ? orbit_.look(drag) : orbit_.orbit(drag);
    }
    if (events.wheel != 0 && !controller.uses_press())
      orbit_.zoom(events.wheel, view.ray_through(gaze(), events.mouse));
    if (controller.takes_text()) return;
    orbit_.walk(events.walk, std::min(seconds, 0.2));
    if (has_room_) take_key(events.key, controller, view);
  }

 private:
  static room::Box room_in_view(const session::Snapshot& snapshot) {
    const auto site = snapshot.result->site == snapshot.document->site
                          ? fields::site_in_view(*snapshot.result)
                          : snapshot.document->site;
    return model::box_of(site->room);
  }

  void take_key(std::string_view key, const ui::Controller& controller, const FlatView& view) {
    const session::Snapshot& snapshot = controller.snapshot();
    const auto& selected = snapshot.display.selected;
    const session::Thing* thing =
        selected ? session::find_thing(*snapshot.document, *selected) : nullptr;
    if (key.starts_with("keypad ")) key.remove_prefix(7);
    if (key == "f" && thing != nullptr && thing->at) {
      constexpr Vec3 around{0.7, 0.7, 0.7};
      orbit_.frame({*thing->at - around, *thing->at + around}, view.screen());
    } else if (key == "tab" && !controller.moment().in_room) {
      orbit_.stand_at({ui::standing_gaze(*snapshot.document).origin,
                       normalized(at_height(plan(gaze().direction), -0.1))});
    } else if (key == "home" || key == "f" || key == "tab") {
      orbit_.survey(room_in_view(snapshot), view.screen());
    } else if (key == "1" || key == "3" || key == "7") {
      orbit_.face(key == "3" ? -90 * base::degree : 0, key == "7" ? -90 * base::degree : 0);
      orbit_.frame(room_in_view(snapshot), view.screen());
    }
  }

  ui::Orbit orbit_;
  bool has_room_ = false;
  bool was_marking_ = false;
  bool was_pressed_ = false;
  unsigned openings_ = 0;
};

}  // namespace

void view_in_window(const ui::AppOptions& options) {
  base::Stopwatch watch;
  ui::check_inputs(options);
  Window window(1280, 800);
  const scene::Font font;
  const render::Device device(
      {.on_validation = ui::validation_listener(), .window_extensions = window.extensions()});
  render::Presenter presenter(device, font, window.create_surface(device.instance()));
  session::Session session(ui::session_options(options));
  ui::open_given_case(session, options);
  if (options.case_file.empty() && !options.scan.empty()) session.submit(session::Start{});
  ui::VoiceInput voice_input(true);
  ui::Controller controller(
      session, font, true,
      "Drag: orbit \u00B7 Shift-drag: pan \u00B7 Wheel: zoom \u00B7 Tab: step inside");
  controller.set_voice(voice_input.listening());
  Camera camera;
  summary::AppFigures figures{.scene_source = "file"};
  base::Stopwatch clock;
  for (double seconds = 0; !ui::interrupted(); ++figures.frames) {
    const WindowEvents events = window.poll();
    if (events.closed || events.key == "ctrl+q") break;
    const double elapsed = clock.lap();
    seconds += elapsed;
    camera.follow(events, controller, elapsed);

    const FlatView view{events.size};
    ui::Input input = view.input(seconds, camera.gaze());
    input.pointer = view.ray_through(camera.gaze(), events.mouse);
    input.pressed = events.pressed;
    input.push = 0.06 * events.wheel;
    const scene::Scene& scene = controller.frame(input);
    const std::optional<geometry::Ray> aim =
        controller.moment().on_board ? input.gaze : input.pointer;
    voice_input.pass_on(controller, aim);
    pass_on_keys(events, controller, aim);

    // Keys that are typed ahead of a slow display need no picture each.
    if (!events.key.empty() || !events.text.empty()) continue;
    const scene::View eye = view.screen().view(camera.gaze());
    presenter.show(scene,
                   {{&eye, 1},
                    std::max(1.0F, static_cast<float>(events.pixels.height) / 900),
                    holograms::palette::backdrop},
                   events.pixels);
    // Not every display holds frames back.
    std::this_thread::sleep_for(std::chrono::duration<double>(elapsed < 0.008 ? 0.004 : 0));
  }
  ui::write_results(session, options, figures, std::nullopt, watch);
}

}  // namespace airlens::cli
