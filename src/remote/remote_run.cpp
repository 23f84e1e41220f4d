#include "remote/remote_run.hpp"

#include "remote/orders.hpp"

namespace airlens::remote {
namespace {

constexpr double live_silence = 3;  // s; the air stands still meanwhile
constexpr std::chrono::seconds longest_turn(30);

}  // namespace

RemoteRun::RemoteRun(const Server& server, const fields::Result& prepared,
                     const std::optional<HeldScan>& scan, std::optional<run::LiveState> state,
                     StopFlag should_stop)
    : client_(server, live_silence),
      should_stop_(std::move(should_stop)),
      reader_(prepared),
      takes_over_(state.has_value()) {
  const auto& earlier = prepared.first_guess;
  try {
    client_.call({Verb::start_live, name_},
                 encode(Order{.upload = pack_case(prepared.solved, scan),
                              .guess = earlier ? fv::guess_from(*earlier) : std::nullopt,
                              .state = std::move(state)}),
                 should_stop_);
  } catch (...) {
    client_.tell({Verb::drop, name_});  // The order may have arrived.
    throw;
  }
}

RemoteRun::~RemoteRun() { client_.tell({Verb::drop, name_}); }

bool RemoteRun::exchange(Verb verb, std::string_view body) {
  const News news =
      decode_news(client_.call({.verb = verb, .name = name_, .entry = last_}, body, should_stop_));
  last_ = news.last;
  std::optional<Fault> fault;
  for (const Bytes& entry : news.entries) {
    if (kind_of(*entry) != EntryKind::fault) {
      reader_.read(*entry);
    } else if (Fault own = decode_fault(*entry); own.turn == 0 || own.turn == turns_) {
      fault = std::move(own);
    }
  }
  if (fault && fault->turn == 0) end("the live run has ended on the server");
  if (fault) raise(*fault);
  return has_begun() && reader_.turn() == turns_;
}

LiveView RemoteRun::turn(const model::Case& study, double seconds, bool exact) {
  if (!end_.empty()) throw Unavailable(Unavailable::Cause::forgotten, end_);
  const auto deadline = has_begun() || takes_over_ ? http::Clock::now() + longest_turn
                                                   : http::Clock::time_point::max();
  const bool is_new = std::exchange(told_, std::nullopt) != study;
  bool is_answered =
      exchange(Verb::turn, encode(Turn{++turns_, is_new ? case_text(study) : "", seconds, exact}));
  for (; !is_answered; is_answered = exchange(Verb::poll)) {
    if (http::Clock::now() > deadline)
      throw Unavailable(Unavailable::Cause::limit, "the live run stands still on the server");
  }
  told_ = study;
  if (exact && !reader_.is_exact()) throw Damaged();
  return reader_.view();
}

void RemoteRun::keep_alive() {
  client_.call({.verb = Verb::touch, .name = name_}, {}, should_stop_);
}

std::unique_ptr<run::LiveRun> RemoteRun::take_back() const {
  if (!has_begun()) return nullptr;
  return std::make_unique<run::LiveRun>(reader_.base(), reader_.state());
}

}  // namespace airlens::remote
