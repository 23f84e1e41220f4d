// A server of the test's own on loopback, and a link to it that can be cut.
#pragma once

#include <atomic>
#include <thread>

#include <nlohmann/json.hpp>

#include "remote/client.hpp"
#include "support/program.hpp"

namespace airlens::testing {

inline const std::string the_token = "a-token-for-the-tests-4711";

/// It takes a few milliseconds. The keys that follow belong to its source.
inline const std::string quick_case = R"(
room = { box = [4, 3, 2.5] }
mesh = { size = 0.5 }
gas = { name = "propane" }
transport = { duration = 60 }
vent = [{ kind = "inflow", at = [0, 1, 2], flow = 0.05 }, { kind = "outflow", at = [4, 2, 0.5] }]
probe = [{ name = "nose", at = [3, 2, 1] }]
[[source]]
at = [2, 1.5, 1]
)";

/// It takes hours.
inline const std::string endless_case = R"(
room = { box = [4, 3, 2.5] }
mesh = { size = 0.1 }
flow = { model = "navier-stokes", start = "rest" }
gas = { name = "helium" }
transport = { duration = "100 h" }
vent = [{ kind = "inflow", at = [0, 1, 2], flow = 0.3 }, { kind = "outflow", at = [4, 2, 0.5] }]
source = [{ at = [2, 1.5, 1], rate = 1e-4 }]
)";

class TestServer {
 public:
  explicit TestServer(Words options = {}, Words environment = {});

  std::string url() const { return url_; }
  std::uint16_t port() const { return remote::parse_url(url_).endpoint.port; }
  std::filesystem::path token_file() const { return scratch_ / "token"; }
  remote::Server access() const { return remote::Server({url_, token_file()}); }
  const Process& process() const { return *process_; }

  /// The command that has it solve `file`. The link may be another's.
  Words run(const std::filesystem::path& file, const std::filesystem::path& out,
            const Words& options = {"--summary-only"}, const std::string& link = "") const;

  /// Waits for that job to start, and gives its worker's process.
  int worker_of(int job) const;

  void kill();
  /// On the same port.
  void start();

 private:
  Scratch scratch_;
  Words options_;
  Words environment_;
  std::string url_;
  std::optional<Process> process_;
};

class Link {
 public:
  explicit Link(std::uint16_t server_port);
  ~Link();
  Link(const Link&) = delete;
  Link(Link&&) = delete;
  Link& operator=(const Link&) = delete;
  Link& operator=(Link&&) = delete;

  std::string url() const { return fmt::format("http://127.0.0.1:{}", port_); }

  enum class State : std::uint8_t { whole, cut, silent };
  std::atomic<State> state = State::whole;

 private:
  void relay(std::uint16_t server_port) const;

  int listener_;
  std::uint16_t port_ = 0;
  std::atomic<bool> stopping_ = false;
  std::thread thread_;
};

/// Whether it comes true within two minutes.
bool eventually(const std::function<bool()>& holds);

bool is_running(int process);

/// Without its times.
nlohmann::json summary_in(const std::filesystem::path& folder);

}  // namespace airlens::testing
