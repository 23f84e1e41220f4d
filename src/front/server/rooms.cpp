#include "front/server/rooms.hpp"

namespace airlens::server {

void Rooms::post(const std::string& name, const std::string& key, remote::Posting posting) {
  if (!posting.job.empty() && !remote::is_plain_name(posting.job)) throw remote::Damaged();
  remote::Bytes scene = posting.scene ? store_->keep(std::move(*posting.scene)) : nullptr;
  remote::Bytes files = posting.files ? store_->keep(std::move(*posting.files)) : nullptr;
  const std::scoped_lock lock(mutex_);
  if (!rooms_.contains(name) && !(scene && files))
    throw Refusal(Code::unknown, "it has closed the room, or was started anew");
  if (!rooms_.contains(name) && rooms_.size() == Limits::rooms)
    throw Refusal(Code::busy, "it has {} rooms, which is its limit", Limits::rooms);
  Room& room = rooms_.try_emplace(name, Room{key}).first->second;
  if (!remote::is_same_secret(key, room.key))
    throw Refusal(Code::taken, "someone else shares a room named {}", name);
  room.job = std::move(posting.job);
  room.last_post = http::Clock::now();
  if (scene) std::tie(room.scene, room.scene_number) = std::pair(std::move(scene), ++postings_);
  if (files) std::tie(room.files, room.files_number) = std::pair(std::move(files), ++postings_);
}

void Rooms::close(const std::string& name, const std::string& key) {
  const std::scoped_lock lock(mutex_);
  const auto found = rooms_.find(name);
  if (found != rooms_.end() && remote::is_same_secret(key, found->second.key)) rooms_.erase(found);
}

Rooms::Room Rooms::find(const std::string& name) const {
  const std::scoped_lock lock(mutex_);
  const auto found = rooms_.find(name);
  if (found == rooms_.end()) throw Refusal(Code::unknown, "nobody shares a room named {}", name);
  constexpr std::chrono::seconds longest_silence(6);  // An owner posts every two.
  if (http::Clock::now() > found->second.last_post + longest_silence)
    throw Refusal(Code::unknown, "the owner of {} has not been heard from", name);
  return found->second;
}

void Rooms::sweep() {
  const std::scoped_lock lock(mutex_);
  const auto limit = http::Clock::now() - grace_;
  std::erase_if(rooms_, [&](const auto& named) { return named.second.last_post < limit; });
}

}  // namespace airlens::server
