// Clients, servers and workers that are killed, and links that drop, during `airlens run`.
#include <csignal>

#include "server/rig.hpp"

namespace airlens::testing {
namespace {

/// Its only worker is taken, and a folder has the results of an earlier run.
struct BusyServer {
  explicit BusyServer(const char* grace = "60") : server({"--workers", "1", "--grace", grace}) {
    REQUIRE(airlens({"run", quick, "--out", out, "--summary-only"}).status == 0);
    saved = contents(out / "summary.json");
    client.emplace(server.run(scratch.write("endless.toml", endless_case), out));
    worker = server.worker_of(1);
  }

  bool has_kept_results() const { return contents(out / "summary.json") == saved; }

  TestServer server;
  Scratch scratch;
  std::filesystem::path quick = scratch.write("quick.toml", quick_case + "rate = 1e-5");
  std::filesystem::path out = scratch / "out";
  std::string saved;
  std::optional<Process> client;
  int worker = 0;
};

TEST_CASE("A killed client keeps its earlier results, and its worker is freed") {
  BusyServer rig("2");
  rig.client->signal(SIGKILL);
  CHECK(Process(rig.server.run(rig.quick, rig.scratch / "next")).finish().status == 0);
  CHECK_THAT(rig.server.process().messages(),
             mentions("job 1: dropped, since its client is silent"));
  CHECK_FALSE(is_running(rig.worker));
  CHECK(rig.has_kept_results());
}

TEST_CASE("A killed worker ends only its own job") {
  BusyServer rig;
  Process next(rig.server.run(rig.quick, rig.scratch / "next"));
  REQUIRE(next.await_message("queue, place 1"));
  kill(rig.worker, SIGKILL);
  const Outcome lost = rig.client->finish();
  CHECK(lost.status == 1);
  CHECK_THAT(lost.err, mentions("crashed or was killed"));
  CHECK(next.finish().status == 0);
  CHECK(rig.has_kept_results());
}

TEST_CASE("A killed server leaves no worker, and its clients get their results once it is back") {
  BusyServer rig;
  Process next(rig.server.run(rig.quick, rig.scratch / "next"));
  REQUIRE(next.await_message("queue, place 1"));
  rig.server.kill();
  CHECK(eventually([&] { return !is_running(rig.worker); }));
  REQUIRE(rig.client->await_message("the link is lost"));
  rig.client->signal(SIGINT);
  CHECK(rig.client->finish().status == 1);
  CHECK(rig.has_kept_results());
  const Outcome unreached = Process(rig.server.run(rig.quick, rig.out)).finish();
  CHECK(unreached.status == 1);
  CHECK_THAT(unreached.err, mentions("cannot reach " + rig.server.url()));
  CHECK(rig.has_kept_results());
  rig.server.start();
  CHECK(next.finish().status == 0);
  CHECK(summary_in(rig.scratch / "next") == summary_in(rig.out));
}

TEST_CASE("A result that was solved while the link was down is not solved again") {
  BusyServer rig;
  Link link(rig.server.port());
  Process next(rig.server.run(rig.quick, rig.scratch / "next", {"--summary-only"}, link.url()));
  REQUIRE(next.await_message("queue, place 1"));
  link.state = Link::State::cut;
  REQUIRE(next.await_message("the link is lost"));
  rig.client->signal(SIGINT);
  REQUIRE(rig.server.process().await_message("job 2: ended"));
  link.state = Link::State::whole;
  CHECK(next.finish().status == 0);
  CHECK(summary_in(rig.scratch / "next") == summary_in(rig.out));
  CHECK_THAT(rig.server.process().messages(), !mentions("job 3"));
}

}  // namespace
}  // namespace airlens::testing
