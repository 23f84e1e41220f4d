// The three ways to a Result.
#include <thread>

#include "analysis/summary/summary.hpp"
#include "analysis/year/year.hpp"
#include "app/outputs/batch_run.hpp"
#include "app/session/result_folder.hpp"
#include "base/stopwatch.hpp"
#include "formats/case_file.hpp"
#include "front/library/boundary.hpp"
#include "front/library/contents.hpp"
#include "kernels/aligned.hpp"
#include "run/run.hpp"

namespace airlens::library {
namespace {

namespace fs = std::filesystem;

constexpr unsigned most_threads = 4096;
constexpr std::size_t most_text_bytes = 10'000'000;

unsigned threads_of(const Options& options) {
  if (options.threads > most_threads)
    throw base::InputError("threads: give at most {}", most_threads);
  return options.threads > 0 ? options.threads : std::max(1U, std::thread::hardware_concurrency());
}

/// The program tunes the heap, and a library must not. But glibc sizes what it keeps by the largest
/// block that was freed, up to 32 MB, so an array that is never touched spares a small solve most
/// of its page faults. The second comes from the heap itself, and leaves its huge pages there.
void warm_heap() {
  constexpr std::size_t bytes = 30'000'000;
  try {
    for (int turn = 0; turn < 2; ++turn) kernels::free_aligned(kernels::allocate_aligned(bytes));
  } catch (const std::bad_alloc&) {
    return;  // A small case may still fit.
  }
}

/// `fill` gives the contents their result.
template <class Fill>
Result make_result(const Progress& progress, const Fill& fill) {
  return guarded(progress, [&](const base::Progress& inner) {
    base::Stopwatch watch;
    const auto contents = std::make_shared<Contents>();
    fill(*contents, inner);
    inner.check();
    contents->warnings = contents->result.warnings();
    contents->seconds = watch.lap();
    contents->summary =
        summary::format_summary(contents->result, contents->warnings, contents->seconds);
    return Result(contents);
  });
}

template <class Read>
Result solve_read(const fs::path& input, const Options& options, const Read& read) {
  return make_result(options.progress, [&](Contents& contents, const base::Progress& progress) {
    const unsigned threads = threads_of(options);
    const auto engine = base::in_context(
        "engine", [&] { return run::make_engine(options.engine, {.cores = threads}); });
    warm_heap();
    // Absolute, since the host may change its working folder before the result is written.
    if (!input.empty()) contents.input = Stamp(fs::absolute(input));
    const auto solve = [&](model::Case study) {
      for (fs::path* file : study.files()) contents.files.emplace_back(*file = fs::absolute(*file));
      return year::solve(study, progress, *engine,
                         year::settings_for(options.engine, {.cores = threads}));
    };
    contents.result = read(solve);
  });
}

}  // namespace
}  // namespace airlens::library

namespace airlens {
inline namespace v1 {

Result solve(const std::filesystem::path& file, const Options& options) {
  if (file.empty()) throw InputError("the case's path is empty; name a case file");
  return library::solve_read(file, options,
                             [&](const auto& solver) { return outputs::solve_file(file, solver); });
}

Result solve_text(std::string_view toml, const std::filesystem::path& folder,
                  const Options& options) {
  return library::solve_read({}, options, [&](const auto& solver) {
    if (toml.size() > library::most_text_bytes) {
      throw base::InputError("the case is over the limit of {} MB; simplify it",
                             library::most_text_bytes / 1'000'000);
    }
    return solver(formats::parse_case(base::decode_text(std::string(toml)), folder));
  });
}

Result load(const std::filesystem::path& folder, const Progress& progress) {
  return library::make_result(
      progress, [&](library::Contents& contents, const base::Progress& inner) {
        const std::filesystem::path path = session::result_folder(folder) ? folder : folder / "";
        const auto stored = path.empty() ? nullptr : session::open_result(path, inner).stored;
        if (!stored)
          throw base::InputError("{} holds no result; name a folder that a run wrote",
                                 base::in_quotes(folder.string()));
        contents.result = *stored;
        contents.was_loaded = true;
      });
}

std::string_view version() { return AIRLENS_VERSION; }

}  // namespace v1
}  // namespace airlens
