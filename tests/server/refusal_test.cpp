// What a server refuses, and its limits.
#include <csignal>

#include "formats/case_file.hpp"
#include "model/case_keys.hpp"
#include "remote/orders.hpp"
#include "server/rig.hpp"

namespace airlens::testing {
namespace {

/// Sends only the head, so an answer shows that no body was waited for.
unsigned status_for(const TestServer& server, const std::string& head) {
  auto channel = http::connect({"127.0.0.1", server.port()}, nullptr, {std::chrono::seconds(60)});
  channel->write(head + "\r\n");
  return http::Connection(std::move(channel)).read_response().status;
}

/// As a client that does not pack its case.
std::string fault_for(const TestServer& server, remote::Upload upload) {
  remote::Client client(server.access(), 60);
  const std::string name = remote::random_name();
  client.call({remote::Verb::solve, name}, remote::encode(remote::Order{std::move(upload)}));
  remote::News news;
  while (news.entries.empty()) news = remote::decode_news(client.call({remote::Verb::poll, name}));
  if (remote::kind_of(*news.entries[0]) != remote::EntryKind::fault) return "(it was solved)";
  return refusal([&] { remote::raise(remote::decode_fault(*news.entries[0])); });
}

TEST_CASE("A server needs a token, and TLS for any other machine") {
  const Scratch scratch;
  const auto token = scratch.write("token", the_token);
  for (const auto& [words, why] : std::vector<std::pair<Words, std::string>>{
           {{"serve"}, "--token-file is required"},
           {{"serve", "--token-file", scratch.write("short", "hunter2\n")}, "16"},
           {{"serve", "--token-file", scratch.write("empty", "")}, "empty"},
           {{"serve", "--token-file", token, "--listen", "0.0.0.0:0"}, "needs TLS"},
           {{"serve", "--token-file", token, "--tls-key", token}, "go together"}}) {
    const Outcome outcome = airlens(words);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, mentions(why) && !mentions("hunter2") && !mentions(the_token));
  }
}

TEST_CASE("A wrong token, a browser and an oversized upload are refused before the body") {
  const TestServer server({"--max-upload", "1"});
  const std::string put = "PUT /jobs/a HTTP/1.1\r\nContent-Length: 999\r\n";
  const std::string token = "Authorization: Bearer " + the_token + "\r\n";
  const std::string version = fmt::format("Airlens-Version: {}\r\n", remote::version());
  CHECK(status_for(server, put + version) == 401);
  CHECK(status_for(server, put + version + "Authorization: Bearer " + the_token + "x\r\n") == 401);
  CHECK(status_for(server, put + version + token + "Origin: null\r\n") == 403);
  CHECK(status_for(server, put + token + "Airlens-Version: 0\r\n") == 426);
  CHECK(status_for(server, put + version + token + "Expect: 100-continue\r\n") == 100);
  CHECK(status_for(server,
                   "PUT /jobs/a HTTP/1.1\r\nContent-Length: 1000001\r\n" + version + token) == 413);
  CHECK(status_for(server, "PUT /jobs/a HTTP/1.1\r\nTransfer-Encoding: chunked\r\n" + version +
                               token) == 400);
  CHECK(status_for(server, "GET /status HTTP/1.1\r\n" + version + token) == 200);

  const Scratch scratch;
  Words words = server.run(scratch.write("case.toml", quick_case + "rate = 1e-5"), scratch / "out");
  *std::ranges::find(words, server.token_file().string()) =
      scratch.write("token", "not-the-servers-own-token");
  const Outcome wrong = Process(words).finish();
  CHECK(wrong.status == 2);
  CHECK_THAT(wrong.err, mentions("the token is wrong") && !mentions("servers-own"));
  const auto large =
      scratch.write("large.ply", contents("examples/office.ply") + std::string(2'000'000, ' '));
  const Outcome oversized = Process(server.run(large, scratch / "out")).finish();
  CHECK(oversized.status == 2);
  CHECK_THAT(oversized.err, mentions("too large") && mentions("limit is 1 MB"));
  CHECK_FALSE(std::filesystem::exists(scratch / "out/summary.json"));
  CHECK_THAT(server.process().messages(), !mentions("job") && !mentions("token"));
}

TEST_CASE("No key of a case, and no file that a scan names, makes the server read a path") {
  const TestServer server;
  const std::string there = std::filesystem::absolute("examples/office.ply");
  const auto text_with = [](std::string_view table, std::string_view key, std::string_view path) {
    return fmt::format("[{}]\n{} = '{}'\n{}", table, key, path,
                       key == "buildings" ? "[wind]\nvelocity = [5, 0]\n" : "");
  };
  // A key that names a file is one that reads differently in another folder, or says that it does.
  std::vector<std::string> found;
  model::case_keys().for_each([&](const auto& table) {
    for (const model::KeyInfo& key : table.keys) {
      bool is_path = key.help.find("relative to the case") != std::string_view::npos;
      const std::string text = text_with(table.path, key.name, "x");
      refusal([&] { is_path |= formats::parse_case(text, "a") != formats::parse_case(text, "b"); });
      if (!is_path) continue;
      found.push_back(fmt::format("{}.{}", table.path, key.name));
      for (const std::string& path :
           {there, std::string("examples/office.ply"), std::string("../build/examples/office.ply"),
            std::string("bin")}) {
        CAPTURE(found.back(), path);
        CHECK_THAT(fault_for(server, {text_with(table.path, key.name, path)}),
                   mentions(found.back()) && mentions("only what is uploaded"));
      }
      CHECK_THAT(fault_for(server, {text_with(table.path, key.name, there), {{there, "x"}}}),
                 mentions("only what is uploaded"));
    }
  });
  CHECK(found == std::vector<std::string>{"room.scan", "room.buildings"});
  const std::string gltf = R"({"asset": {"version": "2.0"}, "nodes": [{"mesh": 0}],
    "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
    "accessors": [{"bufferView": 0, "componentType": 5126, "type": "VEC3", "count": 3}],
    "bufferViews": [{"buffer": 0, "byteLength": 36}],
    "buffers": [{"uri": "examples/office.ply", "byteLength": 36}]})";
  CHECK_THAT(fault_for(server, {text_with("room", "scan", "a.gltf"), {{"a.gltf", gltf}}}),
             mentions("examples/office.ply") && mentions("only what is uploaded"));
}

TEST_CASE("A full queue is refused at once, and whoever waits sees their place") {
  const TestServer server({"--workers", "1", "--queue", "1"});
  const Scratch scratch;
  const auto quick = scratch.write("quick.toml", quick_case + "rate = 1e-5");
  Process running(server.run(scratch.write("endless.toml", endless_case), scratch / "a"));
  const int worker = server.worker_of(1);
  Process waiting(server.run(quick, scratch / "b"));
  REQUIRE(waiting.await_message("queue, place 1"));
  const Outcome third = Process(server.run(quick, scratch / "c")).finish();
  CHECK(third.status == 1);
  CHECK_THAT(third.err, mentions("the queue is full"));
  running.signal(SIGINT);
  CHECK_THAT(running.finish().err, mentions("interrupted"));
  CHECK(waiting.finish().status == 0);
  CHECK_THAT(server.process().messages(), mentions("job 1: dropped, since its client has left"));
  CHECK_FALSE(is_running(worker));
}

TEST_CASE("A connection past the limit is told so, and idle ones make way") {
  const TestServer server;
  std::vector<std::unique_ptr<http::Channel>> idle(200);
  for (auto& channel : idle) channel = http::connect({"127.0.0.1", server.port()}, nullptr, {});
  remote::Client client(server.access(), 60);
  CHECK_THROWS_WITH(client.call({}), mentions("200 connections"));
  char byte = 0;
  idle.back()->patience.silence = std::chrono::seconds(120);
  CHECK(idle.back()->read({&byte, 1}) == 0);
  CHECK_NOTHROW(client.call({}));
}

TEST_CASE("A job is stopped at its limits of time and memory, and the next is solved") {
  const Scratch scratch;
  std::string large = quick_case + "rate = 1e-5";
  const auto quick = scratch.write("quick.toml", large);
  large.replace(large.find("0.5"), 3, "0.022");
  for (const auto& [limit, text, why] :
       {std::tuple{Words{"--max-time", "2"}, endless_case, "limit of 2 s"},
        std::tuple{Words{"--max-memory", "300"}, large, "limit of 300 MB of memory"},
        std::tuple{Words{"--max-held", "1"}, contents("examples/soltani-co2.toml"),
                   "holds 1 MB"}}) {
    const TestServer server(limit);
    const Outcome stopped =
        Process(server.run(scratch.write("case.toml", text), scratch / "a")).finish();
    CHECK(stopped.status == 1);
    CHECK_THAT(stopped.err, mentions(why));
    CHECK(eventually([&] { return !is_running(server.worker_of(1)); }));
    CHECK(Process(server.run(quick, scratch / "b")).finish().status == 0);
  }
}

TEST_CASE("A server under TLS solves for a client that trusts its certificate") {
  if (!http::has_tls()) return;
  const Scratch scratch;
  REQUIRE(
      Process({"openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256",
               "-nodes", "-subj", "/CN=airlens", "-addext", "subjectAltName=IP:127.0.0.1",
               "-keyout", scratch / "key.pem", "-out", scratch / "cert.pem"})
          .finish()
          .status == 0);
  const TestServer server({"--tls-cert", scratch / "cert.pem", "--tls-key", scratch / "key.pem"});
  const auto file = scratch.write("case.toml", quick_case + "rate = 1e-5");
  const Outcome wary = Process(server.run(file, scratch / "out")).finish();
  CHECK(wary.status == 2);
  CHECK_THAT(wary.err, mentions("not trusted"));
  const std::string plain = fmt::format("http://127.0.0.1:{}", server.port());
  CHECK_THAT(Process(server.run(file, scratch / "out", {}, plain)).finish().err, mentions("https"));
  const Words trusting{"--summary-only", "--ca-file", scratch / "cert.pem"};
  CHECK(Process(server.run(file, scratch / "out", trusting)).finish().status == 0);
}

}  // namespace
}  // namespace airlens::testing
