// Answers requests. All that can be refused by its head is refused before its body is read.
#pragma once

#include "front/server/jobs.hpp"
#include "front/server/rooms.hpp"
#include "remote/http/connection.hpp"

namespace airlens::server {

class Service {
 public:
  Service(Settings settings, std::string token);

  /// Until the client leaves, is refused, or is silent for ten seconds. Many may be served at once.
  void converse(http::Connection connection, const std::function<bool()>& should_stop,
                bool is_one_too_many);

  /// To be called several times a second.
  void sweep();

 private:
  remote::Route admit(const http::Head& head) const;
  void answer(const http::Head& head, http::Connection& connection);
  remote::RoomNews watch(const remote::Route& route) const;
  void ask_exact(const std::string& room);

  Settings settings_;
  std::string authorization_;
  Store store_;
  Rooms rooms_;
  Jobs jobs_;
};

}  // namespace airlens::server
