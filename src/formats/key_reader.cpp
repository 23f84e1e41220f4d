#include "formats/key_reader.hpp"

namespace airlens::formats {

using base::Dimension;

model::Schedule read_schedule(const TomlTable& table, std::string_view key,
                              std::span<const Dimension> dimensions,
                              const std::function<double(base::Quantity)>& convert) {
  const auto given = table.timed_values(key, dimensions);
  if (given.empty() || given.size() > model::max_schedule_steps) {
    throw table.error(key,
                      fmt::format("a schedule has from 1 to {} steps", model::max_schedule_steps));
  }
  model::Schedule schedule{std::string(key)};
  for (const auto& step : given) {
    const double time = step.first;
    if (time < 0 || (!schedule.steps.empty() && time <= schedule.steps.back().time)) {
      throw table.error(key, fmt::format("the times must rise from 0, but {:g} s does not; a bare "
                                         "number is in seconds",
                                         time));
    }
    schedule.steps.push_back({time, convert ? table.about(key, [&] { return convert(step.second); })
                                            : step.second.value});
  }
  if (given.front().second.dimension == Dimension::temperature) schedule.steps.front().time = 0;
  if (schedule.steps.front().time > 0) schedule.steps.insert(schedule.steps.begin(), {0, 0});
  return schedule;
}

std::filesystem::path read_path(const TomlTable& table, std::string_view key,
                                const std::filesystem::path& folder) {
  std::string file = *table.text(key);
  std::ranges::replace(file, '\\', '/');  // A case written on Windows.
  return folder / file;
}

std::optional<std::size_t> read_whole(const TomlTable& table, std::string_view key,
                                      std::size_t least, std::size_t most) {
  const auto count = table.quantity(key, Dimension::number);
  if (!count) return std::nullopt;
  if (*count < static_cast<double>(least) || *count > static_cast<double>(most) ||
      *count != std::floor(*count))
    throw table.error(key, fmt::format("give a whole number from {} to {}", least, most));
  return static_cast<std::size_t>(*count);
}

}  // namespace airlens::formats
