#include "core/file_lock.hpp"

#include <cerrno>

#include <sys/file.h>

namespace airlens::core {

OpenFile open_file(const std::filesystem::path& path, std::string_view mode) {
  return {std::fopen(path.c_str(), (std::string(mode) + 'e').c_str()), std::fclose};
}

bool try_lock(const OpenFile& file) {
  return flock(fileno(file.get()), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

}  // namespace airlens::core
