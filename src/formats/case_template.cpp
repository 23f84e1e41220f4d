#include "formats/case_template.hpp"

#include <sstream>

#include <toml++/toml.h>

#include "base/files.hpp"
#include "formats/case_file.hpp"
#include "formats/csv.hpp"
#include "formats/toml_habits.hpp"

namespace airlens::formats {

struct CaseTemplate::Document {
  toml::table top;
};

namespace {

using base::InputError;

/// `key` in the letter case that the table has it in, if it does.
std::string spelt_in(const toml::table& table, std::string_view key) {
  for (const auto& [name, value] : table) {
    if (base::equal_ignoring_case(name.str(), key)) return std::string(name.str());
  }
  return std::string(key);
}

/// From 0; the list's size if `step` names nothing in it.
std::size_t find_item(toml::array& list, std::string_view step) {
  for (std::size_t i = 0; i < list.size(); ++i) {
    if (step == std::to_string(i + 1)) return i;
  }
  for (std::size_t i = 0; i < list.size(); ++i) {
    if (toml::table* table = list[i].as_table()) {
      const toml::node* name = table->get(spelt_in(*table, "name"));
      if (name != nullptr && base::equal_ignoring_case(name->value_or(std::string_view()), step))
        return i;
    } else if (i < 3 && base::equal_ignoring_case(step, std::string_view("xyz").substr(i, 1))) {
      return i;
    }
  }
  return list.size();
}

bool is_index(std::string_view step) {
  return base::parse_number(step) || step == "x" || step == "y" || step == "z";
}

/// Where a number stands: under `key` in a table, or at `index` in a list.
struct Place {
  toml::node* parent = nullptr;
  std::string key;
  std::size_t index = 0;

  toml::node* node() const {
    return parent->is_table() ? parent->as_table()->get(key) : parent->as_array()->get(index);
  }

  template <class Value>
  void set(const Value& value) const {
    if (toml::array* list = parent->as_array()) {
      list->replace(list->cbegin() + static_cast<std::ptrdiff_t>(index), value);
    } else {
      parent->as_table()->insert_or_assign(key, value);
    }
  }

  bool operator==(const Place&) const = default;
};

void check_is_number(const toml::node& node, std::string_view path) {
  if (node.is_array()) throw InputError("this is a list; name one item, such as {}.1", path);
  if (node.is_table()) throw InputError("this is a table; add the key of one of its numbers");
  const std::string_view text = base::trimmed(node.value_or(std::string_view()));
  if (!node.is_number() && text.find_first_of("+-.0123456789") != 0)
    throw InputError("this is not a number, and only numbers can be varied");
}

/// Adds the tables on the way that are missing.
Place find_place(toml::table& top, std::string_view path) {
  const std::vector<std::string_view> steps = split(path, '.');
  if (std::ranges::count(steps, "") > 0)
    throw InputError("a part of the path is empty; write it like vent.1.flow");
  if (steps.size() > max_toml_depth)
    throw InputError("the path has over {} parts; write it like vent.1.flow", max_toml_depth);
  Place place;
  std::string walked;
  toml::node* node = &top;
  for (const std::string_view step : steps) {
    if (node == nullptr) {
      if (is_index(step)) {
        throw InputError("the case has no {}; check the spelling, or add it to the case file",
                         walked);
      }
      place.set(toml::table{});
      node = place.node();
    }
    if (toml::array* list = node->as_array()) {
      place = {list, "", find_item(*list, step)};
      if (place.index == list->size()) {
        throw InputError("{0} has no item {1}; use {0}.1{2}", walked, base::in_quotes(step),
                         list->size() > 1 ? fmt::format(" to {}.{}", walked, list->size()) : "");
      }
    } else if (!node->is_table()) {
      throw InputError("{} is a single value; end the path there", walked);
    } else if (step != "1" || node == &top) {  // A single [vent] counts as the first [[vent]].
      place = {node, spelt_in(*node->as_table(), step)};
    }
    node = place.node();
    walked.append(walked.empty() ? "" : ".").append(step);
  }
  if (node != nullptr) check_is_number(*node, path);
  return place;
}

}  // namespace

CaseTemplate::CaseTemplate(const std::filesystem::path& file)
    : original_(read_case(file)), folder_(file.parent_path()) {
  const std::string text =
      base::decode_text(base::read_file(file, std::filesystem::file_size(file)));
  document_ = std::make_shared<const Document>(Document{toml::parse(standard_toml(text))});
}

model::Case CaseTemplate::with(std::span<const Setting> settings) const {
  toml::table top = document_->top;
  std::vector<Place> taken;
  for (const Setting& setting : settings) {
    base::in_context(setting.path, [&] {
      const Place place = find_place(top, setting.path);
      if (std::ranges::count(taken, place) > 0)
        throw InputError("this number is varied twice; remove one");
      taken.push_back(place);
      if (setting.amount.unit.empty()) return place.set(setting.amount.value);
      place.set(fmt::format("{} {}", setting.amount.value, setting.amount.unit));
    });
  }
  std::ostringstream text;
  text << top;
  return parse_unsaved_case(text.str(), folder_);
}

std::string CaseTemplate::unit_at(std::string_view path) const {
  toml::table top = document_->top;
  const toml::node* node = find_place(top, path).node();
  if (node == nullptr || !node->is_string()) return "";
  const std::string_view text = node->as_string()->get();
  return std::string(base::trimmed(
      text.substr(std::min(text.find_first_not_of("+-.,0123456789eE "), text.size()))));
}

}  // namespace airlens::formats
