// The editor's selection, and the values that are typed or said for it.
#include "app/session/editor.hpp"
#include "app/session/things.hpp"
#include "base/error.hpp"

namespace airlens::session {

std::optional<SetValue> parse_setting(std::string_view text) {
  if (!base::equal_ignoring_case(base::take_word(text), "set")) return std::nullopt;
  std::string words;
  for (auto word = base::take_word(text); !word.empty(); word = base::take_word(text)) {
    if (!words.empty() && base::equal_ignoring_case(word, "to") && !base::trimmed(text).empty())
      return SetValue{words, std::string(base::trimmed(text))};
    words.append(words.empty() ? "" : " ").append(word);
  }
  return std::nullopt;
}

void Editor::select(std::optional<Item> item) {
  display_.card = item ? std::make_shared<const Card>(card_of(*document_, *item)) : nullptr;
  display_.selected = item;
  display_.asked.reset();
  display_.proposal.reset();
}

std::string Editor::perform(const Select& select, const base::Progress& /*progress*/) {
  std::optional<Item> item = select.item;
  if (item || !select.name.empty()) require_room(*document_);
  if (!select.name.empty()) {
    std::vector<std::string_view> names;
    for (const Thing& thing : *document_->things) names.emplace_back(thing.name);
    item = (*document_->things)[base::place_among(select.name, names)].item;
  }
  if (item && display_.shows_before)
    throw base::InputError("This is Before, which stays as it was. Say \"show after\" first.");
  if (item && item->kind == Item::Kind::doorway) {
    throw base::InputError("{} is shut. Say \"open or shut\" as you look at it.",
                           thing_of(*document_, *item).name);
  }
  this->select(item);
  if (!select.asked.empty()) return ask(select.asked);
  return item ? fmt::format("{} is selected.", display_.card->title) : "";
}

std::string Editor::select_seen(const Command& command, const base::Progress& progress) {
  require_room(*document_);
  const Thing* thing = thing_under(*document_, require_aim(command));
  if (thing == nullptr) throw base::InputError("There is nothing to select there.");
  return perform(Select{thing->item}, progress);
}

std::string Editor::ask(std::string_view label) {
  const Field* field = display_.card ? display_.card->find(label) : nullptr;
  if (field == nullptr) return "";
  display_.asked = static_cast<std::size_t>(field - display_.card->fields.data());
  return fmt::format("Give the {}.", field->label);
}

std::string Editor::perform(const Ask& ask, const base::Progress& /*progress*/) {
  return this->ask(ask.label);
}

std::string Editor::set(const Field& field, std::string_view typed) {
  Document document = draft();
  const auto [deed, more] = set_value(document, field, typed);
  commit(std::move(document), deed);
  return fmt::format("Set: {}.{}{}", deed, more.empty() ? "" : " ", more);
}

std::string Editor::perform(const SetValue& setting, const base::Progress& /*progress*/) {
  display_.proposal.reset();  // "Confirm" must never apply one that has been said anew.
  std::vector<Item> items;
  if (display_.selected) items.push_back(*display_.selected);
  if (const Thing* seen = setting.aim ? thing_under(*document_, *setting.aim) : nullptr;
      seen != nullptr && seen->item.kind != Item::Kind::doorway)
    items.push_back(seen->item);
  Field field = field_named(*document_, setting.words, items);
  if (!setting.is_heard) return set(field, setting.typed);
  Document trial = draft();
  std::string question = fmt::format("Set {}?", set_value(trial, field, setting.typed).first);
  return propose({std::move(question), std::move(field), setting.typed});
}

std::string Editor::perform(const Doubt& doubt, const base::Progress& /*progress*/) {
  // A stray word must not take the place of a value that is about to be confirmed.
  if (display_.proposal && !display_.proposal->command) return "";
  return propose({.question = fmt::format("Was that \u201C{}\u201D?", doubt.command.info->phrase),
                  .command = doubt.command});
}

std::string Editor::propose(Proposal proposal) {
  display_.proposal = std::make_shared<const Proposal>(std::move(proposal));
  return display_.proposal->question + R"( Say "confirm" or "cancel".)";
}

std::string Editor::confirm(const Command& /*command*/, const base::Progress& progress) {
  const auto proposal = std::exchange(display_.proposal, nullptr);
  if (!proposal) throw base::InputError("There is nothing to confirm.");
  return proposal->command ? perform(*proposal->command, progress)
                           : set(proposal->field, proposal->typed);
}

std::string Editor::step_back(const Command& command, const base::Progress& /*progress*/) {
  if (command.info->argument == 0) {
    if (std::exchange(display_.proposal, nullptr)) return "That is dropped.";
    if (std::exchange(display_.asked, std::nullopt)) return "The value stays as it is.";
    if (std::exchange(display_.carries_slice, false)) return "The slice is put away.";
    if (std::exchange(display_.tape, {})[0]) return "The tape is put away.";
  }
  const bool had_card = display_.card != nullptr;
  select(std::nullopt);
  return had_card ? "The card is closed." : "";
}

}  // namespace airlens::session
