// An item's values with their units, made from the table of case keys, and the edit that sets one.
#pragma once

#include "app/session/document.hpp"
#include "app/session/typed_values.hpp"

namespace airlens::session {

struct Field {
  Item item;          ///< the card's, or another whose value belongs with it
  std::string label;  ///< as it is said: "clean air", "outside temperature"
  Form form;
  std::string value{};  ///< empty if it is not given
  /// For "width", "depth" and "height", which are parts of a key: the axis, from 0.
  std::optional<std::size_t> side{};
};

struct Card {
  Item item;
  std::string title;
  std::vector<Field> fields;  ///< the most wanted first

  /// Letter case does not matter. Null if it has none.
  const Field* find(std::string_view label) const;
};

/// An item that is gone is an InputError.
Card card_of(const Document& document, Item item);

/// The field that `words` name: on the first of the `items` that has it, or else among the case's
/// settings, as in "duration" or "mesh size". If there is none, that is an InputError.
Field field_named(const Document& document, std::string_view words, std::span<const Item> items);

/// Returns what was done, such as "flow of Supply 1 to 600 m3/h", and then any sentences more.
std::pair<std::string, std::string> set_value(Document& document, const Field& field,
                                              std::string_view typed);

}  // namespace airlens::session
