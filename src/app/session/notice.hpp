#pragma once

#include <functional>
#include <string>

namespace airlens::session {

/// A line of the status that lasts as long as it is true.
struct Notice {
  std::string text;
  bool is_trouble = false;  ///< it is then shown even when the panel is hidden
  bool operator==(const Notice&) const = default;
};

using NoticeListener = std::function<void(const Notice&)>;

}  // namespace airlens::session
