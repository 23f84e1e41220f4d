// Small buildings, and their summaries.
#pragma once

#include <nlohmann/json.hpp>

#include "analysis/summary/summary.hpp"
#include "analysis/verdict/verdict.hpp"
#include "base/units.hpp"
#include "formats/case_file.hpp"
#include "model/air_properties.hpp"
#include "run/run.hpp"
#include "support/testing.hpp"

namespace airlens::testing {

inline const double air_density = model::density_at(model::usual_temperature);
inline const std::string mixed_zones = "[flow]\nmodel = 'network'\n";

/// Rooms of 30 m3 in a row along x, each 4 m long, with the `keys` of each. Their names are a, b...
inline std::string row_of(std::initializer_list<std::string_view> keys) {
  std::string text;
  int x = 0;
  for (const std::string_view own : keys) {
    text += fmt::format("[[space]]\nname = '{}'\nbox = [[{}, 0, 0], [{}, 3, 2.5]]\n{}\n",
                        static_cast<char>('a' + x / 4), x, x + 4, own);
    x += 4;
  }
  return text;
}

/// In the wall at that x.
inline std::string door_at(int x, std::string_view keys = "") {
  return fmt::format("[[door]]\nname = 'at {0}'\nat = [{0}, 1.5, 1]\n{1}\n", x, keys);
}

/// In the ceiling at that x.
inline std::string fan_at(double x, std::string_view kind, std::string_view keys) {
  return fmt::format("[[vent]]\nname = '{0} {1}'\nkind = '{0}'\nat = [{1}, 1.5, 2.5]\n{2}\n", kind,
                     x, keys);
}

inline std::string source_at(double x, std::string_view keys) {
  return fmt::format("[[source]]\nat = [{}, 1.5, 1]\n{}\n", x, keys);
}

inline std::string over(std::string_view duration) {
  return duration.empty() ? "[transport]\nstationary = true\n"
                          : fmt::format("[transport]\nduration = '{}'\n", duration);
}

struct Solved {
  explicit Solved(const std::string& text, const std::filesystem::path& folder = "")
      : result(run::solve(formats::parse_case(text, folder))),
        summary(nlohmann::json::parse(summary::format_summary(result, result.warnings(), 0))) {}

  /// By a path such as "spaces/a/mean_ppm".
  const nlohmann::json& at(std::string_view path) const {
    return summary.at(nlohmann::json::json_pointer(fmt::format("/{}", path)));
  }
  double operator[](std::string_view path) const { return at(path).get<double>(); }

  /// The state and the reason: "fail: In ...".
  std::string verdict(std::string_view topic) const {
    const nlohmann::json& one = at(fmt::format("verdicts/{}", topic));
    return one["state"].get<std::string>() + ": " + one["why"].get<std::string>();
  }

  fields::Result result;
  nlohmann::json summary;
};

}  // namespace airlens::testing
