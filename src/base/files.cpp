#include "base/files.hpp"

#include <cerrno>
#include <fstream>
#include <optional>
#include <system_error>
#include <utility>

#include "base/error.hpp"
#include "base/file_access.hpp"

namespace airlens::base {
namespace fs = std::filesystem;
namespace {

std::optional<FileTable> only_files;
fs::path only_folder;
thread_local ReadLog* read_log = nullptr;

bool is_in_own_folder(const fs::path& path) {
  const fs::path within = path.lexically_normal().lexically_relative(only_folder);
  return !only_folder.empty() && !within.empty() && *within.begin() != "..";
}

void check_file_size(std::uintmax_t size, std::uintmax_t max_bytes) {
  if (size == 0) throw InputError("the file is empty; save or copy it again");
  if (size > max_bytes) {
    throw InputError("the file has {} MB, and the limit is {} MB", size / 1'000'000,
                     max_bytes / 1'000'000);
  }
}

}  // namespace

void confine_reading(FileTable files, fs::path own_folder) {
  only_files = std::move(files);
  only_folder = std::move(own_folder);
}

ReadLog::ReadLog() : outer_(std::exchange(read_log, this)) {}
ReadLog::~ReadLog() { read_log = outer_; }

std::string last_system_error() { return std::generic_category().message(errno); }

std::string read_file(const fs::path& path, std::uintmax_t max_bytes) {
  if (only_files && !is_in_own_folder(path)) {
    const auto found = only_files->find(path.generic_string());
    if (found == only_files->end())
      throw InputError("the server reads only what is uploaded, and this file was not");
    check_file_size(found->second.size(), max_bytes);
    return found->second;
  }
  if (read_log != nullptr) read_log->paths.push_back(path);
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (status.type() == fs::file_type::not_found) {
    throw InputError("no such file; check the name and the folder");
  }
  if (fs::is_directory(status)) throw InputError("this is a folder; name a file");
  const std::uintmax_t size = fs::file_size(path, error);
  if (error) throw InputError("cannot read the file: {}", error.message());
  check_file_size(size, max_bytes);
  std::string bytes(size, '\0');
  std::ifstream stream(path, std::ios::binary);
  if (!stream.read(bytes.data(), static_cast<std::streamsize>(size))) {
    throw InputError("cannot read the file: {}", last_system_error());
  }
  return bytes;
}

}  // namespace airlens::base
