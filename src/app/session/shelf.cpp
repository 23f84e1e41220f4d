// Which save is the newest, and how an automatic one outlives its session.
#include <tuple>

#include "app/session/storage.hpp"
#include "base/files.hpp"
#include "base/text.hpp"

namespace airlens::session {
namespace fs = std::filesystem;
namespace {

constexpr std::uintmax_t max_save_bytes = 100'000'000;

/// Nothing for a folder, a broken link or an empty file, none of which holds any work.
std::optional<fs::file_time_type> time_of_save(const fs::path& file) {
  std::error_code error;
  if (fs::file_size(file, error) == 0 || error) return std::nullopt;
  const fs::file_time_type time = fs::last_write_time(file, error);
  return error ? std::nullopt : std::optional(time);
}

std::string read_save(const fs::path& file) {
  return base::in_context(file.string(), [&] { return base::read_file(file, max_save_bytes); });
}

}  // namespace

Shelf::Shelf(fs::path folder) : folder_(std::move(folder)) {
  const auto written = time_of_save(autosave());
  if (!written) return;
  const auto kept = newest();
  const auto never = fs::file_time_type::min();
  const fs::file_time_type kept_at = kept ? time_of_save(*kept).value_or(never) : never;
  if (kept_at > *written) return;
  const std::string work = read_save(autosave());
  // Some file systems count in whole seconds, so an edit may have the time of the save before it.
  if (kept && read_save(*kept) == work) return;
  // Half a copy would pass for the whole at the next start.
  const fs::path copy = base::unused_name(folder_, "recovered", ".toml");
  base::StagedFolder staged(folder_);
  staged.write(copy.filename(), work);
  staged.commit();
  std::error_code ignored;  // A later time leaves it the newest too.
  fs::last_write_time(copy, *written, ignored);
}

void Shelf::save_automatically(const Document& document, CopyCheck check) const {
  base::StagedFolder staged(folder_);
  if (document.scan) stage_scan(*document.scan, staged, check);
  staged.overwrite(autosave().filename(), format_saved_case(document, folder_));
  staged.commit();
}

fs::path Shelf::next_save(std::string_view name) const {
  constexpr std::size_t longest = 100;  // bytes
  name = base::trimmed(name);
  if (name.empty()) return base::unused_name(folder_, "saved", ".toml");
  const auto is_unfit = [](unsigned char c) {
    return c < ' ' || c == 0x7F ||
           std::string_view("/\\:*?\"<>|").find(static_cast<char>(c)) != base::npos;
  };
  if (name.size() > longest || std::ranges::any_of(name, is_unfit)) {
    throw base::InputError("A save's name has at most {} bytes, and none of / \\ : * ? \" < > |",
                           longest);
  }
  const std::string stem = fmt::format("saved-{}", name);
  const fs::path own = folder_ / (stem + ".toml");
  std::error_code absent;
  return fs::exists(fs::symlink_status(own, absent)) ? base::unused_name(folder_, stem, ".toml")
                                                     : own;
}

std::vector<fs::path> Shelf::saves() const {
  // Of files with one time, a recovered one comes after a save, and then the higher number.
  std::vector<std::tuple<fs::file_time_type, bool, std::size_t, std::string>> ranked;
  std::error_code absent;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder_, absent)) {
    const std::string name = entry.path().filename().string();
    const bool is_recovered = name.starts_with("recovered-");
    const bool saved = (is_recovered || name.starts_with("saved-")) && name.ends_with(".toml");
    if (const auto time = saved ? time_of_save(entry.path()) : std::nullopt)
      ranked.emplace_back(*time, is_recovered, name.size(), name);
  }
  std::ranges::sort(ranked, std::greater{});
  std::vector<fs::path> files;
  files.reserve(ranked.size());
  for (const auto& rank : ranked) files.push_back(folder_ / std::get<std::string>(rank));
  return files;
}

std::optional<fs::path> Shelf::newest() const {
  const std::vector<fs::path> all = saves();
  return all.empty() ? std::nullopt : std::optional(all.front());
}

std::string name_of_save(const fs::path& file) {
  const std::string stem = file.stem().string();
  const std::string name = stem.substr(stem.find('-') + 1);
  return name.find_first_not_of("0123456789") == base::npos ? stem : name;
}

}  // namespace airlens::session
