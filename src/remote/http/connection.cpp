#include "remote/http/connection.hpp"

#include <sstream>

#include <boost/beast/http/empty_body.hpp>
#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/write.hpp>

#include "base/text.hpp"

namespace airlens::http {
namespace {

namespace beast = boost::beast::http;

constexpr const char* version_field = "Airlens-Version";

template <class Parser>
Head head_of(const Parser& parser) {
  const beast::fields& all = parser.get();
  if (all.count(beast::field::transfer_encoding) + all.count(beast::field::content_encoding) > 0)
    throw Malformed("a body must state its length, and have no encoding");
  return {.authorization = std::string(all[beast::field::authorization]),
          .version = std::string(all[version_field]),
          .length = parser.content_length().value_or(0),
          .awaits_consent = boost::beast::iequals(all[beast::field::expect], "100-continue"),
          .is_from_browser = all.count(beast::field::origin) + all.count("Sec-Fetch-Site") > 0};
}

template <class Header>
std::string text_of(Header header, const Head& head) {
  if (!head.version.empty()) header.set(version_field, head.version);
  if (head.status != 100) header.set(beast::field::content_length, std::to_string(head.length));
  std::ostringstream text;
  text << header;
  return text.str();
}

}  // namespace

template <class Parser>
bool Connection::parse(Parser& parser) {
  parser.header_limit(max_head_bytes);
  parser.body_limit(std::numeric_limits<std::uint64_t>::max());  // The caller has its own.
  std::size_t end = unread_.find("\r\n\r\n");
  while (end == base::npos && unread_.size() < max_head_bytes) {
    std::array<char, 4096> piece{};
    const std::size_t count = channel_->read(piece);
    if (count == 0 && unread_.empty()) return false;
    if (count == 0) throw LinkError("the connection was closed");
    unread_.append(piece.data(), count);
    if (unread_[0] < 'A' || unread_[0] > 'Z') throw Malformed("this is not plain HTTP");
    end = unread_.find("\r\n\r\n");
  }
  if (end == base::npos || end + 4 > max_head_bytes)
    throw Malformed("the head is over {} bytes", max_head_bytes);
  boost::beast::error_code error;
  parser.put(boost::asio::const_buffer(unread_.data(), end + 4), error);
  if (error || !parser.is_header_done()) throw Malformed("this is not HTTP: {}", error.message());
  unread_.erase(0, end + 4);
  return true;
}

std::optional<Head> Connection::read_request() {
  beast::request_parser<beast::empty_body> parser;
  if (!parse(parser)) return std::nullopt;
  Head head = head_of(parser);
  head.method = std::string(parser.get().method_string());
  head.target = std::string(parser.get().target());
  return head;
}

Head Connection::read_response() {
  beast::response_parser<beast::empty_body> parser;
  if (!parse(parser)) throw LinkError("the connection was closed");
  Head head = head_of(parser);
  head.status = parser.get().result_int();
  return head;
}

std::string Connection::read_body(std::uint64_t length) {
  std::string body = unread_.substr(0, length);
  unread_.erase(0, body.size());
  for (std::size_t filled = body.size(); filled < length;) {
    if (filled == body.size()) body.resize(std::min<std::uint64_t>(length, 4 * filled + 262'144));
    const std::size_t count = channel_->read(std::span(body).subspan(filled));
    if (count == 0) throw LinkError("the connection was closed");
    filled += count;
  }
  return body;
}

void Connection::write(const Head& head, std::string_view body) {
  if (head.method.empty()) {
    beast::response_header<> header;
    header.result(head.status);
    header.set(beast::field::content_type,
               head.status < 300 ? "application/octet-stream" : "text/plain; charset=utf-8");
    header.set("X-Content-Type-Options", "nosniff");
    if (head.status == 401) header.set(beast::field::www_authenticate, "Bearer");
    channel_->write(text_of(std::move(header), head));
  } else {
    beast::request_header<> header;
    header.method_string(head.method);
    header.target(head.target);
    header.set(beast::field::host, head.host);
    header.set(beast::field::authorization, head.authorization);
    if (head.awaits_consent) header.set(beast::field::expect, "100-continue");
    channel_->write(text_of(std::move(header), head));
  }
  channel_->write(body);
}

void Connection::linger() {
  patience().deadline = Clock::now() + std::chrono::seconds(1);
  std::array<char, 16'384> piece{};
  try {
    while (channel_->read(piece) > 0) {
    }
  } catch (const LinkError&) {
    return;
  }
}

}  // namespace airlens::http
