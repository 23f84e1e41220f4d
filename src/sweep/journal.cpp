#include "sweep/journal.hpp"

#include <cerrno>
#include <limits>
#include <system_error>

#include <sys/stat.h>
#include <unistd.h>

#include "core/error.hpp"
#include "core/files.hpp"

namespace airlens::sweep {
namespace fs = std::filesystem;
namespace {

std::string last_system_error() { return std::generic_category().message(errno); }

/// False if the process that held the lock has put a new file in its place.
bool is_at(std::FILE* file, const fs::path& path) {
  struct stat opened{};
  struct stat named{};
  return fstat(fileno(file), &opened) == 0 && stat(path.c_str(), &named) == 0 &&
         opened.st_ino == named.st_ino;
}

}  // namespace

Journal::Journal(const fs::path& path) {
  std::error_code error;
  if (fs::exists(path, error) && !fs::is_regular_file(path, error))
    throw core::InputError("this is a folder or a device; name a file, such as sweep.csv");
  if (path.has_parent_path()) fs::create_directories(path.parent_path(), error);
  file_ = core::open_file(path, "a");
  if (!file_)
    throw core::InputError("cannot write the file ({}); choose another", last_system_error());
  if (!core::try_lock(file_) || !is_at(file_.get(), path)) {
    throw core::InputError(
        "another sweep is writing this file; wait for it, or give each shard a file of its own");
  }
  path_ = fs::canonical(path);
}

Journal::~Journal() {
  std::error_code ignored;
  if (fs::file_size(path_, ignored) == 0) fs::remove(path_, ignored);
}

std::string Journal::contents() const {
  if (fs::file_size(path_) == 0) return "";
  return core::read_file(path_, std::numeric_limits<std::uintmax_t>::max());
}

void Journal::write(const core::OpenFile& file, std::string_view bytes) const {
  if (!file || std::fwrite(bytes.data(), 1, bytes.size(), file.get()) != bytes.size() ||
      std::fflush(file.get()) != 0 || fsync(fileno(file.get())) != 0) {
    throw core::Failure("{}: cannot write the file ({}); mend that, and the sweep can be resumed",
                        path_.string(), last_system_error());
  }
}

void Journal::append(std::string_view bytes) { write(file_, bytes); }

void Journal::replace(std::string_view bytes) {
  const fs::path aside = path_.parent_path() / ("." + path_.filename().string() + ".partial");
  core::OpenFile file = core::open_file(aside, "w");
  write(file, bytes);
  core::try_lock(file);  // Before it takes the name, so that the name is never without a lock.
  fs::permissions(aside, fs::status(path_).permissions());
  fs::rename(aside, path_);
  file_ = std::move(file);
}

}  // namespace airlens::sweep
