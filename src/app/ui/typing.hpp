// A value or a name as it is typed, on the board's keys or on real ones.
#pragma once

#include "app/session/card.hpp"
#include "app/ui/layout.hpp"

namespace airlens::ui {

class Typing {
 public:
  Typing() = default;
  explicit Typing(const session::Field& field);

  void type(std::string_view text);

  /// One of erase, unit, letters and shift.
  void strike(Stroke stroke);

  bool is_empty() const { return text_.empty(); }

  /// With the unit that is chosen, unless it has its own.
  std::string value() const;

  /// Whether anything can be typed yet; a field with choices first lists those.
  bool has_keys() const { return keys_ != Keys::none; }

  /// What has been typed, or else the `present` value, and the keys.
  void lay_out(Layout& layout, std::string_view present) const;

 private:
  enum class Keys : std::uint8_t { none, digits, letters, capitals };

  void add_digits(Layout& layout) const;
  void add_letters(Layout& layout) const;

  std::string text_;
  std::vector<std::string_view> units_;  ///< the chosen one first
  Keys keys_ = Keys::letters;
  bool is_list_ = false;
};

}  // namespace airlens::ui
