#include "app/ui/offers.hpp"

#include "app/session/display_commands.hpp"
#include "app/session/storage.hpp"
#include "app/session/things.hpp"
#include "app/session/wind_edits.hpp"

namespace airlens::ui {
namespace {

using session::Item;

class Offers {
 public:
  explicit Offers(const session::Snapshot& snapshot) : snapshot_(snapshot) {}

  /// With no label it has the phrase, less any first word that the page makes plain.
  Offers& say(std::string_view phrase, std::string_view label = {}) {
    const bool is_plain = phrase.starts_with("add ") || phrase.starts_with("choose ");
    if (label.empty()) label = is_plain ? phrase.substr(phrase.find(' ') + 1) : phrase;
    all_.push_back(offer_command(base::capitalised(std::string(label)), phrase, snapshot_));
    return *this;
  }

  Offers& lead(Page page, session::Need need = session::Need::room, std::string_view label = {}) {
    return add(fmt::format("{}\u2026", label.empty() ? title_of(page) : label), page, need);
  }

  Offers& card(std::string label, Item item, std::string asked = {}) {
    return add(std::move(label), session::Select{item, "", std::move(asked)}, session::Need::room);
  }

  Offers& add(std::string label, Effect effect, session::Need need) {
    all_.push_back(offer(std::move(label), std::move(effect)));
    all_.back().choice.is_dimmed = !session::is_met(need, snapshot_);
    return *this;
  }

  holograms::Choice& last() { return all_.back().choice; }
  std::vector<Offer> take() { return std::move(all_); }

 private:
  const session::Snapshot& snapshot_;
  std::vector<Offer> all_;
};

void offer_step(Offers& offers, Page page, const session::Snapshot& snapshot) {
  using session::Need;
  if (page == Page::scan) {
    offers.say("scan room");
    offers.last().is_dimmed = !snapshot.can_scan;
    offers.say("mark corner");
    if (session::is_met(Need::headset, snapshot) && snapshot.document->marks.empty()) {
      offers.lead(Page::aligning);
    } else {
      offers.say("mark ceiling");
    }
    offers.card("Room", {Item::Kind::room});
    offers.say("measure distance", "tape measure").lead(Page::saves, Need::save);
  } else if (page == Page::place) {
    offers.say("add supply").say("add extract").say("add people").say("add window").say("add leak");
    offers.lead(Page::tools, Need::room, "More");
  } else if (page == Page::simulate) {
    offers.say("simulate", "simulate now").card("Duration", {Item::Kind::transport}, "duration");
    offers.card("Gas", {Item::Kind::gas}, "name").lead(Page::live).lead(Page::settings);
    offers.lead(Page::stages);
  } else if (page == Page::read) {
    const bool is_before = snapshot.display.shows_before;
    const bool differs = snapshot.other && snapshot.other->document != snapshot.document;
    offers.say(is_before ? "show after" : differs ? "show before" : "keep variant");
    offers.lead(Page::figures, Need::air).lead(Page::time, Need::gas_over_time);
    offers.say("carry slice", "slice in hand")
        .lead(Page::layers)
        .lead(Page::views, Need::room, "More");
  } else {
    offers.say("take snapshot", snapshot.holdings.shots == 0
                                    ? "snapshot"
                                    : fmt::format("snapshot ({})", snapshot.holdings.shots));
    offers.say("save report").card("Title block", {Item::Kind::report});
    offers.lead(Page::naming)
        .lead(Page::saves, Need::save)
        .lead(Page::sharing, Need::nothing, "More");
  }
}

void offer_layers(Offers& offers, const session::Snapshot& snapshot) {
  for (const std::string_view layer :
       {"fog", "spheres", "streamlines", "particles", "arrows", "danger zone", "slice", "labels",
        "miniature", "vents", "sources", "probes", "room", "scan", "mesh"}) {
    const auto part =
        static_cast<session::Part>(session::find_command(fmt::format("show {}", layer))->argument);
    const bool is_shown = snapshot.display.shows(part);
    offers.say(fmt::format("{} {}", is_shown ? "hide" : "show", layer), layer);
    offers.last().is_chosen = is_shown;
  }
}

void offer_settings(Offers& offers, const session::Snapshot& snapshot) {
  using enum Item::Kind;
  offers.card("Room", {room}).card("Gas", {gas}).card("Time", {transport}).card("Flow", {flow});
  offers.card("Mesh", {mesh}).card("Outside", {outside}).card("Limits", {limits});
  offers.card("Comfort", {comfort}).card("Infection", {infection}).card("Display", {display});
  if (snapshot.document->study.open_air() != nullptr) offers.card("Wind", {wind});
  offers.say("add second gas");
}

/// The wind comes first where there is one.
void offer_views(Offers& offers, const session::Snapshot& snapshot) {
  const bool is_windy = session::has_wind(snapshot.document->study);
  const auto offer_turns = [&] {
    for (const std::string_view phrase : {"turn wind left", "turn wind right"})
      offers.say(phrase).last().is_dimmed = !is_windy;
  };
  if (is_windy) offer_turns();
  offers.say("place miniature", "miniature").say("slice here", "level slice").say("change field");
  offers.say("change colours").say("keep variant").say("suggest outflow");
  offers.say("accept suggestion").say("dismiss suggestion").say("start waves").say("stop waves");
  offers.say("place one detector").say("place two detectors").say("place three detectors");
  if (!is_windy) offer_turns();
}

void offer_stages(Offers& offers, const session::Snapshot& snapshot) {
  for (const std::string_view phrase :
       {"generate mesh", "set inflow", "set outflow", "compute flow", "create source",
        "solve stationary problem", "solve time-dependent problem", "refine flow",
        "set boundary value", "solve problem", "probe here", "delete", "choose carbon dioxide",
        "choose carbon monoxide", "choose methane", "choose propane", "choose hydrogen",
        "choose helium"}) {
    offers.say(phrase, phrase == "solve time-dependent problem" ? "solve over time"
                       : phrase == "solve stationary problem"   ? "solve steady"
                                                                : "");
    offers.last().is_advised = phrase == session::next_step(snapshot).phrase;
  }
}

}  // namespace

std::string_view title_of(Page page) {
  constexpr auto titles = std::to_array<std::string_view>(
      {"Open", "Place", "All items", "Live", "Settings", "Stages", "Layers", "Time", "Figures",
       "Read", "Share", "Align", "Save as"});
  const auto number = static_cast<std::size_t>(page);
  return is_step(page) ? session::step_names.words[number]
                       : titles[number - session::step_names.words.size()];
}

Offer offer(std::string label, Effect effect) {
  return {{.label = std::move(label)}, std::move(effect)};
}

Offer offer_command(std::string label, std::string_view phrase, const session::Snapshot& snapshot) {
  const session::CommandInfo* command = session::find_command(phrase);
  return {{.label = std::move(label),
           .is_dimmed = !session::is_met(command->need, snapshot),
           .is_advised = command == session::advise(snapshot).command},
          command};
}

std::vector<Offer> offers_of(Page page, const session::Snapshot& snapshot) {
  Offers offers(snapshot);
  switch (page) {
    case Page::saves:
      for (const std::filesystem::path& file : *snapshot.holdings.saves)
        offers.add(session::name_of_save(file), session::Open{file}, session::Need::nothing);
      break;
    case Page::tools:
      offers.say("add detector").say("add heater").say("add box").say("add door");
      offers.say("add diffuser").say("add cleaner").say("add sunlight").say("add crack");
      offers.say("add wall").say("add control").say("add reading").lead(Page::items);
      break;
    case Page::items:
      if (!snapshot.document->things) break;
      for (const session::Thing& thing : *snapshot.document->things) {
        if (thing.item.kind != Item::Kind::doorway) offers.card(thing.name, thing.item);
      }
      break;
    case Page::live:
      offers.say("start live simulation", "start");
      offers.last().is_chosen = snapshot.display.live.is_running();
      offers.say("stop live simulation", "hold").say("refine flow", "leave").say("run slower");
      offers.say("run faster").say("stop source").say("start source").say("less flow");
      offers.say("more flow");
      break;
    case Page::settings: offer_settings(offers, snapshot); break;
    case Page::stages: offer_stages(offers, snapshot); break;
    case Page::layers: offer_layers(offers, snapshot); break;
    case Page::time:
      offers.say("backwards in time", "earlier");
      offers.say(snapshot.display.animating ? "plot time-dependent solution"
                                            : "animate time-dependent solution",
                 snapshot.display.animating ? "hold" : "play");
      offers.say("forwards in time", "later");
      break;
    case Page::views: offer_views(offers, snapshot); break;
    case Page::sharing:
      offers.say("save").say("load").say("redo").say("hide panel", "hide menu").say("help");
      offers.lead(Page::aligning, session::Need::headset);
      break;
    case Page::aligning:
      offers.say("room fits")
          .say("next fit")
          .say("locate room")
          .say("align by corners", "by corners");
      break;
    case Page::figures:
    case Page::naming: break;
    default: offer_step(offers, page, snapshot);
  }
  return offers.take();
}

}  // namespace airlens::ui
