// In the results of a building, each space has a result folder of its own in spaces/.
#pragma once

#include <memory>

#include "base/staged_folder.hpp"
#include "fields/result.hpp"

namespace airlens::outputs {

class SpaceFolders {
 public:
  /// Stages them inside `out`. A result of one room has none.
  SpaceFolders(const fields::Result& whole, const std::filesystem::path& out,
               const base::Progress& progress);

  /// Also removes those of an earlier run, unless the user has changed them.
  base::Notes commit();

 private:
  std::filesystem::path parent_;
  std::vector<std::unique_ptr<base::StagedFolder>> staged_;
};

}  // namespace airlens::outputs
