// Anchors of XR_FB_spatial_entity, with its storage and query extensions. Events bring the answers.
#include "graphics/xr/anchor.hpp"
#include "graphics/xr/fb_query.hpp"

namespace airlens::xr {
namespace {

class FbAnchor : public Anchor {
 public:
  FbAnchor(const Instance& instance, XrSession session, const XrSpatialAnchorCreateInfoFB& info)
      : entity_{&instance, session} {
    check(AIRLENS_XR_LOAD(instance, xrCreateSpatialAnchorFB)(session, &info, &creation_.emplace()),
          "create an anchor");
  }

  FbAnchor(const Instance& instance, XrSession session, const XrUuid& uuid)
      : entity_{&instance, session}, query_(std::in_place, instance, session) {
    query_->find({uuid});
  }

  void handle(const XrEventDataBuffer& event) override {
    if (query_) query_->handle(event);
    if (event.type == XR_TYPE_EVENT_DATA_SPATIAL_ANCHOR_CREATE_COMPLETE_FB) {
      const auto& made = event_as<XrEventDataSpatialAnchorCreateCompleteFB>(event);
      if (made.requestId != creation_) return;
      result_ = made.result;
      if (XR_FAILED(result_)) return;
      own_space_ = {made.space, xrDestroySpace};
      entity_.space = made.space;
      entity_.uuid = made.uuid;
    } else if (event.type == XR_TYPE_EVENT_DATA_SPACE_SAVE_COMPLETE_FB) {
      const auto& saved = event_as<XrEventDataSpaceSaveCompleteFB>(event);
      if (saved.requestId != saving_) return;
      result_ = saved.result;
      is_saved_ = XR_SUCCEEDED(result_);
    }
  }

  std::optional<Pose> locate(XrSpace base, XrTime time) override {
    check(result_, "keep an anchor");
    if (const auto found = query_ ? query_->take_results() : std::nullopt) {
      if (found->empty()) throw base::Failure("the headset has no such anchor");
      entity_ = found->front();
    }
    if (entity_.space == XR_NULL_HANDLE) return std::nullopt;
    is_locatable_ = is_locatable_ || turns_on(XR_SPACE_COMPONENT_TYPE_LOCATABLE_FB);
    return is_locatable_ ? locate_in(base, entity_.space, time, tracked_flags) : std::nullopt;
  }

  std::string store() override {
    if (!saving_ && turns_on(XR_SPACE_COMPONENT_TYPE_STORABLE_FB)) {
      const XrSpaceSaveInfoFB info{.type = XR_TYPE_SPACE_SAVE_INFO_FB,
                                   .space = entity_.space,
                                   .location = XR_SPACE_STORAGE_LOCATION_LOCAL_FB,
                                   .persistenceMode = XR_SPACE_PERSISTENCE_MODE_INDEFINITE_FB};
      check(AIRLENS_XR_LOAD(*entity_.instance, xrSaveSpaceFB)(entity_.session, &info,
                                                              &saving_.emplace()),
            "store an anchor");
    }
    return is_saved_ ? name_of_anchor(entity_.uuid) : "";
  }

 private:
  /// True once it is on.
  bool turns_on(XrSpaceComponentTypeFB component) const {
    if (!entity_.supports(component)) throw base::Failure("the anchor lacks a component");
    entity_.enable(component);
    return entity_.has(component);
  }

  Entity entity_;  ///< with no space until it is made or loaded
  Owned<XrSpace> own_space_;
  std::optional<EntityQuery> query_;  ///< which owns the space of one that was loaded
  std::optional<XrAsyncRequestIdFB> creation_;
  std::optional<XrAsyncRequestIdFB> saving_;
  XrResult result_ = XR_SUCCESS;  ///< of the last of those
  bool is_locatable_ = false;
  bool is_saved_ = false;
};

class FbAnchors : public AnchorMaker {
 public:
  FbAnchors(const Instance& instance, XrSession session)
      : instance_(&instance), session_(session) {}

  bool can_store() const override {
    return instance_->has(XR_FB_SPATIAL_ENTITY_STORAGE_EXTENSION_NAME) &&
           instance_->has(XR_FB_SPATIAL_ENTITY_QUERY_EXTENSION_NAME);
  }

  std::unique_ptr<Anchor> make(XrSpace base, const XrPosef& pose, XrTime time) override {
    return std::make_unique<FbAnchor>(
        *instance_, session_,
        XrSpatialAnchorCreateInfoFB{.type = XR_TYPE_SPATIAL_ANCHOR_CREATE_INFO_FB,
                                    .space = base,
                                    .poseInSpace = pose,
                                    .time = time});
  }

  std::unique_ptr<Anchor> load(const std::string& name) override {
    return std::make_unique<FbAnchor>(*instance_, session_, uuid_of_anchor(name));
  }

 private:
  const Instance* instance_;
  XrSession session_;
};

}  // namespace

std::unique_ptr<AnchorMaker> make_fb_anchors(const Instance& instance, XrSession session) {
  if (!instance.has(XR_FB_SPATIAL_ENTITY_EXTENSION_NAME)) return nullptr;
  return std::make_unique<FbAnchors>(instance, session);
}

}  // namespace airlens::xr
