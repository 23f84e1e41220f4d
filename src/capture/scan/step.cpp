#include "capture/scan/step.hpp"

#include <algorithm>
#include <charconv>

#include "base/text.hpp"
#include "base/utf8.hpp"
#include "capture/scan/cursors.hpp"

namespace airlens::scan {
namespace {

constexpr std::size_t max_entities = 20'000'000;
constexpr std::size_t max_entity_types = 10'000;
constexpr std::size_t max_list_items = 1'000'000;
constexpr std::size_t max_name_bytes = 200;

/// Removes from `text` all up to the next `end` that is outside strings, comments and brackets.
/// Returns that without the blanks and comments round it, or nothing if there is no such `end`.
std::optional<std::string_view> take_until(std::string_view& text, std::string_view ends) {
  std::size_t first = base::npos;
  std::size_t last = 0;
  std::ptrdiff_t depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char letter = text[at];
    if (static_cast<unsigned char>(letter) <= ' ') continue;
    if (letter == '/' && text.substr(at).starts_with("/*")) {
      at = text.find("*/", at + 2);
      if (at++ == base::npos) break;
      continue;
    }
    if ((depth == 0 || letter == ';') && (letter == ends.front() || letter == ends.back())) {
      const auto taken = first == base::npos ? "" : text.substr(first, last + 1 - first);
      text.remove_prefix(at + 1);
      return taken;
    }
    first = std::min(first, at);
    if (letter == '(') ++depth;
    if (letter == ')') --depth;
    if (letter == '\'') at = text.find('\'', at + 1);  // A doubled quote reads as two strings.
    if (at == base::npos) break;
    last = at;
  }
  return std::nullopt;
}

std::optional<std::uint64_t> whole_in_base(std::string_view digits, int radix) {
  std::uint64_t value = 0;
  const char* end = digits.data() + digits.size();
  const auto result = std::from_chars(digits.data(), end, value, radix);
  return result.ec == std::errc() && result.ptr == end ? std::optional(value) : std::nullopt;
}

void append_character(std::string& text, char32_t point) {
  if (!base::is_character(point)) point = base::replacement;
  if (point < ' ' || (point >= 0x7F && point < 0xA0)) point = ' ';
  const unsigned tail = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  text += static_cast<char>((tail == 0 ? 0 : 0xFF80U >> tail) | point >> (6 * tail));
  for (unsigned k = tail; k-- > 0;) text += static_cast<char>(0x80U | (point >> (6 * k) & 0x3FU));
}

bool take_directive(std::string_view& text, std::string_view directive) {
  if (!base::equal_ignoring_case(text.substr(0, directive.size()), directive)) return false;
  text.remove_prefix(directive.size());
  return true;
}

char32_t take_hexadecimal(std::string_view& text, std::size_t digits) {
  const std::string_view taken = text.substr(0, digits);
  text.remove_prefix(taken.size());
  return static_cast<char32_t>(whole_in_base(taken, 16).value_or(base::replacement));
}

/// Bytes beyond ASCII are not allowed, but are met with: as UTF-8, or else as Latin-1.
char32_t take_plain_character(std::string_view& text) {
  std::string_view rest = text;
  const char32_t point = base::take_code_point(rest);
  const auto byte = static_cast<unsigned char>(text.front());
  text = point == base::replacement ? text.substr(1) : rest;
  return point == base::replacement ? byte : point;
}

std::string decoded_string(std::string_view source) {
  std::string text;
  std::size_t digits = 0;  // in each character, within \X2\ or \X4\ and \X0\.
  while (!source.empty() && text.size() < max_name_bytes) {
    if (take_directive(source, "\n") || take_directive(source, "\r")) continue;
    if (take_directive(source, "\\X0\\")) {
      digits = 0;
    } else if (digits > 0) {
      append_character(text, take_hexadecimal(source, digits));
    } else if (take_directive(source, "\\X2\\")) {
      digits = 4;
    } else if (take_directive(source, "\\X4\\")) {
      digits = 8;
    } else if (take_directive(source, "\\X\\")) {
      append_character(text, take_hexadecimal(source, 2));
    } else if (source.size() > 3 && take_directive(source, "\\S\\")) {
      append_character(text, take_plain_character(source) + 0x80);
    } else {
      if (source.starts_with("''") || source.starts_with("\\\\")) source.remove_prefix(1);
      append_character(text, take_plain_character(source));
    }
  }
  return std::string(base::trimmed(text));
}

}  // namespace

base::InputError StepValue::error(std::string_view cause) const {
  return base::InputError("#{} has {} where {}", owner_,
                          *this ? base::in_quotes(source_) : "nothing", cause);
}

std::uint64_t StepValue::reference() const {
  const auto id = is_reference() ? whole_in_base(source_.substr(1), 10) : std::nullopt;
  if (!id) throw error("a reference belongs");
  return *id;
}

StepEntity StepValue::entity() const { return file_->entity(reference()); }

double StepValue::number() const {
  std::string_view digits = source_;
  if (digits.ends_with(')') && !digits.starts_with('(')) {
    if (const auto wrapped = items(); wrapped.size() == 1) digits = wrapped[0].source_;
  }
  const auto value = base::parse_number(digits);
  if (!value || !std::isfinite(*value)) throw error("a number belongs");
  return *value;
}

std::string StepValue::text() const {
  if (!*this) return {};
  if (source_.size() < 2 || !source_.starts_with('\'')) throw error("a string belongs");
  return decoded_string(source_.substr(1, source_.size() - 2));
}

bool StepValue::is(std::string_view name) const {
  return source_.size() == name.size() + 2 && source_.starts_with('.') &&
         base::equal_ignoring_case(source_.substr(1, name.size()), name);
}

bool StepValue::has_type(std::string_view type) const {
  return base::equal_ignoring_case(base::trimmed(source_.substr(0, source_.find('('))), type);
}

std::vector<StepValue> StepValue::items() const {
  std::vector<StepValue> items;
  if (!*this) return items;
  file_->effort().spend(50 + source_.size());
  std::string_view rest = source_;
  if (!take_until(rest, "(")) throw error("a list belongs");
  while (!rest.empty()) {
    const auto item = take_until(rest, ",)");
    if (!item) throw error("brackets should match");
    if (items.size() == max_list_items)
      throw base::InputError("#{} has a list of over {} items", owner_, max_list_items);
    if (!item->empty() || !rest.empty()) items.emplace_back(*file_, owner_, *item);
  }
  return items;
}

base::InputError StepEntity::unknown() const {
  return base::InputError("#{} is of the type {}, which is not read", id_, base::in_quotes(type_));
}

StepFile::StepFile(std::string_view text, Effort& effort) : effort_(&effort) {
  const std::size_t start = base::lower_case(text.substr(0, 65'536)).find("iso-10303-21");
  if (start == base::npos) {
    throw base::InputError(
        "the file does not start with \"ISO-10303-21\", so it is not IFC as STEP text; export it "
        "as .ifc");
  }
  bool in_data = false;
  for (std::string_view rest = text.substr(start);;) {
    const auto statement = take_until(rest, ";");
    if (!statement) throw cut_off("\"END-ISO-10303-21;\"");
    if (add(*statement)) continue;
    const std::string keyword = base::lower_case(statement->substr(0, 32));
    if (keyword == "end-iso-10303-21") break;
    if (keyword.starts_with("file_schema")) {
      const auto values = StepValue(*this, 0, *statement).items();
      const auto names = values.empty() ? values : values[0].items();
      if (!names.empty()) schema_ = base::lower_case(names[0].text());
    } else if (keyword.starts_with("data") || keyword == "endsec") {
      in_data = keyword != "endsec";
    } else if (!keyword.empty() && (in_data || keyword.starts_with('#'))) {
      throw base::InputError("line {}: {} is no entity; export the model again",
                             1 + std::count(text.data(), statement->data(), '\n'),
                             base::in_quotes(*statement));
    }
  }
  std::ranges::sort(records_, {}, &Record::id);
  if (const auto twin = std::ranges::adjacent_find(records_, {}, &Record::id);
      twin != records_.end())
    throw base::InputError("#{} is defined twice; export the model again", twin->id);
}

bool StepFile::add(std::string_view statement) {
  if (!statement.starts_with('#') || !statement.ends_with(')')) return false;
  const auto name = take_until(statement, "=");
  const auto id = name ? whole_in_base(name->substr(1), 10) : std::nullopt;
  const auto type = take_until(statement, "(");
  if (!id || !type) return false;
  if (records_.size() == max_entities || by_type_.size() == max_entity_types) {
    throw base::InputError(
        "the model passes the limit of {} million entities of {} types; export fewer storeys",
        max_entities / 1'000'000, max_entity_types);
  }
  auto& [key, ids] = *by_type_.try_emplace(base::lower_case(*type)).first;
  ids.push_back(*id);
  records_.push_back({*id, {statement.data() - 1, statement.size() + 1}, &key});
  return true;
}

StepEntity StepFile::entity(std::uint64_t id) const {
  const auto record = std::ranges::lower_bound(records_, id, {}, &Record::id);
  if (record == records_.end() || record->id != id) throw base::InputError("#{} is missing", id);
  return {*record->type, id, {*this, id, record->values}, {*this, id, {}}};
}

std::vector<std::uint64_t> StepFile::all(std::initializer_list<std::string_view> types) const {
  std::vector<std::uint64_t> ids;
  for (const std::string_view type : types) {
    const auto found = by_type_.find(type);
    if (found != by_type_.end()) ids.insert(ids.end(), found->second.begin(), found->second.end());
  }
  std::ranges::sort(ids);
  return ids;
}

}  // namespace airlens::scan
