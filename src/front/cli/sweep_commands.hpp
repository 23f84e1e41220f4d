// `airlens sweep` and `airlens predict`, once their arguments are parsed. Each throws on failure.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "app/ui/options.hpp"

namespace airlens::cli {

/// A path or a text that is not given is empty.
struct SweepOptions {
  std::filesystem::path case_file;
  std::vector<std::string> variables;
  std::filesystem::path table;
  std::size_t samples = 0;  ///< of a Latin hypercube; 0 for a grid
  std::uint64_t seed = 1;
  std::string shard = "1/1";
  std::filesystem::path out;
  unsigned threads = 1;
  bool retry = false;
  bool list = false;
  std::vector<std::filesystem::path> join;
  ui::EngineChoice engine;
};

void run_sweep(const SweepOptions& options);

/// A path or a text that is not given is empty.
struct PredictOptions {
  std::vector<std::filesystem::path> files;  ///< tables, or one model
  std::string target;
  std::vector<std::string> inputs;
  std::string method;
  std::string held_out;
  std::optional<std::uint64_t> seed;
  std::filesystem::path save;
  std::vector<std::string> at;
  std::filesystem::path table;
  std::vector<std::filesystem::path> test;
};

void run_predict(const PredictOptions& options);

}  // namespace airlens::cli
