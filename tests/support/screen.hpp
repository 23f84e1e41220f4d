#pragma once

#include <thread>

#include "support/program.hpp"

namespace airlens::testing {

/// An X server of the test's own, with a mouse and keys.
class VirtualScreen {
 public:
  VirtualScreen() {
    for (int polls = 0; polls < 3000 && !server_.output().ends_with('\n'); ++polls)
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }

  /// As a NAME=value word.
  std::string display() const { return "DISPLAY=:" + std::to_string(std::stoi(server_.output())); }

  /// `words` are xdotool's.
  void hands(Words words) const {
    words.insert(words.begin(), "xdotool");
    REQUIRE(Process(words, {display()}).finish().status == 0);
  }

 private:
  Process server_{{"Xvfb", "-displayfd", "1", "-screen", "0", "1280x800x24", "-nolisten", "tcp"}};
};

}  // namespace airlens::testing
