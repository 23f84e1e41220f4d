#include "foam/hosts.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>

#include "core/error.hpp"
#include "core/files.hpp"
#include "core/text.hpp"

namespace airlens::foam {
namespace {

using core::InputError;

unsigned count_in(std::string_view word) {
  const double count = core::parse_number(word).value_or(0);
  if (!(count >= 1 && count <= most_ranks) || count != std::floor(count))
    throw InputError("{} is not a number of slots; write one such as slots=8",
                     core::in_quotes(word));
  return static_cast<unsigned>(count);
}

/// MPI hands the name to ssh, so it must not pass for an option or a command.
bool is_host_name(std::string_view name) {
  return !name.empty() && !name.starts_with('-') && std::ranges::all_of(name, [](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '.' || c == '-' || c == '_' ||
           c == '@';
  });
}

void add_host(std::string line, Hosts& hosts) {
  std::ranges::replace(line, '=', ' ');
  std::string_view rest = line;
  std::string_view name = core::take_word(rest);
  unsigned slots = 1;
  if (const std::size_t colon = name.find(':'); colon != std::string_view::npos) {
    slots = count_in(name.substr(colon + 1));
    name = name.substr(0, colon);
  }
  if (!is_host_name(name)) throw InputError("{} is not a machine's name", core::in_quotes(name));
  std::string limit;
  for (auto key = core::take_word(rest); !key.empty(); key = core::take_word(rest)) {
    const std::string lower = core::lower_case(key);
    if (lower == "slots" || lower == "cpu") {
      slots = count_in(core::take_word(rest));
    } else if (lower == "max_slots" || lower == "max-slots") {
      limit = fmt::format(" max_slots={}", count_in(core::take_word(rest)));
    } else {
      throw InputError("{} is not understood; write a name, and then slots=N",
                       core::in_quotes(key));
    }
  }
  hosts.text += fmt::format("{} slots={}{}\n", name, slots, limit);
  hosts.slots = std::min(hosts.slots + slots, most_ranks);
}

}  // namespace

Hosts parse_hosts(std::string bytes) {
  const std::string text = core::decode_text(std::move(bytes));
  Hosts hosts;
  std::size_t number = 0;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view whole = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(whole.size() + 1, rest.size()));
    ++number;
    const std::string_view line = core::trimmed(whole.substr(0, whole.find('#')));
    if (line.empty()) continue;
    core::in_context(fmt::format("line {}", number), [&] { add_host(std::string(line), hosts); });
  }
  if (hosts.slots == 0)
    throw InputError("it names no machine; write one on each line, such as: node1 slots=8");
  return hosts;
}

Hosts read_hosts(const std::filesystem::path& file) {
  return core::in_context(file.string(),
                          [&] { return parse_hosts(core::read_file(file, 10'000'000)); });
}

}  // namespace airlens::foam
