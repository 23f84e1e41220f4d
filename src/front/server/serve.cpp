#include "front/server/serve.hpp"

#include <future>
#include <list>

#include "base/units.hpp"
#include "front/server/log.hpp"
#include "front/server/service.hpp"
#include "solvers/openfoam/installation.hpp"

namespace airlens::server {
namespace {

std::shared_ptr<http::Tls> tls_of(const Settings& settings) {
  if (settings.certificate.empty() != settings.key.empty())
    throw base::InputError("--tls-cert and --tls-key go together");
  return settings.key.empty() ? nullptr : http::server_tls(settings.certificate, settings.key);
}

void announce(const Settings& settings, const remote::Address& address, std::string_view engine) {
  const Limits& limits = settings.limits;
  note("Listening on {}, and solving with {}.", address.url(), engine);
  note("Limits: {} at once and {} in the queue; each {} MB of upload, {} MB of memory and {}.",
       limits.workers, limits.queue, limits.upload_mb, limits.memory_mb,
       base::describe_duration(limits.seconds));
}

}  // namespace

void serve(Settings settings, const std::function<bool()>& should_stop) {
  std::string token = remote::read_token(settings.token_file);
  const auto engine = run::make_engine(settings.engine, settings.engine_options);
  if (settings.engine == "openfoam") openfoam::require_openfoam();
  Limits& limits = settings.limits;
  if (limits.memory_mb == 0)
    limits.memory_mb = machine_memory() / 4 * 3 / limits.workers / megabyte;
  prepare_server();
  const auto tls = tls_of(settings);
  const auto listener = base::in_context(
      "--listen", [&] { return std::make_unique<http::Listener>(settings.listen, tls); });
  Service service(settings, std::move(token));
  announce(settings, {listener->endpoint(), tls != nullptr}, engine->name());

  // What ends a connection stays in its future, and harms no other.
  std::list<std::future<void>> talks;
  while (!should_stop()) {
    std::unique_ptr<http::Channel> channel = listener->accept(std::chrono::milliseconds(100));
    service.sweep();
    talks.remove_if([](const std::future<void>& talk) {
      return talk.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
    });
    // A few more are told of the limit, and the rest are closed.
    if (!channel || talks.size() >= Limits::connections * 5 / 4) continue;
    const bool is_extra = talks.size() >= Limits::connections;
    try {
      talks.push_back(
          std::async(std::launch::async, [&, is_extra, own = std::move(channel)]() mutable {
            service.converse(http::Connection(std::move(own)), should_stop, is_extra);
          }));
    } catch (const std::system_error& error) {
      note("a connection got no thread: {}", error.what());
    }
  }
}

}  // namespace airlens::server
