#include "app/ui/controller.hpp"

#include "app/session/ripples.hpp"
#include "base/units.hpp"

namespace airlens::ui {
namespace {

constexpr double animation_seconds = 12;

/// Whether the user has walked over so many metres since `then`, or turned over so many degrees.
bool has_left(const geometry::Ray& then, const geometry::Ray& now, double metres, double degrees) {
  const Vec2 ahead = plan(now.direction);
  return norm(now.origin - then.origin) > metres ||
         (norm(ahead) > 0.3 && dot(ahead, plan(then.direction)) < std::cos(degrees * base::degree) *
                                                                      norm(ahead) *
                                                                      norm(plan(then.direction)));
}

/// In place, since a frame must not allocate.
void ask_for_taps(std::string& message) {
  using Words = std::pair<std::string_view, std::string_view>;
  for (const auto& [spoken, tapped] : {Words{"Say \"", "Tap \""}, Words{"say \"", "tap \""}}) {
    for (auto at = message.find(spoken); at != std::string::npos; at = message.find(spoken, at))
      message.replace(at, spoken.size(), tapped);
  }
}

}  // namespace

Controller::Controller(session::Session& session, const scene::Font& font, bool opaque,
                       std::string hint)
    : session_(&session), scene_(font, opaque), moment_{.hint = std::move(hint)} {}

void Controller::say(const session::CommandInfo& command, const std::optional<geometry::Ray>& aim) {
  moment_.heard = command.phrase;
  moment_.armed = nullptr;
  session_->submit(session::Command{&command, aim, moment_.shown_time});
}

void Controller::place_panel(const Input& input, const session::Snapshot& snapshot) {
  const bool called = panel_calls_ != snapshot.display.panel_calls;
  // It follows once it is out of sight or out of reach.
  if (input.gaze && (called || !panel_gaze_ || has_left(*panel_gaze_, *input.gaze, 1.2, 100))) {
    panel_gaze_ = input.gaze;
    panel_calls_ = snapshot.display.panel_calls;
  }
  moment_.panel.reset();
  if (!snapshot.display.shows(session::Part::panel) || !panel_gaze_) return;
  moment_.panel = input.fixed_panel.value_or(holograms::PanelPose::beside(*panel_gaze_));
}

// It stands beside the panel while the user faces that, and otherwise follows the head in jumps.
void Controller::place_banner(const Input& input) {
  if (!input.gaze) return;
  if (moment_.panel && !has_left(*panel_gaze_, *input.gaze, 1.2, 50)) {
    banner_gaze_ = panel_gaze_;
  } else if (!banner_gaze_ || has_left(*banner_gaze_, *input.gaze, 0.5, 25)) {
    banner_gaze_ = input.gaze;
  }
  moment_.banner = input.fixed_panel.value_or(holograms::PanelPose::beside(*banner_gaze_));
}

void Controller::run_clock(double seconds, const session::Snapshot& snapshot) {
  const double elapsed = seconds - std::exchange(moment_.seconds, seconds);
  if (!snapshot.display.animating || !snapshot.document->solves_over_time()) {
    moment_.shown_time = snapshot.display.live.is_on() ? snapshot.live_time : snapshot.display.time;
    return;
  }
  const double duration = *snapshot.document->study.transport->duration;
  moment_.shown_time =
      std::fmod(moment_.shown_time + elapsed / animation_seconds * duration, duration);
}

void Controller::press(const geometry::Ray& ray, const session::Snapshot& snapshot) {
  moment_.heard.clear();
  const auto give = [&](const session::CommandInfo* command,
                        const std::optional<geometry::Ray>& aim) {
    session_->submit(session::Command{command, aim, moment_.shown_time});
  };
  const session::CommandInfo* armed = std::exchange(moment_.armed, nullptr);
  if (moment_.on_panel) {
    sliding_ =
        snapshot.document->solves_over_time() && !snapshot.display.live.is_on() &&
        holograms::holds(holograms::slider_box + holograms::knob_radius * glm::vec4(-1, 0, 1, 0),
                         *moment_.on_panel);
    for (const holograms::Button& button : holograms::panel_buttons(snapshot.display)) {
      if (!holograms::holds(button.box, *moment_.on_panel)) continue;
      // A button does not aim at what the panel hides; only a scan asks where the user stands.
      const bool scans = button.command->is_done_by(&session::Editor::scan_room);
      if (!button.command->aimed)
        give(button.command,
             scans ? std::optional(geometry::Ray{moment_.eye, ray.direction}) : std::nullopt);
      if (button.command->aimed && button.command != armed) moment_.armed = button.command;
    }
  } else if (armed != nullptr) {
    give(armed, ray);
    if (armed->is_done_by(session::mark_corner)) moment_.armed = armed;  // Corners come in a row.
  } else if (snapshot.display.suggestion && session::points_at(ray, *snapshot.display.suggestion)) {
    give(session::find_command("accept suggestion"), ray);
  } else if (const auto item = snapshot.document->site
                                   ? session::item_under(*snapshot.document, ray)
                                   : std::nullopt) {
    drag_ = session::Drag{*item, ray,
                          norm(session::position_of(*snapshot.document, *item) - ray.origin), true};
    drag_moved_ = false;
  } else if (snapshot.display.ripples && session::hit_floor(*snapshot.document, ray)) {
    give(session::find_command("start waves"), ray);
  } else if (!moment_.panel) {
    give(session::find_command("show panel"), ray);  // The one way back to it without a voice.
  }
}

void Controller::hold(const geometry::Ray& ray) {
  if (sliding_ && moment_.on_panel) {
    const glm::vec4 box = holograms::slider_box;
    session_->submit(session::ShowTime{(moment_.on_panel->x - box.x) / (box.z - box.x)});
  }
  // A hand trembles, so a drag starts only beyond 3 cm.
  if (!drag_ ||
      norm(ray.at(drag_->distance) - drag_->aim.at(drag_->distance)) < (drag_moved_ ? 0.005 : 0.03))
    return;
  drag_->aim = ray;
  drag_->first = !std::exchange(drag_moved_, true);
  session_->submit(*drag_);
}

const scene::Scene& Controller::frame(const Input& input) {
  session_->renew(snapshot_);
  if (!moment_.has_voice) ask_for_taps(snapshot_.message);
  const session::Snapshot& snapshot = snapshot_;
  if (targets_.site() != snapshot.document->site)
    targets_ = session::Targets(snapshot.document->site);
  session_->tick(input.seconds);
  run_clock(input.seconds, snapshot);
  place_panel(input, snapshot);
  place_banner(input);
  if (input.gaze) moment_.eye = input.gaze->origin;
  moment_.in_room = targets_.contains(moment_.eye);
  moment_.complete = input.complete;

  const std::optional<geometry::Ray> ray = input.pointer ? input.pointer : input.gaze;
  moment_.on_panel = ray && moment_.panel && !drag_ ? moment_.panel->hit(*ray) : std::nullopt;
  moment_.cursor = ray && !moment_.on_panel ? targets_.hit(*ray) : std::nullopt;
  moment_.beam = input.from_hand ? input.pointer : std::nullopt;
  const bool pressed = input.pressed && ray;
  if (pressed && !was_pressed_) press(*ray, snapshot);
  was_pressed_ = pressed;
  if (pressed) {
    hold(*ray);
  } else {
    sliding_ = false;
    drag_.reset();
  }
  return scene_.compose(snapshot, moment_);
}

}  // namespace airlens::ui
