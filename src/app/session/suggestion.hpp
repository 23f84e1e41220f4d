// "Suggest outflow": what is asked of the search, and what the user is told of its answer.
#pragma once

#include <string>

#include "app/session/document.hpp"
#include "base/progress.hpp"
#include "geometry/ray.hpp"

namespace airlens::session {

struct Question {
  model::Case study;
  std::shared_ptr<const model::Site> site;
  std::size_t vent = 0;
  std::size_t detectors = 0;  ///< to place, and then no vent is moved
};

/// A better place for a vent of the document that was asked about.
struct Suggestion {
  std::size_t vent = 0;
  Vec3 at;
  room::Patch patch;
  std::string gain;  ///< in a few words, such as "23% less CO2"
};

struct Answer {
  std::shared_ptr<const Question> question;
  std::shared_ptr<const Suggestion> suggestion;  ///< null if there is no gain to trust
  std::string message;
  bool failed = false;
  std::vector<Vec3> detectors{};
  double alarm = 0;  ///< at which those sound
};

/// About the outflow that `aim` meets, or else the first. An InputError says what is missing.
Question ask_about_outflow(const Document& document, const std::optional<geometry::Ray>& aim);

/// Searches, which takes long. It throws nothing but base::Cancelled.
Answer find_answer(const std::shared_ptr<const Question>& question, const base::Progress& progress);

/// Moves the vent, and returns what to tell the user.
std::string accept(Document& document, const Suggestion& suggestion);

/// Whether a tap along `ray` is meant for the suggestion.
bool points_at(const geometry::Ray& ray, const Suggestion& suggestion);

}  // namespace airlens::session
