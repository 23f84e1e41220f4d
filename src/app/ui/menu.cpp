#include "app/ui/menu.hpp"

#include "app/session/editor.hpp"
#include "app/session/things.hpp"

namespace airlens::ui {
namespace {

using Look = holograms::Choice::Look;

constexpr float heading_height = 34;

Offer with_look(Offer one, Look look) {
  one.choice.look = look;
  return one;
}

/// A button, with a title beside it.
void add_heading(Layout& layout, Offer button, std::string title) {
  layout.add_title(std::move(title), 98, heading_height);
  layout.add_row({with_look(std::move(button), Look::tab)}, heading_height, {1, 3.3F});
}

/// The key's help, for a reader who has no file before them.
std::string help_of(const session::Field& field) {
  std::string help(field.form.key->help);
  std::erase(help, '`');
  if (field.form.key->may_change) help += ". A schedule is typed as \u201C5; 20 at 10 min\u201D";
  return base::capitalised(help);
}

std::bitset<32> states_of(const session::Snapshot& snapshot) {
  std::bitset<32> states;
  std::size_t next = 0;
  for (; next <= static_cast<std::size_t>(session::Need::future); ++next)
    states[next] = session::is_met(static_cast<session::Need>(next), snapshot);
  for (const bool state : {snapshot.display.animating, snapshot.display.shows_before,
                           snapshot.display.live.is_running(),
                           snapshot.other && snapshot.other->document == snapshot.document})
    states[next++] = state;
  return states;
}

}  // namespace

void Menu::turn_to(Page page) {
  page_ = page;
  if (is_step(page)) step_ = page;
  leaf_ = 0;
  typing_ = {};
  is_stale_ = true;
}

void Menu::follow(const session::Snapshot& snapshot, const session::CommandInfo* armed) {
  const session::Display& display = snapshot.display;
  const session::Document& document = *snapshot.document;
  const session::Advice advice = session::advise(snapshot);
  const bool has_card = !display.shows_before;
  const Seen now{snapshot.document,
                 has_card ? display.card : nullptr,
                 has_card ? display.asked : std::nullopt,
                 display.proposal,
                 snapshot.holdings.saves,
                 {armed, advice.command, &session::next_step(snapshot)},
                 advice.step,
                 display.hidden,
                 states_of(snapshot),
                 snapshot.holdings.shots};
  // It turns by itself only from a page whose job is done, and so never under a hand at work.
  const bool has_room = document.site && document.marks.empty();
  if (has_room && !has_room_ && page_ == Page::scan)
    turn_to(document.flowing ? Page::read : Page::place);
  if (document.simulated && !is_simulated_ && is_step(page_)) turn_to(Page::read);
  const session::Standing standing = snapshot.standing();
  const bool is_in_doubt =
      has_room && !is_scripted_ &&
      (standing == session::Standing::asked || standing == session::Standing::lost);
  if (is_in_doubt && !is_in_doubt_ && is_step(page_)) turn_to(Page::aligning);
  if (!is_in_doubt && is_in_doubt_ && page_ == Page::aligning) turn_to(step_);
  is_in_doubt_ = is_in_doubt;
  has_room_ = has_room;
  is_simulated_ = document.simulated;
  if (!is_stale_ && now == seen_) return;

  const auto item = [](const Seen& seen) {
    return seen.card ? std::optional(seen.card->item) : std::nullopt;
  };
  const bool is_new_question = now.asked != seen_.asked || item(now) != item(seen_);
  if (is_new_question || (now.asked && now.card != seen_.card)) {
    leaf_ = 0;
    typing_ = now.asked ? Typing(now.card->fields[*now.asked]) : Typing();
  }
  seen_ = now;
  is_stale_ = false;

  Layout layout;
  if (seen_.proposal) {
    layout.add_text(seen_.proposal->question, {.size = 22}, 3);
    Offer confirm = offer_command("Confirm", "confirm", snapshot);
    confirm.choice.is_chosen = true;
    layout.add_row({offer_command("Cancel", "cancel", snapshot), confirm}, 46);
  } else if (seen_.asked) {
    lay_out_question(layout);
  } else if (seen_.card) {
    lay_out_card(layout, snapshot);
  } else {
    is_step(page_) ? lay_out_step(layout, snapshot) : lay_out_page(layout, snapshot);
  }
  effects_ = std::move(layout).finish(board_);
  for (holograms::Choice& choice : board_.choices) {
    const auto* command = std::get_if<const session::CommandInfo*>(&effect_of(choice));
    if (command != nullptr && *command == armed) choice.is_chosen = true;
  }
}

std::vector<Offer> Menu::leaf_of(std::vector<Offer> all, std::size_t most) const {
  if (all.size() <= most) return all;
  const std::size_t leaves = (all.size() + most - 2) / (most - 1);
  const auto rest = std::span(all).subspan(leaf_ % leaves * (most - 1));
  const auto own = rest.first(std::min(rest.size(), most - 1));
  std::vector<Offer> leaf(own.begin(), own.end());
  leaf.push_back(offer(fmt::format("More {}/{}", leaf_ % leaves + 1, leaves), Stroke::more));
  return leaf;
}

void Menu::lay_out_step(Layout& layout, const session::Snapshot& snapshot) const {
  std::vector<Offer> tabs;
  for (const Page step : {Page::scan, Page::place, Page::simulate, Page::read, Page::share}) {
    Offer& tab = tabs.emplace_back(with_look(offer(std::string(title_of(step)), step), Look::tab));
    tab.choice.is_chosen = step == page_;
    tab.choice.is_advised = step != page_ && static_cast<Page>(seen_.step) == step;
    tab.choice.is_dimmed = step != Page::scan && !snapshot.document->site;
  }
  tabs.push_back(offer_command("Undo", "undo", snapshot));
  layout.add_row(std::move(tabs), heading_height, {1, 1, 1.35F, 1, 1.05F, 1});
  layout.add_grid(offers_of(page_, snapshot));
}

void Menu::lay_out_page(Layout& layout, const session::Snapshot& snapshot) const {
  add_heading(layout, offer("\u2039 Back", Stroke::back), std::string(title_of(page_)));
  if (page_ == Page::naming) return typing_.lay_out(layout, "A name");
  if (page_ == Page::time)
    layout.add_row({with_look(offer("Time", Stroke::slide), Look::slider)}, heading_height);
  layout.add_grid(leaf_of(offers_of(page_, snapshot), most_choices - 1));
}

void Menu::lay_out_card(Layout& layout, const session::Snapshot& snapshot) const {
  const session::Card& card = *seen_.card;
  const session::Thing* thing = session::find_thing(*snapshot.document, card.item);
  const bool is_named = card.find("name") != nullptr && card.item.kind != session::Item::Kind::gas;
  const Offer done = offer_command("Done", "close card", snapshot);
  layout.add_row({with_look(offer(card.title + (is_named ? "  \u270E" : ""),
                                  session::Ask{is_named ? "name" : ""}),
                            Look::title),
                  done},
                 heading_height, {3.3F, 1});

  std::vector<Offer> tools;
  if (thing != nullptr && thing->direction)
    tools.push_back(offer_command("Aim", "aim here", snapshot));
  if (thing != nullptr && card.item.kind == session::Item::Kind::door)
    tools.push_back(offer(thing->is_open ? "Shut" : "Open",
                          session::SetValue{"open", thing->is_open ? "no" : "yes"}));
  if (thing != nullptr && thing->at)
    tools.push_back(offer_command("Copy", "make a copy", snapshot));
  if (card.item.is_removable())
    tools.push_back(offer_command("Delete", "delete selection", snapshot));
  tools.push_back(offer_command("Undo", "undo", snapshot));

  std::vector<Offer> rows;
  for (const session::Field& one : card.fields) {
    if (one.label == "name" && is_named) continue;
    Offer& row = rows.emplace_back(
        with_look(offer(base::capitalised(one.label), session::Ask{one.label}), Look::row));
    row.choice.is_dimmed = one.value.empty();
    row.choice.value = !one.value.empty() ? one.value
                       : one.form.key->choices.empty() || one.form.key->usual.empty()
                           ? "default"
                           : one.form.key->usual;
  }
  for (Offer& row :
       leaf_of(std::move(rows), std::min<std::size_t>(most_choices - 2 - tools.size(), 7))) {
    if (row.choice.look == Look::row) {
      layout.add_row({std::move(row)}, 32);
    } else {
      tools.insert(tools.begin(), std::move(row));
    }
  }
  layout.add_row(std::move(tools), 38);
}

void Menu::lay_out_question(Layout& layout) const {
  const session::Field& asked = *field();
  const session::Form& form = asked.form;
  add_heading(layout, offer("Cancel", Stroke::back),
              asked.item == seen_.card->item && asked.label != "name"
                  ? fmt::format("{}: {}", seen_.card->title, asked.label)
                  : base::capitalised(asked.label == "name" ? "name of " + seen_.card->title
                                                            : asked.label));
  const auto set_to = [&](std::string label, std::string value) {
    return offer(std::move(label), session::SetValue{asked.label, std::move(value)});
  };
  if (typing_.has_keys()) {
    if (!form.key->help.empty())
      layout.add_text(help_of(asked), {.size = 13, .colour = holograms::palette::quiet_text}, 2);
    typing_.lay_out(layout, asked.value);
    if (!form.key->required && !asked.value.empty())
      layout.add_row({set_to("Unset", "default")}, 28, {1, 3.3F});
    return;
  }
  std::vector<Offer> choices;
  for (const std::string& word :
       form.choices.empty() ? std::vector<std::string>{"yes", "no"} : form.choices) {
    choices.push_back(set_to(word, word));
    choices.back().choice.is_chosen = base::equal_ignoring_case(word, asked.value);
  }
  if (form.key->choices.empty() && (!form.choices.empty() || form.key->may_change))
    choices.push_back(offer("Type\u2026", Stroke::letters));
  if (!form.key->required && !asked.value.empty()) choices.push_back(set_to("Unset", "default"));
  layout.add_grid(leaf_of(std::move(choices), most_choices - 1));
}

std::optional<session::Action> Menu::strike(Stroke stroke) {
  const session::Field* asked = field();
  if (stroke == Stroke::more) {
    ++leaf_;
  } else if (stroke != Stroke::back && stroke != Stroke::enter) {
    typing_.strike(stroke);
  } else if (asked != nullptr) {
    if (stroke == Stroke::back || typing_.is_empty())
      return session::Command{session::find_command("cancel")};
    return session::SetValue{asked->label, typing_.value()};
  } else {
    const std::string name = typing_.value();
    turn_to(step_);
    if (stroke == Stroke::enter) return session::SaveNamed{name};
  }
  return std::nullopt;
}

std::optional<session::Action> Menu::take(const Effect& effect) {
  is_stale_ = true;
  if (const auto* action = std::get_if<session::Action>(&effect)) {
    if (page_ == Page::saves) turn_to(step_);
    return *action;
  }
  if (const auto* stroke = std::get_if<Stroke>(&effect)) return strike(*stroke);
  if (const auto* page = std::get_if<Page>(&effect)) turn_to(*page);
  if (const auto* text = std::get_if<std::string>(&effect)) typing_.type(*text);
  return std::nullopt;
}

}  // namespace airlens::ui
