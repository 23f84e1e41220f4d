#include "app/session/room_guest.hpp"

#include "app/session/storage.hpp"
#include "app/session/things.hpp"
#include "capture/scan/formats.hpp"
#include "model/checks.hpp"

namespace airlens::session {
namespace {

/// Each file is saved under a name of this machine's making, and must name no other file.
model::Case watched_case(const std::string& text, const base::FileTable& files,
                         const std::filesystem::path& folder, bool is_saved) {
  model::Case study = remote::unpack_case(text, files);
  for (std::filesystem::path* file : study.files()) {
    const std::string& bytes = files.at(file->generic_string());
    if (scan::may_link_files(bytes)) throw remote::Damaged("its scan may name other files");
    const StoredScan copy = named_copy(bytes, *file);
    *file = folder / copy.file_name;
    if (is_saved && std::filesystem::exists(*file)) continue;
    base::StagedFolder staged(folder);
    stage_scan(copy, staged);
    staged.commit();
  }
  return study;
}

}  // namespace

RoomGuest::RoomGuest(const remote::Server& server, std::string name, std::filesystem::path folder,
                     SolverThread& solver, std::function<void(Follow)> follow,
                     NoticeListener listener)
    : client_(server, 3),
      route_{remote::Verb::watch, std::move(name)},
      folder_(std::move(folder)),
      solver_(&solver),
      follow_(std::move(follow)),
      listener_(std::move(listener)),
      routine_(std::bind_front(&RoomGuest::keep_up, this)) {}

void RoomGuest::take_scene(const remote::StopFlag& should_stop) {
  Document document;
  if (!scene_.text.empty()) {
    model::Case study = watched_case(scene_.text, files_, folder_, document_->scan != nullptr);
    if (document_->bare && study.room == document_->study.room &&
        study.obstacles == document_->study.obstacles && study.has_one_room()) {
      model::check_case(study);
      model::check_placement(study, document_->site->room);
      document = *document_;
    } else {
      if (study.room != document_->study.room) follow_({});  // The next may take a while to find.
      document = document_of(study, {.should_stop = should_stop});
    }
    if (document_->site && study.room == document_->study.room && scene_.place == place_)
      document.place = document_->place;
    else
      document.place = std::make_shared<Place>();
    place_ = scene_.place;
    document.study = std::move(study);
    if (!scene_.has_transport) document.study.transport.reset();
    document.meshed = scene_.meshed;
    document.flowing = scene_.flowing;
    take_stock(document);
  }
  if (document.site != document_->site) reader_.reset();
  document_ = std::make_shared<const Document>(std::move(document));
  using enum Live::State;
  const Live::State state = scene_.is_running ? running : held;
  follow_({document_,
           {scene_.is_live && document_->site ? state : off, scene_.run,
            static_cast<int>(scene_.speed)}});
}

void RoomGuest::measure_speed(double time) {
  const http::Clock::time_point now = http::Clock::now();
  const double elapsed = std::chrono::duration<double>(now - mark_.first).count();
  if (elapsed < 2) return;
  speed_ = elapsed < 10 ? std::max(time - mark_.second, 0.0) / elapsed : scene_.speed;
  mark_ = {now, time};
}

// Air that no longer follows the owner's must not stay in view with its verdict.
void RoomGuest::take_air(const remote::RoomNews& news) {
  if (!scene_.is_live || !document_->site)
    return solver_->receive({.absence = "No live air comes from the owner."});
  if (!reader_ || !news.has_job) {
    reader_.emplace(fields::Result{.solved = document_->study, .site = document_->site});
    route_.entry = 0;
    return solver_->receive(
        {.absence = news.has_job ? "" : "The owner's live air is not on the server now."});
  }
  for (const remote::Bytes& entry : news.air.entries) {
    if (remote::kind_of(*entry) == remote::EntryKind::fault) {
      solver_->receive({.absence = "The owner's live simulation has stopped: " +
                                   remote::decode_fault(*entry).message});
      continue;
    }
    reader_->read(*entry);
    if (!reader_->is_exact() && entry != news.air.entries.back()) continue;
    measure_speed(reader_->time());
    solver_->receive({std::make_shared<const remote::LiveView>(reader_->view()), speed_});
  }
}

double RoomGuest::keep_up(const remote::StopFlag& should_stop) {
  if (is_refused_) return 1;
  try {
    const bool wants_exact = solver_->wants_exact();
    if (!std::exchange(has_asked_, wants_exact) && wants_exact)
      client_.call({remote::Verb::ask_exact, route_.name}, {}, should_stop);
    const remote::RoomNews news = remote::decode_room_news(client_.call(route_, {}, should_stop));
    if (news.files) files_ = remote::decode_files(*news.files);
    if (news.scene) {
      if (std::exchange(scene_, remote::decode_scene(*news.scene)).run != scene_.run)
        reader_.reset();
      take_scene(should_stop);
    }
    route_.scene = news.scene_number;
    route_.files = news.files_number;
    route_.entry = news.air.last;
    take_air(news);
    listener_({fmt::format(
        "Watching {}{}.", route_.name,
        document_->site ? "" : ", whose owner has no room yet, or shows a stored result")});
    return 0;
  } catch (const base::Cancelled&) {
    return 0;
  } catch (const std::exception& error) {
    const auto* refusal = dynamic_cast<const remote::Refused*>(&error);
    is_refused_ = refusal != nullptr && refusal->is_lasting;
    route_.scene = 0;
    reader_.reset();
    solver_->receive({.absence = "The owner's live air is out of reach."});
    listener_(
        {fmt::format("Not following {}{}: {}.", route_.name,
                     document_->site ? ", so this case may be out of date" : "", error.what()),
         true});
    return 1;
  }
}

}  // namespace airlens::session
