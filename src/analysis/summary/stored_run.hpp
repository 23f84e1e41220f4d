// What a result folder says of its run, for comparing it with others.
#pragma once

#include <filesystem>

#include "analysis/verdict/verdict.hpp"

namespace airlens::summary {

inline constexpr std::size_t max_compared_runs = 8;

struct StoredRun {
  std::string name;
  std::string title;
  std::string gas;
  model::TitleBlock title_block;
  verdict::Verdicts verdicts;  ///< with no comparisons
  model::Warnings warnings;
  std::vector<std::pair<std::string, double>> numbers;  ///< as summary_numbers() gives them
  std::vector<std::string> spaces;
  std::vector<std::string> doors;
  std::vector<std::string> probes;
  /// Such as "vent 2: flow", with its value as a case file has it. Empty if the case is not known.
  std::vector<std::pair<std::string, std::string>> settings;
  std::vector<double> times;  ///< s; empty unless its gas was followed through time
  std::vector<double> means;  ///< of that, as volume fractions

  std::optional<double> number(std::string_view path) const;
};

/// Of a folder, or its summary.json. One with no readable summary is an InputError.
StoredRun read_run(const std::filesystem::path& path);

}  // namespace airlens::summary
