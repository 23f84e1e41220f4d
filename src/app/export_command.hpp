// `airlens export`: a case in the files of other programs.
#pragma once

#include <filesystem>

namespace airlens::app {

struct ExportOptions {
  std::filesystem::path input;
  std::filesystem::path mesh;
};

void export_case(const ExportOptions& options);

}  // namespace airlens::app
