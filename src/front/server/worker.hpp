// A worker's own side: it takes one order from the server, and reads no file.
#pragma once

#include <functional>

#include "front/server/settings.hpp"

namespace airlens::server {

/// What a worker is told before the client's order.
struct Brief {
  bool is_live = false;
  std::uint64_t memory_mb = 0;
  std::string folder;  ///< for the engine's files, if it has any
  std::string engine;
  unsigned cores = 1;
  std::optional<unsigned> ranks;
  std::optional<unsigned> iterations;
  std::string hostfile;
};

std::string encode(const Brief& brief);

void work_for_server(const std::function<bool()>& should_stop);

}  // namespace airlens::server
