// Which way is up in a scan, and what its unit is.
#pragma once

#include "capture/room/readings.hpp"

namespace airlens::room {

/// What is given holds. Next comes what the file states, unless the scan itself shows that to be
/// wrong. The rest is guessed, and whatever is in doubt adds a warning. The scan's axes must share
/// one unit.
/// `rivals` gets the other frames that are not ruled out, the best first.
ScanFrame find_frame(const scan::Scan& scan, std::optional<Axis> up, std::optional<LengthUnit> unit,
                     std::vector<std::string>& warnings, Scope scope = Scope::room,
                     std::vector<ScanFrame>* rivals = nullptr);

/// The frame that was guessed before statements and roofs were known. It adds a warning if that is
/// not `frame`.
ScanFrame first_guess(scan::Scan scan, std::optional<Axis> up, std::optional<LengthUnit> unit,
                      const ScanFrame& frame, std::vector<std::string>& warnings);

}  // namespace airlens::room
