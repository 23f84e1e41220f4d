// The requests that a server takes, and the messages that it reads itself. Cases and results pass
// through it as bytes. docs/server.md lists them. Any bytes decode, or are Damaged.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "base/error.hpp"

namespace airlens::remote {

/// Of the program and its protocol. Both sides must have the same, or results could differ.
std::string_view version();

class Damaged : public base::Failure {
 public:
  explicit Damaged(std::string_view sign = "")
      : Failure("a message is damaged{}{}", sign.empty() ? "" : ": ", sign) {}
};

enum class Verb : std::uint8_t {
  greet,
  solve,
  start_live,
  poll,
  turn,
  touch,
  drop,
  post_room,
  close_room,
  watch,
  ask_exact
};

struct Route {
  Verb verb = Verb::greet;
  std::string name{};  ///< of the job or the room
  std::string key{};   ///< of the room's owner

  // The numbers of what the client has:
  std::uint64_t entry = 0;
  std::uint64_t scene = 0;
  std::uint64_t files = 0;

  std::string_view method() const;
  std::string target() const;
  bool operator==(const Route&) const = default;
};

std::optional<Route> parse_route(std::string_view method, std::string_view target);

/// Letters, digits, - and _, and at most 40.
bool is_plain_name(std::string_view name);

using Bytes = std::shared_ptr<const std::string>;

/// The first byte of an entry in a job's log.
enum class EntryKind : std::uint8_t { solved, view, frame, fault };

EntryKind kind_of(std::string_view entry);

struct Fault {
  enum class Kind : std::uint8_t { input, failure, limit };

  Kind kind = Kind::failure;
  std::string message;
  std::uint64_t turn = 0;  ///< that a live run refused, and goes on after; 0 if the job has ended
};

struct Status {
  std::uint64_t place = 0;  ///< in the queue, from 1; 0 once it has a worker
  std::string stage{};
  double fraction = 0;
  std::string remark{};
  bool operator==(const Status&) const = default;
};

struct News {
  Status status{};
  std::uint64_t last = 0;  ///< the number of the last entry
  std::vector<Bytes> entries{};
};

/// What a room's owner tells of it. What is absent stays as it was.
struct Posting {
  std::string job{};  ///< of its live run, if it has one on the server
  std::optional<std::string> scene{};
  std::optional<std::string> files{};
};

/// What a viewer lacks of a room.
struct RoomNews {
  std::uint64_t scene_number = 0;
  std::uint64_t files_number = 0;
  Bytes scene{};
  Bytes files{};
  bool has_job = false;
  News air{};
};

std::string encode(const Fault& fault);
std::string encode(const Status& status);
std::string encode(const News& news);
std::string encode(const Posting& posting);
std::string encode(const RoomNews& news);

Fault decode_fault(std::string_view entry);
Status decode_status(std::string_view bytes);
News decode_news(std::string_view bytes);
Posting decode_posting(std::string_view bytes);
RoomNews decode_room_news(std::string_view bytes);

}  // namespace airlens::remote
