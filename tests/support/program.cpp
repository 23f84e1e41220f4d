#include "support/program.hpp"

#include <csignal>
#include <thread>

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_ONLY_PNG
#include <stb_image.h>

namespace airlens::testing {
namespace fs = std::filesystem;
namespace {

std::vector<char*> pointers_to(Words& words) {
  std::vector<char*> pointers;
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  return pointers;
}

}  // namespace

Process::Process(Words command, Words environment) {
  const Words given = environment;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view name(*entry, std::strcspn(*entry, "=") + 1);
    if (std::ranges::none_of(given,
                             [&](const std::string& word) { return word.starts_with(name); })) {
      environment.emplace_back(*entry);
    }
  }
  posix_spawn_file_actions_t actions{};
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, 0, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, 1, streams_.write("out", "").c_str(), O_WRONLY, 0);
  posix_spawn_file_actions_addopen(&actions, 2, streams_.write("err", "").c_str(), O_WRONLY, 0);
  const int error = posix_spawnp(&id_, command[0].c_str(), &actions, nullptr,
                                 pointers_to(command).data(), pointers_to(environment).data());
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw base::Failure("cannot start {}", command[0]);
}

Process::~Process() {
  if (id_ == 0) return;
  signal(SIGTERM);  // A script gets the time to stop what it started.
  for (int polls = 0; polls < 1000; ++polls) {
    if (waitpid(id_, nullptr, WNOHANG) != 0) return;
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  signal(SIGKILL);
  waitpid(id_, nullptr, 0);
}

bool Process::await_message(std::string_view text, std::size_t times) const {
  for (int polls = 0; polls < 40'000; ++polls) {
    siginfo_t state{};
    waitid(P_PID, static_cast<id_t>(id_), &state, WEXITED | WNOHANG | WNOWAIT);
    const std::string all = messages();
    std::size_t count = 0;
    for (auto at = all.find(text); at != std::string::npos; at = all.find(text, at + 1)) ++count;
    if (count >= times) return true;
    if (state.si_pid != 0) return false;
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  return false;
}

void Process::signal(int number) const { kill(id_, number); }

Outcome Process::finish() {
  int status = 0;
  rusage usage{};
  wait4(std::exchange(id_, 0), &status, 0, &usage);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          contents(streams_ / "out"), contents(streams_ / "err"),
          static_cast<double>(usage.ru_maxrss) / 1024};
}

Outcome airlens(Words arguments, Words environment) {
  arguments.insert(arguments.begin(), "bin/airlens");
  return Process(std::move(arguments), std::move(environment)).finish();
}

std::map<std::string, std::string> snapshot(const fs::path& folder) {
  std::map<std::string, std::string> files;
  for (const auto& entry : fs::recursive_directory_iterator(folder)) {
    files[entry.path().lexically_relative(folder).string()] =
        entry.is_regular_file() ? contents(entry) : "";
  }
  return files;
}

render::Bitmap read_png(const fs::path& file) {
  int width = 0;
  int height = 0;
  const std::unique_ptr<stbi_uc, decltype(&stbi_image_free)> bytes(
      stbi_load(file.c_str(), &width, &height, nullptr, 4), stbi_image_free);
  if (!bytes) throw base::Failure("{} is not a PNG file", file.string());
  render::Bitmap bitmap{static_cast<std::uint32_t>(width), static_cast<std::uint32_t>(height)};
  bitmap.pixels.resize(std::size_t{bitmap.width} * bitmap.height);
  std::memcpy(bitmap.pixels.data(), bytes.get(), 4 * bitmap.pixels.size());
  return bitmap;
}

std::size_t count_pixels(const render::Bitmap& bitmap, scene::Colour colour, int tolerance) {
  return static_cast<std::size_t>(std::ranges::count_if(bitmap.pixels, [&](scene::Colour pixel) {
    return std::max({std::abs(pixel.r - colour.r), std::abs(pixel.g - colour.g),
                     std::abs(pixel.b - colour.b)}) <= tolerance;
  }));
}

}  // namespace airlens::testing
