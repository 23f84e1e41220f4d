#pragma once

#include "remote/http/connection.hpp"

namespace airlens::testing {

/// A channel that reads given bytes, a few at a time, and keeps what is written.
class Tape final : public http::Channel {
 public:
  Tape(std::string_view bytes, std::string* written) : rest_(bytes), written_(written) {}

  std::size_t read(std::span<char> into) override {
    const std::size_t count = rest_.copy(into.data(), std::min<std::size_t>(into.size(), 61));
    rest_.remove_prefix(count);
    return count;
  }

  void write(std::string_view bytes) override {
    if (written_ != nullptr) *written_ += bytes;
  }

 private:
  std::string_view rest_;
  std::string* written_;
};

inline http::Connection reading(std::string_view bytes, std::string* written = nullptr) {
  return http::Connection(std::make_unique<Tape>(bytes, written));
}

}  // namespace airlens::testing
