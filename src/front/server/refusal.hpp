#pragma once

#include "base/error.hpp"

namespace airlens::server {

/// HTTP's numbers.
enum class Code : std::uint16_t {
  malformed = 400,
  wrong_token = 401,
  forbidden = 403,
  unknown = 404,
  taken = 409,
  too_large = 413,
  other_version = 426,
  busy = 503,
};

/// The answer to a request that is not carried out.
class Refusal : public std::runtime_error {
 public:
  template <class... Args>
  Refusal(Code why, fmt::format_string<Args...> format, Args&&... args)
      : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)), code(why) {}

  Code code;
};

}  // namespace airlens::server
