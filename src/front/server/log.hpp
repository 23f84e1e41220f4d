#pragma once

#include <cstdio>

#include <fmt/format.h>

namespace airlens::server {

/// A line for the operator. It must hold nothing that a client has sent.
template <class... Args>
void note(fmt::format_string<Args...> format, Args&&... args) {
  std::fputs((fmt::format(format, std::forward<Args>(args)...) + '\n').c_str(), stderr);
}

}  // namespace airlens::server
