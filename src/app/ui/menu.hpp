// Decides which board is in view, and what a tap on it means. It is laid out anew only when that
// would change it, so a frame at rest allocates nothing.
#pragma once

#include <bitset>

#include "app/ui/typing.hpp"

namespace airlens::ui {

/// On any board but one of keys.
inline constexpr std::size_t most_choices = 12;

class Menu {
 public:
  /// Keeps the `armed` tool marked.
  void follow(const session::Snapshot& snapshot, const session::CommandInfo* armed);

  /// A script could not know when a question comes, so none then turns the page.
  void set_scripted() { is_scripted_ = true; }

  const holograms::Board& board() const { return board_; }
  const Effect& effect_of(const holograms::Choice& choice) const {
    return effects_.begin()[&choice - board_.choices.data()];
  }

  /// Carries out what is the menu's own, and returns what is then left for the session.
  std::optional<session::Action> take(const Effect& effect);

  /// Whether text now goes to a value or a name.
  bool takes_text() const { return field() != nullptr || page_ == Page::naming; }
  bool shows_figures() const { return page_ == Page::figures && !seen_.card; }

 private:
  /// All that a board is made from.
  struct Seen {
    std::shared_ptr<const session::Document> document;
    std::shared_ptr<const session::Card> card;
    std::optional<std::size_t> asked;
    std::shared_ptr<const session::Proposal> proposal;
    std::shared_ptr<const void> saves;
    std::array<const session::CommandInfo*, 3> commands{};  ///< armed, advised, and the next stage
    session::Step step = session::Step::scan;
    std::bitset<session::part_count> hidden;
    std::bitset<32> states;
    std::size_t shots = 0;
    bool operator==(const Seen&) const = default;
  };

  const session::Field* field() const {
    return seen_.asked ? &seen_.card->fields[*seen_.asked] : nullptr;
  }
  void turn_to(Page page);
  std::optional<session::Action> strike(Stroke stroke);

  /// The part of `all` that is on this leaf, of at most `most`, with a choice for the next one.
  std::vector<Offer> leaf_of(std::vector<Offer> all, std::size_t most) const;
  void lay_out_step(Layout& layout, const session::Snapshot& snapshot) const;
  void lay_out_page(Layout& layout, const session::Snapshot& snapshot) const;
  void lay_out_card(Layout& layout, const session::Snapshot& snapshot) const;
  void lay_out_question(Layout& layout) const;

  Seen seen_;
  Page page_ = Page::scan;
  Page step_ = Page::scan;  ///< that the page was reached from
  bool has_room_ = false;
  bool is_simulated_ = false;
  bool is_scripted_ = false;
  bool is_in_doubt_ = false;  ///< the room's place is
  std::size_t leaf_ = 0;
  Typing typing_;
  bool is_stale_ = true;
  holograms::Board board_;
  std::vector<Effect> effects_;
};

}  // namespace airlens::ui
