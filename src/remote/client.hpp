// One connection to a server, which is opened again when it is next needed.
#pragma once

#include "remote/access.hpp"
#include "remote/http/connection.hpp"
#include "remote/protocol.hpp"
#include "run/delegate.hpp"

namespace airlens::remote {

/// The server cannot do it now, though the case may be sound.
class Unavailable : public run::NotAttempted {
 public:
  enum class Cause : std::uint8_t {
    link,
    busy,
    forgotten,  ///< it knows no such job or room
    limit,      ///< of its time or memory, or it went wrong
  };

  Unavailable(Cause why, std::string_view message) : NotAttempted("{}", message), cause(why) {}

  Cause cause;
};

/// The user must mend the token, the certificate or the version, or else only this request.
class Refused : public base::InputError {
 public:
  Refused(bool lasts, std::string_view message) : InputError("{}", message), is_lasting(lasts) {}

  bool is_lasting;
};

/// An InputError or a Failure as the worker met it, or Unavailable for a limit.
[[noreturn]] void raise(const Fault& fault);

using StopFlag = std::function<bool()>;

class Client {
 public:
  /// A server that is silent for so many seconds counts as lost. It answers a poll within one.
  Client(Server server, double silence) : server_(std::move(server)), silence_(silence) {}

  /// The answer's body. It throws Unavailable, Refused or Cancelled.
  std::string call(const Route& route, std::string_view body = {},
                   const StopFlag& should_stop = {});

  /// For taking leave: it waits only a moment, not at all for a lost server, and never throws.
  void tell(const Route& route) noexcept;

  bool has_met_server() const { return has_met_server_; }
  std::uint64_t bytes_received() const { return received_; }

 private:
  http::Head exchange(const Route& route, std::string_view body, const StopFlag& should_stop);
  [[noreturn]] void refuse(const http::Head& head, std::string_view text) const;

  Server server_;
  double silence_;
  std::optional<http::Connection> connection_;
  http::Clock::time_point last_use_;
  bool has_met_server_ = false;
  bool is_lost_ = false;
  std::uint64_t received_ = 0;
};

}  // namespace airlens::remote
