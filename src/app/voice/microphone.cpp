#include "app/voice/microphone.hpp"

#include <chrono>
#include <utility>

namespace airlens::voice {

Microphone::Microphone(Vocabulary vocabulary)
    : listener_(std::move(vocabulary), capture_.rate()), thread_([this] { listen(); }) {}

Microphone::~Microphone() {
  stopping_ = true;
  thread_.join();
}

std::vector<std::string> Microphone::take_heard() {
  const std::unique_lock lock(mutex_, std::try_to_lock);
  if (!lock) return {};
  return std::exchange(heard_, {});
}

std::string Microphone::problem() const {
  const std::scoped_lock lock(mutex_);
  return problem_;
}

void Microphone::listen() {
  try {
    while (!stopping_) {
      const std::vector<float> samples = capture_.take();
      if (samples.empty()) std::this_thread::sleep_for(std::chrono::milliseconds(20));
      for (std::string& phrase : listener_.feed(samples)) {
        const std::scoped_lock lock(mutex_);
        heard_.push_back(std::move(phrase));
      }
    }
  } catch (const std::exception& error) {
    const std::scoped_lock lock(mutex_);
    problem_ = error.what();
  }
}

}  // namespace airlens::voice
