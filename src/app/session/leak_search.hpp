// The search for a leak, which follows the readings that the user has put in the room.
#pragma once

#include "analysis/inverse/locate.hpp"
#include "app/session/document.hpp"

namespace airlens::session {

struct LeakQuestion {
  model::Case study;
  inverse::Groundwork groundwork;
  std::string danger;  ///< that the readings alone show, which must not wait for the search
};

struct LeakAnswer {
  std::shared_ptr<const LeakQuestion> question;
  std::shared_ptr<const inverse::Finding> finding{};
  std::string problem{};  ///< in its place
  std::string danger{};   ///< that the readings show, with or without a finding
};

struct LeakSearch {
  std::shared_ptr<const LeakQuestion> question{};  ///< null unless one is under way
  std::shared_ptr<const LeakAnswer> answer{};      ///< to the one before, until then

  std::shared_ptr<const inverse::Finding> finding() const {
    return answer ? answer->finding : nullptr;
  }
};

/// Nothing unless a probe has a reading. It leaves out what cannot change the finding.
std::optional<model::Case> case_to_search(const Document& document);

/// It throws nothing but base::Cancelled.
LeakAnswer find_answer(const std::shared_ptr<const LeakQuestion>& question,
                       const base::Progress& progress);

}  // namespace airlens::session
