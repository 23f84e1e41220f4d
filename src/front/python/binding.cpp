// The library's interface as C functions, which airlens/_native.py calls through ctypes. So one
// build serves every Python. They are private to that file.
#include <algorithm>
#include <cstdint>
#include <mutex>

#include <airlens/airlens.hpp>

namespace airlens::python {

/// As in _native.py.
enum class Status : std::uint8_t { done, input_error, error, out_of_memory };

/// Python owns it before there is a result, so that an interrupt leaks none.
using Slot = std::optional<Result>;

/// What one call gives back. While that runs, another thread may stop it and take its reports.
struct Call {
  std::vector<std::string> texts;  ///< or the error's message
  std::span<const double> numbers;

  std::stop_source stop;
  std::mutex mutex;
  std::vector<std::pair<std::string, double>> reports;
  std::string stage;  ///< of the report that was taken last

  /// The solver never waits for Python: of a stage's reports that were not taken, the last stays.
  Progress progress() {
    const auto keep = [this](std::string_view name, double fraction) {
      const std::scoped_lock lock(mutex);
      if (reports.empty() || reports.back().first != name) reports.emplace_back(name, 0);
      reports.back().second = fraction;
    };
    return {keep, stop.get_token()};
  }
};

namespace {

template <class Work>
Status answer(Call* call, const Work& work) noexcept {
  try {
    try {
      work();
      return Status::done;
    } catch (const Error& error) {
      call->texts = {error.what()};
      return dynamic_cast<const InputError*>(&error) != nullptr ? Status::input_error
                                                                : Status::error;
    }
  } catch (const std::bad_alloc&) {
    return Status::out_of_memory;
  }
}

std::optional<double> given(const double* time) {
  return time != nullptr ? std::optional(*time) : std::nullopt;
}

}  // namespace

// NOLINTBEGIN(cppcoreguidelines-owning-memory): Python's objects are the owners.
extern "C" {

Call* airlens_call_new() { return new (std::nothrow) Call; }
void airlens_call_free(Call* call) { delete call; }
Slot* airlens_slot_new() { return new (std::nothrow) Slot; }
void airlens_slot_free(Slot* slot) { delete slot; }
// NOLINTEND(cppcoreguidelines-owning-memory)

void airlens_call_stop(Call* call) { call->stop.request_stop(); }

/// The oldest report's stage, or null.
const char* airlens_call_report(Call* call, double* fraction) {
  const std::scoped_lock lock(call->mutex);
  if (call->reports.empty()) return nullptr;
  std::tie(call->stage, *fraction) = std::move(call->reports.front());
  call->reports.erase(call->reports.begin());
  return call->stage.c_str();
}

/// Null past the last.
const char* airlens_call_text(const Call* call, std::size_t number) {
  return number < call->texts.size() ? call->texts[number].c_str() : nullptr;
}

const double* airlens_call_numbers(const Call* call, std::size_t* count) {
  *count = call->numbers.size();
  return call->numbers.data();
}

Status airlens_version(Call* call) {
  return answer(call, [&] { call->texts.emplace_back(version()); });
}

/// `path` is the case's file, or with a `text` its folder.
Status airlens_solve(Call* call, Slot* slot, const char* path, const char* text, const char* engine,
                     unsigned threads) {
  return answer(call, [&] {
    const Options options{engine, threads, call->progress()};
    *slot = text != nullptr ? solve_text(text, path, options) : solve(path, options);
  });
}

Status airlens_load(Call* call, Slot* slot, const char* folder) {
  return answer(call, [&] { *slot = load(folder, call->progress()); });
}

Status airlens_summary(Call* call, const Slot* slot) {
  return answer(call, [&] { call->texts.push_back((*slot)->summary()); });
}

/// Each one's name, and then its number of components.
Status airlens_fields(Call* call, const Slot* slot) {
  return answer(call, [&] {
    for (const auto& [name, components] : (*slot)->fields())
      call->texts.insert(call->texts.end(), {name, std::to_string(components)});
  });
}

Status airlens_times(Call* call, const Slot* slot) {
  return answer(call, [&] { call->numbers = (*slot)->times(); });
}

Status airlens_points(Call* call, const Slot* slot) {
  return answer(call, [&] {
    const std::span<const Point> points = (*slot)->points();
    call->numbers = {reinterpret_cast<const double*>(points.data()), 3 * points.size()};
  });
}

Status airlens_volumes(Call* call, const Slot* slot) {
  return answer(call, [&] { call->numbers = (*slot)->volumes(); });
}

Status airlens_field(Call* call, const Slot* slot, const char* name, const double* time) {
  return answer(call, [&] { call->numbers = (*slot)->field(name, given(time)); });
}

/// `values` has room for the field's components at each place.
Status airlens_sample(Call* call, const Slot* slot, const char* name, const double* time,
                      const Point* places, std::size_t count, double* values) {
  return answer(call, [&] {
    std::ranges::copy((*slot)->sample(name, {places, count}, given(time)), values);
  });
}

Status airlens_html(Call* call, const Slot* slot) {
  return answer(call, [&] { call->texts.push_back((*slot)->html()); });
}

Status airlens_write(Call* call, const Slot* slot, const char* folder) {
  return answer(call, [&] { call->texts = (*slot)->write(folder, call->progress()); });
}

}  // extern "C"
}  // namespace airlens::python
