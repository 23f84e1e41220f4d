// Replacing a set of files all together or not at all.
#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "core/open_file.hpp"

namespace airlens::core {

using Sink = std::function<void(std::string_view)>;

/// Collects files in a hidden folder inside `folder`. Nothing that was there changes before
/// commit(), which only renames.
class StagedFolder {
 public:
  explicit StagedFolder(std::filesystem::path folder);
  ~StagedFolder();
  StagedFolder(const StagedFolder&) = delete;
  StagedFolder(StagedFolder&&) = delete;
  StagedFolder& operator=(const StagedFolder&) = delete;
  StagedFolder& operator=(StagedFolder&&) = delete;

  const std::filesystem::path& folder() const { return folder_; }

  /// `name` is relative to the folder, and may lie in a subfolder.
  void write(const std::filesystem::path& name, std::string_view bytes);
  void write_in_pieces(const std::filesystem::path& name,
                       const std::function<void(const Sink&)>& make);

  /// Removes the old file `name` on commit, unless a new one has been written.
  void retire(const std::filesystem::path& name);

  /// Moves the files into place in the order in which they were written.
  void commit();

 private:
  std::filesystem::path folder_;
  std::filesystem::path staging_;
  OpenFile lock_{nullptr, std::fclose};  ///< tells other processes that this one lives
  std::vector<std::filesystem::path> written_;
  std::vector<std::filesystem::path> retired_;
  bool made_folder_ = false;
};

/// Tidies up after processes that were killed while they wrote to `folder`: a commit that had
/// begun is finished, and any other staged files are dropped. A new StagedFolder does this too.
void recover_folder(const std::filesystem::path& folder);

}  // namespace airlens::core
