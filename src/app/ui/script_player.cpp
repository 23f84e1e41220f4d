#include "app/ui/script_player.hpp"

#include "app/ui/vocabulary.hpp"
#include "app/voice/listener.hpp"

namespace airlens::ui {

namespace {

using Kind = session::ScriptLine::Kind;

session::Action aimed(session::Action action, const geometry::Ray& aim) {
  if (auto* setting = std::get_if<session::SetValue>(&action)) setting->aim = aim;
  if (auto* save = std::get_if<session::SaveNamed>(&action)) save->gaze = aim;
  return action;
}

}  // namespace

ScriptPlayer::ScriptPlayer(const std::vector<session::ScriptLine>& lines, std::filesystem::path out)
    : lines_(lines.begin(), lines.end()), out_(std::move(out)) {}

bool ScriptPlayer::is_ready(Controller& controller, double seconds) {
  if (std::exchange(tapping_, false)) return false;  // This frame lets go.
  if (hearing_.valid()) {
    if (hearing_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return false;
    const auto phrases = base::in_context(place_, [&] { return hearing_.get(); });
    auto next = lines_.begin();
    for (const std::string& phrase : phrases) {
      next = lines_.insert(next, {.place = place_, .label = phrase}) + 1;
    }
  }
  const session::Snapshot snapshot = controller.session().snapshot();
  if (snapshot.busy) return false;
  if (snapshot.refusals > 0)
    throw base::InputError("{}{}", place_.empty() ? "" : place_ + ": ", snapshot.message);
  return seconds >= resume_at_;
}

std::optional<std::filesystem::path> ScriptPlayer::advance(Controller& controller, Input& input) {
  if (!input.gaze || !is_ready(controller, input.seconds)) return std::nullopt;
  finished_ = lines_.empty();
  if (finished_) return std::nullopt;
  const session::ScriptLine line = std::move(lines_.front());
  lines_.pop_front();
  place_ = line.place;
  const geometry::Ray aim = gaze_.value_or(*input.gaze);
  if (line.kind == Kind::picture || line.kind == Kind::save) written_.push_back(line.file);
  switch (line.kind) {
    case Kind::phrase:
      line.command != nullptr ? controller.say(*line.command, aim)
                              : controller.hear(line.label, aim);
      break;
    case Kind::act: controller.session().submit(aimed(*line.action, aim)); break;
    case Kind::press:
      input.pointer = base::in_context(place_, [&] {
        return geometry::Ray{
            input.gaze->origin,
            normalized(controller.find_choice(line.label, input) - input.gaze->origin)};
      });
      input.pressed = tapping_ = true;
      break;
    case Kind::look: gaze_ = line.gaze; break;
    case Kind::tap:
      input.pointer = aim;
      input.passes_board = input.screen.has_value();
      input.pressed = tapping_ = true;
      break;
    case Kind::wait: resume_at_ = input.seconds + line.seconds; break;
    case Kind::hear:
      hearing_ = std::async(std::launch::async,
                            [file = line.file] { return voice::hear_file(file, vocabulary()); });
      break;
    case Kind::save: controller.session().submit(session::SaveAs{out_ / line.file}); break;
    case Kind::picture: return out_ / line.file;
  }
  return std::nullopt;
}

}  // namespace airlens::ui
