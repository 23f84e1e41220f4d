// What a case says of the open air, as tables.
#pragma once

#include "model/site.hpp"
#include "report/html.hpp"

namespace airlens::report {

/// Its files and wind, and with its `site`, which may be null, the size of the box. Nothing for a
/// case with no open air.
void add_open_air(Table& table, const model::Case& study, const model::Site* site);

/// Trees, screens, stacks and intakes.
std::string site_tables(const model::Case& study);

}  // namespace airlens::report
