#pragma once

#include "solvers/engine.hpp"

namespace airlens::run {

/// The work was not done, which says nothing of whether it can be.
class NotAttempted : public base::Failure {
 public:
  using base::Failure::Failure;
};

/// An engine that has all of complete() done elsewhere: buildings and Poisson's problem too, and
/// the refusal of what cannot be solved.
class Delegate : public solvers::Engine {
 public:
  bool can(solvers::Ability /*ability*/) const final { return true; }
};

}  // namespace airlens::run
