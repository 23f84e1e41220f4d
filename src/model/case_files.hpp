// The files that a case names, with the keys that name them.
#pragma once

#include "model/case.hpp"

namespace airlens::model {

struct CaseFile {
  std::string key;  ///< such as "room.terrain"
  std::filesystem::path* path = nullptr;

  bool is_weather() const { return key == "wind.weather"; }
};

/// In the order of Case::files().
std::vector<CaseFile> keyed_files(Case& study);

/// The file under `key`; null if the case names none there.
std::filesystem::path* file_at_key(Case& study, std::string_view key);

}  // namespace airlens::model
