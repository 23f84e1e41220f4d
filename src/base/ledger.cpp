#include "base/ledger.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>
#include <vector>

#include <zlib.h>

#include "base/error.hpp"
#include "base/files.hpp"

namespace airlens::base {
namespace fs = std::filesystem;
namespace {

constexpr std::uintmax_t max_ledger_bytes = 100'000'000;
constexpr std::size_t seal_bits = 32;

std::string text_or_nothing(const fs::path& file) {
  try {
    return read_file(file, max_ledger_bytes);
  } catch (const InputError&) {
    return "";
  }
}

bool has_whole_seal(const fs::path& file) {
  const std::string text = text_or_nothing(file);
  return text.size() > seal_bits &&
         sealed(std::string_view(text).substr(0, text.size() - seal_bits - 1)) == text;
}

/// Files and links, by their names within it.
std::vector<fs::path> names_under(const fs::path& folder) {
  std::vector<fs::path> names;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
    if (!fs::is_directory(entry.symlink_status()) && entry.path() != folder / ledger_name)
      names.push_back(entry.path().lexically_relative(folder));
  }
  return names;
}

}  // namespace

void Checksum::add(std::string_view bytes) {
  if (bytes.empty()) return;  // zlib starts afresh at a null pointer.
  crc = static_cast<std::uint32_t>(
      crc32_z(crc, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
  size += bytes.size();
}

std::optional<Checksum> checksum_of(const fs::path& file) {
  std::error_code error;
  const fs::file_status status = fs::symlink_status(file, error);
  Checksum checksum;
  if (fs::is_symlink(status)) {
    checksum.add(fs::read_symlink(file, error).generic_string());
    return checksum;
  }
  if (!fs::is_regular_file(status)) return std::nullopt;
  std::ifstream stream(file, std::ios::binary);
  std::string block(1 << 16, '\0');
  while (stream) {
    stream.read(block.data(), std::ssize(block));
    checksum.add({block.data(), static_cast<std::size_t>(stream.gcount())});
  }
  return stream.eof() ? std::optional(checksum) : std::nullopt;
}

std::string sealed(std::string_view text) {
  Checksum checksum;
  checksum.add(text);
  std::string seal = fmt::format("{:0{}b}", checksum.crc, seal_bits);
  for (char& bit : seal) bit = bit == '1' ? '\t' : ' ';
  return fmt::format("{}{}\n", text, seal);
}

Ledger::Ledger(fs::path folder) : folder_(std::move(folder)) {
  std::istringstream lines(text_or_nothing(folder_ / ledger_name));
  lines.imbue(std::locale::classic());  // The library's host may group digits by blanks.
  Checksum checksum;
  for (std::string name;
       lines >> checksum.crc >> checksum.size && lines.get() == ' ' && std::getline(lines, name);) {
    entries_[name] = checksum;
  }
}

Standing Ledger::standing(const fs::path& name) {
  const auto [place, is_new] = examined_.try_emplace(name.generic_string());
  if (is_new) place->second = examine(name);
  return place->second;
}

Standing Ledger::examine(const fs::path& name) const {
  const fs::path file = folder_ / name;
  std::error_code absent;
  const fs::file_status status = fs::symlink_status(file, absent);
  if (!fs::exists(status)) return Standing::absent;
  const auto entry = entries_.find(name.generic_string());
  if (entry != entries_.end())
    return checksum_of(file) == entry->second ? Standing::own : Standing::changed;
  return fs::is_regular_file(status) && has_whole_seal(file) ? Standing::own : Standing::unlisted;
}

void Ledger::enter(const fs::path& name, Checksum checksum) {
  const std::string key = name.generic_string();
  if (key.find('\n') == std::string::npos) entries_[key] = checksum;
}

void Ledger::strike(const fs::path& name) { entries_.erase(name.generic_string()); }

void Ledger::prune(const std::function<bool(const fs::path&)>& is_coming) {
  std::erase_if(entries_, [&](const auto& entry) {
    std::error_code absent;
    return !fs::exists(fs::symlink_status(folder_ / entry.first, absent)) &&
           !is_coming(entry.first);
  });
}

std::string Ledger::text() const {
  std::string text;
  for (const auto& [name, checksum] : entries_)
    text += fmt::format("{} {} {}\n", checksum.crc, checksum.size, name);
  return text;
}

void list_whole_folder(const fs::path& folder) {
  try {
    Ledger ledger(folder);
    for (const fs::path& name : names_under(folder)) {
      if (const auto checksum = checksum_of(folder / name)) ledger.enter(name, *checksum);
    }
    std::ofstream(folder / ledger_name, std::ios::binary) << ledger.text();
  } catch (const fs::filesystem_error&) {
    return;  // It then counts as changed, and is kept.
  }
}

bool is_as_listed(const fs::path& folder) {
  try {
    Ledger ledger(folder);
    return std::ranges::all_of(names_under(folder), [&](const fs::path& name) {
      return ledger.standing(name) == Standing::own;
    });
  } catch (const fs::filesystem_error&) {
    return false;
  }
}

}  // namespace airlens::base
