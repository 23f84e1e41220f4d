// The worst verdict in large type, the legend, and what to do next. What must not be missed stays
// in view when the menu is hidden.
#pragma once

#include "analysis/verdict/verdict.hpp"
#include "app/holograms/moment.hpp"
#include "app/holograms/shown_field.hpp"
#include "app/holograms/strips.hpp"
#include "app/session/snapshot.hpp"

namespace airlens::holograms {

/// Light enough to be read on the dark plates.
scene::Colour colour_of(verdict::State state);

class Status {
 public:
  /// More than it ever has.
  static constexpr std::size_t usual_quads = 3072;

  /// Keeps a reference to `font`.
  explicit Status(const scene::Font& font)
      : face_(font, usual_quads), backing_(font, 2), bar_(font) {}

  /// `gas` is the field that warnings are about, and `legend` the one that colours stand for.
  /// Either may be null.
  void draw(Canvas& canvas, const session::Snapshot& snapshot, const Moment& moment,
            const ShownField* gas, const ShownField* legend);

 private:
  void write_legend(Strips& strips, const ShownField& field);

  Lettering face_;
  Lettering backing_;
  std::optional<Scale> scale_;  ///< that the bar is for
  Lettering bar_;
};

}  // namespace airlens::holograms
