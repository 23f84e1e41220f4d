// Floor plans in ASCII DXF.
#pragma once

#include "capture/scan/labels.hpp"

namespace airlens::scan {

/// The rooms as prisms, and the doors, on the terms of parse_ifc_labels().
Labels parse_dxf_labels(std::string_view bytes, std::optional<double> metres = {});

inline constexpr std::string_view plan_note = "A plan shows no slopes, so every ceiling is flat.";

/// The shells of all its rooms, facing inwards, with `plan_note`. They state the unit that was
/// used, and their heights hold in no other.
Scan parse_dxf(std::string_view bytes, std::optional<double> metres = {});

}  // namespace airlens::scan
