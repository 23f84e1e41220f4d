// A binary file that says what it was made from, and shows any damage.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace airlens::formats {

/// `kind` names the layout of the `body`, and `stamp` describes its inputs.
std::string format_stamped(std::string_view kind, std::string_view stamp, std::string_view body);

/// The body, or nothing if the kind or the stamp is another. Damage is an InputError.
std::optional<std::string> parse_stamped(std::string_view bytes, std::string_view kind,
                                         std::string_view stamp);

}  // namespace airlens::formats
