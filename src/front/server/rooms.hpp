// Named rooms. Whoever opens one posts its case, and any number of viewers read that. They are
// never told the owner's key or the name of its job, so they can change neither.
#pragma once

#include <map>
#include <mutex>

#include "front/server/store.hpp"

namespace airlens::server {

class Rooms {
 public:
  struct Room {
    std::string key;
    std::string job{};
    remote::Bytes scene{};
    remote::Bytes files{};
    std::uint64_t scene_number = 0;
    std::uint64_t files_number = 0;
    http::Clock::time_point last_post{};
  };

  /// Keeps a reference to `store`. `grace` is in seconds.
  Rooms(Store& store, double grace) : store_(&store), grace_(grace) {}

  /// A room's first posting must have its scene and its files.
  void post(const std::string& name, const std::string& key, remote::Posting posting);
  void close(const std::string& name, const std::string& key);
  Room find(const std::string& name) const;

  /// Closes those whose owners have been silent for too long.
  void sweep();

 private:
  Store* store_;
  std::chrono::duration<double> grace_;
  mutable std::mutex mutex_;
  std::map<std::string, Room> rooms_;
  std::uint64_t postings_ = first_number();
};

}  // namespace airlens::server
