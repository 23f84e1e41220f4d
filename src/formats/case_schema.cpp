#include "formats/case_schema.hpp"

#include <nlohmann/json.hpp>

#include "model/case_keys.hpp"

namespace airlens::formats {
namespace {

using Schema = nlohmann::ordered_json;

std::string describe_range(const model::KeyInfo& key) {
  if (!key.choices.empty()) return base::alternatives(key.choices);
  const bool is_direction =
      key.shape == model::Shape::list && key.dimension == base::Dimension::number;
  if (!key.range || is_direction) return "";
  return fmt::format("{:g} to {:g}{}{}", key.range->low, key.range->high,
                     key.range->unit.empty() ? "" : " ", key.range->unit);
}

/// In the unit of the range.
std::string describe_default(const model::KeyInfo& key) {
  if (key.required) return "required";
  const auto value = base::parse_number(key.usual);
  return value && key.range ? fmt::format("{:.3g}", *value * key.range->per_si) : key.usual;
}

Schema schema_of(const model::KeyInfo& key) {
  const std::string range = key.choices.empty() ? describe_range(key) : "";
  Schema schema{
      {"description", fmt::format("{}{}", key.help, range.empty() ? "" : " (" + range + ")")}};
  switch (key.shape) {
    case model::Shape::number: schema["type"] = {"number", "string"}; break;
    case model::Shape::list: schema["type"] = "array"; break;
    case model::Shape::flag: schema["type"] = "boolean"; break;
    case model::Shape::text: schema["type"] = "string"; break;
    case model::Shape::any: break;
  }
  if (key.may_change) {
    if (!schema["type"].is_array()) schema["type"] = Schema::array({schema["type"]});
    schema["type"].push_back("array");
  }
  for (const std::string_view word : key.choices) schema["enum"].push_back(word);
  return schema;
}

}  // namespace

std::string format_case_schema() {
  Schema root{{"$schema", "http://json-schema.org/draft-07/schema#"}, {"title", "An Airlens case"}};
  model::case_keys().for_each([&](const auto& table) {
    Schema* object = &root;
    for (std::string_view rest = table.path; !rest.empty();) {
      const std::size_t dot = std::min(rest.find('.'), rest.size());
      object = &(*object)["properties"][std::string(rest.substr(0, dot))];
      rest.remove_prefix(std::min(dot + 1, rest.size()));
    }
    if (table.repeats) {
      (*object)["type"] = "array";
      object = &(*object)["items"];
    }
    (*object)["type"] = "object";
    (*object)["additionalProperties"] = false;
    for (const model::KeyInfo& key : table.keys) {
      (*object)["properties"][std::string(key.name)] = schema_of(key);
      if (key.required) (*object)["required"].push_back(key.name);
    }
  });
  Schema& gas = root["properties"]["gas"];  // One table, or one for each gas.
  gas["items"] = Schema(gas);
  gas["type"] = {"object", "array"};
  return root.dump(2) + '\n';
}

std::string format_key_reference() {
  std::string page =
      "# Case keys\n\n`airlens schema --page` writes this page. [Case files](case-file.md) has the "
      "units, and the rules across keys. A key with (t) may be a [schedule](buildings.md#time).\n";
  model::case_keys().for_each([&](const auto& table) {
    if (table.keys.empty()) return;
    if (!table.path.empty())
      page += fmt::format("\n## `{}{}{}`\n", table.repeats ? "[[" : "[", table.path,
                          table.repeats ? "]]" : "]");
    page += "\n|key|meaning|values|default|\n|---|---|---|---|\n";
    for (const model::KeyInfo& key : table.keys)
      page += fmt::format("|`{}`{}|{}|{}|{}|\n", key.name, key.may_change ? " (t)" : "", key.help,
                          describe_range(key), describe_default(key));
  });
  return page;
}

}  // namespace airlens::formats
