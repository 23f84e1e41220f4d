// "Place two detectors": what is asked of the search, and what the user is told of its answer.
#pragma once

#include "app/session/suggestion.hpp"

namespace airlens::session {

/// An InputError says what is missing.
Question ask_about_detectors(const Document& document, std::size_t count);

/// Solves each leak, which takes long. They go on the walls and the ceiling.
Answer find_detectors(const std::shared_ptr<const Question>& question,
                      const base::Progress& progress);

/// Adds the answer's detectors, and their alarm level if the case has none.
void mount_detectors(Document& document, const Answer& answer);

/// Whether `message` is the answer with which detectors were placed.
bool tells_of_detectors(std::string_view message);

}  // namespace airlens::session
