#include "app/session/card.hpp"

#include <fmt/format.h>

#include "app/session/case_edits.hpp"
#include "app/session/edits.hpp"
#include "app/session/handling.hpp"
#include "app/session/model_edits.hpp"
#include "app/session/things.hpp"
#include "base/error.hpp"

namespace airlens::session {
namespace {

using Labels = std::vector<std::string_view>;
using ItemKind = Item::Kind;

/// A setting that is said by a word of its own.
struct Alias {
  std::string_view label;
  ItemKind kind;
  std::string_view key;
};

constexpr auto aliases =
    std::to_array<Alias>({{"gas", ItemKind::gas, "name"},
                          {"background", ItemKind::gas, "background"},
                          {"duration", ItemKind::transport, "duration"},
                          {"use", ItemKind::room, "use"},
                          {"model", ItemKind::flow, "model"},
                          {"mesh size", ItemKind::mesh, "size"},
                          {"outside temperature", ItemKind::outside, "temperature"},
                          {"wind", ItemKind::outside, "wind"},
                          {"alarm", ItemKind::limits, "alarm"},
                          {"title", ItemKind::title, "title"}});

/// What a card opens with. A label that is no key of its own table is an alias.
Labels first_labels(ItemKind kind) {
  switch (kind) {
    case ItemKind::vent: return {"flow", "temperature", "width", "height", "terminal", "radius"};
    case ItemKind::source: return {"rate", "gas", "hole", "pressure", "start", "stop"};
    case ItemKind::probe: return {"alarm", "reading"};
    case ItemKind::people: return {"count", "age", "activity", "use", "present", "width", "depth"};
    case ItemKind::box: return {"heat", "width", "depth", "height"};
    case ItemKind::door: return {"open", "width", "height", "outside temperature", "wind"};
    case ItemKind::sun: return {"heat", "width", "height"};
    case ItemKind::room: return {"use", "height", "people"};
    case ItemKind::transport: return {"duration"};
    case ItemKind::mesh: return {"size"};
    case ItemKind::report: return {"title"};
    default: return {};
  }
}

/// They choose the file or the rooms of it, which no edit can follow.
bool is_fixed(const formats::Entry& entry, std::string_view key) {
  const Labels of_room{"scan", "buildings", "inside", "all", "space", "margins"};
  return key == "format" || (entry.table == "room" && std::ranges::count(of_room, key) > 0) ||
         (entry.table == "space" && key == "box");
}

std::string label_of(std::string_view key) {
  std::string label(key);
  std::ranges::replace(label, '_', ' ');
  return label;
}

Field field_of(const formats::Entries& entries, Item item, std::string_view key,
               std::string label) {
  Field field{item, std::move(label), form_of(item_tables[item.kind], key)};
  if (const formats::Entry* entry = find_entry(entries, item))
    field.value = shown_value((*entry)[key], field.form);
  return field;
}

/// What the text of a key must be one of, in this case.
std::vector<std::string> names_for(const model::Case& study, std::string_view key) {
  std::vector<std::string> names;
  const auto add = [&](const auto& items) {
    for (const auto& item : items) {
      if (!item.name.empty()) names.push_back(item.name);
    }
  };
  if (key == "probe") add(study.probes);
  if (key == "vent" || key == "from") add(study.vents);
  if (key == "door") add(study.doors);
  if (key == "space") add(study.spaces);
  if (key == "gas") add(std::array{study.gas});
  if (key == "gas") add(study.further_gases);
  return names;
}

void add_sides(Card& card, const Document& document) {
  const std::vector<double> sides = sides_of(document, card.item);
  const bool is_upright = sides.size() == 2 && card.item.kind != ItemKind::people;
  const Labels labels = card.item.kind == ItemKind::room ? Labels{"height"}
                        : is_upright                     ? Labels{"width", "height"}
                                                         : Labels{"width", "depth", "height"};
  static const model::KeyInfo side{.name = "side", .shape = model::Shape::number, .required = true};
  for (std::size_t k = 0; k < sides.size(); ++k) {
    Field field{card.item, std::string(labels[k]), {&side, {"m", "cm", "mm", "ft", "in"}}};
    field.value = shown_value(fmt::to_string(sides[k]), field.form);
    field.side = k;
    card.fields.push_back(std::move(field));
  }
}

std::string title_of(const Document& document, Item item) {
  if (item.kind < ItemKind::title) return thing_of(document, item).name;
  return item.kind == ItemKind::transport ? "Time"
                                          : base::capitalised(std::string(item_tables[item.kind]));
}

/// What must go with a new value before it is read.
void prepare(formats::Entries& entries, const Document& document, const Field& field,
             std::string& toml) {
  formats::Entry& entry = entry_for(entries, field.item);
  const std::string_view key = field.form.key->name;
  if (entry.table == "transport" &&
      ((key == "stationary" && toml != "true") || (key == "duration" && toml.empty()))) {
    const bool steady = key == "duration";
    set_key(entry, steady ? "stationary" : "duration",
            steady ? "true" : fmt::to_string(*document.timing.duration));
    toml.clear();
  }
  if (formats::Entry& time = entry_for(entries, {ItemKind::transport});
      field.form.key->may_change && toml.starts_with("[[") && !time.has("duration"))
    set_key(time, "duration", fmt::to_string(*document.timing.duration));
  if (key == "count" && !toml.empty()) seat_group(entry, document, field.item, toml);
  if (key != "name" || field.item.kind == ItemKind::gas) return;
  for (formats::Entry& other : entries) {  // What goes by the name follows it.
    const std::string_view by =
        other.table == "vent" && entry.table == "vent" ? "from" : std::string_view(entry.table);
    if (entry.has("name") && other[by] == entry["name"]) other.set(by, toml);
  }
}

}  // namespace

const Field* Card::find(std::string_view label) const {
  const auto found = std::ranges::find_if(fields, [&](const Field& field) {
    return base::equal_ignoring_case(field.label, label_of(label));
  });
  return found == fields.end() ? nullptr : &*found;
}

Card card_of(const Document& document, Item item) {
  require_room(document);
  formats::Entries entries = entries_of(document);
  const formats::Entry entry = entry_for(entries, item);
  Card card{item, title_of(document, item)};
  add_sides(card, document);
  const model::Case& study = document.study;
  for (const model::KeyInfo* key : keys_of(entry.table)) {
    const bool is_moot = (key->name == "gas" && study.further_gases.empty()) ||
                         (key->name == "space" && study.has_one_room());
    if (is_moot || is_fixed(entry, key->name) || !applies(entry, *key) ||
        card.find(key->name) != nullptr)
      continue;
    Field& field =
        card.fields.emplace_back(field_of(entries, item, key->name, label_of(key->name)));
    if (field.form.choices.empty()) field.form.choices = names_for(study, key->name);
    if (key->name == "count" && field.value.empty()) field.value = "1";
  }
  const Labels first = first_labels(item.kind);
  for (const Alias& alias : aliases) {
    if (std::ranges::count(first, alias.label) > 0 && card.find(alias.label) == nullptr)
      card.fields.push_back(field_of(entries, {alias.kind}, alias.key, std::string(alias.label)));
  }
  std::ranges::stable_sort(card.fields, {}, [&](const Field& field) {
    return std::pair(std::ranges::find(first, field.label),
                     field.form.key->shape == model::Shape::list);
  });
  return card;
}

Field field_named(const Document& document, std::string_view words, std::span<const Item> items) {
  require_room(document);
  words = base::trimmed(words);
  for (const Item item : items) {
    const Card card = card_of(document, item);
    if (const Field* field = card.find(words)) return *field;
  }
  for (const Alias& alias : aliases) {
    if (base::equal_ignoring_case(alias.label, words))
      return field_of(entries_of(document), {alias.kind}, alias.key, std::string(alias.label));
  }
  std::string_view key = words;
  const std::string table = base::lower_case(base::take_word(key));
  const auto kind = static_cast<ItemKind>(std::ranges::find(item_tables.words, table) -
                                          item_tables.words.begin());
  if (kind >= ItemKind::gas && kind < ItemKind::doorway) {
    const Card card = card_of(document, {kind});
    if (const Field* field = card.find(base::trimmed(key))) return *field;
  }
  if (items.empty())
    throw base::InputError("Look at the thing whose {} you mean, or select it.",
                           base::in_quotes(words));
  throw base::InputError("{} has no {}. Its card lists what it has.", title_of(document, items[0]),
                         base::in_quotes(words));
}

std::pair<std::string, std::string> set_value(Document& document, const Field& field,
                                              std::string_view typed) {
  const Item item = field.item;
  const std::string_view key = field.form.key->name;
  const bool is_alias =
      std::ranges::count(aliases, field.label, &Alias::label) > 0 && item.kind >= ItemKind::gas;
  const std::string subject =
      is_alias ? field.label : fmt::format("{} of {}", field.label, title_of(document, item));
  std::string toml = toml_value(typed, field.form);
  if (toml.empty() && field.form.key->required)
    throw base::InputError("The {} has no default. Give it a value.", subject);
  std::string more;
  std::vector<std::string_view> added;
  if (field.side) {
    std::vector<double> sides = sides_of(document, item);
    sides.at(*field.side) = base::parse_quantity(formats::text_in(toml), base::Dimension::length);
    more = resize(document, item, sides);
  } else if (item == Item{ItemKind::gas} && key == "name" && !toml.empty()) {
    more = use_gas(document, formats::text_in(toml));
  } else {
    formats::Entries entries = entries_of(document);
    prepare(entries, document, field, toml);
    added = set_key(entry_for(entries, item), key, std::move(toml));
    std::erase_if(entries, [](const formats::Entry& entry) {  // An emptied table is no table.
      return entry.values.empty() && (entry.table == "outside" || entry.table == "infection");
    });
    more = adopt(document, entries);
  }
  if (key == "model" && !document.study.uses_grid()) document.simulated = false;
  finish_edit(document);

  const formats::Entries entries = entries_of(document);
  for (const std::string_view other : added) {
    more += fmt::format("It needs a {} too, which starts at {}.", label_of(other),
                        field_of(entries, item, other, "").value);
  }
  std::string value = field.side ? card_of(document, item).find(field.label)->value
                                 : field_of(entries, item, key, "").value;
  if (value.empty()) value = key == "count" ? "1" : "its default";
  return {fmt::format("{} to {}", subject, value), more};
}

}  // namespace airlens::session
