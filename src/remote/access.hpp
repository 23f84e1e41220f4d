// Where a server is, and what lets a client in.
#pragma once

#include "remote/http/channel.hpp"

namespace airlens::remote {

inline constexpr std::uint16_t usual_port = 7431;
inline constexpr std::size_t least_token = 16;  ///< characters

/// As the user gives them. With no URL there is no server.
struct ServerOptions {
  std::string url{};
  std::filesystem::path token_file{};
  std::filesystem::path ca_file{};
};

struct Address {
  http::Endpoint endpoint;
  bool is_secure = false;

  std::string url() const { return (is_secure ? "https://" : "http://") + endpoint.text(); }
};

/// Plain HTTP to anything but loopback is an InputError. No message quotes the text, since it might
/// hold a token.
Address parse_url(std::string_view text);

/// The one line of a file's `bytes`. No message quotes them.
std::string parse_token(std::string bytes);
std::string read_token(const std::filesystem::path& file);

/// Its time does not depend on where they differ.
bool is_same_secret(std::string_view given, std::string_view secret);

/// 128 random bits, in hexadecimal.
std::string random_name();

struct Server {
  /// Reads the files, and reaches for nothing yet.
  explicit Server(const ServerOptions& options);

  Address address;
  std::string token;
  std::shared_ptr<http::Tls> tls;
};

}  // namespace airlens::remote
