// What each page of the menu offers.
#pragma once

#include "app/holograms/board.hpp"
#include "app/session/action.hpp"
#include "app/session/guide.hpp"

namespace airlens::ui {

enum class Page : std::uint8_t {
  // The steps, each with a tab:
  scan,
  place,
  simulate,
  read,
  share,
  // And what they lead to:
  saves,
  tools,
  items,
  live,
  settings,
  stages,
  layers,
  time,
  figures,
  views,
  sharing,
  aligning,
  naming
};

inline bool is_step(Page page) { return page <= Page::share; }
std::string_view title_of(Page page);

/// What the menu does by itself.
enum class Stroke : std::uint8_t { back, more, enter, erase, unit, letters, shift, slide };

/// A string is typed.
using Effect =
    std::variant<const session::CommandInfo*, session::Action, Page, Stroke, std::string>;

struct Offer {
  holograms::Choice choice;  ///< with no box yet
  Effect effect;
};

Offer offer(std::string label, Effect effect);

/// Dimmed if the command cannot work yet, and marked if it is the one to give next.
Offer offer_command(std::string label, std::string_view phrase, const session::Snapshot& snapshot);

/// A step has at most six.
std::vector<Offer> offers_of(Page page, const session::Snapshot& snapshot);

}  // namespace airlens::ui
