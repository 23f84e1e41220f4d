// `airlens serve`, and the options with which other commands reach one.
#include "app/ui/terminal.hpp"
#include "base/units.hpp"
#include "front/cli/options.hpp"
#include "front/server/serve.hpp"
#include "remote/protocol.hpp"

namespace airlens::cli {
namespace {

double parse_seconds(const std::string& text) {
  const double seconds = base::parse_quantity(text, base::Dimension::time);
  if (!(seconds >= 0.1 && seconds <= 1e8))
    throw base::InputError("give a time of at least 0.1 s, such as 90 or \"2 h\"");
  return seconds;
}

std::string parse_room_name(const std::string& text) {
  if (!remote::is_plain_name(text))
    throw base::InputError("a room's name has up to 40 letters, digits, - and _, such as lab-2");
  return base::lower_case(text);
}

void add_limits(CLI::App& command, server::Limits& limits) {
  const auto add = [&](const char* name, auto& value, unsigned least, unsigned most,
                       const char* unit, const std::string& help) {
    command.add_option(name, value, help)
        ->check(CLI::Range(least, most).description(""))
        ->type_name(unit);
  };
  add("--workers", limits.workers, 1, 64, "N",
      fmt::format("Jobs and live rooms at once (default: {})", limits.workers));
  add("--queue", limits.queue, 0, 128, "N",
      fmt::format("Jobs that may wait for those (default: {})", limits.queue));
  add("--max-upload", limits.upload_mb, 1, 4000, "MB",
      fmt::format("The size of a case with its files (default: {})", limits.upload_mb));
  add("--max-memory", limits.memory_mb, 200, 100'000'000, "MB",
      "The memory of a job (default: a worker's share of three quarters of the machine's)");
  add("--max-held", limits.held_mb, 1, 100'000'000, "MB",
      fmt::format("All uploads and results that wait in the server (default: {})", limits.held_mb));
  add_parsed(
      command, "--max-time", limits.seconds, parse_seconds,
      fmt::format("The time of a job (default: {})", base::describe_duration(limits.seconds)))
      ->type_name("TIME");
  add_parsed(command, "--grace", limits.grace, parse_seconds,
             fmt::format("How long a job outlasts a silent client (default: {} s)", limits.grace))
      ->type_name("TIME");
}

}  // namespace

void add_serve(CLI::App& program) {
  const auto settings = std::make_shared<server::Settings>();
  const auto engine = std::make_shared<ui::EngineChoice>();
  CLI::App& command = *program.add_subcommand("serve", "Solve for others, who give --server");
  add_parsed(
      command, "--listen", settings->listen,
      [](const std::string& text) { return http::parse_endpoint(text, remote::usual_port); },
      fmt::format("Any address but loopback needs TLS (default: {})", settings->listen.text()))
      ->type_name("ADDRESS:PORT");
  command
      .add_option("--token-file", settings->token_file,
                  "Holds the secret that every client must have: `openssl rand -hex 32`")
      ->required()
      ->type_name("FILE");
  command.add_option("--tls-cert", settings->certificate, "The server's certificate, in PEM form")
      ->type_name("FILE");
  command.add_option("--tls-key", settings->key, "That certificate's key")->type_name("FILE");
  add_limits(command, settings->limits);
  add_threads(command, engine->options.cores, "The threads that the workers share");
  add_engine(command, *engine);
  add_ranks(command, engine->options);
  command.callback([settings, engine] {
    settings->engine = engine->name;
    settings->engine_options = engine->options;
#ifdef AIRLENS_SERVE
    server::serve(*settings, ui::interrupted);
#else
    throw base::InputError("this build cannot serve; run `airlens serve` on Linux");
#endif
  });
}

void add_server(CLI::App& command, remote::ServerOptions& server) {
  CLI::Option* url =
      command.add_option("--server", server.url, "Have `airlens serve` solve: https://HOST:PORT")
          ->check([](const std::string& text) { return text.empty() ? "it is empty" : ""; })
          ->type_name("URL");
  command.add_option("--token-file", server.token_file, "Holds that server's token")
      ->needs(url)
      ->type_name("FILE");
  command
      .add_option("--ca-file", server.ca_file,
                  "Its certificate, or its authority's, if the system does not trust that")
      ->needs(url)
      ->type_name("FILE");
}

void add_sharing(CLI::App& command, ui::AppOptions& options) {
  add_parsed(command, "--share", options.share, parse_room_name,
             "Let others watch the case and its live air on the server, under this name")
      ->needs("--server")
      ->type_name("NAME");
  add_parsed(command, "--watch", options.watch, parse_room_name,
             "Watch the room that someone shares there; only they can change it")
      ->needs("--server")
      ->excludes("--share")
      ->type_name("NAME");
}

}  // namespace airlens::cli
