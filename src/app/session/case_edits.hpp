// Edits that go through the tables of the case's file, and so meet the same rules as a file.
#pragma once

#include "app/session/document.hpp"
#include "formats/case_entries.hpp"
#include "model/case_keys.hpp"

namespace airlens::session {

/// With a [transport] table also before the gas is asked for.
formats::Entries entries_of(const Document& document);

/// Null if there is none.
const formats::Entry* find_entry(const formats::Entries& entries, Item item);

/// A table that stands once is added if it is missing. Any other that is gone is an InputError.
formats::Entry& entry_for(formats::Entries& entries, Item item);

/// Reads them, and gives the document the room that they describe. Returns what to tell of a new
/// room, if there is one.
std::string adopt(Document& document, const formats::Entries& entries);

/// The same for a case.
std::string adopt(Document& document, model::Case study);

/// Whether the key means anything beside the entry's others.
bool applies(const formats::Entry& entry, const model::KeyInfo& key);

/// Takes out the keys that this one displaces, and adds those that it needs. Returns those.
std::vector<std::string_view> set_key(formats::Entry& entry, std::string_view key,
                                      std::string toml);

std::string toml_of(Vec2 pair);
std::string toml_of(Vec3 point);
std::string toml_of(const geometry::Ring& ring);

/// To the centimetre, for what a hand has placed.
Vec3 tidied(Vec3 point);

}  // namespace airlens::session
