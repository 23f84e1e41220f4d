#include "server/rig.hpp"

#include <csignal>
#include <fstream>

#include <netinet/in.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

namespace airlens::testing {
namespace {

sockaddr_in on_loopback(std::uint16_t port) {
  return {.sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {htonl(INADDR_LOOPBACK)}};
}

std::string text_after(const std::string& text, const std::string& start, char end) {
  const std::size_t first = text.find(start) + start.size();
  return text.substr(first, text.find(end, first) - first);
}

}  // namespace

TestServer::TestServer(Words options, Words environment)
    : options_(std::move(options)), environment_(std::move(environment)) {
  scratch_.write("token", the_token + "\n");
  start();
}

void TestServer::start() {
  Words words{"bin/airlens",  "serve",
              "--listen",     fmt::format("127.0.0.1:{}", url_.empty() ? 0 : port()),
              "--token-file", token_file(),
              "--threads",    "1"};
  words.insert(words.end(), options_.begin(), options_.end());
  process_.emplace(words, environment_);
  const bool listens = process_->await_message("Limits:");
  INFO(process_->messages());
  REQUIRE(listens);
  url_ = text_after(process_->messages(), "Listening on ", ',');
}

void TestServer::kill() {
  process_->signal(SIGKILL);
  process_->finish();
}

Words TestServer::run(const std::filesystem::path& file, const std::filesystem::path& out,
                      const Words& options, const std::string& link) const {
  Words words{
      "bin/airlens",  "run",       file, "--out", out, "--server", link.empty() ? url_ : link,
      "--token-file", token_file()};
  words.insert(words.end(), options.begin(), options.end());
  return words;
}

int TestServer::worker_of(int job) const {
  const std::string start = fmt::format("job {}: started, as process ", job);
  REQUIRE(process_->await_message(start));
  return std::stoi(text_after(process_->messages(), start, '\n'));
}

Link::Link(std::uint16_t server_port) : listener_(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)) {
  sockaddr_in address = on_loopback(0);
  socklen_t size = sizeof address;
  auto* own = reinterpret_cast<sockaddr*>(&address);
  REQUIRE((bind(listener_, own, size) == 0 && listen(listener_, 16) == 0 &&
           getsockname(listener_, own, &size) == 0));
  port_ = ntohs(address.sin_port);
  thread_ = std::thread([this, server_port] { relay(server_port); });
}

Link::~Link() {
  stopping_ = true;
  thread_.join();
  close(listener_);
}

void Link::relay(std::uint16_t server_port) const {
  std::vector<pollfd> ends;  // In pairs.
  std::vector<char> bytes(1 << 16);
  while (!stopping_) {
    ends.push_back({listener_, POLLIN, 0});
    poll(ends.data(), ends.size(), 10);
    const bool is_called = ends.back().revents != 0;
    ends.pop_back();
    const State now = state;
    for (std::size_t k = 0; k < ends.size(); ++k) {
      const ssize_t count = ends[k].revents != 0 ? read(ends[k].fd, bytes.data(), bytes.size()) : 0;
      if (count > 0 && now == State::whole)
        send(ends[k ^ 1].fd, bytes.data(), static_cast<std::size_t>(count), MSG_NOSIGNAL);
      if (now != State::cut && (count > 0 || ends[k].revents == 0)) continue;
      for (pollfd* end : {&ends[k], &ends[k ^ 1]}) close(std::exchange(*end, {-1, 0, 0}).fd);
    }
    std::erase_if(ends, [](const pollfd& end) { return end.fd < 0; });
    if (!is_called) continue;
    ends.push_back({accept4(listener_, nullptr, nullptr, SOCK_CLOEXEC), POLLIN, 0});
    ends.push_back({socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0), POLLIN, 0});
    const sockaddr_in server = on_loopback(server_port);
    if (connect(ends.back().fd, reinterpret_cast<const sockaddr*>(&server), sizeof server) != 0)
      shutdown(ends[ends.size() - 2].fd, SHUT_RDWR);
  }
  for (const pollfd& end : ends) close(end.fd);
}

bool eventually(const std::function<bool()>& holds) {
  for (int polls = 0; polls < 12'000; ++polls) {
    if (holds()) return true;
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  return false;
}

bool is_running(int process) {
  std::string state;
  std::getline(std::ifstream(fmt::format("/proc/{}/stat", process)), state);
  return !state.empty() && state.find(") Z") == std::string::npos;
}

nlohmann::json summary_in(const std::filesystem::path& folder) {
  auto summary = nlohmann::json::parse(contents(folder / "summary.json"));
  summary.erase("seconds");
  return summary;
}

}  // namespace airlens::testing
