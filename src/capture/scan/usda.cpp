#include "capture/scan/usda.hpp"

#include "base/text.hpp"
#include "capture/scan/cursors.hpp"

namespace airlens::scan {
namespace {

constexpr std::size_t max_usd_entries = 200'000;
constexpr std::string_view usd_marks = "()[]{}=,;";
constexpr std::string_view usd_quotes = "\"'@<";

bool is_among(std::string_view letters, std::string_view token) {
  return !token.empty() && letters.find(token[0]) != base::npos;
}

/// Removes the first word, mark, string or path from `text`, and returns it. Empty at the end.
std::string_view take_usd_token(std::string_view& text) {
  while (!text.empty() && (static_cast<unsigned char>(text[0]) <= ' ' || text[0] == '#'))
    text.remove_prefix(text[0] == '#' ? std::min(text.find_first_of("\r\n"), text.size()) : 1);
  std::size_t size = std::min<std::size_t>(1, text.size());
  if (is_among(usd_quotes, text)) {
    const bool is_triple = text.size() > 2 && text[1] == text[0] && text[2] == text[0];
    const std::string_view end = text[0] == '<' ? ">" : text.substr(0, is_triple ? 3 : 1);
    for (size = end.size(); !text.substr(size).starts_with(end);
         size += text[size] == '\\' ? 2 : 1) {
      if (size + 1 >= text.size()) throw cut_off("the end of a string");
    }
    size += end.size();
  } else if (!is_among(usd_marks, text)) {
    size = std::min(text.find_first_of(" \t\r\n#()[]{}=,;\"'@<"), text.size());
  }
  const std::string_view token = text.substr(0, size);
  text.remove_prefix(size);
  return token;
}

class UsdaParser {
 public:
  explicit UsdaParser(std::string_view text) : rest_(text) {}

  UsdPrim layer() {
    UsdPrim root;
    if (takes("(")) read_entries(root, ")", 0);
    read_entries(root, "", 0);
    return root;
  }

 private:
  std::string_view take() {
    const std::string_view token = take_usd_token(rest_);
    if (token.empty()) throw cut_off("its brackets close");
    return token;
  }

  bool takes(std::string_view token) {
    std::string_view after = rest_;
    if (take_usd_token(after) != token) return false;
    rest_ = after;
    return true;
  }

  /// From `first`, which was just taken, to the bracket that closes it if it is one.
  std::string_view group(std::string_view first) {
    for (std::ptrdiff_t open = is_among("([{", first) ? 1 : 0; open > 0;) {
      const std::string_view token = take();
      if (is_among("([{", token)) ++open;
      if (is_among(")]}", token)) --open;
    }
    return {first.data(), rest_.data()};
  }

  UsdPrim prim(std::string_view specifier, int depth) {
    UsdPrim result{.specifier = specifier, .name = take()};
    if (!is_among(usd_quotes, result.name)) result.type = std::exchange(result.name, take());
    if (!is_among(usd_quotes, result.name)) throw base::InputError("a prim has no name");
    result.name = usd_strings(result.name)[0];
    if (takes("(")) read_entries(result, ")", depth);
    if (!takes("{")) throw base::InputError("{} has no body", base::in_quotes(result.name));
    read_entries(result, "}", depth);
    return result;
  }

  /// An entry's name is the word before its "=". Types and qualifiers are passed over.
  void read_entries(UsdPrim& owner, std::string_view end, int depth) {
    if (depth > max_usd_depth) throw base::InputError("it is nested over {} deep", max_usd_depth);
    for (std::string_view key; !takes(end);) {
      if (++entries_ > max_usd_entries)
        throw base::InputError("it passes the limit of {} entries", max_usd_entries);
      const std::string_view token = take();
      if (token == "def" || token == "over" || token == "class") {
        owner.children.push_back(prim(token, depth + 1));
      } else if (token != "=") {
        key = group(token);
      } else if (key == "customData" && takes("{")) {
        read_entries(owner, "}", depth + 1);
      } else {
        owner.values[key] = group(take());
      }
    }
  }

  std::string_view rest_;
  std::size_t entries_ = 0;
};

}  // namespace

UsdPrim parse_usda(std::string_view text) { return UsdaParser(text).layer(); }

std::vector<double> usd_numbers(std::string_view value) {
  std::vector<double> numbers;
  for (auto token = take_usd_token(value); !token.empty(); token = take_usd_token(value)) {
    if (is_among(usd_marks, token)) continue;
    const auto number = base::parse_number(token);
    if (!number || !std::isfinite(*number))
      throw base::InputError("{} is not a number", base::in_quotes(token));
    numbers.push_back(*number);
  }
  return numbers;
}

std::vector<std::string_view> usd_strings(std::string_view value) {
  std::vector<std::string_view> strings;
  for (auto token = take_usd_token(value); !token.empty(); token = take_usd_token(value)) {
    if (is_among(usd_quotes, token)) strings.push_back(token.substr(1, token.size() - 2));
  }
  return strings;
}

}  // namespace airlens::scan
