// What people give off, and where a group sits.
#pragma once

#include "model/case.hpp"

namespace airlens::model {

inline constexpr double usual_age = 35;  ///< years

/// In met: sleeping, sitting, standing, walking or exercising. Any other word is an InputError.
double activity_named(std::string_view word);

/// With the CO2 and the heat of a person of that age (years) and activity (met).
Occupant person_of(double age, double activity);

/// `count` heads in even rows over the rectangle of that size round `centre`.
std::vector<Vec3> seats_in(Vec3 centre, Vec2 size, std::size_t count);

}  // namespace airlens::model
