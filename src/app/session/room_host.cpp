#include "app/session/room_host.hpp"

#include "remote/orders.hpp"

namespace airlens::session {
namespace {

constexpr std::chrono::seconds between_posts(2);  // With no change, to keep the room open.

/// Viewers solve the case again, which might not give a stored result.
bool can_be_shared(const RoomHost::Shared& now) {
  const Document& document = *now.document;
  return document.site && (!document.stored || now.live.is_on()) &&
         (document.scan || document.study.outdoors() == nullptr);
}

model::Case shared_case(const RoomHost::Shared& now) {
  const Document& document = *now.document;
  model::Case study = document.described();
  study.landmarks = now.landmarks;
  if (document.scan) *study.geometry_file() = document.scan->file_name;
  return study;
}

std::array<std::filesystem::path, 3> site_files_of(const Document& document) {
  const model::Outdoors* site = document.study.open_air();
  if (site == nullptr) return {};
  return {site->file, site->terrain, site->wind.weather};
}

remote::Scene scene_of(const RoomHost::Shared& now, std::uint32_t place) {
  if (!can_be_shared(now)) return {};
  const Document& document = *now.document;
  return {remote::case_text(shared_case(now)),
          document.meshed,
          document.flowing,
          document.study.transport.has_value(),
          now.live.is_on(),
          now.live.is_running(),
          now.live.run,
          static_cast<std::uint32_t>(now.live.speed),
          place};
}

}  // namespace

RoomHost::RoomHost(const remote::Server& server, std::string name, std::function<Shared()> now,
                   NoticeListener listener)
    : client_(server, 5),
      name_(std::move(name)),
      now_(std::move(now)),
      listener_(std::move(listener)),
      routine_(std::in_place, std::bind_front(&RoomHost::keep_up, this)) {}

RoomHost::~RoomHost() {
  routine_.reset();
  client_.tell({remote::Verb::close_room, name_, key_});
}

void RoomHost::post(const Shared& now, const remote::StopFlag& should_stop) {
  remote::Posting posting{now.job};
  if (std::exchange(place_, now.document->place) != now.document->place) ++places_;
  if (now != posted_) posting.scene = remote::encode(scene_of(now, places_));
  if (const auto& scan = now.document->scan;
      !posted_ || posted_->document->scan != scan ||
      site_files_of(*posted_->document) != site_files_of(*now.document)) {
    base::FileTable files;
    if (now.document->study.surroundings) {
      const auto held =
          scan ? std::optional(remote::HeldScan{scan->file_name, scan->bytes}) : std::nullopt;
      files = remote::pack_case(shared_case(now), held).files;
    } else if (scan) {
      files[scan->file_name] = scan->bytes;
    }
    posting.files = remote::encode(files);
  }
  client_.call({remote::Verb::post_room, name_, key_}, remote::encode(posting), should_stop);
  posted_ = now;
  last_post_ = http::Clock::now();
}

double RoomHost::keep_up(const remote::StopFlag& should_stop) {
  const Shared now = now_();
  if (is_refused_ || (now == posted_ && http::Clock::now() < last_post_ + between_posts))
    return 0.1;
  try {
    post(now, should_stop);
    listener_({fmt::format("Shared as {}.", name_)});
    return 0.1;
  } catch (const base::Cancelled&) {
    return 0;
  } catch (const std::exception& error) {
    const auto* refusal = dynamic_cast<const remote::Refused*>(&error);
    is_refused_ = refusal != nullptr && refusal->is_lasting;
    posted_.reset();
    listener_({fmt::format("Not shared: {}.", error.what()), true});
    return 1;
  }
}

}  // namespace airlens::session
