#include "app/session/script.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "base/units.hpp"

namespace airlens::session {
namespace {

namespace fs = std::filesystem;
using base::InputError;
using Kind = ScriptLine::Kind;

constexpr std::uintmax_t max_script_bytes = 10'000'000;
constexpr std::size_t max_steps = 100'000;
constexpr std::size_t max_name_bytes = 4096;
constexpr double max_wait = 3600;     // s
constexpr double farthest_eye = 1e8;  // m from the origin
constexpr bool on_windows = fs::path::preferred_separator == '\\';

/// NaN if `word` is no number. A comma within it marks decimals, and one after it ends it.
double parse_amount(std::string_view word) {
  if (word.ends_with(',')) word.remove_suffix(1);
  if (std::ranges::count(word, ',') == 1)
    return base::parse_quantity(word, base::Dimension::number);
  return base::parse_number(word).value_or(std::nan(""));
}

geometry::Ray parse_look(std::string numbers) {
  std::ranges::replace(numbers, ';', ' ');
  std::string_view rest = numbers;
  const auto point = [&](std::string_view keyword) {
    const auto number = [&] { return parse_amount(base::take_word(rest)); };
    const bool named = base::equal_ignoring_case(base::take_word(rest), keyword);
    const Vec3 value{number(), number(), number()};
    if (!named || !(norm(value) < farthest_eye))
      throw InputError("write it as: look from X Y Z at X Y Z, with spaces between the numbers");
    return value;
  };
  const Vec3 from = point("from");
  const Vec3 at = point("at");
  if (!base::trimmed(rest).empty())
    throw InputError("{} follows the second point; remove it", base::in_quotes(rest));
  if (norm(at - from) < 1e-6) throw InputError("the two points are the same; look at another");
  return {from, normalized(at - from)};
}

fs::path parse_file(std::string_view rest) {
  rest = base::trimmed(rest);
  if (rest.size() > 1 && rest.starts_with('"') && rest.ends_with('"'))
    rest = rest.substr(1, rest.size() - 2);
  if (rest.size() > max_name_bytes) throw InputError("the file's name is too long; shorten it");
  // The system would end the name there, and so pass over its extension.
  if (rest.find('\0') != std::string_view::npos)
    throw InputError("the file's name holds a null character; type it again");
  std::string name(rest);
  std::ranges::replace(name, '\\', '/');
  return fs::path(name).lexically_normal();
}

bool starts_with_drive(const fs::path& file) {
  const std::string name = base::lower_case(file.string());
  return name.size() > 1 && name[0] >= 'a' && name[0] <= 'z' && name[1] == ':';
}

/// Whether Windows takes this part of a path for a drive, a stream, a device or another name.
bool is_special_on_windows(const fs::path& part) {
  const std::string name = base::lower_case(part.string());
  if (name.find(':') != std::string::npos || name.ends_with('.') || name.ends_with(' '))
    return true;
  const std::string_view stem = base::trimmed(std::string_view(name).substr(0, name.find('.')));
  if (stem.size() == 4 && (stem.starts_with("com") || stem.starts_with("lpt")))
    return stem[3] >= '0' && stem[3] <= '9';
  constexpr std::array<std::string_view, 4> devices{"con", "prn", "aux", "nul"};
  return std::ranges::count(devices, stem) > 0;
}

fs::path parse_output(std::string_view rest, std::string_view extension) {
  fs::path file = parse_file(rest);
  if (!base::equal_ignoring_case(file.extension().string(), extension))
    throw InputError("name a file that ends in {}", extension);
  if (file.has_root_path() || starts_with_drive(file) || *file.begin() == "..")
    throw InputError("files are written under --out; give a name within it");
  if (on_windows && std::any_of(file.begin(), file.end(), is_special_on_windows))
    throw InputError("Windows allows no file of this name; choose another");
  return file;
}

ScriptLine parse_line(std::string_view text, const fs::path& folder) {
  if (const CommandInfo* command = find_command(text)) return {.command = command};
  std::string_view rest = text;
  const std::string keyword = base::lower_case(base::take_word(rest));
  if (keyword == "tap" && rest.empty()) return {.kind = Kind::tap};
  if (keyword == "look") return {.kind = Kind::look, .gaze = parse_look(std::string(rest))};
  if (keyword == "picture") return {.kind = Kind::picture, .file = parse_output(rest, ".png")};
  if (auto setting = parse_setting(text)) return {.kind = Kind::act, .action = std::move(*setting)};
  const std::string name(base::trimmed(rest));
  if (keyword == "select" && !name.empty()) return {.kind = Kind::act, .action = Select{{}, name}};
  if (keyword == "open" && !name.empty()) return {.kind = Kind::act, .action = OpenNamed{name}};
  if (keyword == "press" && !name.empty()) return {.kind = Kind::press, .label = name};
  if (const std::string lower = base::lower_case(name);
      keyword == "save" && lower.starts_with("as ") && lower.find(".toml") == base::npos)
    return {.kind = Kind::act, .action = SaveNamed{name.substr(3)}};
  if (keyword == "save") return {.kind = Kind::save, .file = parse_output(rest, ".toml")};
  if (keyword == "hear") {
    const fs::path file = parse_file(rest);
    std::error_code absent;
    const bool beside = fs::exists(folder / file, absent) || !fs::exists(file, absent);
    return {.kind = Kind::hear, .file = beside ? folder / file : file};
  }
  if (keyword == "wait") {
    const double seconds = parse_amount(base::trimmed(rest));
    if (!(seconds >= 0 && seconds <= max_wait))
      throw InputError("write it as: wait SECONDS, from 0 to {:g}", max_wait);
    return {.kind = Kind::wait, .seconds = seconds};
  }
  std::vector<std::string_view> phrases;
  for (const CommandInfo& command : all_commands()) phrases.push_back(command.phrase);
  const auto likely = base::closest_word(text, phrases);
  throw InputError("{} is not a command; {}", base::in_quotes(text),
                   likely ? fmt::format("did you mean \"{}\"?", *likely)
                          : "`airlens play --help` lists them, and # starts a title or a comment");
}

}  // namespace

std::vector<ScriptLine> parse_script(std::string bytes, const fs::path& file) {
  std::string text =
      base::in_context(file.string(), [&] { return base::decode_text(std::move(bytes)); });
  for (auto at = text.find("\u00A0"); at != std::string::npos; at = text.find("\u00A0", at)) {
    text.replace(at, 2, "  ");  // A no-break space, as text copied from a page has.
  }
  std::vector<ScriptLine> lines;
  std::string_view rest = text;
  for (int number = 1; !rest.empty(); ++number) {
    const std::string_view whole = base::take_line(rest);
    std::string_view line = whole.substr(0, whole.find('#'));
    // Spreadsheets pad their rows with separators.
    line = base::trimmed(line.substr(0, line.find_last_not_of(",; \t") + 1));
    if (line.empty()) continue;
    const std::string place = fmt::format("{}: line {}", file.string(), number);
    if (lines.size() == max_steps)
      throw InputError("{}: a script may have {} steps; split it", place, max_steps);
    lines.push_back(base::in_context(place, [&] { return parse_line(line, file.parent_path()); }));
    lines.back().place = place;
  }
  return lines;
}

std::vector<ScriptLine> read_script(const fs::path& file) {
  return parse_script(
      base::in_context(file.string(), [&] { return base::read_file(file, max_script_bytes); }),
      file);
}

}  // namespace airlens::session
