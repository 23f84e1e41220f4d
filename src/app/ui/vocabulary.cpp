#include "app/ui/vocabulary.hpp"

#include <array>

#include "app/session/commands.hpp"
#include "app/session/editor.hpp"
#include "app/session/handling.hpp"
#include "model/case.hpp"
#include "model/people.hpp"
#include "model/reference/gases.hpp"
#include "model/reference/room_uses.hpp"

namespace airlens::ui {
namespace {

std::vector<voice::Choice> spoken_as_spelt(std::span<const std::string_view> names) {
  std::vector<voice::Choice> choices;
  for (const std::string_view name : names)
    choices.push_back({std::string(name), std::string(name)});
  return choices;
}

std::vector<voice::Choice> spoken_uses() {
  std::vector<voice::Choice> choices;
  for (const reference::RoomUse& use : reference::room_uses())
    choices.push_back({use.name, use.name});
  return choices;
}

std::vector<voice::Choice> spoken_gases() {
  // For names that are formulas or numbers. "a." is the letter.
  constexpr auto other_ways = std::to_array<std::array<const char*, 2>>({
      {"carbon dioxide", "CO2"},
      {"c o two", "CO2"},
      {"carbon monoxide", "CO"},
      {"sulphur hexafluoride", "SF6"},
      {"s f six", "SF6"},
      {"l p g", "LPG"},
      {"petrol", "petrol"},
      {"gasoline", "gasoline"},
      {"r twenty two", "R22"},
      {"r thirty two", "R32"},
      {"r one thirty four a.", "R134a"},
      {"r two ninety", "R290"},
      {"r four ten a.", "R410A"},
  });
  std::vector<voice::Choice> choices;
  for (const auto& [spoken, name] : other_ways) {
    if (const reference::Gas* gas = reference::find_gas(name))
      choices.push_back({spoken, gas->name});
  }
  for (const reference::Gas& gas : reference::gases()) choices.push_back({gas.name, gas.name});
  return choices;
}

std::vector<voice::Setting> spoken_settings() {
  using enum base::Dimension;
  using model::flow_models;
  using model::FlowModel;
  const std::array models{flow_models[FlowModel::potential], flow_models[FlowModel::navier_stokes],
                          flow_models[FlowModel::network]};
  std::vector<voice::Setting> settings{
      {"flow", {volume_flow}},
      {"clean air", {volume_flow}},
      {"rate", {volume_flow, mass_flow}},
      {"count", {number}, {"people", "persons", "person"}},
      {"age", {number}, {"years", "year", "years old"}},
      {"heat", {power}},
      {"temperature", {temperature}},
      {"outside temperature", {temperature}},
      {"wind", {speed}},
      {"pressure", {pressure}},
      {"area", {area}},
      {"alarm", {concentration, share_of_flammable_limit}},
      {"above", {concentration, share_of_flammable_limit}},
      {"reading", {concentration, share_of_flammable_limit}},
      {"background", {concentration}},
      {.words = "use", .choices = spoken_uses()},
      {.words = "gas", .choices = spoken_gases()},
      {.words = "terminal", .choices = spoken_as_spelt(model::terminal_kinds.words)},
      {.words = "activity", .choices = spoken_as_spelt(model::activity_words)},
      {.words = "model", .choices = spoken_as_spelt(models)},
  };
  for (const char* words : {"duration", "start", "stop", "delay"})
    settings.push_back({words, {time}});
  for (const char* words :
       {"radius", "width", "height", "depth", "hole", "spread", "gap", "throw", "mesh size"}) {
    settings.push_back({words, {length}});
  }
  return settings;
}

voice::Stake stake_of(const session::CommandInfo& command) {
  using session::Editor;
  if (command.is_done_by(&session::remove_item) || command.is_done_by(&session::remove_selection) ||
      command.is_done_by(&Editor::confirm) ||
      (command.is_done_by(&Editor::judge_fit) && command.argument == 1)) {
    return voice::Stake::grave;
  }
  // The editor's other tasks reach the history, the scanner or the folder.
  const bool harmless = std::holds_alternative<session::DisplayChange>(command.handler) ||
                        command.is_done_by(&Editor::step_back) ||
                        command.is_done_by(&Editor::select_seen);
  return harmless ? voice::Stake::harmless : voice::Stake::changes;
}

}  // namespace

voice::Vocabulary vocabulary() {
  voice::Vocabulary all(session::all_phrases(), spoken_settings());
  for (const session::CommandInfo& command : session::all_commands()) {
    all.stakes.emplace(command.phrase, stake_of(command));
    if (command.is_done_by(&session::Editor::confirm)) all.assent = command.phrase;
  }
  return all;
}

}  // namespace airlens::ui
