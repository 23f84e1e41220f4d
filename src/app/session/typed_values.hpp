// Between a key's value as a case file has it, and as a person reads and types it.
#pragma once

#include "model/case_keys.hpp"

namespace airlens::session {

inline constexpr std::size_t max_typed_bytes = 2000;

/// What a key takes.
struct Form {
  const model::KeyInfo* key = nullptr;
  std::vector<std::string_view> units{};  ///< a number with none has the first
  std::vector<std::string> choices{};
};

/// The keys of the table at `path`, in their order.
std::vector<const model::KeyInfo*> keys_of(std::string_view path);

/// The key must be one of those.
Form form_of(std::string_view path, std::string_view name);

/// "600 m3/h", "0.6, 0.4" or "50 m3/h; 400 m3/h at 10 min". It can be typed again.
std::string shown_value(std::string_view toml, const Form& form);

/// Empty for an empty text or "default". Whatever is typed stays text within the value.
std::string toml_value(std::string_view typed, const Form& form);

}  // namespace airlens::session
