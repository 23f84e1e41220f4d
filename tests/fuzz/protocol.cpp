#include "fuzz/protocol.hpp"

#include "analysis/summary/summary.hpp"
#include "formats/case_file.hpp"
#include "remote/frames.hpp"
#include "remote/orders.hpp"
#include "remote/solved.hpp"
#include "run/run.hpp"
#include "solvers/meshing.hpp"
#include "support/tape.hpp"

namespace airlens::fuzz {
namespace {

using remote::Verb;

constexpr std::string_view tiny_room = R"(
room = { box = [2, 2, 2] }
mesh = { cells = [2, 2, 2] }
vent = [{ kind = "inflow", at = [0, 1, 1], flow = 0.02 }, { kind = "outflow", at = [2, 1, 1] }]
source = [{ at = [1, 1, 1], rate = 1e-6 }]
probe = [{ at = [1.5, 1, 1] }]
transport = { duration = 2, step = 1 }
gas = { name = "propane" }
)";

/// What the client is waiting for.
struct Expected {
  static model::Case with_model(std::string_view name) {
    return formats::parse_case(fmt::format("{}flow = {{ model = '{}' }}", tiny_room, name), "");
  }

  fields::Result live = solvers::prepare({.solved = with_model("navier-stokes")}, {});
  std::array<remote::Rooms, 2> rooms{remote::find_rooms({.solved = live.solved}, {}),
                                     remote::find_rooms({.solved = with_model("network")}, {})};
};

const Expected& expected() {
  static const Expected only;
  return only;
}

template <class Work>
bool is_taken(const Work& work) {
  try {
    work();
    return true;
  } catch (const base::InputError&) {
    return false;
  } catch (const base::Failure&) {
    return false;
  }
}

void take_order(std::string_view body) {
  const remote::Order order = remote::decode_order(body);
  remote::unpack_case(order.upload.text, order.upload.files);
  if (order.state) remote::check_state(*order.state, expected().live);
}

void take_posting(std::string_view body) {
  const remote::Posting posting = remote::decode_posting(body);
  if (posting.scene) remote::decode_scene(*posting.scene);
  if (posting.files) remote::decode_files(*posting.files);
}

/// As far as the figures and verdicts that are drawn from it.
void take_entry(std::string_view entry, remote::FrameReader& frames) {
  const remote::EntryKind kind = remote::kind_of(entry);
  if (kind == remote::EntryKind::fault) {
    remote::decode_fault(entry);
  } else if (kind == remote::EntryKind::frame) {
    frames.read(entry);
    figures::figures_of(frames.view().result);
  } else if (std::ranges::none_of(expected().rooms, [&](const remote::Rooms& rooms) {
               return is_taken([&] {
                 summary::format_summary(remote::decode_result(entry, rooms).result, {}, 0);
               });
             })) {
    throw remote::Damaged();
  }
}

std::string as_http(http::Head head, std::string_view body) {
  std::string bytes;
  head.length = body.size();
  head.version = remote::version();
  testing::reading("", &bytes).write(head, body);
  return bytes;
}

std::string request_for(const remote::Route& route, std::string_view body) {
  return as_http({std::string(route.method()), route.target(), "localhost", "Bearer x"}, body);
}

std::string answer_with(const std::vector<std::string>& entries) {
  remote::RoomNews news{.scene = std::make_shared<std::string>(remote::encode(remote::Scene{})),
                        .air = {{2, "flow", 0.5, "residual"}, 7}};
  for (const std::string& entry : entries)
    news.air.entries.push_back(std::make_shared<std::string>(entry));
  return as_http({.status = 200}, remote::encode(news));
}

}  // namespace

bool read_request(std::string_view bytes) {
  return is_taken([&] {
    http::Connection connection = testing::reading(bytes);
    const std::optional<http::Head> head = connection.read_request();
    const auto route = head ? remote::parse_route(head->method, head->target) : std::nullopt;
    if (!route) throw remote::Damaged();
    if (remote::parse_route(route->method(), route->target()) != route)
      throw std::logic_error("a route changes when it is written");
    const std::string body = connection.read_body(head->length);
    if (route->verb == Verb::solve || route->verb == Verb::start_live) take_order(body);
    if (route->verb == Verb::turn) remote::decode_turn(body);
    if (route->verb == Verb::post_room) take_posting(body);
  });
}

// A viewer's answer holds all that any other does.
bool read_answer(std::string_view bytes) {
  return is_taken([&] {
    http::Connection connection = testing::reading(bytes);
    const remote::RoomNews news =
        remote::decode_room_news(connection.read_body(connection.read_response().length));
    if (news.scene) remote::decode_scene(*news.scene);
    if (news.files) remote::decode_files(*news.files);
    remote::FrameReader frames(expected().live);
    for (const remote::Bytes& entry : news.air.entries) take_entry(*entry, frames);
  });
}

std::vector<std::string> request_seeds() {
  const run::LiveRun run(expected().live);
  const remote::Upload scanned{"[room]\nscan = 'a.obj'", {{"a.obj", "v 0 0 0"}}};
  const remote::Order live{.upload = remote::pack_case(run.base().solved),
                           .guess = fv::guess_from(*run.now().air),
                           .state = run.state()};
  const remote::Posting posting{"job", remote::encode(remote::Scene{scanned.text}),
                                remote::encode(scanned.files)};
  return {request_for({Verb::solve, "a"}, remote::encode(remote::Order{scanned})),
          request_for({Verb::start_live, "b"}, remote::encode(live)),
          request_for({Verb::turn, "b", "", 12}, remote::encode(remote::Turn{1, "", 0.1})),
          request_for({Verb::post_room, "lab", "key"}, remote::encode(posting)),
          request_for({Verb::watch, "lab", "", 1, 2, 3}, "")};
}

std::vector<std::string> answer_seeds() {
  std::vector<std::string> seeds{answer_with({remote::encode(remote::Fault{.message = "no"})})};
  for (const remote::Rooms& rooms : expected().rooms) {
    seeds.push_back(answer_with({remote::encode_result(
        remote::EntryKind::solved, run::solve(rooms.study), "seed", {.wants_guess = true})}));
  }
  run::LiveRun run(expected().live);
  remote::FrameWriter writer;
  std::vector<std::string> frames;
  for (const bool exact : {false, false, true}) {
    run.step(1);
    frames.push_back(writer.write(run, 1, exact).entry);
  }
  seeds.push_back(answer_with({frames[0], frames[1]}));
  seeds.push_back(answer_with({frames[2]}));
  return seeds;
}

}  // namespace airlens::fuzz
