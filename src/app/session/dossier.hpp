// What goes into a report that is saved from the app.
#pragma once

#include <functional>

#include "app/session/snapshot.hpp"
#include "base/progress.hpp"

namespace airlens::session {

inline constexpr std::size_t max_shots = 12;

/// A snapshot of the user's. It is drawn only for the report, so that no frame waits for it.
struct Shot {
  Solution solution;
  Display display;
  geometry::Ray gaze;
  bool is_finished = true;          ///< the solve was
  std::optional<Solution> other{};  ///< the variant that was not in view
};

struct Dossier {
  Solution now;
  std::optional<Solution> before;
  std::span<const Shot> shots;
  std::shared_ptr<const inverse::Finding> leak{};
};

/// Writes it into a new folder. It may take long, and throws if it cannot.
using Reporter =
    std::function<void(const Dossier&, const std::filesystem::path& folder, const base::Progress&)>;

}  // namespace airlens::session
