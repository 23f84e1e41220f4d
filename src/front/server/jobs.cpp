#include "front/server/jobs.hpp"

#include "base/stopwatch.hpp"
#include "base/units.hpp"
#include "front/server/log.hpp"
#include "front/server/worker.hpp"

namespace airlens::server {

using http::Clock;

struct Jobs::Job {
  struct Entry {
    std::uint64_t number = 0;
    bool is_key = false;
    remote::Bytes bytes;
  };

  unsigned number = 0;  ///< for the operator, since its name is its client's secret
  bool is_live = false;
  remote::Bytes order;
  std::deque<remote::Bytes> turns;
  remote::Status status;
  std::deque<Entry> log;
  bool has_ended = false;
  std::atomic<bool> is_dropped = false;
  unsigned visitors = 0;
  Clock::time_point last_visit = Clock::now();
};

namespace {

constexpr std::size_t most_waiting_turns = 8;
constexpr std::size_t most_known_jobs = 10'000;  // Those that have ended are among them.

}  // namespace

Jobs::Jobs(const Settings& settings, Store& store) : settings_(&settings), store_(&store) {
  for (unsigned k = 0; k < settings.limits.workers; ++k)
    threads_.emplace_back([this] { keep_working(); });
}

Jobs::~Jobs() {
  {
    const std::scoped_lock lock(mutex_);
    stopping_ = true;
    while (!jobs_.empty()) remove(jobs_.begin()->first, "the server is stopping");
  }
  changed_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void Jobs::require_space(const std::string& name, bool is_live) const {
  const Limits& limits = settings_->limits;
  if (jobs_.contains(name)) return;
  const auto before = static_cast<std::size_t>(
      std::ranges::count_if(jobs_, [](const auto& named) { return !named.second->has_ended; }));
  if (is_live && before >= limits.workers)
    throw Refusal(Code::busy, "no worker is free for a live run; it has {}", limits.workers);
  if (before >= std::size_t{limits.workers} + limits.queue || jobs_.size() >= most_known_jobs)
    throw Refusal(Code::busy, "the queue is full, at its limit of {}; try again later",
                  limits.queue);
}

void Jobs::check_space(const std::string& name, bool is_live) const {
  const std::scoped_lock lock(mutex_);
  require_space(name, is_live);
}

void Jobs::add(const std::string& name, bool is_live, remote::Bytes order) {
  const std::scoped_lock lock(mutex_);
  require_space(name, is_live);
  if (jobs_.contains(name)) return;
  const auto job = std::make_shared<Job>();
  job->number = ++added_;
  job->is_live = is_live;
  job->order = std::move(order);
  queue_.push_back(jobs_[name] = job);
  note("job {}: queued{}", job->number, is_live ? ", live" : "");
  changed_.notify_all();
}

std::shared_ptr<Jobs::Job> Jobs::find(const std::string& name) const {
  const std::scoped_lock lock(mutex_);
  const auto found = jobs_.find(name);
  return found != jobs_.end() ? found->second : nullptr;
}

std::shared_ptr<Jobs::Job> Jobs::visit(const std::string& name) {
  const std::shared_ptr<Job> job = find(name);
  if (!job) throw Refusal(Code::unknown, "it has dropped the job, or was started anew");
  {
    const std::scoped_lock lock(mutex_);
    ++job->visitors;
  }
  return {job.get(), [this, job](Job*) {
            const std::scoped_lock lock(mutex_);
            --job->visitors;
            job->last_visit = Clock::now();
          }};
}

remote::News Jobs::news(const Job& job, std::uint64_t after, Clock::duration wait) const {
  std::unique_lock lock(mutex_);
  const auto status = [&] {
    const auto place = std::ranges::find(queue_, &job, &std::shared_ptr<Job>::get);
    const auto ahead = static_cast<std::uint64_t>(place - queue_.begin());
    const unsigned idle = settings_->limits.workers - busy_;
    return place == queue_.end() || ahead < idle ? job.status : remote::Status{ahead - idle + 1};
  };
  const auto has_entry = [&] { return !job.log.empty() && job.log.back().number > after; };
  const remote::Status before = status();
  changed_.wait_for(lock, wait / 8, has_entry);
  changed_.wait_for(lock, wait - wait / 8, [&] { return has_entry() || status() != before; });
  remote::News news{status(), after};
  // Whoever has none of these entries starts at the newest that can be read alone.
  auto first = std::ranges::upper_bound(job.log, after, {}, &Job::Entry::number);
  for (auto entry = first, begin = first; begin == job.log.begin() && entry != job.log.end();
       ++entry) {
    if (entry->is_key) first = entry;
  }
  for (; first != job.log.end(); ++first) {
    news.entries.push_back(first->bytes);
    news.last = first->number;
  }
  return news;
}

void Jobs::pass_turn(Job& job, remote::Bytes turn) {
  const std::scoped_lock lock(mutex_);
  if (!job.is_live) throw Refusal(Code::malformed, "this job is no live run");
  if (job.has_ended || (!job.turns.empty() && *job.turns.back() == *turn)) return;
  if (job.turns.size() == most_waiting_turns)
    throw Refusal(Code::busy, "the live run is {} turns behind", most_waiting_turns);
  job.turns.push_back(std::move(turn));
  changed_.notify_all();
}

void Jobs::remove(const std::string& name, std::string_view why) {
  const auto removed = jobs_.extract(name);
  if (removed.empty()) return;
  Job& job = *removed.mapped();
  job.is_dropped = true;
  std::erase(queue_, removed.mapped());
  if (!job.has_ended) note("job {}: dropped, since {}", job.number, why);
  changed_.notify_all();
}

void Jobs::drop(const std::string& name) {
  const std::scoped_lock lock(mutex_);
  remove(name, "its client has left");
}

void Jobs::sweep() {
  const std::scoped_lock lock(mutex_);
  const auto limit = Clock::now() - std::chrono::duration<double>(settings_->limits.grace);
  for (auto next = jobs_.begin(); next != jobs_.end();) {
    const auto& [name, job] = *next++;
    if (job->visitors == 0 && job->last_visit < limit) remove(name, "its client is silent");
  }
}

void Jobs::append(Job& job, Note note, remote::Bytes entry) {
  const std::scoped_lock lock(mutex_);
  const bool is_key = note != Note::entry;
  if (is_key) {  // Whoever follows a live run closely must miss no frame.
    auto kept = job.log.end();
    for (auto old = job.log.begin(); job.is_live && old != job.log.end(); ++old) {
      if (old->is_key) kept = old;
    }
    job.log.erase(job.log.begin(), kept);
  }
  job.log.push_back({++entries_, is_key, std::move(entry)});
  job.has_ended = note == Note::last_entry;
  changed_.notify_all();
}

Note Jobs::relay_until_entry(Job& job, Pipe& pipe) {
  for (;;) {
    const auto [note, size] = pipe.read_head();
    const auto bytes = store_->room_for(size);
    *bytes = pipe.read_body(size);
    if (note != Note::status) {
      append(job, note, bytes);
      return note;
    }
    remote::Status status = remote::decode_status(*bytes);
    const std::scoped_lock lock(mutex_);
    job.status = std::move(status);
    changed_.notify_all();
  }
}

remote::Bytes Jobs::next_turn(Job& job) {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return job.is_dropped || !job.turns.empty(); });
  if (job.is_dropped) throw base::Cancelled();
  remote::Bytes turn = std::move(job.turns.front());
  job.turns.pop_front();
  return turn;
}

void Jobs::relay(Job& job, unsigned cores) {
  const Limits& limits = settings_->limits;
  const solvers::EngineOptions& options = settings_->engine_options;
  Clock::time_point begun = Clock::now();
  WorkerProcess worker([&] {
    if (job.is_dropped) throw base::Cancelled();
    if (Clock::now() - begun < std::chrono::duration<double>(limits.seconds)) return;
    throw base::Failure(
        "the solve took more than the server's limit of {}; use a larger mesh size, or have "
        "--max-time raised",
        base::describe_duration(limits.seconds));
  });
  note("job {}: started, as process {}", job.number, worker.id());
  const bool has_files = !job.is_live && settings_->engine != run::built_in_name;
  Pipe& pipe = worker.pipe();
  const auto send = [&](std::string_view request) {
    try {
      pipe.send(Note::request, request);
    } catch (const PipeClosed&) {
      return;  // Its last entry may say why.
    }
  };
  send(encode(Brief{job.is_live, limits.memory_mb, has_files ? worker.own_folder().string() : "",
                    settings_->engine, cores, options.ranks, options.iterations,
                    options.hostfile.string()}));
  send(*std::exchange(job.order, nullptr));
  do {
    if (!job.is_live) continue;
    const remote::Bytes turn = next_turn(job);
    begun = Clock::now();
    send(*turn);
  } while (relay_until_entry(job, pipe) != Note::last_entry);
  if (has_files) keep_if_failed(job, worker);
}

// The message names a log in the engine's folder. Only the newest is kept, to spare the disk.
void Jobs::keep_if_failed(const Job& job, WorkerProcess& worker) {
  std::unique_lock lock(mutex_);
  const std::string& last = *job.log.back().bytes;
  if (remote::kind_of(last) != remote::EntryKind::fault ||
      remote::decode_fault(last).kind != remote::Fault::Kind::failure)
    return;
  const std::filesystem::path older = std::exchange(failed_folder_, worker.release_folder());
  note("job {}: failed, and its files are kept in {}", job.number, failed_folder_.string());
  lock.unlock();
  std::error_code ignored;
  if (!older.empty()) std::filesystem::remove_all(older, ignored);
}

void Jobs::run_job(Job& job, unsigned cores) {
  base::Stopwatch watch;
  std::string trouble;
  try {
    relay(job, cores);
    return note("job {}: ended after {}", job.number, base::describe_duration(watch.lap()));
  } catch (const base::Cancelled&) {
    return note("job {}: its worker is free", job.number);
  } catch (const PipeClosed&) {
    trouble = "the server's worker crashed or was killed, perhaps for want of memory";
  } catch (const std::exception& error) {
    trouble = error.what();
  }
  note("job {}: {}", job.number, trouble);
  append(job, Note::last_entry,
         std::make_shared<const std::string>(
             remote::encode(remote::Fault{remote::Fault::Kind::limit, trouble})));
}

void Jobs::keep_working() {
  std::unique_lock lock(mutex_);
  for (;;) {
    changed_.wait(lock, [this] { return stopping_ || !queue_.empty(); });
    if (stopping_) return;
    const std::shared_ptr<Job> job = std::move(queue_.front());
    queue_.pop_front();
    const auto sharers = std::min<std::size_t>(++busy_ + queue_.size(), settings_->limits.workers);
    changed_.notify_all();
    lock.unlock();
    run_job(*job, std::max(settings_->engine_options.cores / static_cast<unsigned>(sharers), 1U));
    lock.lock();
    --busy_;
  }
}

}  // namespace airlens::server
