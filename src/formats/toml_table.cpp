#include "formats/toml_table.hpp"

#include <sstream>

#include <toml++/toml.h>

#include "formats/toml_habits.hpp"

namespace airlens::formats {

struct TomlTable::Node {
  std::shared_ptr<const toml::table> document;
  const toml::table* table = nullptr;

  const toml::node* find(std::string_view key) const {
    for (const auto& [name, value] : *table) {
      if (base::equal_ignoring_case(name.str(), key)) return &value;
    }
    return nullptr;
  }
};

namespace {

using base::Dimension;
using base::InputError;

base::Quantity to_quantity(const toml::node& node, std::span<const Dimension> dimensions) {
  base::Quantity quantity{0, dimensions[0]};
  double& value = quantity.value;
  if (const auto* text = node.as_string()) {
    quantity = base::parse_quantity(text->get(), dimensions);
  } else if (const auto* whole = node.as_integer()) {
    value = static_cast<double>(whole->get());
  } else if (const auto* real = node.as_floating_point()) {
    value = real->get();
  } else {
    throw InputError("write a number, or a number with its unit in quotes");
  }
  if (!std::isfinite(value)) throw InputError("the value is NaN or infinite; write a number");
  if (std::abs(value) > 1e15) throw InputError("the value {:g} is too large; check it", value);
  return quantity;
}

double to_quantity(const toml::node& node, Dimension dimension) {
  return to_quantity(node, std::span(&dimension, 1)).value;
}

template <class Convert>
auto to_list(const toml::node& node, std::string_view form, const Convert& convert) {
  const toml::array* array = node.as_array();
  if (array == nullptr) throw InputError("write it as {}", form);
  std::vector<decltype(convert(node))> list;
  for (const toml::node& element : *array) list.push_back(convert(element));
  return list;
}

std::vector<double> to_quantities(const toml::node& node, std::string_view form,
                                  Dimension dimension) {
  return to_list(node, form, [&](const toml::node& n) { return to_quantity(n, dimension); });
}

std::vector<double> to_numbers(const toml::node& node, std::size_t count, Dimension dimension) {
  const std::string_view form =
      count == 2 ? "two numbers, such as [1, 2.5]" : "three numbers, such as [1, 2.5, 0]";
  auto numbers = to_quantities(node, form, dimension);
  if (numbers.size() != count) {
    throw InputError("there are {} numbers; write {}{}", numbers.size(), form,
                     numbers.size() > count ? ", with decimal points" : "");
  }
  return numbers;
}

Vec3 to_vec3(const toml::node& node, Dimension dimension) {
  const auto numbers = to_numbers(node, 3, dimension);
  return {numbers[0], numbers[1], numbers[2]};
}

Vec2 to_vec2(const toml::node& node) {
  const auto numbers = to_numbers(node, 2, Dimension::length);
  return {numbers[0], numbers[1]};
}

bool to_flag(const toml::node& node) {
  if (!node.is_boolean()) throw InputError("write true or false, without quotes");
  return node.as_boolean()->get();
}

template <class Convert>
auto to_pairs(const toml::node& node, std::string_view form, const Convert& convert) {
  return to_list(node, form, [&](const toml::node& item) {
    const toml::array* pair = item.as_array();
    if (pair == nullptr || pair->size() != 2) throw InputError("write it as {}", form);
    return convert((*pair)[0], (*pair)[1]);
  });
}

geometry::Ring to_ring(const toml::node& node) {
  constexpr std::string_view form = "a list of corners, such as [[0, 0], [5, 0], [5, 4]]";
  // A room drops the corners on straight walls, in quadratic time, before it counts the rest.
  constexpr std::size_t most_listed = 20'000;
  if (node.is_array() && node.as_array()->size() > most_listed)
    throw InputError("over {} corners are listed; simplify the outline", most_listed);
  return to_list(node, form, [&](const toml::node& corner) {
    if (!corner.is_array()) throw InputError("write it as {}", form);
    return to_vec2(corner);
  });
}

/// The remedy for the slips that people make most, from the line that failed to parse.
std::string_view syntax_hint(std::string_view text, const toml::parse_error& error) {
  for (std::size_t line = 1; line < error.source().begin.line; ++line) {
    text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
  }
  const auto mentions = [&](std::string_view part) {
    return error.description().find(part) != std::string_view::npos;
  };
  const std::string_view line = text.substr(0, text.find_first_of("#\n"));
  const auto holds = [&](std::string_view part) {
    return line.find(part) != std::string_view::npos;
  };
  if (mentions("utf-8")) return "save the file as UTF-8";
  if (mentions("redefine")) return "remove one, or write a repeated table as [[name]]";
  if (mentions("end-of-file")) return "the file may be cut off";
  if (holds("\u201C") || holds("\u201D") || holds("\u201E")) return "use straight quotes";
  if (holds("\\")) return "write paths with forward slashes";
  if (holds(",") && !holds("[")) return "write decimals with a point";
  if (holds("=") && !holds("\"")) return "put words and units in quotes, such as \"150 m3/h\"";
  return "mend the line";
}

}  // namespace

TomlTable::TomlTable(std::shared_ptr<const Node> node, std::string path)
    : node_(std::move(node)), path_(std::move(path)) {}

TomlTable TomlTable::parse(std::string_view text) {
  try {
    const auto document = std::make_shared<const toml::table>(toml::parse(standard_toml(text)));
    return {std::make_shared<Node>(Node{document, document.get()}), ""};
  } catch (const toml::parse_error& error) {
    throw InputError("line {}: this is not valid TOML ({}); {}", error.source().begin.line,
                     error.description(), syntax_hint(text, error));
  }
}

std::string TomlTable::path_to(std::string_view key) const {
  return path_.empty() ? std::string(key) : fmt::format("{}.{}", path_, key);
}

std::string TomlTable::place(std::string_view key) const {
  const toml::node* node = node_->find(key);
  if (node == nullptr && path_.empty()) return path_to(key);
  return fmt::format("line {}: {}", (node != nullptr ? node : node_->table)->source().begin.line,
                     path_to(key));
}

InputError TomlTable::error(std::string_view key, std::string_view cause) const {
  return InputError("{}: {}", place(key), cause);
}

void TomlTable::refuse(Keys keys, std::string_view cause) const {
  for (const std::string_view key : keys) {
    if (has(key)) throw error(key, cause);
  }
}

void TomlTable::allow_only(Keys known) const {
  for (const auto& [key, value] : *node_->table) {
    const std::string_view name = key.str();
    if (node_->find(name) != &value)
      throw error(base::lower_case(name), "this key is given twice; remove one");
    const auto same = [&](std::string_view other) {
      return base::equal_ignoring_case(name, other);
    };
    if (std::ranges::any_of(known, same)) continue;
    const auto likely = base::closest_word(name, known);
    throw InputError(
        "line {}: unknown key {}{}; {}", value.source().begin.line, base::in_quotes(name),
        path_.empty() ? "" : " in [" + path_ + "]",
        likely ? fmt::format("did you mean \"{}\"?", *likely) : "use " + base::alternatives(known));
  }
}

bool TomlTable::has(std::string_view key) const { return node_->find(key) != nullptr; }

bool TomlTable::has_list(std::string_view key) const {
  return has(key) && node_->find(key)->is_array();
}

template <class Convert>
auto TomlTable::read(std::string_view key, const Convert& convert) const {
  const toml::node* node = node_->find(key);
  std::optional<decltype(convert(*node))> value;
  if (node != nullptr) value = base::in_context(place(key), [&] { return convert(*node); });
  return value;
}

std::vector<TomlTable> TomlTable::tables(std::string_view key, Keys known) const {
  std::vector<TomlTable> found;
  const auto add = [&](const toml::node& node) {
    if (!node.is_table()) {
      throw error(key, fmt::format("this must be a table, under a line [{}]", path_to(key)));
    }
    found.push_back({std::make_shared<Node>(Node{node_->document, node.as_table()}), path_to(key)});
    found.back().allow_only(known);
  };
  if (const toml::node* node = node_->find(key); node != nullptr && node->is_array()) {
    for (const toml::node& element : *node->as_array()) add(element);
  } else if (node != nullptr) {
    add(*node);
  }
  return found;
}

std::optional<TomlTable> TomlTable::table(std::string_view key, Keys known) const {
  const std::vector<TomlTable> found = tables(key, known);
  if (found.size() > 1) throw error(key, "there can be only one such table");
  return found.empty() ? std::nullopt : std::optional(found[0]);
}

std::optional<double> TomlTable::quantity(std::string_view key, Dimension dimension) const {
  return read(key, [&](const toml::node& node) { return to_quantity(node, dimension); });
}

std::optional<base::Quantity> TomlTable::quantity(std::string_view key,
                                                  std::span<const Dimension> dimensions) const {
  return read(key, [&](const toml::node& node) { return to_quantity(node, dimensions); });
}

std::vector<base::Quantity> TomlTable::quantities(std::string_view key,
                                                  std::span<const Dimension> dimensions) const {
  const auto convert = [&](const toml::node& node) { return to_quantity(node, dimensions); };
  const auto list = read(key, [&](const toml::node& node) {
    return node.is_array() ? to_list(node, "a list", convert) : std::vector{convert(node)};
  });
  return list.value_or(std::vector<base::Quantity>{});
}

std::vector<std::pair<double, base::Quantity>> TomlTable::timed_values(
    std::string_view key, std::span<const Dimension> dimensions) const {
  const std::string form =
      fmt::format(R"(one value, or a schedule such as [[0, {0}], ["10 min", {0}]])",
                  dimensions.empty() ? "true" : "value");
  return *read(key, [&](const toml::node& node) {
    return to_pairs(node, form, [&](const toml::node& time, const toml::node& value) {
      return std::pair(to_quantity(time, Dimension::time),
                       dimensions.empty() ? base::Quantity{to_flag(value) ? 1.0 : 0.0}
                                          : to_quantity(value, dimensions));
    });
  });
}

std::vector<Vec2> TomlTable::pairs(std::string_view key, Dimension first, Dimension second,
                                   std::string_view form) const {
  const auto list = read(key, [&](const toml::node& node) {
    return to_pairs(node, form, [&](const toml::node& a, const toml::node& b) {
      return Vec2{to_quantity(a, first), to_quantity(b, second)};
    });
  });
  return list.value_or(std::vector<Vec2>{});
}

bool TomlTable::has_word(std::string_view key) const {
  return has(key) && node_->find(key)->is_string() &&
         base::trimmed(*text(key)).find_first_of("+-.0123456789") != 0;
}

bool TomlTable::says(std::string_view key, std::string_view word) const {
  return has(key) && base::equal_ignoring_case(
                         base::trimmed(node_->find(key)->value_or(std::string_view())), word);
}

std::optional<bool> TomlTable::flag(std::string_view key) const { return read(key, to_flag); }

std::optional<std::string> TomlTable::text(std::string_view key) const {
  return read(key, [](const toml::node& node) {
    if (!node.is_string()) throw InputError("write it as text in quotes");
    return node.as_string()->get();
  });
}

std::optional<Vec2> TomlTable::vec2(std::string_view key) const { return read(key, to_vec2); }

std::optional<Vec3> TomlTable::vec3(std::string_view key, Dimension dimension) const {
  return read(key, [&](const toml::node& node) { return to_vec3(node, dimension); });
}

std::optional<std::vector<double>> TomlTable::numbers(std::string_view key, Dimension dimension,
                                                      std::string_view form) const {
  return read(key, [&](const toml::node& node) { return to_quantities(node, form, dimension); });
}

std::optional<std::array<Vec3, 2>> TomlTable::opposite_corners(std::string_view key) const {
  return read(key, [](const toml::node& node) {
    const toml::array* pair = node.as_array();
    if (pair == nullptr || pair->size() != 2)
      throw InputError("give two opposite corners, such as [[1, 1, 0], [2.6, 1.8, 0.75]]");
    return std::array{to_vec3((*pair)[0], Dimension::length),
                      to_vec3((*pair)[1], Dimension::length)};
  });
}

std::optional<geometry::Ring> TomlTable::ring(std::string_view key) const {
  return read(key, to_ring);
}

std::vector<geometry::Ring> TomlTable::rings(std::string_view key) const {
  const auto convert = [](const toml::node& node) {
    return to_list(node, "a list of outlines", to_ring);
  };
  return read(key, convert).value_or(std::vector<geometry::Ring>{});
}

std::string toml_string(std::string_view text) {
  std::ostringstream stream;
  stream << toml::toml_formatter(toml::value<std::string>(text),
                                 toml::format_flags::allow_unicode_strings);
  return stream.str();
}

}  // namespace airlens::formats
