// XR_MSFT_spatial_anchor and its persistence, as on a HoloLens. Their calls answer at once.
#include <random>

#include "graphics/xr/anchor.hpp"

namespace airlens::xr {
namespace {

XrSpatialAnchorPersistenceNameMSFT persistence_name(std::string_view name) {
  XrSpatialAnchorPersistenceNameMSFT own{};
  name.copy(own.name, sizeof own.name - 1);
  return own;
}

class MsftAnchor : public Anchor {
 public:
  MsftAnchor(const Instance& instance, XrSession session,
             XrSpatialAnchorStoreConnectionMSFT storage, Owned<XrSpatialAnchorMSFT> anchor)
      : instance_(&instance),
        storage_(storage),
        anchor_(std::move(anchor)),
        space_(create(session, AIRLENS_XR_LOAD(instance, xrCreateSpatialAnchorSpaceMSFT),
                      xrDestroySpace,
                      {.type = XR_TYPE_SPATIAL_ANCHOR_SPACE_CREATE_INFO_MSFT,
                       .anchor = *anchor_,
                       .poseInAnchorSpace = identity_pose},
                      "create an anchor's space")) {}

  std::optional<Pose> locate(XrSpace base, XrTime time) override {
    return locate_in(base, *space_, time, tracked_flags);
  }

  std::string store() override {
    std::random_device chance;
    XrUuid uuid{};
    for (std::uint8_t& byte : uuid.data) byte = static_cast<std::uint8_t>(chance());
    std::string name = name_of_anchor(uuid);
    const XrSpatialAnchorPersistenceInfoMSFT info{
        .type = XR_TYPE_SPATIAL_ANCHOR_PERSISTENCE_INFO_MSFT,
        .spatialAnchorPersistenceName = persistence_name(name),
        .spatialAnchor = *anchor_};
    check(AIRLENS_XR_LOAD(*instance_, xrPersistSpatialAnchorMSFT)(storage_, &info),
          "store an anchor");
    return name;
  }

 private:
  const Instance* instance_;
  XrSpatialAnchorStoreConnectionMSFT storage_;
  Owned<XrSpatialAnchorMSFT> anchor_;
  Owned<XrSpace> space_;
};

class MsftAnchors : public AnchorMaker {
 public:
  MsftAnchors(const Instance& instance, XrSession session)
      : instance_(&instance),
        session_(session),
        destroy_(AIRLENS_XR_LOAD(instance, xrDestroySpatialAnchorMSFT)) {
    if (!instance.has(XR_MSFT_SPATIAL_ANCHOR_PERSISTENCE_EXTENSION_NAME)) return;
    attempt([&] {
      XrSpatialAnchorStoreConnectionMSFT storage = XR_NULL_HANDLE;
      check(AIRLENS_XR_LOAD(instance, xrCreateSpatialAnchorStoreConnectionMSFT)(session, &storage),
            "open its stored anchors");
      storage_ = {storage, AIRLENS_XR_LOAD(instance, xrDestroySpatialAnchorStoreConnectionMSFT)};
    });
  }

  bool can_store() const override { return *storage_ != XR_NULL_HANDLE; }

  std::unique_ptr<Anchor> make(XrSpace base, const XrPosef& pose, XrTime time) override {
    return adopt(create(session_, AIRLENS_XR_LOAD(*instance_, xrCreateSpatialAnchorMSFT), destroy_,
                        {.type = XR_TYPE_SPATIAL_ANCHOR_CREATE_INFO_MSFT,
                         .space = base,
                         .pose = pose,
                         .time = time},
                        "create an anchor"));
  }

  std::unique_ptr<Anchor> load(const std::string& name) override {
    return adopt(create(
        session_, AIRLENS_XR_LOAD(*instance_, xrCreateSpatialAnchorFromPersistedNameMSFT), destroy_,
        {.type = XR_TYPE_SPATIAL_ANCHOR_FROM_PERSISTED_ANCHOR_CREATE_INFO_MSFT,
         .spatialAnchorStore = *storage_,
         .spatialAnchorPersistenceName = persistence_name(name_of_anchor(uuid_of_anchor(name)))},
        "load an anchor"));
  }

 private:
  std::unique_ptr<Anchor> adopt(Owned<XrSpatialAnchorMSFT> anchor) const {
    return std::make_unique<MsftAnchor>(*instance_, session_, *storage_, std::move(anchor));
  }

  const Instance* instance_;
  XrSession session_;
  PFN_xrDestroySpatialAnchorMSFT destroy_;
  Owned<XrSpatialAnchorStoreConnectionMSFT> storage_;
};

}  // namespace

std::unique_ptr<AnchorMaker> make_msft_anchors(const Instance& instance, XrSession session) {
  if (!instance.has(XR_MSFT_SPATIAL_ANCHOR_EXTENSION_NAME)) return nullptr;
  return std::make_unique<MsftAnchors>(instance, session);
}

}  // namespace airlens::xr
