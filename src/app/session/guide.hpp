// What a newcomer should do next, and what can be done at all. Neither allocates.
#pragma once

#include "app/session/snapshot.hpp"

namespace airlens::session {

enum class Step : std::uint8_t { scan, place, simulate, read, share };
inline constexpr base::Names<Step, 5> step_names{{"Scan", "Place", "Simulate", "Read", "Share"}};

struct Advice {
  Step step = Step::scan;
  const CommandInfo* command = nullptr;  ///< null if there is only to wait
  std::string_view text;
};

Advice advise(const Snapshot& snapshot);

bool is_met(Need need, const Snapshot& snapshot);

}  // namespace airlens::session
