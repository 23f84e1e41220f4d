#include "app/session/session.hpp"

#include <cctype>
#include <tuple>
#include <utility>

#include "app/session/detectors.hpp"
#include "app/session/room_guest.hpp"
#include "app/session/room_host.hpp"
#include "app/session/server_link.hpp"

namespace airlens::session {
namespace {

/// Of the positions that a moving hand passes, or the stages of a growing scan, only the newest
/// matters.
bool outdates(const Action& newer, const Action& older) {
  const auto* drag = std::get_if<Drag>(&older);
  if (const auto* next = std::get_if<Drag>(&newer))
    return drag != nullptr && !drag->first && !next->first;
  return newer.index() == older.index() &&
         (std::holds_alternative<Follow>(newer) || std::holds_alternative<ShowTime>(newer) ||
          std::holds_alternative<ScanGrew>(newer));
}

/// Errors from the layers below are worded to follow a file's name.
std::string as_sentence(std::string text) {
  const std::string_view first = std::string_view(text).substr(0, text.find(' '));
  if (!text.empty() && first.find_first_of("./:") == std::string_view::npos) {
    text[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(text[0])));
  }
  return text.ends_with('.') || text.ends_with('?') ? text : text + '.';
}

Snapshot first_snapshot(const Editor& editor, const SessionOptions& options) {
  Snapshot snapshot;
  snapshot.holdings = editor.holdings();
  snapshot.message = editor.greeting();
  snapshot.can_scan = options.scanner != nullptr;
  return snapshot;
}

bool steers_live(const Action& action) {
  const auto* command = std::get_if<Command>(&action);
  return command != nullptr &&
         (command->info->need == Need::live || command->info->is_done_by(&Editor::start_live) ||
          command->info->is_done_by(&Editor::suggest_outflow) ||
          command->info->is_done_by(&Editor::place_detectors));
}

}  // namespace

Session::Session(SessionOptions options)
    : options_(std::move(options)),
      editor_({options_.scanner, options_.reporter, [this] { return solved(); }}, options_.folder),
      published_(first_snapshot(editor_, options_)),
      link_(options_.server
                ? std::make_unique<ServerLink>(*options_.server, listener_for(&Snapshot::server))
                : nullptr),
      solver_(options_.patient, options_.engine ? *options_.engine : run::built_in_engine(),
              std::bind_front(&Session::tell_of_solve, this), link_.get(), !options_.watch.empty()),
      adviser_(std::bind_front(&Session::submit, this)),
      seeker_(std::bind_front(&Session::submit, this)),
      thread_([this] { run(); }) {
  if (options_.server) meet_others();
}

NoticeListener Session::listener_for(Notice Snapshot::* line) {
  return [this, line](const Notice& notice) {
    if (const std::scoped_lock lock(mutex_); std::exchange(published_.*line, notice) == notice)
      return;
    if (options_.on_message) options_.on_message(notice.text, false);
  };
}

void Session::meet_others() {
  if (!options_.watch.empty()) {
    submit(Follow{});
    guest_ = std::make_unique<RoomGuest>(
        *options_.server, options_.watch, options_.folder, solver_,
        [this](Follow shared) { submit(std::move(shared)); }, listener_for(&Snapshot::sharing));
  } else if (!options_.share.empty()) {
    const auto now = [this] {
      const std::scoped_lock lock(mutex_);
      const Live& live = published_.display.live;
      return RoomHost::Shared{published_.document, live, solver_.remote_job(live.run),
                              published_.document->place->get()->landmarks};
    };
    host_ = std::make_unique<RoomHost>(*options_.server, options_.share, now,
                                       listener_for(&Snapshot::sharing));
  }
}

Session::~Session() {
  {
    const std::scoped_lock lock(mutex_);
    stopping_ = true;
  }
  wake_.notify_all();
  thread_.join();
}

void Session::submit(Action action) {
  const std::scoped_lock lock(mutex_);
  if (!waiting_.empty() && outdates(action, waiting_.back())) waiting_.pop_back();
  if (std::holds_alternative<ScanGrew>(action))  // A headset's other news may lie between two.
    std::erase_if(waiting_, std::bind_front(outdates, std::cref(action)));
  waiting_.push_back(std::move(action));
  published_.busy = true;
  wake_.notify_all();
}

void Session::preview(std::shared_ptr<const scan::Scan> scan) {
  const std::scoped_lock lock(mutex_);
  published_.raw_scan = std::move(scan);
}

Snapshot Session::snapshot() const {
  Snapshot snapshot;
  renew(snapshot);
  return snapshot;
}

Snapshot Session::exact_snapshot() {
  const auto document = snapshot().document;
  SolverThread::State exact = solver_.exact_state();
  Snapshot now = snapshot();
  if (now.document != document)
    return exact_snapshot();  // The owner of a watched room has edited it.
  if (!now.display.live.is_on() || now.display.shows_before) return now;
  now.result = std::move(exact.result);
  now.assessment = std::move(exact.assessment);
  now.failure = std::move(exact.failure);
  now.live_time = exact.live_time;
  return now;
}

void Session::renew(Snapshot& snapshot) const {
  // These may be the last owners, and freeing must not hold the lock.
  const auto earlier =
      std::tuple(static_cast<const Solution&>(snapshot), snapshot.other, snapshot.raw_scan);
  // Under the lock no thread can finish a step between the readings.
  const std::scoped_lock lock(mutex_);
  snapshot = published_;
  SolverThread::State solver = solver_.state();
  snapshot.result = std::move(solver.result);
  snapshot.whole = std::move(solver.whole);
  snapshot.assessment = std::move(solver.assessment);
  if (snapshot.display.shows_before) std::swap<Solution>(snapshot, *snapshot.other);
  snapshot.live_time = solver.live_time;
  snapshot.live_speed = solver.live_speed;
  snapshot.busy = snapshot.busy || solver.busy;
  snapshot.cancelled_solves = solver.cancelled;
  snapshot.failure = std::move(solver.failure);
  if (snapshot.stage.empty()) {
    snapshot.stage = std::move(solver.stage);
    snapshot.fraction = solver.fraction;
  }
  for (const AdviserThread* thread : {&adviser_, &seeker_}) {
    AdviserThread::State adviser = thread->state();
    snapshot.busy = snapshot.busy || adviser.busy;
    if (!snapshot.stage.empty()) continue;
    snapshot.stage = std::move(adviser.stage);
    snapshot.fraction = adviser.fraction;
  }
}

void Session::tell(const std::string& message, bool refused) {
  {
    const std::scoped_lock lock(mutex_);
    published_.message = message;
    published_.refused = refused;
    published_.refusals += refused ? 1 : 0;
    ++published_.messages;
  }
  if (options_.on_message) options_.on_message(message, refused);
}

void Session::tell_of_solve(const std::string& error, const Live& live) {
  if (!error.empty()) {
    tell(as_sentence(live.is_on() ? "The live simulation has stopped: " + error : error), true);
    if (live.is_on()) submit(LiveFailed{live.run});
    return;
  }
  const auto assessment = solver_.state().assessment;
  std::unique_lock lock(mutex_);
  // A refusal, a question that waits for its answer, or the cautions on detectors stay in view.
  if (!published_.document->simulated || published_.refused || published_.display.proposal ||
      !assessment || tells_of_detectors(published_.message))
    return;
  lock.unlock();
  std::string message = "Solved.";
  for (const verdict::Verdict& one : assessment->verdicts) {
    message +=
        fmt::format(" {}: {}.", verdict::topic_headings[one.topic], verdict::states[one.state]);
  }
  tell(message, false);
}

Solved Session::solved() {
  SolverThread::State state = solver_.exact_state();
  // A live simulation that failed still shows the room as it was before the edit.
  if (!state.failure.empty()) return {{}, !state.busy};
  return {{nullptr, std::move(state.result), std::move(state.whole), std::move(state.assessment)},
          !state.busy};
}

void Session::carry_out(Action action, bool more_waiting) {
  if (auto* command = std::get_if<Command>(&action);
      command != nullptr && editor_.display().live.is_on()) {
    command->shown_time = solver_.state().live_time;
    command->live = true;
  }
  const base::Progress progress{.listener =
                                    [this](std::string_view stage, double fraction) {
                                      const std::scoped_lock lock(mutex_);
                                      published_.stage = stage;
                                      published_.fraction = fraction;
                                    },
                                .should_stop = [this] { return stopping_.load(); }};
  std::string message;
  bool refused = false;
  try {
    if (!options_.watch.empty() && steers_live(action))
      throw base::InputError("{}", watcher_refusal);
    message = editor_.apply(action, progress);
  } catch (const base::Cancelled&) {
    message = "That was stopped, since the session is closing.";
  } catch (const std::exception& error) {
    message = as_sentence(error.what());
    refused = true;
  }

  const auto& document = editor_.document();
  bool edited = false;
  {
    const std::scoped_lock lock(mutex_);
    if (document->site && !editor_.display().scanning) published_.raw_scan.reset();
    edited = std::exchange(published_.document, document) != document;
    published_.display = editor_.display();
    published_.other = editor_.before();
    published_.holdings = editor_.holdings();
    published_.stage.clear();
  }
  if (!message.empty()) tell(message, refused);
  adviser_.request(editor_.display().question);
  seeker_.request(editor_.display().leak.question);
  const Live& live = editor_.display().live;
  solver_.request(
      {live.is_on() ? document->wanted_live() : document->wanted(), document->site,
       document->meshed, live.is_on() ? live : Live{}, document->stored, document->scan},
      edited);
  bool unsaved = false;
  try {
    if (!more_waiting || !std::holds_alternative<Drag>(action)) editor_.autosave();
  } catch (const std::exception& error) {
    tell(fmt::format("Your work could not be saved: {}.", error.what()), true);
    unsaved = true;
  }
  const std::scoped_lock lock(mutex_);
  published_.unsaved = unsaved;
}

void Session::run() {
  std::unique_lock lock(mutex_);
  for (;;) {
    published_.busy = !waiting_.empty();
    wake_.wait(lock, [this] { return !waiting_.empty() || stopping_; });
    if (waiting_.empty()) return;
    Action action = std::move(waiting_.front());
    waiting_.pop_front();
    const bool more_waiting = !waiting_.empty();
    lock.unlock();
    carry_out(std::move(action), more_waiting);
    lock.lock();
  }
}

}  // namespace airlens::session
