#include "front/server/service.hpp"

#include "front/server/log.hpp"
#include "remote/orders.hpp"

namespace airlens::server {
namespace {

using remote::Verb;

constexpr std::chrono::seconds head_time(10);
constexpr std::chrono::seconds poll_time(1);

void respond(http::Connection& connection, unsigned status, std::string_view body) {
  connection.write(
      {.status = status, .version = std::string(remote::version()), .length = body.size()}, body);
}

bool takes_body(Verb verb) {
  return verb == Verb::solve || verb == Verb::start_live || verb == Verb::turn ||
         verb == Verb::post_room;
}

std::uint64_t size_of(const remote::RoomNews& news) {
  std::uint64_t size =
      (news.scene ? news.scene->size() : 0) + (news.files ? news.files->size() : 0);
  for (const remote::Bytes& entry : news.air.entries) size += entry->size();
  return size;
}

}  // namespace

Service::Service(Settings settings, std::string token)
    : settings_(std::move(settings)),
      authorization_("Bearer " + std::move(token)),
      store_(settings_.limits.held_mb),
      rooms_(store_, settings_.limits.grace),
      jobs_(settings_, store_) {}

void Service::sweep() {
  jobs_.sweep();
  rooms_.sweep();
}

remote::Route Service::admit(const http::Head& head) const {
  if (head.is_from_browser) throw Refusal(Code::forbidden, "it serves no browser");
  if (!remote::is_same_secret(head.authorization, authorization_)) {
    throw Refusal(Code::wrong_token,
                  "the token is wrong; give --token-file a copy of the server's file");
  }
  const std::uint64_t most = settings_.limits.upload_mb;
  if (head.length > most * megabyte) {
    throw Refusal(
        Code::too_large,
        "the upload is too large: it has {:.1f} MB, and the limit is {} MB; use a smaller "
        "scan, or have --max-upload raised",
        static_cast<double>(head.length) / megabyte, most);
  }
  const std::optional<remote::Route> route = remote::parse_route(head.method, head.target);
  if (head.version != remote::version())
    throw Refusal(Code::other_version, "it serves only Airlens {}", remote::version());
  if (!route) throw Refusal(Code::unknown, "it knows no such request");
  if (head.length > 0 && !takes_body(route->verb))
    throw Refusal(Code::malformed, "this request has no body");
  if (route->verb == Verb::solve || route->verb == Verb::start_live)
    jobs_.check_space(route->name, route->verb == Verb::start_live);
  return *route;
}

remote::RoomNews Service::watch(const remote::Route& route) const {
  constexpr std::chrono::milliseconds glance(50);
  for (const auto end = http::Clock::now() + poll_time;;) {
    const Rooms::Room room = rooms_.find(route.name);
    const auto job = jobs_.find(room.job);
    remote::RoomNews news{room.scene_number,
                          room.files_number,
                          room.scene_number != route.scene ? room.scene : nullptr,
                          room.files_number != route.files ? room.files : nullptr,
                          job != nullptr,
                          {.last = route.entry}};
    if (job) news.air = jobs_.news(*job, route.entry, glance);
    if (news.scene || news.files || !news.air.entries.empty() || http::Clock::now() > end)
      return news;
    if (!job) std::this_thread::sleep_for(glance);
  }
}

void Service::ask_exact(const std::string& room) {
  const auto job = jobs_.find(rooms_.find(room).job);
  if (!job) throw Refusal(Code::unknown, "the room has no live run on the server");
  jobs_.pass_turn(*job, store_.keep(remote::encode(remote::Turn{.wants_exact = true})));
}

void Service::answer(const http::Head& head, http::Connection& connection) {
  const remote::Route route = admit(head);
  const Verb verb = route.verb;
  const auto job = verb == Verb::poll || verb == Verb::turn || verb == Verb::touch
                       ? jobs_.visit(route.name)
                       : nullptr;
  auto body = store_.room_for(head.length);
  if (head.awaits_consent) respond(connection, 100, "");
  *body = connection.read_body(head.length);
  std::string reply;
  switch (verb) {
    case Verb::greet:
    case Verb::touch: break;
    case Verb::solve:
    case Verb::start_live: jobs_.add(route.name, verb == Verb::start_live, std::move(body)); break;
    case Verb::turn: jobs_.pass_turn(*job, std::move(body)); [[fallthrough]];
    case Verb::poll: reply = remote::encode(jobs_.news(*job, route.entry, poll_time)); break;
    case Verb::drop: jobs_.drop(route.name); break;
    case Verb::post_room: rooms_.post(route.name, route.key, remote::decode_posting(*body)); break;
    case Verb::close_room: rooms_.close(route.name, route.key); break;
    case Verb::watch: {
      const remote::RoomNews news = watch(route);
      body = store_.room_for(size_of(news));  // Each viewer's copy counts until it is sent.
      reply = remote::encode(news);
      break;
    }
    case Verb::ask_exact: ask_exact(route.name); break;
  }
  respond(connection, 200, reply);
}

void Service::converse(http::Connection connection, const std::function<bool()>& should_stop,
                       bool is_one_too_many) {
  const auto refuse = [&](Code code, std::string_view why) {
    if (code != Code::unknown) note("refused with status {}", static_cast<unsigned>(code));
    respond(connection, static_cast<unsigned>(code), why);
    connection.linger();
  };
  try {
    for (;;) {
      connection.patience() = {head_time, http::Clock::now() + head_time, should_stop};
      const std::optional<http::Head> head = connection.read_request();
      if (!head) return;
      if (is_one_too_many)
        throw Refusal(Code::busy, "it has {} connections, which is its limit", Limits::connections);
      connection.patience().deadline = http::Clock::time_point::max();
      answer(*head, connection);
    }
  } catch (const Refusal& refusal) {
    refuse(refusal.code, refusal.what());
  } catch (const http::Malformed& error) {
    refuse(Code::malformed, error.what());
  } catch (const remote::Damaged& error) {
    refuse(Code::malformed, error.what());
  }
}

}  // namespace airlens::server
