// Tokens, addresses and the heads of requests.
#include "remote/access.hpp"

#include "remote/protocol.hpp"
#include "support/tape.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

TEST_CASE("A token is read as people save it, and a poor one is refused unquoted") {
  const std::string token = "0123456789abcdef-secret";
  std::string wide = "\xFF\xFE";  // As PowerShell writes it.
  for (const char c : token + "\r\n") wide += {c, '\0'};
  for (const std::string& saved :
       {token, token + "\n", "\xEF\xBB\xBF" + token + "\r\n", "\n  " + token + " \t\r\n\r\n", wide})
    CHECK(remote::parse_token(saved) == token);
  for (const std::string& saved : {std::string("secret"), std::string(" \r\n"), token + "\nmore",
                                   token + "\xC2\xA0", token + std::string(2000, 'x')}) {
    CHECK_THAT(refusal([&] { remote::parse_token(saved); }),
               mentions("token") && !mentions("secret"));
  }
  CHECK_THAT(refusal([&] { remote::read_token(token); }),
             mentions("no such file") && !mentions("secret"));
  CHECK(remote::is_same_secret(token, token));
  for (const std::string& other : {token.substr(1), token + token, token.substr(0, 16),
                                   token.substr(0, token.size() - 1) + "T", std::string()})
    CHECK_FALSE(remote::is_same_secret(other, token));
  CHECK_FALSE(remote::is_same_secret("", ""));
}

TEST_CASE("Plain HTTP goes only to this machine") {
  CHECK(remote::parse_url("HTTP://LocalHost/").url() == "http://localhost:7431");
  CHECK(remote::parse_url("http://[::1]:80").url() == "http://[::1]:80");
  CHECK(remote::parse_url(" https://solver.example:9 ").url() == "https://solver.example:9");
  for (const char* url : {"http://192.0.2.1", "http://127.0.0.1.example", "http://0.0.0.0",
                          "http://localhost.example", "http://[2001:db8::1]"})
    CHECK_THAT(refusal([&] { remote::parse_url(url); }), mentions("use https://"));
  for (const char* url :
       {"", "127.0.0.1:7431", "https://", "https://a:70000", "https://a:", "https://a/b",
        "http://127.0.0.1:secret@a", "https://[a]", "https://a\r\nb"})
    CHECK_THAT(refusal([&] { remote::parse_url(url); }), mentions("write") && !mentions("secret"));
  CHECK_THAT(refusal([] { http::Listener({"0.0.0.0", 0}, nullptr); }), mentions("needs TLS"));
}

TEST_CASE("A request's head is bounded, and its body must state its length") {
  const auto head_of = [](const std::string& fields) {
    const std::string text = "PUT /jobs/a HTTP/1.1\r\n" + fields + "\r\n";
    return reading(text).read_request().value();
  };
  CHECK(head_of("content-length: 99000000000\r\n").length == 99'000'000'000);
  CHECK(head_of("Origin: null\r\n").is_from_browser);
  CHECK_FALSE(head_of("").is_from_browser);
  std::string many;
  while (many.size() < http::max_head_bytes) many += "a: b\r\n";
  for (const std::string& fields :
       {many, "a: " + std::string(100'000, 'b') + "\r\n", std::string("Content-Length: -1\r\n"),
        std::string("Transfer-Encoding: chunked\r\n"), std::string("Content-Encoding: gzip\r\n"),
        std::string("Content-Length: 1\r\nContent-Length: 2\r\n")})
    CHECK_THROWS_AS(head_of(fields), http::Malformed);
  CHECK_THROWS_AS(reading("cut").read_body(1'000'000'000'000), http::LinkError);
  CHECK(remote::parse_route("GET", "/jobs/a/12") == remote::Route{remote::Verb::poll, "a", "", 12});
  for (const char* target : {"/jobs/../12", "/jobs/a/-1", "/jobs//1", "jobs/a/1", "/status/"})
    CHECK_FALSE(remote::parse_route("GET", target));
}

}  // namespace
}  // namespace airlens::testing
