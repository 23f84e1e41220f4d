// The commands that add something to the room. Each leaves it selected, and needs no mesh first.
#pragma once

#include "app/session/edits.hpp"

namespace airlens::session {

enum class Tool : std::uint8_t {
  supply,
  extract,
  diffuser,
  window,
  door,
  people,
  heater,
  box,
  leak,
  detector,
  cleaner,
  sunlight,
  crack,
  wall,
  reading,
  control,
  gas
};

/// The command's argument is the Tool.
std::string add_item(Document& document, const Command& command);

/// The label of the value that a new or newly opened item is nothing without; empty if it has none.
std::string_view first_question(const Document& document, Item item);

}  // namespace airlens::session
