// The directions that a run has solved, kept in its folder for the next one.
#pragma once

#include <mutex>

#include "analysis/year/direction.hpp"

namespace airlens::year {

class Checkpoints {
 public:
  /// With an empty `folder` nothing is kept. `engine` says all of it that changes a result.
  Checkpoints(std::filesystem::path folder, const Survey& survey, std::string_view engine);

  /// Nothing unless a sound file is there from the same case, files, stations and engine.
  std::optional<Direction> find(double bearing, const model::Case& solved) const;

  /// From any thread.
  void keep(double bearing, const model::Case& solved, const Direction& direction);

  /// Where an engine may work on that direction; empty if nothing is kept.
  std::filesystem::path work_folder(double bearing) const;

 private:
  std::string stamp_of(model::Case solved) const;

  std::filesystem::path folder_;
  const Survey* survey_;
  std::string inputs_;  ///< all but the direction's case
  std::mutex writing_;
};

}  // namespace airlens::year
