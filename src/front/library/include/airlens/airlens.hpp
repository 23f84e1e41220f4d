// Airlens as a library: solve a case, and read its figures and fields. The manual's page
// library.md has an example. Lengths are in metres with z up, times in seconds, and text is UTF-8.
//
// Every function may be called from several threads at once, also on one Result. The library prints
// nothing, and sets no signal handler, locale or option of the allocator.
#pragma once

#include <array>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

namespace airlens::library {
struct Contents;
}  // namespace airlens::library

namespace airlens {
inline namespace v1 {

/// Work could not be carried through. The message gives the cause, and then the remedy.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The case, one of its files or an argument is at fault.
class InputError : public Error {
 public:
  using Error::Error;
};

/// A stop was requested.
class Cancelled : public Error {
 public:
  using Error::Error;
};

struct Progress {
  /// Hears that `fraction` of `stage` is done, from 0 to 1; from any thread, but one at a time.
  /// If it throws, the work stops, and its caller gets that exception.
  std::function<void(std::string_view stage, double fraction)> report{};
  std::stop_token stop{};
};

struct Options {
  std::string engine = "built-in";  ///< or "openfoam"
  unsigned threads = 0;             ///< 0 is one for each core; no figure depends on it
  Progress progress{};
};

using Point = std::array<double, 3>;

struct Verdict {
  std::string name;   ///< such as "exposure"
  std::string state;  ///< "pass", "fail" or "unknown"
  std::string why;
};

struct Field {
  std::string name;            ///< as in the VTK files, with its unit: "gas_ppm"
  std::size_t components = 1;  ///< 3 for a vector
};

/// It never changes. Copies share their contents, and a span is valid while any of them lives.
class Result {
 public:
  /// Results come from solve(), solve_text() and load().
  explicit Result(std::shared_ptr<const library::Contents> contents);

  /// The text of summary.json.
  const std::string& summary() const;

  /// A number of the summary by its path, such as "gas.mean_ppm". Lists count from 1.
  double figure(std::string_view path) const;

  /// Those that apply, the worst first. An empty list is no pass.
  const std::vector<Verdict>& verdicts() const;
  const std::vector<std::string>& warnings() const;

  const std::vector<Field>& fields() const;

  /// The moments at which "gas_ppm" is kept; none in a steady result. Other fields are of the last.
  std::span<const double> times() const;

  /// The nodes that hold air, and the air that each stands for in m3.
  std::span<const Point> points() const;
  std::span<const double> volumes() const;

  /// The components at each of the points(), at the end or at one of the times(). A value is NaN
  /// where the result has none, such as the age of air that no supply reaches.
  std::span<const double> field(std::string_view name, std::optional<double> time = {}) const;

  /// The same at any places, as a probe reads it. Outside the air, and in furniture, it is NaN.
  std::vector<double> sample(std::string_view name, std::span<const Point> places,
                             std::optional<double> time = {}) const;

  /// The verdicts, warnings and slices, as a part of an HTML page.
  std::string html() const;

  /// Writes the folder of `airlens run`, and returns the warnings about its files.
  std::vector<std::string> write(const std::filesystem::path& folder,
                                 const Progress& progress = {}) const;

 private:
  std::shared_ptr<const library::Contents> contents_;
};

/// `file` is a case file, or a scan to show as a sealed room.
Result solve(const std::filesystem::path& file, const Options& options = {});

/// `toml` is the text of a case file. Its paths count from `folder`.
Result solve_text(std::string_view toml, const std::filesystem::path& folder = ".",
                  const Options& options = {});

/// Opens a result folder, and solves nothing.
Result load(const std::filesystem::path& folder, const Progress& progress = {});

/// Such as "0.1.0".
std::string_view version();

}  // namespace v1
}  // namespace airlens
