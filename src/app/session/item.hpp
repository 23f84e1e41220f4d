// Anything in a document that can be picked.
#pragma once

#include "base/names.hpp"

namespace airlens::session {

struct Item {
  enum class Kind : std::uint8_t {
    vent,
    source,
    probe,
    boundary,
    people,
    box,
    door,
    crack,
    cleaner,
    sun,
    wall,
    control,
    space,
    gas,
    // A case has at most one of each of these:
    title,
    room,
    transport,
    flow,
    mesh,
    outside,
    limits,
    comfort,
    infection,
    display,
    report,
    wind,
    // And these are no tables of it:
    doorway,  ///< of the scan, until it is opened
    corner,
  };

  Kind kind = Kind::vent;
  std::size_t index = 0;  ///< among those of its kind; a group of people counts once

  /// Whether it is there to be deleted, and not a group of settings.
  bool is_removable() const { return kind < Kind::space || (kind == Kind::gas && index > 0); }
  bool operator==(const Item&) const = default;
};

/// The table of a case file for each kind that has one.
inline constexpr base::Names<Item::Kind, 26> item_tables{
    {"vent",      "source",   "probe",     "poisson.boundary",
     "occupant",  "obstacle", "door",      "crack",
     "cleaner",   "sun",      "wall",      "control",
     "space",     "gas",      "",          "room",
     "transport", "flow",     "mesh",      "outside",
     "limits",    "comfort",  "infection", "display",
     "report",    "wind"}};

}  // namespace airlens::session
