#pragma once

#include "app/voice/vocabulary.hpp"

namespace airlens::ui {

/// All that the app listens for: the session's commands, and the settings that can be spoken.
voice::Vocabulary vocabulary();

}  // namespace airlens::ui
