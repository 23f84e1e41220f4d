// Runs programs as a user would.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "graphics/render/bitmap.hpp"
#include "support/testing.hpp"

namespace airlens::testing {

using Words = std::vector<std::string>;

struct Outcome {
  int status = 0;  ///< 128 plus the signal's number if one ended it
  std::string out;
  std::string err;
  double peak_megabytes = 0;
};

class Process {
 public:
  /// `environment` holds NAME=value words, which replace those of the test's own.
  explicit Process(Words command, Words environment = {});
  ~Process();
  Process(const Process&) = delete;
  Process(Process&&) = delete;
  Process& operator=(const Process&) = delete;
  Process& operator=(Process&&) = delete;

  /// Waits until `text` has appeared on stderr so many `times`; false if the process ends first, or
  /// hangs.
  bool await_message(std::string_view text, std::size_t times = 1) const;
  std::string messages() const { return contents(streams_ / "err"); }
  std::string output() const { return contents(streams_ / "out"); }
  void signal(int number) const;
  Outcome finish();

 private:
  Scratch streams_;
  int id_ = 0;
};

/// Runs the airlens program to its end.
Outcome airlens(Words arguments, Words environment = {});

/// Every file under `folder`, with its bytes.
std::map<std::string, std::string> snapshot(const std::filesystem::path& folder);

render::Bitmap read_png(const std::filesystem::path& file);

/// The pixels that differ from `colour` by at most `tolerance` in each of red, green and blue.
std::size_t count_pixels(const render::Bitmap& bitmap, scene::Colour colour, int tolerance = 2);

}  // namespace airlens::testing
