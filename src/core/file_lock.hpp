#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>

namespace airlens::core {

using OpenFile = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

/// As fopen(), for bytes, and hidden from child processes. Null if it fails, with errno set.
OpenFile open_file(const std::filesystem::path& path, std::string_view mode);

/// Takes the file's lock until it is closed; false if another process holds it. Some clusters' file
/// systems have no locks, and go without.
bool try_lock(const OpenFile& file);

}  // namespace airlens::core
