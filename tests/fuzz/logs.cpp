#include "fuzz/logs.hpp"

#include "base/invariant.hpp"
#include "fit/made_logs.hpp"
#include "fit/spellings.hpp"

namespace airlens::fuzz {

bool read_log(std::string_view bytes) {
  logs::Log log;
  try {
    log = logs::parse_log(std::string(bytes));
  } catch (const base::InputError&) {
    return false;
  }
  base::invariant(std::ranges::adjacent_find(log.times, std::greater_equal{}) == log.times.end() &&
                      std::isfinite(log.times.back()),
                  "the times rise");
  for (const logs::Channel& channel : log.channels)
    base::invariant(channel.values.size() == log.times.size(), "each time has a value");
  const auto background = bytes.size() % 2 == 0 ? std::optional(420e-6) : std::nullopt;
  for (const decay::Decay& one : decay::find_decays(log, {background}).decays) {
    base::invariant(one.rate.low <= one.curve.rate && one.curve.rate <= one.rate.high &&
                        std::isfinite(one.rate.high),
                    "an interval holds its rate");
    log.describe(one.end);
  }
  return true;
}

std::vector<std::string> log_seeds() {
  constexpr double start = 1711839600;  // Two hours before summer time begins.
  const logs::Log log = testing::made_log(1800, {{2.5, 1}}, {.step = 600, .noise_ppm = 10});
  std::vector<std::string> seeds;
  for (testing::Spelling& spelling : testing::spellings_of(log, start))
    seeds.push_back(std::move(spelling.bytes));
  for (const double shift : {3600, -3600, -100'000})
    seeds.push_back(
        testing::plain_csv(log, [&](double t) { return start + t + (t < 5000 ? 0 : shift); }));
  std::string tall = "time_s,sensor,co2\n";
  for (int k = 0; k < 12; ++k) tall += fmt::format("{},{},{}\n", k / 2 * 60, k % 2, 2000 - 70 * k);
  seeds.push_back(tall);
  return seeds;
}

}  // namespace airlens::fuzz
