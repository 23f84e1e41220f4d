// Bounds the bytes that the server holds for all its clients together.
#pragma once

#include <atomic>

#include "front/server/refusal.hpp"
#include "front/server/settings.hpp"
#include "remote/protocol.hpp"

namespace airlens::server {

/// Where entries and scenes are counted from. A server that is started anew goes on above the last.
inline std::uint64_t first_number() {
  const auto now = std::chrono::system_clock::now().time_since_epoch();
  return static_cast<std::uint64_t>(now / std::chrono::microseconds(1));
}

/// It must outlive the bytes.
class Store {
 public:
  explicit Store(std::uint64_t megabytes) : most_(megabytes * megabyte) {}

  /// An empty string that may take `size` bytes. They count until it is freed.
  std::shared_ptr<std::string> room_for(std::uint64_t size) {
    if (size > most_ || held_.fetch_add(size) + size > most_) {
      if (size <= most_) held_ -= size;
      throw Refusal(Code::busy, "the server holds {} MB at most, and has no room for {} MB more",
                    most_ / megabyte, size / megabyte + 1);
    }
    return {std::make_unique<std::string>().release(), [this, size](std::string* bytes) {
              std::default_delete<std::string>()(bytes);
              held_ -= size;
            }};
  }

  remote::Bytes keep(std::string bytes) {
    auto kept = room_for(bytes.size());
    *kept = std::move(bytes);
    return kept;
  }

 private:
  std::uint64_t most_;
  std::atomic<std::uint64_t> held_ = 0;
};

}  // namespace airlens::server
