// One log, as many loggers, spreadsheets and scripts would save it.
#pragma once

#include <functional>

#include "formats/logs/log.hpp"

namespace airlens::testing {

struct Spelling {
  std::string name;
  std::string bytes;
};

/// Of a log with one channel of whole ppm. Its first reading is at `start`, in s since 1970.
std::vector<Spelling> spellings_of(const logs::Log& log, double start);

/// Under the heading "time,co2_ppm", with each time as `clock` turns it into s since 1970.
std::string plain_csv(const logs::Log& log, const std::function<double(double)>& clock);

}  // namespace airlens::testing
