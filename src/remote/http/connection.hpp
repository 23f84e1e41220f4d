// HTTP/1.1 messages whose bodies state their length. A head is read apart from its body, so that a
// message can be refused unread.
#pragma once

#include <optional>

#include "remote/http/channel.hpp"

namespace airlens::http {

inline constexpr std::size_t max_head_bytes = 8192;

/// What is there is no HTTP, is chunked or compressed, or has too long a head.
class Malformed : public LinkError {
 public:
  using LinkError::LinkError;
};

struct Head {
  std::string method{};  ///< this and the next three are a request's
  std::string target{};
  std::string host{};
  std::string authorization{};
  unsigned status = 0;    ///< of a response
  std::string version{};  ///< of Airlens
  std::uint64_t length = 0;
  bool awaits_consent = false;  ///< the body follows only a "100 Continue"
  bool is_from_browser = false;
};

class Connection {
 public:
  explicit Connection(std::unique_ptr<Channel> channel) : channel_(std::move(channel)) {}

  Patience& patience() { return channel_->patience; }

  /// Nothing if the client has closed the connection.
  std::optional<Head> read_request();
  Head read_response();

  /// Memory is taken only for bytes that arrive.
  std::string read_body(std::uint64_t length);

  /// A request if it has a method, and else a response. `body` may follow later, by write_body().
  void write(const Head& head, std::string_view body = {});
  void write_body(std::string_view body) { channel_->write(body); }

  /// Drops what still comes for a moment. Closing at once could lose the last response.
  void linger();

 private:
  template <class Parser>
  bool parse(Parser& parser);

  std::unique_ptr<Channel> channel_;
  std::string unread_;
};

}  // namespace airlens::http
