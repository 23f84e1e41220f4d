#include "remote/engine.hpp"

#include <atomic>
#include <future>

#include "model/checks.hpp"
#include "remote/client.hpp"
#include "remote/orders.hpp"
#include "remote/solved.hpp"

namespace airlens::remote {
namespace {

/// A job on the server, which is dropped there when this ends.
class PlacedOrder {
 public:
  PlacedOrder(const Server& server, const EngineSettings& settings, std::string order)
      : client_(server, settings.silence), patience_(settings.patience), order_(std::move(order)) {}
  ~PlacedOrder() { client_.tell({Verb::drop, name_}); }
  PlacedOrder(const PlacedOrder&) = delete;
  PlacedOrder(PlacedOrder&&) = delete;
  PlacedOrder& operator=(const PlacedOrder&) = delete;
  PlacedOrder& operator=(PlacedOrder&&) = delete;

  /// The name stays the same after a break, so the server goes on with the job that it has.
  News next(const base::Progress& progress) {
    for (std::optional<http::Clock::time_point> lost;; progress.check()) {
      try {
        if (!is_placed_) client_.call({Verb::solve, name_}, order_, progress.should_stop);
        is_placed_ = true;
        News news = decode_news(client_.call({.verb = Verb::poll, .name = name_, .entry = last_},
                                             {}, progress.should_stop));
        last_ = news.last;
        return news;
      } catch (const Unavailable& error) {
        using enum Unavailable::Cause;
        if (!lost) lost = http::Clock::now();
        if (error.cause == forgotten && ++placings_ < most_placings) {  // It was started anew.
          is_placed_ = false;
          last_ = 0;
          continue;
        }
        const bool may_pass = error.cause == link || (error.cause == busy && is_placed_);
        if (!may_pass || !client_.has_met_server() || http::Clock::now() > *lost + patience_) throw;
        progress.report("server", 0);
        if (progress.on_remark) progress.on_remark("the link is lost; trying again");
        std::this_thread::sleep_for(std::chrono::milliseconds(250));
      }
    }
  }

 private:
  static constexpr int most_placings = 3;

  Client client_;
  std::chrono::duration<double> patience_;
  std::string order_;
  std::string name_ = random_name();
  bool is_placed_ = false;
  int placings_ = 0;
  std::uint64_t last_ = 0;
};

/// Finds the rooms while the server does, so that neither waits for the other.
class SiteMaker {
 public:
  explicit SiteMaker(const fields::Result& known)
      : rooms_(std::async(std::launch::async, [this, known] {
          return find_rooms(known, {.should_stop = [this] { return is_over_.load(); }});
        })) {}
  ~SiteMaker() { is_over_ = true; }
  SiteMaker(const SiteMaker&) = delete;
  SiteMaker(SiteMaker&&) = delete;
  SiteMaker& operator=(const SiteMaker&) = delete;
  SiteMaker& operator=(SiteMaker&&) = delete;

  /// A fault that it has met is thrown here, and names the user's own files.
  void check() const {
    if (rooms_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) rooms_.get();
  }

  const Rooms& await(const base::Progress& progress) const {
    while (rooms_.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready)
      progress.check();
    return rooms_.get();
  }

 private:
  std::atomic<bool> is_over_ = false;
  std::shared_future<Rooms> rooms_;
};

void show_status(const Status& status, const base::Progress& progress) {
  if (status.place > 0) progress.report(fmt::format("queue, place {}", status.place), 0);
  if (!status.stage.empty()) progress.report(status.stage, status.fraction);
  const std::string remark = status.place > 0 ? "waiting for the server" : status.remark;
  if (progress.on_remark && !remark.empty()) progress.on_remark(remark);
}

}  // namespace

fields::Result Engine::solve(fields::Result known, const solvers::Job& job) const {
  model::check_case(known.solved);
  PlacedOrder order(
      server_, settings_,
      encode(Order{.upload = pack_case(known.solved, settings_.scan),
                   .guess = known.first_guess ? fv::guess_from(*known.first_guess) : std::nullopt,
                   .wants_views = job.on_flow != nullptr,
                   .wants_guess = settings_.wants_guess,
                   .is_near = server_.address.endpoint.is_loopback()}));
  const SiteMaker sites(known);
  for (const auto begun = http::Clock::now();; sites.check()) {
    const News news = order.next(job.progress);
    if (news.status.place > 0 &&
        std::chrono::duration<double>(http::Clock::now() - begun).count() > settings_.longest_queue)
      throw Unavailable(Unavailable::Cause::busy, "the server's workers are all busy");
    show_status(news.status, job.progress);
    if (news.entries.empty()) continue;
    const std::string& entry = *news.entries.back();
    const Rooms& rooms = sites.await(job.progress);
    if (kind_of(entry) == EntryKind::fault) raise(decode_fault(entry));
    Solved solved = decode_result(entry, rooms);
    if (kind_of(entry) == EntryKind::solved) {
      if (settings_.on_solved) settings_.on_solved(solved.engine);
      return std::move(solved.result);
    }
    if (job.on_flow) job.on_flow(solved.result);
  }
}

}  // namespace airlens::remote
