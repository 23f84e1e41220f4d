// Hears commands from the default microphone, on a thread of its own.
#pragma once

#include <atomic>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

#include "app/voice/capture.hpp"
#include "app/voice/listener.hpp"

namespace airlens::voice {

class Microphone {
 public:
  /// Throws a base::Failure that says why if there is no microphone or no speech model.
  explicit Microphone(Vocabulary vocabulary);
  ~Microphone();
  Microphone(const Microphone&) = delete;
  Microphone(Microphone&&) = delete;
  Microphone& operator=(const Microphone&) = delete;
  Microphone& operator=(Microphone&&) = delete;

  /// The phrases and settings heard since the last call, in order. Never waits.
  std::vector<std::string> take_heard();

  /// Why listening has stopped, such as an unplugged device; empty while it goes on.
  std::string problem() const;

 private:
  void listen();

  Capture capture_;
  Listener listener_;
  mutable std::mutex mutex_;  ///< guards the next two
  std::vector<std::string> heard_;
  std::string problem_;
  std::atomic<bool> stopping_ = false;
  std::thread thread_;  ///< the Android NDK has no jthread
};

}  // namespace airlens::voice
