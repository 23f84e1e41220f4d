// usage: airlens_live_bench CASE URL TOKEN_FILE CA_FILE SPEED SECONDS
// Runs a case live on a server, as the app does at 90 Hz. Prints a line once the run is under way,
// and then one JSON object.
#include <ctime>

#include <nlohmann/json.hpp>

#include "app/session/session.hpp"
#include "base/stopwatch.hpp"
#include "bench/run_in_folder.hpp"

namespace airlens::bench {
namespace {

nlohmann::ordered_json measure_live(std::span<char*> words, const std::filesystem::path& folder) {
  if (words.size() != 7) throw base::Failure("give CASE URL TOKEN_FILE CA_FILE SPEED SECONDS");
  session::Session session(
      {.folder = folder, .server = remote::Server({words[2], words[3], words[4]})});
  session.submit(session::Open{words[1]});
  session.submit(session::Command{session::find_command("start live simulation")});
  session::Snapshot now;
  base::Stopwatch watch;
  double clock = 0;
  const auto next_frame = [&] {
    std::this_thread::sleep_for(std::chrono::microseconds(11'111));
    session.tick(clock += watch.lap());
    const auto before = now.result;
    session.renew(now);
    if (now.refused || now.server.is_trouble)
      throw base::Failure("{}", now.refused ? now.message : now.server.text);
    return now.result != before;
  };
  while (now.live_time < 3) next_frame();
  while (now.display.live.speed < std::stoi(words[5])) {
    const unsigned told = now.messages;
    session.submit(session::Command{session::find_command("run faster")});
    while (now.messages == told) next_frame();
  }
  std::puts("under way");
  std::fflush(stdout);
  const double begun = clock;
  const double time = now.live_time;
  const std::clock_t processor = std::clock();
  double frames = 0;
  while (clock < begun + std::stod(words[6])) frames += next_frame() ? 1 : 0;
  return {{"cells", now.result->domain().air_cell_count()},
          {"frames", frames},
          {"seconds", clock - begun},
          {"simulated", now.live_time - time},
          {"processor_seconds", static_cast<double>(std::clock() - processor) / CLOCKS_PER_SEC}};
}

}  // namespace
}  // namespace airlens::bench

int main(int argc, char** argv) {
  return airlens::bench::run_in_folder([&](const std::filesystem::path& folder) {
    return airlens::bench::measure_live({argv, static_cast<std::size_t>(argc)}, folder);
  });
}
