// The engine that has a server solve.
#pragma once

#include <limits>

#include "remote/access.hpp"
#include "remote/upload.hpp"
#include "run/delegate.hpp"

namespace airlens::remote {

inline constexpr std::string_view engine_name = "remote";

struct EngineSettings {
  double silence = 10;   ///< s, as for a Client
  double patience = 20;  ///< s for which a link that has dropped is tried again
  double longest_queue =
      std::numeric_limits<double>::infinity();  ///< s, after which it is too busy
  bool wants_guess = false;                     ///< further solves will start from this one's flow
  std::optional<HeldScan> scan{};
  /// Hears the name of the server's own engine.
  std::function<void(const std::string&)> on_solved{};
};

/// It solves nothing itself: what the server cannot do is Unavailable or Refused.
class Engine final : public run::Delegate {
 public:
  Engine(Server server, EngineSettings settings)
      : server_(std::move(server)), settings_(std::move(settings)) {}

  std::string_view name() const override { return "the server"; }
  fields::Result solve(fields::Result known, const solvers::Job& job) const override;

 private:
  Server server_;
  EngineSettings settings_;
};

}  // namespace airlens::remote
