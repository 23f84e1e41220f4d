#include "app/desk.hpp"

#include <thread>

#include "app/holograms/camera.hpp"
#include "app/ui/front_end.hpp"
#include "model/space_boxes.hpp"

namespace airlens::testing {

Desk::Desk(Kind kind)
    : kind_(kind),
      session([&] {
        session::SessionOptions options = ui::session_options(
            {.scan = scratch.write("room.ply", small_scan()), .out = scratch / "out"});
        options.on_message = [this](const std::string& message, bool /*refused*/) {
          const std::scoped_lock lock(mutex_);
          messages_.push_back(message);
        };
        return options;
      }()),
      controller(session, font, kind == Kind::window, "") {
  if (kind == Kind::headset) return;
  ui::Orbit orbit;
  orbit.survey(model::box_of(submit(session::Start{}).document->site->room), view.screen());
  gaze = orbit.gaze();
  messages_.clear();
}

ui::Input Desk::input() const {
  ui::Input input = view.input(seconds, gaze);
  if (kind_ == Kind::headset) input.screen.reset();
  input.from_hand = kind_ == Kind::headset;
  input.epoch = epoch;
  input.to_room = to_room;
  return input;
}

const scene::Scene& Desk::frame(const std::optional<geometry::Ray>& pointer, bool pressed,
                                double push) {
  ui::Input now = input();
  now.pointer = pointer;
  now.pressed = pressed;
  now.push = push;
  now.complete = true;
  return controller.frame(now);
}

const session::Snapshot& Desk::settle() {
  while (session.snapshot().busy) std::this_thread::sleep_for(std::chrono::milliseconds(1));
  frame(std::nullopt);
  return controller.snapshot();
}

const session::Snapshot& Desk::tap(Vec3 target) {
  const glm::vec2 pixel = glm::round(holograms::project(
      view.screen().view(gaze), holograms::to_glm(target), {view.size.x, view.size.y}));
  const geometry::Ray ray =
      kind_ == Kind::window ? view.ray_through(gaze, {pixel.x, pixel.y}) : towards(target);
  frame(ray, true);
  frame(ray);
  settle();
  const std::scoped_lock lock(mutex_);
  gestures.push_back({target, {pixel.x, pixel.y}, std::exchange(messages_, {})});
  return controller.snapshot();
}

const session::Snapshot& Desk::press(std::initializer_list<std::string_view> labels) {
  for (const std::string_view label : labels) tap(controller.find_choice(label, input()));
  return controller.snapshot();
}

const session::Snapshot& Desk::enter(std::string_view digits) {
  for (std::size_t k = 0; k < digits.size(); ++k) press({digits.substr(k, 1)});
  return press({"OK"});
}

const session::Snapshot& Desk::drag(Vec3 from, Vec3 to, double push) {
  frame(towards(from), true);
  frame(towards(to), true, push);
  frame(towards(to));
  return settle();
}

const session::Snapshot& Desk::submit(session::Action action) {
  session.submit(std::move(action));
  return settle();
}

const session::Snapshot& Desk::say(std::string_view phrase, Vec3 target) {
  controller.hear(phrase, towards(target));
  return settle();
}

}  // namespace airlens::testing
