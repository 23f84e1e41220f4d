// Keeps a room on the server up to date with a session, for others to watch.
#pragma once

#include "app/session/document.hpp"
#include "app/session/live.hpp"
#include "app/session/notice.hpp"
#include "app/session/routine.hpp"
#include "remote/client.hpp"

namespace airlens::session {

class RoomHost {
 public:
  struct Shared {
    std::shared_ptr<const Document> document;
    Live live;
    std::string job;  ///< of that live run, while it is on the server
    std::vector<model::Landmark> landmarks;
    bool operator==(const Shared&) const = default;
  };

  /// Both functions are called on its own thread.
  RoomHost(const remote::Server& server, std::string name, std::function<Shared()> now,
           NoticeListener listener);
  ~RoomHost();
  RoomHost(const RoomHost&) = delete;
  RoomHost(RoomHost&&) = delete;
  RoomHost& operator=(const RoomHost&) = delete;
  RoomHost& operator=(RoomHost&&) = delete;

 private:
  double keep_up(const remote::StopFlag& should_stop);
  void post(const Shared& now, const remote::StopFlag& should_stop);

  remote::Client client_;
  std::string name_;
  std::string key_ = remote::random_name();
  std::function<Shared()> now_;
  NoticeListener listener_;
  std::optional<Shared> posted_;
  http::Clock::time_point last_post_;
  std::shared_ptr<const Place> place_;
  std::uint32_t places_ = 0;  ///< counts its changes
  bool is_refused_ = false;
  std::optional<Routine> routine_;
};

}  // namespace airlens::session
