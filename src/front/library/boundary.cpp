#include "front/library/boundary.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>

#include "base/error.hpp"

namespace airlens::library {
namespace {

/// Holds back what the caller's function throws, and asks for a stop in its place: solvers tidy up
/// after a stop, and might take another exception for their own.
class Relay {
 public:
  explicit Relay(const Progress& outer) : outer_(&outer) {}

  base::Progress progress() {
    return {.listener = [this](std::string_view stage, double fraction) { tell(stage, fraction); },
            .should_stop = [this] { return has_thrown_ || outer_->stop.stop_requested(); }};
  }

  void rethrow() const {
    if (has_thrown_) std::rethrow_exception(thrown_);
  }

 private:
  void tell(std::string_view stage, double fraction) {
    const std::scoped_lock lock(mutex_);
    if (!outer_->report || has_thrown_) return;
    try {
      outer_->report(stage, std::clamp(fraction, 0.0, 1.0));
    } catch (...) {
      thrown_ = std::current_exception();
      has_thrown_ = true;
    }
  }

  const Progress* outer_;
  std::mutex mutex_;
  std::exception_ptr thrown_;
  std::atomic<bool> has_thrown_ = false;
};

[[noreturn]] void throw_as_public() {
  try {
    throw;
  } catch (const base::InputError& error) {
    throw InputError(error.what());
  } catch (const base::Cancelled& error) {
    throw Cancelled(error.what());
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    throw Error(error.what());
  }
}

}  // namespace

void run_guarded(const Progress& progress, const std::function<void(const base::Progress&)>& work) {
  Relay relay(progress);
  try {
    const base::Progress inner = relay.progress();
    inner.check();
    work(inner);
  } catch (...) {
    relay.rethrow();
    throw_as_public();
  }
  relay.rethrow();
}

}  // namespace airlens::library
