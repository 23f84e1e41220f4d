// Which save is the newest, and how an automatic one outlives its session.
#include <tuple>

#include "app/session/storage.hpp"
#include "base/files.hpp"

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

std::optional<fs::path> Shelf::newest() const {
  // Of files with one time, a recovered one comes after a save, and then the higher number.
  using Rank = std::tuple<fs::file_time_type, std::size_t, std::string>;
  std::optional<fs::path> newest;
  Rank highest;
  std::error_code absent;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder_, absent)) {
    const std::string name = entry.path().filename().string();
    const bool saved =
        (name.starts_with("recovered-") || name.starts_with("saved-")) && name.ends_with(".toml");
    const auto time = saved ? time_of_save(entry.path()) : std::nullopt;
    if (!time) continue;
    Rank rank{*time, name.size(), name};
    if (newest && rank < highest) continue;
    newest = entry.path();
    highest = std::move(rank);
  }
  return newest;
}

}  // namespace airlens::session
