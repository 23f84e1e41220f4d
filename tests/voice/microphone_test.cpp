#include "app/voice/microphone.hpp"

#include <chrono>
#include <csignal>

#include "voice/studio.hpp"

namespace airlens::testing {
namespace {

TEST_CASE("Without a microphone the reason is given") {
  const Setting driver("SDL_AUDIODRIVER", "no-such-driver");
  CHECK(voice::microphone_names().empty());
  CHECK_THROWS_AS(voice::Microphone({"help"}), base::Failure);
  CHECK_THROWS_WITH(voice::Microphone({"help"}), mentions("no microphone"));
}

/// SDL's disk driver plays a file as a microphone, in the format asked of the device.
class FileMicrophone {
 public:
  explicit FileMicrophone(const Sound& sound)
      : file_("SDL_DISKAUDIOFILEIN", scratch_.write("sound.f32", wav_bytes(sound, {"-t", "f32"}))) {
  }

 private:
  Scratch scratch_;
  Setting driver_{"SDL_AUDIODRIVER", "disk"};
  Setting file_;
};

TEST_CASE("A microphone hears commands and ignores talk") {
  using namespace std::chrono_literals;
  const FileMicrophone device(
      speak_all("slt", {"scan room", "this room is rather warm", "compute flow"}, 0.7));
  CHECK(voice::microphone_names().size() == 1);

  voice::Microphone microphone(ui::vocabulary());
  Words heard;
  const auto deadline = std::chrono::steady_clock::now() + 120s;
  while (heard.size() < 2 && std::chrono::steady_clock::now() < deadline) {
    for (const std::string& phrase : microphone.take_heard()) heard.push_back(phrase);
    std::this_thread::sleep_for(10ms);
  }
  CHECK(heard == Words{"scan room", "compute flow"});
  CHECK(microphone.take_heard().empty());
  CHECK(microphone.problem().empty());
}

TEST_CASE("A microphone leaves signal handlers alone") {
  const FileMicrophone device(silence(1));
  const int number = GENERATE(SIGINT, SIGTERM);
  const auto before = std::signal(number, SIG_DFL);  // SDL replaces only the default handler.
  const voice::Microphone microphone({"help"});
  CHECK(std::signal(number, before) == SIG_DFL);
}

TEST_CASE("A microphone that cannot be opened is reported") {
  const Scratch scratch;
  const Setting driver("SDL_AUDIODRIVER", "disk");
  const Setting file("SDL_DISKAUDIOFILEIN", scratch / "missing");
  CHECK_THROWS_WITH(voice::Microphone({"help"}), mentions("no microphone could be opened"));
}

}  // namespace
}  // namespace airlens::testing
