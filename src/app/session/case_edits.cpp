#include "app/session/case_edits.hpp"

#include "app/session/edits.hpp"
#include "app/session/room_edits.hpp"
#include "app/session/storage.hpp"
#include "app/session/typed_values.hpp"
#include "base/error.hpp"
#include "model/building.hpp"
#include "model/checks.hpp"

namespace airlens::session {
namespace {

using Names = std::vector<std::string_view>;

/// What giving a key does to the others of its table.
struct Tie {
  std::string_view table;
  std::string_view key;
  Names displaced{};
  std::string_view needed{};
  std::string_view start{};  ///< the value that the needed key gets if it has none
};

const std::vector<Tie>& ties() {
  static const std::vector<Tie> all{
      {"vent", "size", {"radius"}},
      {"vent", "radius", {"size"}},
      {"vent", "flow", {"potential", "curve"}},
      {"vent", "potential", {"flow", "curve"}},
      {"vent", "curve", {"flow", "potential"}},
      {"source", "rate", {"hole", "concentration"}},
      {"source", "hole", {"rate", "concentration"}, "pressure", R"("1 bar")"},
      {"source", "concentration", {"rate", "hole"}},
      {"source", "size", {"spread"}},
      {"occupant", "age", {"rate", "heat"}},
      {"occupant", "activity", {"rate", "heat"}},
      {"wall", "temperature", {"u_value"}},
      {"wall", "u_value", {"temperature"}, "outside", R"("10 C")"},
      {"outside", "wind", {}, "direction", "[1, 0, 0]"},
      {"control", "vent", {}, "flow", R"("600 m3/h")"},
      {"control", "door", {}, "open", "true"},
      {"transport", "duration", {"stationary"}},
      {"transport", "stationary", {"duration"}},
      {"mesh", "size", {"cells"}},
      {"mesh", "cells", {"size"}},
      {"gas", "diameter", {"molar_mass", "relative_density"}}};
  return all;
}

/// Keys that go only with another, which has one of the `values` if any are listed.
struct Condition {
  std::string_view table;
  Names keys;
  std::string_view other;
  Names values{};
};

const std::vector<Condition>& conditions() {
  static const std::vector<Condition> all{
      {"vent", {"pressure", "discharge"}, "kind", {"opening"}},
      {"vent",
       {"flow", "potential", "terminal", "free_area", "throw", "facing", "curve"},
       "kind",
       {"inflow", "outflow"}},
      {"vent", {"recirculated", "filter"}, "kind", {"inflow"}},
      {"vent", {"concentration"}, "kind", {"inflow", "opening"}},
      {"vent", {"throw_speed"}, "throw"},
      {"vent", {"from"}, "recirculated"},
      {"source", {"pressure", "discharge"}, "hole"},
      {"source", {"size"}, "concentration"},
      {"occupant", {"area"}, "count"},
      {"wall", {"outside"}, "u_value"},
      {"control", {"flow"}, "vent"},
      {"control", {"open"}, "door"},
      {"transport", {"step"}, "duration"},
      {"flow", {"turbulence", "start", "viscosity", "radiation"}, "model", {"navier-stokes"}},
      {"flow", {"temperature"}, "model", {"navier-stokes", "network"}},
      {"display", {"height"}, "style", {"slice"}},
      {"room", {"box"}, "box"},
      {"room", {"furniture", "up", "unit"}, "scan"},
      {"room", {"holes", "floor"}, "outline"},
      {"space", {"height", "holes", "floor"}, "outline"}};
  return all;
}

std::string take_room(Document& document, const model::Case& study) {
  const auto* scanned = std::get_if<model::ScannedRoom>(&study.room);
  if (scanned == nullptr) return change_room(document, study.room, model::make_site(study.room));
  return change_room(document, read_again(*document.scan, *scanned, {}));
}

}  // namespace

formats::Entries entries_of(const Document& document) {
  model::Case study = document.study;
  if (!study.transport)
    study.transport = document.planned_transport().value_or(model::TransportSettings{});
  return formats::entries_of(study);
}

const formats::Entry* find_entry(const formats::Entries& entries, Item item) {
  if (item.kind >= Item::Kind::doorway) return nullptr;
  for (const formats::Entry& entry : entries) {
    if (entry.table == item_tables[item.kind] && item.index-- == 0) return &entry;
  }
  return nullptr;
}

formats::Entry& entry_for(formats::Entries& entries, Item item) {
  if (const formats::Entry* found = find_entry(entries, item))
    return entries.begin()[found - entries.data()];
  if (item.kind < Item::Kind::title || item.kind >= Item::Kind::doorway)
    throw base::InputError("What you hold is gone.");
  return entries.emplace_back(formats::Entry{std::string(item_tables[item.kind])});
}

std::string adopt(Document& document, const formats::Entries& entries) {
  model::Case study = formats::case_of(entries, document.study);
  const model::TransportSettings before = document.study.transport.value_or(
      document.planned_transport().value_or(model::TransportSettings{}));
  if (study.transport != before) {
    document.timed = study.is_transient();
    if (document.timed) document.timing = *study.transport;
    document.timing.scheme = study.transport->scheme;
  }
  if (!document.study.transport) study.transport.reset();
  return adopt(document, std::move(study));
}

std::string adopt(Document& document, model::Case study) {
  const model::Case before = std::exchange(document.study, std::move(study));
  const model::Case now = document.study;
  if (!now.has_one_room()) {
    if (now.room != before.room || now.spaces != before.spaces || now.obstacles != before.obstacles)
      document.site = model::make_building(now).sites.front();
    return "";
  }
  if (now.room != before.room) return take_room(document, now);
  if (now.obstacles != before.obstacles) {
    document.site =
        std::make_shared<const model::Site>(model::with_obstacles(*document.bare, now.obstacles));
  }
  model::check_placement(now, document.site->room);
  check_vents(document);
  return "";
}

bool applies(const formats::Entry& entry, const model::KeyInfo& key) {
  if (key.shapes_jet && formats::text_in(entry["kind"]) == "outflow") return false;
  return std::ranges::all_of(conditions(), [&](const Condition& rule) {
    if (rule.table != entry.table || std::ranges::count(rule.keys, key.name) == 0) return true;
    return rule.values.empty()
               ? entry.has(rule.other)
               : std::ranges::count(rule.values, formats::text_in(entry[rule.other])) > 0;
  });
}

std::vector<std::string_view> set_key(formats::Entry& entry, std::string_view key,
                                      std::string toml) {
  Names added;
  entry.set(key, std::move(toml));
  for (const Tie& tie : ties()) {
    if (tie.table != entry.table || tie.key != key || !entry.has(key)) continue;
    for (const std::string_view other : tie.displaced) entry.set(other, "");
    if (tie.needed.empty() || entry.has(tie.needed)) continue;
    entry.set(tie.needed, std::string(tie.start));
    added.push_back(tie.needed);
  }
  for (const model::KeyInfo* other : keys_of(entry.table)) {
    if (other->name != key && !applies(entry, *other)) entry.set(other->name, "");
  }
  return added;
}

std::string toml_of(Vec2 pair) { return fmt::format("[{}, {}]", pair.x, pair.y); }

std::string toml_of(Vec3 point) { return fmt::format("[{}, {}, {}]", point.x, point.y, point.z); }

std::string toml_of(const geometry::Ring& ring) {
  std::string text;
  for (const Vec2 corner : ring) text += (text.empty() ? "" : ", ") + toml_of(corner);
  return "[" + text + "]";
}

Vec3 tidied(Vec3 point) {
  const auto tidy = [](double metres) { return std::round(100 * metres) / 100 + 0.0; };
  return {tidy(point.x), tidy(point.y), tidy(point.z)};
}

}  // namespace airlens::session
