// The app in a desktop window: the mouse is the hand, and also where spoken commands point.
#include "app/session/edits.hpp"
#include "app/ui/front_end.hpp"
#include "app/ui/last_results.hpp"
#include "app/ui/terminal.hpp"
#include "app/ui/voice_input.hpp"
#include "front/cli/commands.hpp"
#include "front/cli/flat_view.hpp"
#include "front/cli/window.hpp"

namespace airlens::cli {
namespace {

constexpr auto shortcuts =
    std::to_array<std::array<std::string_view, 2>>({{"i", "set inflow"},
                                                    {"o", "set outflow"},
                                                    {"g", "create source"},
                                                    {"p", "probe here"},
                                                    {"l", "slice here"},
                                                    {"c", "compute flow"},
                                                    {"r", "refine flow"},
                                                    {"pageup", "run faster"},
                                                    {"pagedown", "run slower"},
                                                    {"delete", "delete"},
                                                    {"left", "backwards in time"},
                                                    {"right", "forwards in time"},
                                                    {"up", "more flow"},
                                                    {"down", "less flow"},
                                                    {"ctrl+z", "undo"},
                                                    {"ctrl+y", "redo"},
                                                    {"ctrl+s", "save"},
                                                    {"f1", "help"}});

class Walker {
 public:
  void stand_at(Vec3 eye) { eye_ = eye; }

  void move(const WindowEvents& events, double seconds) {
    constexpr double radians_per_pixel = 0.004;
    constexpr double pace = 1.6;  // m/s
    yaw_ += radians_per_pixel * events.turn.x;
    pitch_ = std::clamp(pitch_ - radians_per_pixel * events.turn.y, -1.45, 1.45);
    eye_ += pace * seconds *
            at_height(events.walk.y * ahead() - events.walk.x * left_of(ahead()), events.walk.z);
  }

  geometry::Ray gaze() const {
    return {eye_, at_height(std::cos(pitch_) * ahead(), std::sin(pitch_))};
  }

 private:
  Vec2 ahead() const { return {std::sin(yaw_), std::cos(yaw_)}; }

  Vec3 eye_{0, 0, 1.6};
  double yaw_ = 0;  ///< clockwise from +y
  double pitch_ = -0.2;
};

const session::CommandInfo* command_for(std::string_view key, const session::Snapshot& snapshot) {
  if (key == "space") return &session::next_step(snapshot);
  if (key == "return") {
    return session::find_command(snapshot.display.live.is_running() ? "stop live simulation"
                                                                    : "start live simulation");
  }
  const auto* shortcut =
      std::ranges::find(shortcuts, key, [](const auto& pair) { return pair[0]; });
  return shortcut == shortcuts.end() ? nullptr : session::find_command((*shortcut)[1]);
}

}  // namespace

void view_in_window(const ui::AppOptions& options) {
  base::Stopwatch watch;
  ui::check_inputs(options);
  constexpr VkExtent2D size{1280, 800};
  Window window(size.width, size.height);
  const scene::Font font;
  session::Session session(ui::session_options(options));
  ui::open_given_case(session, options);
  if (options.case_file.empty() && !options.scan.empty()) session.submit(session::Start{});
  ui::VoiceInput voice_input(true);
  ui::Controller controller(session, font, true,
                            "Right-drag: look \u00B7 WASD: walk \u00B7 Space: next step");
  controller.set_voice(voice_input.listening());
  FlatView view(font, size, false);
  Walker walker;
  bool in_room = false;
  summary::AppFigures figures{.scene_source = "file"};
  base::Stopwatch clock;
  for (double seconds = 0; !ui::interrupted(); ++figures.frames) {
    const WindowEvents events = window.poll();
    if (events.closed || std::ranges::count(events.keys, "ctrl+q") > 0) break;
    const double elapsed = clock.lap();
    seconds += elapsed;
    const session::Snapshot snapshot = session.snapshot();
    if (snapshot.document->site && !std::exchange(in_room, true))
      walker.stand_at(ui::standing_gaze(*snapshot.document).origin);
    walker.move(events, std::min(elapsed, 0.2));
    view.resize({events.width, events.height});
    ui::Input input = view.input(seconds, walker.gaze());
    input.pointer = view.ray_through(walker.gaze(), events.mouse);
    input.pressed = events.pressed;
    const bool on_panel =
        snapshot.display.shows(session::Part::panel) && input.fixed_panel->hit(*input.pointer);
    const std::optional<geometry::Ray> aim = on_panel ? input.gaze : input.pointer;
    voice_input.pass_on(controller, aim);
    for (const std::string& key : events.keys) {
      if (key == "escape") controller.put_tool_away();
      if (const auto* command = command_for(key, snapshot)) controller.say(*command, aim);
    }
    window.show(view.draw(controller.frame(input), walker.gaze()));
    std::this_thread::sleep_for(std::chrono::duration<double>(elapsed < 0.02 ? 0.008 : 0));
  }
  ui::write_results(session, options, figures, std::nullopt, watch);
}

}  // namespace airlens::cli
