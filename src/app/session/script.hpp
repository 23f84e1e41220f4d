// Scripts that stand in for a user. docs/app.md describes them.
#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

#include "app/session/action.hpp"
#include "app/session/commands.hpp"
#include "geometry/ray.hpp"

namespace airlens::session {

struct ScriptLine {
  enum class Kind : std::uint8_t { phrase, look, tap, wait, hear, picture, save, act, press };

  Kind kind = Kind::phrase;
  std::string place;  ///< the file and line, for messages
  const CommandInfo* command = nullptr;
  geometry::Ray gaze;
  double seconds = 0;
  std::filesystem::path file;  ///< to write, relative to the result folder; or to hear
  std::optional<Action> action{};
  std::string label{};  ///< of a button; or what was heard, in place of a command
};

/// Reads the whole script, so that a slip in its last line is found before the first is run.
std::vector<ScriptLine> read_script(const std::filesystem::path& file);

/// The same for the bytes of `file`, which only names the place of a fault and of recordings.
std::vector<ScriptLine> parse_script(std::string bytes, const std::filesystem::path& file);

}  // namespace airlens::session
