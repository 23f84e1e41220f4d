#include "remote/access.hpp"

#include <algorithm>
#include <random>

#include "base/files.hpp"
#include "base/text.hpp"

namespace airlens::remote {

Address parse_url(std::string_view text) {
  const std::string lower = base::lower_case(base::trimmed(text));
  std::string_view rest = lower;
  const bool is_secure = rest.starts_with("https://");
  if (!is_secure && !rest.starts_with("http://"))
    throw base::InputError("write https://HOST:PORT, or http://127.0.0.1:PORT for this machine");
  rest.remove_prefix(rest.find("//") + 2);
  if (rest.ends_with('/')) rest.remove_suffix(1);
  Address address{http::parse_endpoint(rest, usual_port), is_secure};
  if (!is_secure && !address.endpoint.is_loopback()) {
    throw base::InputError(
        "plain http would show the token and the case to the network, so it is only for 127.0.0.1, "
        "[::1] and localhost; use https://");
  }
  return address;
}

std::string parse_token(std::string bytes) {
  constexpr std::size_t most = 1024;
  constexpr std::string_view remedy = "make one with `openssl rand -hex 32`";
  const std::string text = base::decode_text(std::move(bytes));
  const std::size_t first = std::min(text.find_first_not_of(" \t\n"), text.size());
  std::string token = text.substr(first, text.find_last_not_of(" \t\n") + 1 - first);
  if (token.find('\n') != base::npos)
    throw base::InputError("the file has several lines, and must hold only the token");
  if (std::ranges::any_of(token, [](unsigned char c) { return c < ' ' || c > '~'; }))
    throw base::InputError("the token has a character that is not plain ASCII; {}", remedy);
  if (token.size() < least_token || token.size() > most)
    throw base::InputError("a token needs {} to {} characters; {}", least_token, most, remedy);
  return token;
}

std::string read_token(const std::filesystem::path& file) {
  // The file is not named: whoever types the token in its place would see it in the message.
  return base::in_context("--token-file",
                          [&] { return parse_token(base::read_file(file, 1'000'000)); });
}

bool is_same_secret(std::string_view given, std::string_view secret) {
  volatile std::size_t difference = secret.empty() ? 1 : given.size() ^ secret.size();
  for (std::size_t k = 0; k < given.size() && !secret.empty(); ++k)
    difference = difference | static_cast<unsigned char>(given[k] ^ secret[k % secret.size()]);
  return difference == 0;
}

std::string random_name() {
  std::random_device random;
  return fmt::format("{:08x}{:08x}{:08x}{:08x}", random(), random(), random(), random());
}

Server::Server(const ServerOptions& options)
    : address(base::in_context("--server", [&] { return parse_url(options.url); })) {
  if (options.token_file.empty())
    throw base::InputError("--server needs --token-file, with the token that the server was given");
  if (!address.is_secure && !options.ca_file.empty())
    throw base::InputError("--ca-file is for an https:// server");
  token = read_token(options.token_file);
  if (address.is_secure) tls = http::client_tls(options.ca_file);
}

}  // namespace airlens::remote
