#include "remote/client.hpp"

#include "base/progress.hpp"
#include "base/text.hpp"

namespace airlens::remote {
namespace {

using Cause = Unavailable::Cause;

constexpr std::chrono::seconds longest_pause(5);    // The server closes a connection after ten.
constexpr std::size_t most_unasked_bytes = 32'768;  // A larger body waits for consent.
constexpr std::uint64_t max_answer_bytes = 8'000'000'000;
constexpr std::uint64_t max_refusal_bytes = 1000;

}  // namespace

void raise(const Fault& fault) {
  if (fault.kind == Fault::Kind::input) throw base::InputError("{}", fault.message);
  if (fault.kind == Fault::Kind::limit) throw Unavailable(Cause::limit, fault.message);
  throw base::Failure("{}", fault.message);
}

http::Head Client::exchange(const Route& route, std::string_view body,
                            const StopFlag& should_stop) {
  const http::Patience patience{.silence = std::chrono::milliseconds(std::lround(1000 * silence_)),
                                .should_stop = should_stop};
  const http::Endpoint& endpoint = server_.address.endpoint;
  if (http::Clock::now() > last_use_ + longest_pause) connection_.reset();
  if (!connection_) connection_.emplace(http::connect(endpoint, server_.tls, patience));
  connection_->patience() = patience;
  const bool asks = body.size() > most_unasked_bytes;
  connection_->write({.method = std::string(route.method()),
                      .target = route.target(),
                      .host = endpoint.text(),
                      .authorization = "Bearer " + server_.token,
                      .version = std::string(version()),
                      .length = body.size(),
                      .awaits_consent = asks},
                     asks ? std::string_view() : body);
  http::Head head = connection_->read_response();
  has_met_server_ = true;
  if (!asks || head.status != 100) return head;
  connection_->write_body(body);
  return connection_->read_response();
}

void Client::refuse(const http::Head& head, std::string_view text) const {
  const std::string url = server_.address.url();
  if (head.version.empty() && head.status >= 500)  // From a proxy before it.
    throw http::LinkError("HTTP status {}", head.status);
  if (head.version.empty())
    throw Refused(true, fmt::format("{} is no Airlens server; check the address", url));
  if (head.version != version()) {
    throw Refused(true, fmt::format("{} runs Airlens {}, and this is {}; use the same on both", url,
                                    base::in_quotes(head.version), base::in_quotes(version())));
  }
  const std::string message = fmt::format("{}: {}", url, text);
  if (head.status == 404) throw Unavailable(Cause::forgotten, message);
  if (head.status == 503) throw Unavailable(Cause::busy, message);
  throw Refused(head.status == 401, message);
}

std::string Client::call(const Route& route, std::string_view body, const StopFlag& should_stop) {
  try {
    const http::Head head = exchange(route, body, should_stop);
    is_lost_ = false;
    if (head.status != 200 || head.version != version())
      refuse(head, connection_->read_body(std::min(head.length, max_refusal_bytes)));
    if (head.length > max_answer_bytes) throw http::LinkError("its answer is too long");
    std::string answer = connection_->read_body(head.length);
    received_ += answer.size();
    last_use_ = http::Clock::now();
    return answer;
  } catch (const http::LinkError& error) {
    connection_.reset();
    is_lost_ = true;
    throw Unavailable(
        Cause::link,
        fmt::format("cannot reach {} ({}){}", server_.address.url(), error.what(),
                    has_met_server_
                        ? ""
                        : "; check that `airlens serve` runs there, and whether by http or https"));
  } catch (const Refused&) {
    connection_.reset();
    is_lost_ = true;
    throw;
  } catch (const base::InputError& error) {  // Its certificate.
    is_lost_ = true;
    throw Refused(true, fmt::format("{}: {}", server_.address.url(), error.what()));
  } catch (...) {
    connection_.reset();
    throw;
  }
}

void Client::tell(const Route& route) noexcept {
  if (is_lost_) return;
  const auto deadline = http::Clock::now() + std::chrono::seconds(1);
  try {
    call(route, {}, [&] { return http::Clock::now() > deadline; });
  } catch (...) {
    is_lost_ = true;  // The server forgets a silent client by itself.
  }
}

}  // namespace airlens::remote
