#include "app/ui/typing.hpp"

#include "base/units.hpp"

namespace airlens::ui {
namespace {

std::vector<Offer> keys_for(std::string_view characters) {
  std::vector<Offer> keys;
  for (const char c : characters) keys.push_back(offer(std::string(1, c), std::string(1, c)));
  return keys;
}

Offer enter_key() {
  Offer key = offer("OK", Stroke::enter);
  key.choice.is_chosen = true;
  return key;
}

}  // namespace

Typing::Typing(const session::Field& field)
    : units_(field.form.units), is_list_(field.form.key->shape == model::Shape::list) {
  const model::Shape shape = field.form.key->shape;
  keys_ = !field.form.choices.empty() || shape == model::Shape::flag ? Keys::none
          : shape == model::Shape::text                              ? Keys::capitals
                                                                     : Keys::digits;
  if (is_list_) text_ = field.value;
  const auto own = std::ranges::find_if(units_, [&](std::string_view unit) {
    return field.value.ends_with(" " + base::typeset(unit));
  });
  if (own != units_.end()) std::ranges::rotate(units_, own);
}

void Typing::type(std::string_view text) {
  if (text_.size() + text.size() <= session::max_typed_bytes) text_ += text;
  if (keys_ != Keys::digits) keys_ = Keys::letters;
}

void Typing::strike(Stroke stroke) {
  if (stroke == Stroke::unit) std::ranges::rotate(units_, units_.begin() + 1);
  if (stroke == Stroke::letters) keys_ = Keys::letters;
  if (stroke == Stroke::shift) keys_ = keys_ == Keys::letters ? Keys::capitals : Keys::letters;
  if (stroke != Stroke::erase) return;
  while (!text_.empty() && (text_.back() & 0xC0) == 0x80) text_.pop_back();  // Of one character.
  if (!text_.empty()) text_.pop_back();
}

std::string Typing::value() const {
  const bool is_bare = text_.find_first_not_of("+-.,0123456789 ") == base::npos;
  return is_bare && !units_.empty() ? fmt::format("{} {}", text_, base::typeset(units_[0])) : text_;
}

void Typing::add_digits(Layout& layout) const {
  const auto row = [&](std::string_view digits, std::vector<Offer> more) {
    std::vector<Offer> keys = keys_for(digits);
    keys.insert(keys.end(), more.begin(), more.end());
    layout.add_row(std::move(keys), 42, {1, 1, 1, 1.3F});
  };
  row("789", {offer("\u232B", Stroke::erase)});
  row("456", {units_.size() > 1 ? offer(base::typeset(units_[0]) + " \u25B8", Stroke::unit)
              : is_list_        ? offer(",", std::string(", "))
                                : offer("", std::string())});
  row("123", {offer("abc", Stroke::letters)});
  row("-0.", {enter_key()});
}

void Typing::add_letters(Layout& layout) const {
  for (std::string row : {"1234567890", "qwertyuiop", "asdfghjkl;", "zxcvbnm,./"}) {
    for (char& c : row)
      c = keys_ == Keys::capitals && c >= 'a' ? static_cast<char>(c - 'a' + 'A') : c;
    layout.add_row(keys_for(row), 38);
  }
  std::vector<Offer> last = keys_for("-%[]");
  last.insert(last.begin(), offer("\u21E7", Stroke::shift));
  last.insert(last.end(),
              {offer("space", std::string(" ")), offer("\u232B", Stroke::erase), enter_key()});
  layout.add_row(std::move(last), 38, {1, 1, 1, 1, 1, 2, 1.5F, 1.5F});
}

void Typing::lay_out(Layout& layout, std::string_view present) const {
  constexpr std::size_t shown_bytes = 52;  // The end of a long text is what is being typed.
  const std::string whole = value();
  const bool is_long = whole.size() > shown_bytes / 2;
  const std::string shown =
      whole.size() > shown_bytes ? "\u2026" + whole.substr(whole.size() - shown_bytes) : whole;
  layout.add_text(
      is_empty() ? std::string(present) : shown,
      {.size = is_long && !is_empty() ? 13.0F : 26.0F,
       .colour = is_empty() ? holograms::palette::quiet_text : holograms::palette::accent},
      is_long && !is_empty() ? 2 : 1);
  keys_ == Keys::digits ? add_digits(layout) : add_letters(layout);
}

}  // namespace airlens::ui
