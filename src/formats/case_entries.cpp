#include "formats/case_entries.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/case_file.hpp"
#include "formats/toml_table.hpp"
#include "model/case_files.hpp"

namespace airlens::formats {

std::string_view Entry::operator[](std::string_view key) const {
  const auto found = std::ranges::find(values, key, [](const auto& pair) { return pair.first; });
  return found == values.end() ? std::string_view() : found->second;
}

void Entry::set(std::string_view key, std::string value) {
  std::erase_if(values, [&](const auto& pair) { return pair.first == key; });
  if (!value.empty()) values.emplace_back(key, std::move(value));
}

// The writer gives each heading and each key a line of its own.
Entries entries_of(const model::Case& study) {
  const std::string text = format_case(study, "");
  Entries entries(1);
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = base::take_line(rest);
    if (line.starts_with('[')) {
      const std::size_t first = line.find_first_not_of('[');
      entries.push_back({std::string(line.substr(first, line.find(']') - first))});
    } else if (const std::size_t equals = line.find(" = "); equals != base::npos) {
      entries.back().values.emplace_back(line.substr(0, equals), line.substr(equals + 3));
    }
  }
  return entries;
}

model::Case case_of(const Entries& entries, const model::Case& original) {
  std::string text;
  for (const Entry& entry : entries) {
    const bool repeats = std::ranges::count(entries, entry.table, &Entry::table) > 1;
    if (!entry.table.empty())
      text += repeats ? fmt::format("[[{}]]\n", entry.table) : fmt::format("[{}]\n", entry.table);
    for (const auto& [key, value] : entry.values) text += fmt::format("{} = {}\n", key, value);
  }
  model::Case study = parse_unsaved_case(text, "");
  model::Case own{.room = original.room, .surroundings = original.surroundings};
  if (study.geometry_file() != nullptr && own.geometry_file() != nullptr)
    *study.geometry_file() = *own.geometry_file();
  for (const auto& [key, file] : model::keyed_files(study)) {  // The writer has respelled them.
    const std::filesystem::path* given = model::file_at_key(own, key);
    std::error_code absent;
    if (given != nullptr && std::filesystem::equivalent(*file, *given, absent)) *file = *given;
  }
  return study;
}

std::vector<std::string_view> items_of(std::string_view value) {
  std::vector<std::string_view> items;
  if (!value.starts_with('[')) return items;
  int depth = 0;
  for (std::size_t k = 0, first = 1; k < value.size(); ++k) {  // No string in a list has , [ or ].
    depth += value[k] == '[' ? 1 : value[k] == ']' ? -1 : 0;
    if (depth > 1 || (depth == 1 && value[k] != ',')) continue;
    if (k > first) items.push_back(base::trimmed(value.substr(first, k - first)));
    first = k + 1;
  }
  return items;
}

std::string text_in(std::string_view value) {
  if (!value.starts_with('"')) return std::string(value);
  return *TomlTable::parse(fmt::format("text = {}", value)).text("text");
}

}  // namespace airlens::formats
