// TCP connections, plain or under TLS, on which no call waits for ever.
#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <span>

#include "base/error.hpp"

namespace airlens::http {

using Clock = std::chrono::steady_clock;

/// The other side cannot be reached, has gone, is silent, or does not speak HTTP.
class LinkError : public base::Failure {
 public:
  using base::Failure::Failure;
};

/// How long a call may wait. Past either limit it is a LinkError.
struct Patience {
  Clock::duration silence = std::chrono::seconds(10);
  Clock::time_point deadline = Clock::time_point::max();
  std::function<bool()> should_stop{};  ///< it is then Cancelled
};

class Channel {
 public:
  Channel() = default;
  virtual ~Channel() = default;
  Channel(const Channel&) = delete;
  Channel(Channel&&) = delete;
  Channel& operator=(const Channel&) = delete;
  Channel& operator=(Channel&&) = delete;

  /// Some bytes, or 0 once the other side has closed.
  virtual std::size_t read(std::span<char> into) = 0;
  virtual void write(std::string_view bytes) = 0;

  Patience patience;
};

/// Certificates and keys for TLS 1.3. A file at fault is an InputError, and so is a build with no
/// TLS.
class Tls;

bool has_tls();

/// Trusts the certificates in `ca_file`, or the system's if that is empty.
std::shared_ptr<Tls> client_tls(const std::filesystem::path& ca_file);
std::shared_ptr<Tls> server_tls(const std::filesystem::path& certificate,
                                const std::filesystem::path& key);

struct Endpoint {
  std::string host;  ///< a name, or an address without brackets
  std::uint16_t port = 0;

  /// By its spelling alone, so that no name server has a say.
  bool is_loopback() const;
  std::string text() const;
};

/// "host", "host:7431" or "[::1]:7431".
Endpoint parse_endpoint(std::string_view text, std::uint16_t usual_port);

/// Without `tls` it must be loopback. A certificate that is not trusted, or is another host's, is
/// an InputError.
std::unique_ptr<Channel> connect(const Endpoint& to, const std::shared_ptr<Tls>& tls,
                                 Patience patience);

class Listener {
 public:
  /// Without `tls` it must be loopback. Port 0 takes a free one.
  Listener(const Endpoint& at, std::shared_ptr<Tls> tls);
  ~Listener();
  Listener(const Listener&) = delete;
  Listener(Listener&&) = delete;
  Listener& operator=(const Listener&) = delete;
  Listener& operator=(Listener&&) = delete;

  Endpoint endpoint() const;

  /// Null if nobody comes in that time. The handshake is left to the channel's first use.
  std::unique_ptr<Channel> accept(Clock::duration wait);

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace airlens::http
