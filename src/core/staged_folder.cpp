#include "core/staged_folder.hpp"

#include <algorithm>
#include <random>

#include "core/error.hpp"
#include "core/files.hpp"

namespace airlens::core {
namespace fs = std::filesystem;
namespace {

constexpr std::string_view staging_prefix = ".airlens-partial-";

// Within a staging folder. Its files change folders as the commit begins.
constexpr const char* lock_name = "lock";
constexpr const char* unfinished_name = "writing";
constexpr const char* whole_name = "whole";

/// The lock file gets its one byte only once it is locked.
bool is_abandoned(const fs::path& staging) {
  std::error_code absent;
  if (fs::is_symlink(staging, absent) || fs::file_size(staging / lock_name, absent) != 1)
    return false;
  const OpenFile lock = open_file(staging / lock_name, "r+");
  return lock && try_lock(lock) == Lock::taken;
}

/// The folder may be a stranger's, so no link is followed out of it.
void finish_commit(const fs::path& whole, const fs::path& folder) {
  if (!fs::is_directory(fs::symlink_status(whole))) return;
  const std::vector<fs::directory_entry> entries(fs::recursive_directory_iterator(whole), {});
  for (const fs::directory_entry& entry : entries) {
    const fs::path target = fs::canonical(folder) / entry.path().lexically_relative(whole);
    if (fs::is_regular_file(entry.symlink_status()) &&
        fs::canonical(target.parent_path()) == target.parent_path()) {
      fs::rename(entry.path(), target);
    }
  }
}

}  // namespace

void recover_folder(const fs::path& folder) {
  try {
    for (const fs::path& entry : std::vector<fs::path>(fs::directory_iterator(folder), {})) {
      if (!entry.filename().string().starts_with(staging_prefix) || !is_abandoned(entry)) continue;
      finish_commit(entry / whole_name, folder);
      fs::remove_all(entry);
    }
  } catch (const fs::filesystem_error&) {
    return;  // It is read-only, or another process is at the same work.
  }
}

StagedFolder::StagedFolder(fs::path folder)
    : folder_(std::move(folder)),
      staging_(folder_ / fmt::format("{}{:08x}", staging_prefix, std::random_device{}())) {
  std::error_code error;
  made_folder_ = fs::create_directories(folder_, error);
  if (!error) fs::create_directories(staging_ / unfinished_name, error);
  if (error) {
    throw InputError("{}: cannot write to this folder ({}); choose another", folder_.string(),
                     error.message());
  }
  lock_ = open_file(staging_ / lock_name, "w");
  if (lock_ && try_lock(lock_) == Lock::taken && std::fputc('\n', lock_.get()) != EOF)
    std::fflush(lock_.get());
  recover_folder(folder_);  // What was left may hold the space that this one needs.
}

StagedFolder::~StagedFolder() {
  lock_.reset();
  std::error_code ignored;
  // What a failed commit could not move is left for recover_folder().
  if (!fs::exists(staging_ / whole_name, ignored)) fs::remove_all(staging_, ignored);
  if (made_folder_) fs::remove(folder_, ignored);  // Succeeds only if it stayed empty.
}

void StagedFolder::write(const fs::path& name, std::string_view bytes) {
  write_in_pieces(name, [bytes](const Sink& put) { put(bytes); });
}

void StagedFolder::write_in_pieces(const fs::path& name,
                                   const std::function<void(const Sink&)>& make) {
  const auto require = [&](bool works) {
    if (works) return;
    throw Failure("{}: cannot write the file ({}); earlier results are unchanged",
                  (folder_ / name).string(), last_system_error());
  };
  const fs::path aside = staging_ / unfinished_name / name;
  std::error_code absent;
  fs::create_directories(aside.parent_path(), absent);
  OpenFile file = open_file(aside, "w");
  require(file != nullptr);
  make([&](std::string_view bytes) {
    require(bytes.empty() || std::fwrite(bytes.data(), bytes.size(), 1, file.get()) == 1);
  });
  // A disk may report that it is full only when made to write, and an old file must outlast that.
  if (fs::exists(folder_ / name, absent)) require(flush_to_disk(file));
  require(std::fclose(file.release()) == 0);
  if (std::ranges::count(written_, name) == 0) written_.push_back(name);
}

void StagedFolder::retire(const fs::path& name) { retired_.push_back(name); }

void StagedFolder::commit() {
  recover_folder(folder_);  // Later, an unfinished older commit would overwrite this one.
  // Whatever could stop a rename is looked for first, while the old files are still whole.
  for (const fs::path& name : written_) {
    const fs::path target = folder_ / name;
    std::error_code error;
    fs::create_directories(target.parent_path(), error);
    if (error || fs::is_directory(target)) {
      throw InputError("{}: something else has this name; move it or choose another folder",
                       (error ? target.parent_path() : target).string());
    }
  }
  const fs::path whole = staging_ / whole_name;
  fs::rename(staging_ / unfinished_name, whole);
  for (const fs::path& name : written_) fs::rename(whole / name, folder_ / name);
  fs::remove_all(whole);
  for (const fs::path& name : retired_) {
    if (std::ranges::count(written_, name) == 0) fs::remove(folder_ / name);
  }
}

}  // namespace airlens::core
