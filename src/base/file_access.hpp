// Which files read_file() reads. Every reader of cases and scans goes through it, also for the
// files that a scan names.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace airlens::base {

/// Bytes by name.
using FileTable = std::map<std::string, std::string, std::less<>>;

/// For the rest of the process read_file() only looks a path's text up in `files`. It opens nothing
/// but what is in `own_folder`, if that is given. Call it before any other thread reads.
void confine_reading(FileTable files, std::filesystem::path own_folder = {});

/// While it lives, it lists the files that read_file() reads on its thread.
class ReadLog {
 public:
  ReadLog();
  ~ReadLog();
  ReadLog(const ReadLog&) = delete;
  ReadLog(ReadLog&&) = delete;
  ReadLog& operator=(const ReadLog&) = delete;
  ReadLog& operator=(ReadLog&&) = delete;

  std::vector<std::filesystem::path> paths;

 private:
  ReadLog* outer_;
};

}  // namespace airlens::base
