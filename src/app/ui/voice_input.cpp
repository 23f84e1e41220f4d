#include "app/ui/voice_input.hpp"

#include "app/ui/terminal.hpp"
#include "app/ui/vocabulary.hpp"

namespace airlens::ui {

void tell_of_deafness(Controller& controller, std::string_view cause) {
  print_warnings(std::array{fmt::format("Voice commands have stopped: {}.", cause)});
  controller.set_voice(false);
  controller.set_hint("The microphone has stopped: tap the buttons");
}

VoiceInput::VoiceInput(bool wanted) {
  if (!wanted) return;
  try {
    microphone_.emplace(vocabulary());
  } catch (const base::Failure& failure) {
    print_warnings(std::array{fmt::format("There are no voice commands: {}.", failure.what())});
  }
}

void VoiceInput::pass_on(Controller& controller, const std::optional<geometry::Ray>& aim) {
  if (!microphone_) return;
  for (const std::string& phrase : microphone_->take_heard()) controller.hear(phrase, aim);
  if (const std::string problem = microphone_->problem(); !problem.empty()) {
    tell_of_deafness(controller, problem);
    microphone_.reset();
  }
}

}  // namespace airlens::ui
