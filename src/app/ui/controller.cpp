#include "app/ui/controller.hpp"

#include "app/session/display_commands.hpp"
#include "app/session/ripples.hpp"
#include "app/session/room_edits.hpp"
#include "app/session/wind_edits.hpp"

namespace airlens::ui {
namespace {

constexpr double animation_seconds = 12;

/// In place, since a frame must not allocate.
void ask_for_taps(std::string& message) {
  using Words = std::pair<std::string_view, std::string_view>;
  for (const auto& [spoken, tapped] : {Words{"Say \"", "Tap \""}, Words{"say \"", "tap \""}}) {
    for (auto at = message.find(spoken); at != std::string::npos; at = message.find(spoken, at))
      message.replace(at, spoken.size(), tapped);
  }
}

/// Whether the room or the site is not round the user at full size.
bool is_out_of_reach(const holograms::Moment& moment, const session::Snapshot& snapshot) {
  return moment.hides_room || session::is_on_table(snapshot.display, *snapshot.document);
}

}  // namespace

Controller::Controller(session::Session& session, const scene::Font& font, bool opaque,
                       std::string hint)
    : session_(&session), scene_(font, opaque), moment_{.hint = std::move(hint)} {}

void Controller::give(const session::CommandInfo& command,
                      const std::optional<geometry::Ray>& aim) {
  session_->submit(session::Command{&command, aim, moment_.shown_time, false, gaze_});
  moment_.hint.clear();
}

void Controller::say(const session::CommandInfo& command, const std::optional<geometry::Ray>& aim) {
  moment_.armed = nullptr;
  give(command, aim);
}

void Controller::hear(std::string_view text, const std::optional<geometry::Ray>& aim) {
  moment_.heard = text;
  const bool is_doubtful = text.ends_with('?');
  if (is_doubtful) text.remove_suffix(1);
  if (const session::CommandInfo* command = session::find_command(text)) {
    if (!is_doubtful) return say(*command, aim);
    return session_->submit(session::Doubt{{command, aim, moment_.shown_time, false, gaze_}});
  }
  if (auto setting = session::parse_setting(text)) {
    setting->aim = aim;
    setting->is_heard = true;
    session_->submit(std::move(*setting));
  }
}

void Controller::type(const Effect& key) {
  std::optional<session::Action> action = menu_.take(key);
  if (!action) return;
  if (auto* save = std::get_if<session::SaveNamed>(&*action)) save->gaze = gaze_;
  session_->submit(std::move(*action));
}

void Controller::escape() {
  if (std::exchange(moment_.armed, nullptr) != nullptr) return;
  const session::Display& display = snapshot_.display;
  if (display.card || display.proposal || display.carries_slice || display.tape[0])
    return give(*session::find_command("cancel"), std::nullopt);
  type(Stroke::back);
}

void Controller::run_clock(double seconds) {
  const double elapsed = seconds - std::exchange(moment_.seconds, seconds);
  const session::Display& display = snapshot_.display;
  if (!display.animating || !snapshot_.document->solves_over_time()) {
    moment_.shown_time = display.live.is_on() ? snapshot_.live_time : display.time;
    return;
  }
  const double duration = *snapshot_.document->study.transport->duration;
  moment_.shown_time =
      std::fmod(moment_.shown_time + elapsed / animation_seconds * duration, duration);
}

// The editor may be busy, so a break in the tracking is heeded here, in its very frame.
void Controller::follow_frame(const Input& input) {
  if (snapshot_.display.tracking) snapshot_.display.tracking->epoch = input.epoch;
  moment_.where = snapshot_.document->place->get();
  moment_.standing = snapshot_.standing(*moment_.where);
  if (std::exchange(epoch_, input.epoch) != input.epoch) surroundings_.call();
  if (to_room_ != input.to_room) surroundings_.move_frame(input.to_room * to_room_.inverse());
  to_room_ = input.to_room;
  // The headset takes a new fit a frame after the editor has made it.
  moment_.hides_room = moment_.standing == session::Standing::lost ||
                       (moment_.hides_room && moment_.standing != session::Standing::untracked &&
                        moment_.where->frame_in_use(*snapshot_.display.tracking) != input.to_room);
}

void Controller::lay_out(const Input& input) {
  constexpr double letters_a_second = 12;
  session_->renew(snapshot_);
  follow_frame(input);
  const session::Display& display = snapshot_.display;
  if (!moment_.has_voice) ask_for_taps(snapshot_.message);
  if (std::exchange(messages_, snapshot_.messages) != snapshot_.messages || news_until_ == 0)
    news_until_ =
        input.seconds + 4 + static_cast<double>(snapshot_.message.size()) / letters_a_second;
  moment_.is_news = input.seconds < news_until_;
  if (input.gaze) gaze_ = input.gaze;

  menu_.follow(snapshot_, moment_.armed);
  const bool is_wanted = display.shows(session::Part::panel) || display.proposal;
  moment_.board = is_wanted && gaze_ && !(grasp_ && grasp_->has_moved()) ? &menu_.board() : nullptr;
  moment_.shows_figures = menu_.shows_figures();
  moment_.is_tied = false;
  const session::Thing* thing = display.selected && !display.shows_before
                                    ? session::find_thing(*snapshot_.document, *display.selected)
                                    : nullptr;
  if (thing != nullptr && (!thing->at || is_out_of_reach(moment_, snapshot_))) thing = nullptr;
  if (std::exchange(panel_calls_, display.panel_calls) != display.panel_calls) surroundings_.call();
  if (input.screen && gaze_) return place_on_screen(moment_, *input.screen, *gaze_, thing);
  surroundings_.place(moment_, input.gaze, input.other_hand, thing);
  if (!moment_.status_pose) moment_.board = nullptr;
}

Vec3 Controller::find_choice(std::string_view label, const Input& input) {
  lay_out(input);
  if (moment_.board == nullptr) throw base::InputError("the menu is hidden; show the panel first");
  const std::vector<holograms::Choice>& choices = moment_.board->choices;
  const auto plain = [](std::string_view text) {  // Without the marks round its words.
    const std::size_t first = text.starts_with("\u2039 ") ? 4 : 0;
    for (const std::string_view mark : {"\u2026", " \u25B8", "  \u270E"})
      text = text.substr(0, text.find(mark));
    return text.starts_with("More ") && text.find('/') != base::npos ? text.substr(0, 4)
                                                                     : text.substr(first);
  };
  std::vector<std::string_view> labels(choices.size());
  std::ranges::transform(choices, labels.begin(),
                         [&](const auto& choice) { return plain(choice.label); });
  const glm::vec4 box = choices[base::place_among(label, labels)].box;
  return moment_.board_pose->point(glm::vec2(box.x + box.z, box.y + box.w) / 2.0F);
}

void Controller::choose(const holograms::Choice& choice, const geometry::Ray& ray,
                        const Input& input) {
  const session::CommandInfo* armed = std::exchange(moment_.armed, nullptr);
  const Effect& effect = menu_.effect_of(choice);
  if (choice.look == holograms::Choice::Look::slider) {
    slider_ = choice.box + holograms::knob_radius * glm::vec4(1, 0, -1, 0);
    return;
  }
  const auto* command = std::get_if<const session::CommandInfo*>(&effect);
  if (command == nullptr) return type(effect);
  // A button does not aim at what the board hides; only a scan asks where the user stands, and in a
  // window a snapshot is of the view as it is.
  if ((*command)->is_done_by(&session::Editor::scan_room))
    return give(**command, geometry::Ray{moment_.eye, ray.direction});
  if ((*command)->is_done_by(&session::Editor::take_shot) && input.screen)
    return give(**command, gaze_);
  if (!(*command)->aimed) return give(**command, std::nullopt);
  if (*command != armed) moment_.armed = *command;
}

bool Controller::press_in_room(const geometry::Ray& ray) {
  const session::Display& display = snapshot_.display;
  const auto say_there = [&](std::string_view phrase) {
    give(*session::find_command(phrase), ray);
  };
  if (const session::CommandInfo* armed = std::exchange(moment_.armed, nullptr)) {
    give(*armed, ray);
    // Corners come in a row, and a tape has two ends.
    if (armed->is_done_by(session::mark_corner) ||
        (armed->is_done_by(&session::Editor::align_by_corners) && !moment_.where->search.corner) ||
        (armed->is_done_by(session::measure) && (!display.tape[0] || display.tape[1])))
      moment_.armed = armed;
  } else if (display.carries_slice && moment_.slice) {
    session_->submit(session::LeaveSlice{*moment_.slice});
  } else if (display.suggestion && session::points_at(ray, *display.suggestion)) {
    say_there("accept suggestion");
  } else if (auto grasp = is_out_of_reach(moment_, snapshot_)
                              ? std::nullopt
                              : Grasp::along(ray, moment_.eye, snapshot_)) {
    grasp_ = grasp;
    return true;
  } else if (display.ripples && session::hit_floor(*snapshot_.document, ray)) {
    say_there("start waves");
  } else if (moment_.board == nullptr) {
    say_there("show panel");  // The one way back to it without a voice.
  } else {
    if (display.card && !display.asked && !display.proposal) say_there("close card");
    return false;
  }
  return true;
}

void Controller::hold(const geometry::Ray& ray, const Input& input) {
  if (const auto point =
          slider_ && moment_.board != nullptr ? moment_.board_pose->hit(ray) : std::nullopt)
    session_->submit(session::ShowTime{(point->x - slider_->x) / (slider_->z - slider_->x)});
  if (const auto drag = grasp_ ? grasp_->follow(ray, moment_.eye, input.push) : std::nullopt)
    session_->submit(*drag);
}

void Controller::let_go() {
  if (auto action = grasp_ ? grasp_->release() : std::nullopt) session_->submit(std::move(*action));
  grasp_.reset();
  slider_.reset();
  uses_press_ = false;
}

// A hand holds it out; a mouse has it halfway through the room.
void Controller::carry_slice(const geometry::Ray& ray, const Input& input) {
  constexpr double held_out = 0.9;  // m
  if (!snapshot_.display.carries_slice) return moment_.slice.reset();
  if (!moment_.cursor) return;
  const room::Room& room = snapshot_.document->site->room;
  const double far = moment_.cursor->distance;
  const double depth =
      moment_.in_room ? far : std::min(far, room.height / std::max(std::abs(ray.direction.z), 0.5));
  const geometry::Ray plane{ray.at(input.from_hand ? std::min(held_out, far) : far - depth / 2),
                            input.from_hand || norm(plan(ray.direction)) < 0.3
                                ? ray.direction
                                : normalized(at_height(plan(ray.direction), 0))};
  if (!moment_.slice || norm(plane.origin - moment_.slice->origin) > 0.005) moment_.slice = plane;
}

const scene::Scene& Controller::frame(const Input& input) {
  lay_out(input);
  if (targets_.site() != snapshot_.document->site)
    targets_ = session::Targets(snapshot_.document->site);
  session_->tick(input.seconds);
  run_clock(input.seconds);
  if (input.gaze) moment_.eye = input.gaze->origin;
  const bool is_away = is_out_of_reach(moment_, snapshot_);
  moment_.in_room = !is_away && targets_.contains(moment_.eye);
  moment_.complete = input.complete;

  const std::optional<geometry::Ray> ray = input.pointer ? input.pointer : input.gaze;
  const bool may_hit = ray && moment_.board != nullptr && !grasp_ && !input.passes_board;
  moment_.on_board = may_hit ? moment_.board_pose->hit(*ray) : std::nullopt;
  if (moment_.on_board &&
      !holograms::holds({0, 0, holograms::board_width, moment_.board->height}, *moment_.on_board))
    moment_.on_board.reset();
  const holograms::Choice* choice =
      moment_.on_board ? moment_.board->choice_at(*moment_.on_board) : nullptr;
  const auto* hovered = choice != nullptr
                            ? std::get_if<const session::CommandInfo*>(&menu_.effect_of(*choice))
                            : nullptr;
  moment_.hovered = hovered != nullptr ? *hovered : nullptr;
  moment_.cursor = ray && !moment_.on_board && !is_away ? targets_.hit(*ray) : std::nullopt;
  moment_.beam = input.from_hand ? input.pointer : std::nullopt;
  if (ray) carry_slice(*ray, input);

  const bool pressed = input.pressed && ray;
  if (pressed && !was_pressed_) {
    moment_.heard.clear();
    if (choice != nullptr) choose(*choice, *ray, input);
    uses_press_ = moment_.on_board || press_in_room(*ray);
  }
  // A mouse may have moved on since the last frame, whereas a hand jerks as it lets go.
  if (pressed || (was_pressed_ && ray && input.screen)) hold(*ray, input);
  if (!pressed) let_go();
  was_pressed_ = pressed;
  moment_.held_corner = grasp_ ? grasp_->corner(*snapshot_.document) : std::nullopt;
  return scene_.compose(snapshot_, moment_);
}

}  // namespace airlens::ui
