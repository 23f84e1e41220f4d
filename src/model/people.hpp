// What people give off, and where a group sits.
#pragma once

#include "model/case.hpp"

namespace airlens::model {

inline constexpr double usual_age = 35;  ///< years

inline constexpr auto activity_words =
    std::to_array<std::string_view>({"sleeping", "sitting", "standing", "walking", "exercising"});

/// In met. Any other word than those is an InputError.
double activity_named(std::string_view word);

/// With the CO2 and the heat of a person of that age (years) and activity (met).
Occupant person_of(double age, double activity);

/// `count` heads in even rows over the rectangle of that size round `centre`.
std::vector<Vec3> seats_in(Vec3 centre, Vec2 size, std::size_t count);

/// With what the party's age and activity give, if it states either.
Occupant person_of(const Party& party);

/// The occupants as a case gave them. A group that has lost or moved a member is its people again.
std::vector<std::span<const Occupant>> parties_of(const Case& study);

}  // namespace airlens::model
