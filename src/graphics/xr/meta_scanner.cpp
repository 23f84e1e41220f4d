#include "graphics/xr/meta_scanner.hpp"

#include <algorithm>

#include "capture/scan/headset_notes.hpp"
#include "graphics/xr/fb_query.hpp"
#include "graphics/xr/fb_scene.hpp"
#include "graphics/xr/fb_scene_capture.hpp"
#include "graphics/xr/meta_mesh.hpp"
#include "graphics/xr/remoteness.hpp"

namespace airlens::xr {
namespace {

constexpr double query_patience = 30;  // s

constexpr const char* no_room =
    "The headset gave no room. Run Space Setup in its settings, and scan again.";
constexpr const char* not_recognised =
    "The headset does not recognise this room. Look around in good light, or run Space Setup in "
    "its settings, and scan again.";
constexpr const char* no_answer =
    "The headset did not answer the request for its rooms. Scan again.";

struct Part {
  Entity entity;
  scan::Scan shape;                                ///< in its own frame
  std::optional<scan::LabelledOpening> opening{};  ///< likewise, in place of a shape
  std::optional<Pose> pose{};                      ///< room frame
};

struct PlacedRoom {
  ScanOutcome found;
  Remoteness remoteness;
};

using StoredRoom = std::vector<Part>;

/// The mesh of the whole room if there is one, and else its walls and boxes; then its doors and
/// windows.
StoredRoom read_room(const std::vector<Entity>& entities) {
  StoredRoom meshes;
  StoredRoom simple_shapes;
  StoredRoom openings;
  for (const Entity& entity : entities) {
    if (!entity.supports(XR_SPACE_COMPONENT_TYPE_LOCATABLE_FB)) continue;
    const Role role = role_of(entity);
    if (auto opening = opening_of(entity, role))
      openings.push_back({entity, {}, std::move(opening)});
    if (role != Role::whole_room && role != Role::table && role != Role::other) continue;
    scan::Scan shape = role == Role::whole_room ? scan::Scan{} : simple_shape_of(entity, role);
    const bool simple = !shape.triangles.empty();
    if (!simple) shape = mesh_of(entity);
    if (shape.triangles.empty()) continue;
    (simple ? simple_shapes : meshes).push_back({entity, std::move(shape)});
  }
  StoredRoom room = meshes.empty() ? std::move(simple_shapes) : std::move(meshes);
  if (!room.empty()) room.insert(room.end(), openings.begin(), openings.end());
  return room;
}

/// True if every part has a valid pose.
bool locate(StoredRoom& room, const Moment& now) {
  bool all = true;
  for (Part& part : room) {
    const bool locatable = part.entity.has(XR_SPACE_COMPONENT_TYPE_LOCATABLE_FB);
    part.pose = locatable ? now.space.locate(part.entity.space, now.time) : std::nullopt;
    all = all && part.pose;
  }
  return all;
}

class MetaScanner : public Scanner {
 public:
  MetaScanner(const Instance& instance, XrSession session, std::function<bool()> may_set_up)
      : instance_(&instance),
        session_(session),
        may_set_up_(std::move(may_set_up)),
        query_(instance, session) {}

  void handle(const XrEventDataBuffer& event) override {
    query_.handle(event);
    if (capture_) capture_->handle(event);
  }

  std::optional<ScanOutcome> advance(const Moment& now) override {
    const double waited = clock_.tick(now.time);
    switch (stage_) {
      case Stage::starting:
        if (retries_ == 0 || waited >= retry_pause) find_rooms();
        return std::nullopt;
      case Stage::capturing:
        if (!capture_->running()) find_rooms();
        return std::nullopt;
      case Stage::finding_rooms:
      case Stage::loading_parts: return await_query(waited);
      case Stage::locating: break;
    }
    return choose_room(now, waited > locating_patience);
  }

 private:
  enum class Stage : std::uint8_t { starting, finding_rooms, loading_parts, locating, capturing };

  void enter(Stage stage) {
    stage_ = stage;
    clock_ = {};
  }

  void find_rooms() {
    unloaded_.clear();
    unplaced_.clear();
    query_.find_rooms();
    enter(Stage::finding_rooms);
  }

  std::optional<ScanOutcome> await_query(double waited) {
    if (query_.failed() && retries_++ < most_retries) {
      enter(Stage::starting);
      return std::nullopt;
    }
    const auto found = query_.take_results();
    if (!found) {
      if (waited > query_patience) return ScanOutcome{.problem = no_answer};
      return std::nullopt;
    }
    if (stage_ == Stage::finding_rooms) {
      for (const Entity& room : *found) list_parts(room);
    } else {
      keep(read_room(*found));
    }
    return load_next_room();
  }

  void list_parts(const Entity& room) {
    std::vector<XrUuidEXT> uuids = room.contents();
    for (const XrUuidEXT& uuid : layout_of(room)) {
      if (std::ranges::none_of(uuids, std::bind_front(same_uuid, uuid))) uuids.push_back(uuid);
    }
    if (!uuids.empty()) unloaded_.push_back(std::move(uuids));
  }

  void keep(StoredRoom room) {
    for (const Part& part : room) part.entity.enable(XR_SPACE_COMPONENT_TYPE_LOCATABLE_FB);
    if (!room.empty()) unplaced_.push_back(std::move(room));
  }

  std::optional<ScanOutcome> load_next_room() {
    if (!unloaded_.empty()) {
      query_.find(std::move(unloaded_.back()));
      unloaded_.pop_back();
      enter(Stage::loading_parts);
    } else if (!unplaced_.empty()) {
      enter(Stage::locating);
    } else if (!capture_ && may_set_up_() && capture_.emplace(*instance_, session_).running()) {
      enter(Stage::capturing);
    } else {
      return ScanOutcome{.problem = no_room};
    }
    return std::nullopt;
  }

  /// Rooms in other places are never located, so the one around the head does not wait for them.
  std::optional<ScanOutcome> choose_room(const Moment& now, bool out_of_patience) {
    for (StoredRoom& room : unplaced_) {
      if (!locate(room, now) && !out_of_patience) continue;
      consider(room, now.head);
      room.clear();
    }
    std::erase_if(unplaced_, [](const StoredRoom& room) { return room.empty(); });
    if (nearest_ && (nearest_->remoteness.inside() || unplaced_.empty()))
      return std::move(nearest_->found);
    if (unplaced_.empty()) return ScanOutcome{.problem = not_recognised};
    return std::nullopt;
  }

  void consider(const StoredRoom& room, Vec3 head) {
    ScanOutcome found;
    for (const Part& part : room) {
      if (!part.pose) continue;
      const Pose& pose = *part.pose;
      append(found.scan, part.shape, pose);
      if (!part.opening) continue;
      scan::LabelledOpening& opening = found.openings.emplace_back(*part.opening);
      opening.centre = pose(opening.centre);
      opening.across = pose(opening.across) - pose({});
      opening.up = pose(opening.up) - pose({});
      if (opening.kind == scan::OpeningKind::passage)
        found.scan.notes = {std::string(scan::open_side_note.text)};
    }
    if (found.scan.triangles.empty()) return;
    const Remoteness remoteness = remoteness_of(found.scan, head);
    if (!nearest_ || remoteness < nearest_->remoteness) nearest_ = {std::move(found), remoteness};
  }

  const Instance* instance_;
  XrSession session_;
  std::function<bool()> may_set_up_;
  EntityQuery query_;
  std::optional<SceneCapture> capture_;  ///< tried once at most
  Stage stage_ = Stage::starting;
  int retries_ = 0;
  WaitClock clock_;                               ///< in this stage
  std::vector<std::vector<XrUuidEXT>> unloaded_;  ///< the parts of each room
  std::vector<StoredRoom> unplaced_;
  std::optional<PlacedRoom> nearest_;
};

}  // namespace

std::unique_ptr<Scanner> make_meta_scanner(const Instance& instance, XrSession session,
                                           std::function<bool()> may_set_up) {
  return std::make_unique<MetaScanner>(instance, session, std::move(may_set_up));
}

}  // namespace airlens::xr
