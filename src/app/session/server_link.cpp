#include "app/session/server_link.hpp"

#include "base/progress.hpp"

namespace airlens::session {
namespace {

constexpr double between_probes = 2;  // s
constexpr double probe_silence = 5;

Notice in_touch(const remote::Server& server) {
  return {fmt::format("Connected to {}.", server.address.url())};
}

}  // namespace

ServerLink::ServerLink(remote::Server server, NoticeListener listener)
    : server_(std::move(server)),
      listener_(std::move(listener)),
      client_(server_, probe_silence),
      prober_(std::bind_front(&ServerLink::probe, this)) {}

bool ServerLink::is_usable() const {
  const std::scoped_lock lock(mutex_);
  return state_ == State::reached && http::Clock::now() >= rests_until_;
}

void ServerLink::show(Notice notice) {
  if (notice != notice_) listener_(notice_ = std::move(notice));
}

void ServerLink::note_trouble(const std::exception& error) {
  using enum remote::Unavailable::Cause;
  const auto* refusal = dynamic_cast<const remote::Refused*>(&error);
  const auto* absence = dynamic_cast<const remote::Unavailable*>(&error);
  const auto cause = absence != nullptr ? absence->cause : limit;
  const std::scoped_lock lock(mutex_);
  if (state_ == State::refusing || (state_ == State::lost && cause == link)) return;
  if (refusal != nullptr && refusal->is_lasting) {
    state_ = State::refusing;
    return show(
        {fmt::format("Solving here until the app is started again: {}.", error.what()), true});
  }
  if (cause == link) state_ = State::lost;
  const int rest = cause == limit ? 30 << std::min(limits_met_++, 5) : cause == busy ? 10 : 1;
  rests_until_ = http::Clock::now() + std::chrono::seconds(rest);
  show({fmt::format("Solving here for now: {}.", error.what()), true});
}

void ServerLink::note_success() {
  const std::scoped_lock lock(mutex_);
  if (state_ == State::refusing) return;
  state_ = State::reached;
  limits_met_ = 0;
  show(in_touch(server_));
}

double ServerLink::probe(const remote::StopFlag& should_stop) {
  try {
    if (const std::scoped_lock lock(mutex_); state_ == State::refusing) return between_probes;
    client_.call({remote::Verb::greet}, {}, should_stop);
    const std::scoped_lock lock(mutex_);
    if (state_ == State::lost || notice_.text.empty()) show(in_touch(server_));
    if (state_ == State::lost) state_ = State::reached;
  } catch (const base::Cancelled&) {
    return 0;
  } catch (const std::exception& error) {
    note_trouble(error);
  }
  return between_probes;
}

}  // namespace airlens::session
