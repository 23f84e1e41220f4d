#include "analysis/calibration/logged_gas.hpp"

#include "base/units.hpp"
#include "model/gases.hpp"

namespace airlens::calibration {
namespace {

/// Those that one or two words of the heading name. A place of the case may be called "R22".
std::vector<const reference::Gas*> gases_named(const logs::Channel& channel,
                                               const model::Case& study) {
  if (channel.names_co2) return {reference::find_gas("CO2")};
  std::string text = channel.name;
  const auto forget = [&](const std::string& place) {
    const std::size_t at = base::lower_case(text).find(base::lower_case(place));
    if (at != base::npos) text.replace(at, place.size(), " ");
  };
  for (const model::Probe& probe : study.probes) forget(probe.name);
  for (const auto& space : study.spaces) forget(space.name);
  if (const reference::Gas* whole = reference::find_gas(base::trimmed(text))) return {whole};
  std::ranges::replace_if(text, [](unsigned char c) { return std::isalnum(c) == 0; }, ' ');
  std::vector<const reference::Gas*> gases;
  std::string_view before;
  for (std::string_view rest = text, word; !(word = base::take_word(rest)).empty(); before = word) {
    const reference::Gas* gas = reference::find_gas(fmt::format("{} {}", before, word));
    if (gas == nullptr) gas = reference::find_gas(word);
    if (gas != nullptr && !base::equal_ignoring_case(word, "no")) gases.push_back(gas);
  }
  return gases;
}

}  // namespace

void check_same_gas(const model::Case& study, const logs::Log& log) {
  const reference::Gas* own = model::known_gas(study.gas);
  if (own == nullptr && !study.gas.diameter) return;
  for (const logs::Channel& channel : log.channels) {
    const std::vector<const reference::Gas*> named = gases_named(channel, study);
    if (named.empty() || std::ranges::count(named, own) > 0) continue;
    throw base::InputError(
        "gas.name: the case's first gas is {}, but the log's {} is of {}; correct the name or the "
        "heading, or choose another --column",
        own != nullptr ? own->name : "particles", base::in_quotes(channel.name), named[0]->name);
  }
}

double background_for(const model::Gas& gas, const logs::Log& log,
                      std::vector<std::string>& warnings) {
  if (gas.background > 0) return gas.background;
  // A log that goes far under outdoor air holds the excess alone, as a simulated one may.
  const auto is_excess = [](const logs::Channel& channel) {
    const auto under = std::ranges::count_if(
        channel.values, [](double value) { return value < model::outdoor_co2 / 2; });
    return under > 2 || (under > 0 && channel.values[0] == 0);
  };
  if (std::ranges::all_of(log.channels, is_excess)) return 0;
  const std::string outdoors = base::describe_concentration(model::outdoor_co2);
  if (model::is_co2(gas) || std::ranges::any_of(log.channels, &logs::Channel::names_co2)) {
    warnings.push_back(fmt::format(
        "The log is of CO2 and the case has no background, so that of outdoor air is taken, {}. "
        "The flows depend on it: give `background` under [gas], or --background.",
        outdoors));
    return model::outdoor_co2;
  }
  if (model::known_gas(gas) == nullptr &&
      std::ranges::any_of(log.channels, &logs::Channel::is_co2)) {
    warnings.push_back(fmt::format(
        "The log has the levels of CO2, but the case has no background. If it is of CO2, the flows "
        "are wrong: give --background \"{}\".",
        outdoors));
  }
  return 0;
}

}  // namespace airlens::calibration
