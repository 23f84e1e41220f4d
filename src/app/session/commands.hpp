// Every command, with its phrase, its help and its handler. Voice, air tap, keyboard and script all
// use this table.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "base/progress.hpp"

namespace airlens::session {

struct Command;
struct Display;
struct Document;
class Editor;

// What carries out a command. Each returns what to tell the user, or throws an InputError that says
// what is missing.

/// Changes a copy of the document, which becomes one step to undo.
using Edit = std::string (*)(Document&, const Command&);
/// Changes only how things are shown.
using DisplayChange = std::string (*)(Display&, const Document&, const Command&);
/// Needs the history, the scanner or the folder.
using EditorTask = std::string (Editor::*)(const Command&, const base::Progress&);
using Handler = std::variant<Edit, DisplayChange, EditorTask>;

/// What can be shown and hidden.
enum class Part : std::uint8_t {
  scan,
  room,
  mesh,
  vents,
  sources,
  arrows,
  spheres,
  slice,
  particles,
  probes,
  limits,
  panel,
  fog,
  streamlines,
  labels,
  miniature
};
inline constexpr std::size_t part_count = 16;

/// What a command cannot work without.
enum class Need : std::uint8_t {
  nothing,
  room,
  marks,
  mesh,
  vents,
  air,  ///< a result with it
  gas_over_time,
  live,
  selection,
  proposal,
  suggestion,
  variant,
  save,
  headset,  ///< and a room
  past,     ///< a change to undo
  future,   ///< or to redo
};

struct CommandInfo {
  std::string_view phrase;  ///< in lower case
  Handler handler;
  Need need = Need::nothing;
  bool aimed = false;  ///< it acts on what the user looks or points at
  std::string_view help;
  int argument = 0;  ///< for a handler that serves several: a Part, a gas, a kind, or 1 and -1

  template <class Kind>
  bool is_done_by(Kind function) const {
    const Kind* own = std::get_if<Kind>(&handler);
    return own != nullptr && *own == function;
  }
};

std::span<const CommandInfo> all_commands();

std::vector<std::string> all_phrases();

/// Letter case, hyphens and extra blanks do not matter.
const CommandInfo* find_command(std::string_view phrase);

}  // namespace airlens::session
