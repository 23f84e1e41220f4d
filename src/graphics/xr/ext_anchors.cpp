// XR_EXT_spatial_anchor, with the two extensions for persistence. Futures bring the answers.
#include <algorithm>

#include "graphics/xr/anchor.hpp"
#include "graphics/xr/ext_spatial_entity.hpp"

namespace airlens::xr {
namespace {

constexpr Component<XrSpatialComponentAnchorListEXT, XrPosef> anchor_component{
    XR_SPATIAL_COMPONENT_TYPE_ANCHOR_EXT, XR_TYPE_SPATIAL_COMPONENT_ANCHOR_LIST_EXT};
constexpr Component<XrSpatialComponentPersistenceListEXT, XrSpatialPersistenceDataEXT>
    persistence_component{XR_SPATIAL_COMPONENT_TYPE_PERSISTENCE_EXT,
                          XR_TYPE_SPATIAL_COMPONENT_PERSISTENCE_LIST_EXT};

constexpr XrDuration between_searches = 1'000'000'000;  // ns

class ExtAnchor : public Anchor {
 public:
  ExtAnchor(const SpatialContext& context, XrSpatialPersistenceContextEXT storage,
            const XrSpatialAnchorCreateInfoEXT& info)
      : context_(&context), storage_(storage) {
    XrSpatialEntityEXT entity = XR_NULL_HANDLE;
    check(AIRLENS_XR_LOAD(context.instance(), xrCreateSpatialAnchorEXT)(*context, &info, &id_,
                                                                        &entity),
          "create an anchor");
    entity_ = {entity, AIRLENS_XR_LOAD(context.instance(), xrDestroySpatialEntityEXT)};
  }

  ExtAnchor(const SpatialContext& context, const XrUuid& uuid) : context_(&context), uuid_(uuid) {}

  std::optional<Pose> locate(XrSpace base, XrTime time) override {
    if (id_ == 0) search(base, time);
    if (id_ == 0) return std::nullopt;
    for (const auto& row :
         context_->update({entity_.address(), 1}, base, time).rows(anchor_component)) {
      if (row.is_gone()) throw base::Failure("the headset has given up an anchor");
      if (row.is_tracked()) return Pose::from(row.data);
    }
    return std::nullopt;
  }

  std::string store() override {
    const Instance& instance = context_->instance();
    if (!storing_) {
      const XrSpatialEntityPersistInfoEXT info{.type = XR_TYPE_SPATIAL_ENTITY_PERSIST_INFO_EXT,
                                               .spatialContext = **context_,
                                               .spatialEntityId = id_};
      storing_.emplace(instance, "store an anchor",
                       std::bind_front(AIRLENS_XR_LOAD(instance, xrPersistSpatialEntityAsyncEXT),
                                       storage_, &info));
    }
    const auto stored = storing_->take(
        XrPersistSpatialEntityCompletionEXT{.type = XR_TYPE_PERSIST_SPATIAL_ENTITY_COMPLETION_EXT},
        std::bind_front(AIRLENS_XR_LOAD(instance, xrPersistSpatialEntityCompleteEXT), storage_));
    if (!stored) return "";
    if (stored->persistResult < 0) throw base::Failure("the headset did not store an anchor");
    return name_of_anchor(stored->persistUuid);
  }

 private:
  /// The runtime leaves out an anchor of which it cannot tell yet, so it is asked again.
  void search(XrSpace base, XrTime time) {
    if (!discovery_.is_running() && time >= next_search_) {
      const XrSpatialDiscoveryPersistenceUuidFilterEXT filter{
          .type = XR_TYPE_SPATIAL_DISCOVERY_PERSISTENCE_UUID_FILTER_EXT,
          .persistedUuidCount = 1,
          .persistedUuids = &uuid_};
      discovery_.start(*context_, &filter);
      next_search_ = time + between_searches;
    }
    const auto found = discovery_.take(*context_, base, time);
    if (!found) return;
    for (const auto& row : found->rows(persistence_component)) {
      if (row.data.persistState != XR_SPATIAL_PERSISTENCE_STATE_LOADED_EXT)
        throw base::Failure("the headset has no such anchor");
      entity_ = context_->follow(row.id);
      id_ = row.id;
    }
  }

  const SpatialContext* context_;
  XrSpatialPersistenceContextEXT storage_ = XR_NULL_HANDLE;
  XrUuid uuid_{};                ///< of one that is loaded
  XrSpatialEntityIdEXT id_ = 0;  ///< until then
  Owned<XrSpatialEntityEXT> entity_;
  Discovery discovery_;
  XrTime next_search_ = 0;
  std::optional<Future> storing_;
};

bool stores_anchors(const Instance& instance, XrSystemId system, const Components& components) {
  if (!instance.has(XR_EXT_SPATIAL_PERSISTENCE_OPERATIONS_EXTENSION_NAME)) return false;
  const auto scopes = enumerate<XrSpatialPersistenceScopeEXT>(
      "say what it can store",
      std::bind_front(AIRLENS_XR_LOAD(instance, xrEnumerateSpatialPersistenceScopesEXT), *instance,
                      system));
  return std::ranges::count(scopes, XR_SPATIAL_PERSISTENCE_SCOPE_LOCAL_ANCHORS_EXT) > 0 &&
         std::ranges::count(components, persistence_component.type) > 0;
}

class ExtAnchors : public AnchorMaker {
 public:
  ExtAnchors(const Instance& instance, XrSession session, bool stores)
      : instance_(&instance), session_(session) {
    const XrSpatialPersistenceContextCreateInfoEXT info{
        .type = XR_TYPE_SPATIAL_PERSISTENCE_CONTEXT_CREATE_INFO_EXT,
        .scope = XR_SPATIAL_PERSISTENCE_SCOPE_LOCAL_ANCHORS_EXT};
    if (!stores) return;
    attempt([&] {
      opening_.emplace(
          instance, "open its stored anchors",
          std::bind_front(AIRLENS_XR_LOAD(instance, xrCreateSpatialPersistenceContextAsyncEXT),
                          session, &info));
    });
  }

  bool is_ready() override {
    if (opening_ && !attempt([&] { open_storage(); })) opening_.reset();
    if (opening_) return false;
    if (!context_) {
      Components components{anchor_component.type};
      if (can_store()) components.push_back(persistence_component.type);
      const XrSpatialContextPersistenceConfigEXT stored{
          .type = XR_TYPE_SPATIAL_CONTEXT_PERSISTENCE_CONFIG_EXT,
          .persistenceContextCount = 1,
          .persistenceContexts = storage_.address()};
      context_.emplace(*instance_, session_, XR_TYPE_SPATIAL_CAPABILITY_CONFIGURATION_ANCHOR_EXT,
                       XR_SPATIAL_CAPABILITY_ANCHOR_EXT, components,
                       can_store() ? &stored : nullptr);
    }
    return context_->is_ready();
  }

  bool can_store() const override { return opening_ || *storage_ != XR_NULL_HANDLE; }

  std::unique_ptr<Anchor> make(XrSpace base, const XrPosef& pose, XrTime time) override {
    return std::make_unique<ExtAnchor>(
        *context_, *storage_,
        XrSpatialAnchorCreateInfoEXT{.type = XR_TYPE_SPATIAL_ANCHOR_CREATE_INFO_EXT,
                                     .baseSpace = base,
                                     .time = time,
                                     .pose = pose});
  }

  std::unique_ptr<Anchor> load(const std::string& name) override {
    return std::make_unique<ExtAnchor>(*context_, uuid_of_anchor(name));
  }

 private:
  void open_storage() {
    const auto opened = opening_->take(
        XrCreateSpatialPersistenceContextCompletionEXT{
            .type = XR_TYPE_CREATE_SPATIAL_PERSISTENCE_CONTEXT_COMPLETION_EXT},
        std::bind_front(AIRLENS_XR_LOAD(*instance_, xrCreateSpatialPersistenceContextCompleteEXT),
                        session_));
    if (!opened) return;
    if (opened->createResult >= 0)
      storage_ = {opened->persistenceContext,
                  AIRLENS_XR_LOAD(*instance_, xrDestroySpatialPersistenceContextEXT)};
    opening_.reset();
  }

  const Instance* instance_;
  XrSession session_;
  std::optional<Future> opening_;  ///< of the storage, which the context must be told of
  Owned<XrSpatialPersistenceContextEXT> storage_;
  std::optional<SpatialContext> context_;
};

}  // namespace

std::unique_ptr<AnchorMaker> make_ext_anchors(const Instance& instance, XrSystemId system,
                                              XrSession session) {
  const Components components = components_of(instance, system, XR_SPATIAL_CAPABILITY_ANCHOR_EXT);
  if (components.empty()) return nullptr;
  return std::make_unique<ExtAnchors>(instance, session,
                                      stores_anchors(instance, system, components));
}

}  // namespace airlens::xr
