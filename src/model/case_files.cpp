#include "model/case_files.hpp"

namespace airlens::model {

std::vector<CaseFile> keyed_files(Case& study) {
  const Outdoors* site = study.open_air();
  const std::string table = study.surroundings ? "outside." : "room.";
  const auto key_of = [&](const std::filesystem::path* file) -> std::string {
    if (site != nullptr && file == &site->file) return table + "buildings";
    if (site != nullptr && file == &site->terrain) return table + "terrain";
    return site != nullptr && file == &site->wind.weather ? "wind.weather" : "room.scan";
  };
  std::vector<CaseFile> files;
  for (std::filesystem::path* file : study.files()) files.push_back({key_of(file), file});
  return files;
}

std::filesystem::path* file_at_key(Case& study, std::string_view key) {
  const std::vector<CaseFile> files = keyed_files(study);
  const auto found = std::ranges::find(files, key, &CaseFile::key);
  return found == files.end() ? nullptr : found->path;
}

}  // namespace airlens::model
