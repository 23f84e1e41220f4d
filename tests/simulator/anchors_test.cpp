// Anchors and their storage, in each of the three families. A second Client is a later visit.
#include "meta_client.hpp"
#include "spatial_client.hpp"

namespace airlens::simulator {
namespace {

const Pose anchored{about_y(0.5), y_up({1, 2, 1})};

/// With an empty store of its own.
Client::Options first_visit(Client::Options options) {
  options.store = scratch_file("anchors");
  std::filesystem::remove(options.store);
  return options;
}

Client::Options later_visit(Client::Options options) {
  options.origin = "1 0 0 90";
  return options;
}

bool is_anchored_in_later_visit(const XrPosef& pose) {
  return is_at(pose, {2, 0, 1}) &&
         is_near(from_xr(pose).turn * Vec3{1, 0, 0}, about_y(0.5 - 90 * degree) * Vec3{1, 0, 0});
}

XrResult start_persisting(const Context& context, XrSpatialPersistenceContextEXT storage,
                          XrSpatialEntityIdEXT id, XrFutureEXT& future) {
  const XrSpatialEntityPersistInfoEXT info{XR_TYPE_SPATIAL_ENTITY_PERSIST_INFO_EXT, nullptr,
                                           context.handle, id};
  return AIRLENS_FIND(context.client, xrPersistSpatialEntityAsyncEXT)(storage, &info, &future);
}

XrPersistSpatialEntityCompletionEXT persist(const Context& context,
                                            XrSpatialPersistenceContextEXT storage,
                                            XrSpatialEntityIdEXT id) {
  XrFutureEXT future{};
  REQUIRE(start_persisting(context, storage, id, future) == XR_SUCCESS);
  await_future(context.client, future);
  XrPersistSpatialEntityCompletionEXT done{XR_TYPE_PERSIST_SPATIAL_ENTITY_COMPLETION_EXT};
  REQUIRE(AIRLENS_FIND(context.client, xrPersistSpatialEntityCompleteEXT)(storage, future, &done) ==
          XR_SUCCESS);
  return done;
}

XrSpatialPersistenceContextResultEXT unpersist(Client& client,
                                               XrSpatialPersistenceContextEXT storage,
                                               XrUuid uuid) {
  const XrSpatialEntityUnpersistInfoEXT info{XR_TYPE_SPATIAL_ENTITY_UNPERSIST_INFO_EXT, nullptr,
                                             uuid};
  XrFutureEXT future{};
  REQUIRE(AIRLENS_FIND(client, xrUnpersistSpatialEntityAsyncEXT)(storage, &info, &future) ==
          XR_SUCCESS);
  await_future(client, future);
  XrUnpersistSpatialEntityCompletionEXT done{XR_TYPE_UNPERSIST_SPATIAL_ENTITY_COMPLETION_EXT};
  REQUIRE(AIRLENS_FIND(client, xrUnpersistSpatialEntityCompleteEXT)(storage, future, &done) ==
          XR_SUCCESS);
  return done.unpersistResult;
}

TEST_CASE("A cross-vendor anchor keeps to the world, and is found on a later visit",
          "[ext-anchors]") {
  const Client::Options options = first_visit(cross_vendor);
  XrUuid uuid{};
  {
    Client client(options);
    XrSpatialPersistenceContextEXT storage = open_storage(client);
    const Context context(client, {anchoring});
    XrSpatialEntityIdEXT id = 0;
    XrSpatialEntityEXT entity = XR_NULL_HANDLE;
    REQUIRE(context.create_anchor(anchored, id, entity) == XR_SUCCESS);
    CHECK(context.anchors(context.update(entity)).at(0).state == paused);
    client.control("drift 0.5 0 0 0 1");
    CHECK(is_at(context.anchors(context.update(entity)).at(0).data, {0.5, 2, 1}));
    client.control("lose-anchors 7");
    CHECK(context.anchors(context.update(entity)).at(0).state == paused);
    CHECK(persist(context, storage, id).persistResult ==
          XR_SPATIAL_PERSISTENCE_CONTEXT_RESULT_ENTITY_NOT_TRACKING_EXT);
    uuid = persist(context, storage, id).persistUuid;
    AIRLENS_FIND(client, xrDestroySpatialEntityEXT)(entity);
    CHECK(context.anchors(context.discover()).empty());
  }
  Client client(later_visit(options));
  XrSpatialPersistenceContextEXT storage = open_storage(client);
  Configuration stored = anchoring;
  stored.components.push_back(XR_SPATIAL_COMPONENT_TYPE_PERSISTENCE_EXT);
  const Context context(client, {stored}, storage);
  const XrSpatialDiscoveryPersistenceUuidFilterEXT filter{
      XR_TYPE_SPATIAL_DISCOVERY_PERSISTENCE_UUID_FILTER_EXT, nullptr, 1, &uuid};
  const auto look_up = [&] {
    return context.read<XrSpatialComponentPersistenceListEXT, XrSpatialPersistenceDataEXT>(
        context.discover(&filter), XR_SPATIAL_COMPONENT_TYPE_PERSISTENCE_EXT,
        XR_TYPE_SPATIAL_COMPONENT_PERSISTENCE_LIST_EXT);
  };
  CHECK(look_up().empty());
  client.await(discovery_advice);
  const auto loaded = look_up().at(0);
  CHECK(loaded.state == paused);
  CHECK(loaded.data.persistState == XR_SPATIAL_PERSISTENCE_STATE_LOADED_EXT);
  XrSpatialEntityEXT entity = context.handle_of(loaded.id);
  client.step_until(
      [&] { return context.anchors(context.update(entity)).at(0).state == tracking; });
  CHECK(is_anchored_in_later_visit(context.anchors(context.update(entity)).at(0).data));

  CHECK(unpersist(client, storage, uuid) == XR_SPATIAL_PERSISTENCE_CONTEXT_RESULT_SUCCESS_EXT);
  CHECK(unpersist(client, storage, uuid) ==
        XR_SPATIAL_PERSISTENCE_CONTEXT_RESULT_PERSIST_UUID_NOT_FOUND_EXT);
  const auto gone = look_up().at(0);
  CHECK(gone.id == 0);
  CHECK(gone.state == stopped);
  CHECK(gone.data.persistState == XR_SPATIAL_PERSISTENCE_STATE_NOT_FOUND_EXT);
}

TEST_CASE("Only anchors are persisted, and only in their own scope", "[ext-anchors]") {
  Client client(cross_vendor);
  const Context context(client, {plane_tracking});
  XrSpatialPersistenceContextEXT local = open_storage(client);
  XrSpatialPersistenceContextEXT managed =
      open_storage(client, XR_SPATIAL_PERSISTENCE_SCOPE_SYSTEM_MANAGED_EXT);
  const XrSpatialEntityIdEXT plane = context.bounds(context.discover()).at(1).id;
  XrFutureEXT future{};
  check_refused(XR_ERROR_SPATIAL_PERSISTENCE_SCOPE_INCOMPATIBLE_EXT,
                [&] { return start_persisting(context, local, plane, future); });
  check_refused(XR_ERROR_PERMISSION_INSUFFICIENT,
                [&] { return start_persisting(context, managed, plane, future); });
  check_refused(XR_ERROR_SPATIAL_ENTITY_ID_INVALID_EXT,
                [&] { return start_persisting(context, local, 0, future); });
  AIRLENS_FIND(client, xrDestroySpatialPersistenceContextEXT)(local);
  check_refused(XR_ERROR_HANDLE_INVALID,
                [&] { return start_context(client, {anchoring}, future, local); });
}

TEST_CASE("Faults deny cross-vendor anchors and their storage", "[ext-anchors]") {
  Client client(with_faults(cross_vendor, "no-anchors,no-persistence"));
  XrSpatialEntityIdEXT id = 0;
  XrSpatialEntityEXT entity = XR_NULL_HANDLE;
  CHECK(Context(client, {anchoring}).create_anchor({}, id, entity) == XR_ERROR_LIMIT_REACHED);
  XrFutureEXT future{};
  check_refused(XR_ERROR_SPATIAL_PERSISTENCE_SCOPE_UNSUPPORTED_EXT, [&] {
    return start_storage(client, XR_SPATIAL_PERSISTENCE_SCOPE_LOCAL_ANCHORS_EXT, future);
  });
}

const Client::Options anchoring_hololens{
    .extensions = {"XR_MSFT_spatial_anchor", "XR_MSFT_spatial_anchor_persistence"}};

XrResult create_microsoft_anchor(const Client& client, XrSpatialAnchorMSFT& anchor) {
  const XrSpatialAnchorCreateInfoMSFT info{XR_TYPE_SPATIAL_ANCHOR_CREATE_INFO_MSFT, nullptr,
                                           client.stage, to_xr(anchored), client.time};
  return AIRLENS_FIND(client, xrCreateSpatialAnchorMSFT)(client.session, &info, &anchor);
}

TEST_CASE("Microsoft's anchor is found by its name on a later visit", "[msft-anchors]") {
  const bool in_file = GENERATE(true, false);
  const Client::Options options = in_file ? first_visit(anchoring_hololens) : anchoring_hololens;
  const XrSpatialAnchorPersistenceNameMSFT name{"the \"big\" room"};
  XrSpatialAnchorStoreConnectionMSFT store = XR_NULL_HANDLE;
  {
    const Client client(options);
    AIRLENS_FIND(client, xrCreateSpatialAnchorStoreConnectionMSFT)(client.session, &store);
    XrSpatialAnchorPersistenceInfoMSFT info{XR_TYPE_SPATIAL_ANCHOR_PERSISTENCE_INFO_MSFT};
    REQUIRE(create_microsoft_anchor(client, info.spatialAnchor) == XR_SUCCESS);
    const auto save = [&] {
      return AIRLENS_FIND(client, xrPersistSpatialAnchorMSFT)(store, &info);
    };
    check_refused(XR_ERROR_SPATIAL_ANCHOR_NAME_INVALID_MSFT, save);
    info.spatialAnchorPersistenceName = name;
    REQUIRE(save() == XR_SUCCESS);
    AIRLENS_FIND(client, xrDestroySpatialAnchorStoreConnectionMSFT)(store);
    check_refused(XR_ERROR_HANDLE_INVALID, save);
  }
  Client client(later_visit(options));
  AIRLENS_FIND(client, xrCreateSpatialAnchorStoreConnectionMSFT)(client.session, &store);
  XrSpatialAnchorPersistenceNameMSFT listed{};
  std::uint32_t count = 0;
  AIRLENS_FIND(client, xrEnumeratePersistedSpatialAnchorNamesMSFT)(store, 1, &count, &listed);
  CHECK(std::string(listed.name) == name.name);
  const XrSpatialAnchorFromPersistedAnchorCreateInfoMSFT wanted{
      XR_TYPE_SPATIAL_ANCHOR_FROM_PERSISTED_ANCHOR_CREATE_INFO_MSFT, nullptr, store, name};
  XrSpatialAnchorSpaceCreateInfoMSFT info{.type = XR_TYPE_SPATIAL_ANCHOR_SPACE_CREATE_INFO_MSFT,
                                          .poseInAnchorSpace = to_xr(Pose{})};
  const auto load = [&] {
    return AIRLENS_FIND(client, xrCreateSpatialAnchorFromPersistedNameMSFT)(client.session, &wanted,
                                                                            &info.anchor);
  };
  REQUIRE(load() == XR_SUCCESS);
  XrSpace space = XR_NULL_HANDLE;
  AIRLENS_FIND(client, xrCreateSpatialAnchorSpaceMSFT)(client.session, &info, &space);
  CHECK(client.locate(space).locationFlags == 0);
  client.step_until([&] { return client.locate(space).locationFlags != 0; });
  CHECK(is_anchored_in_later_visit(client.locate(space).pose));
  client.control("lose-anchors 5");
  CHECK(client.locate(space).locationFlags == 0);

  AIRLENS_FIND(client, xrDestroySpatialAnchorMSFT)(info.anchor);
  check_refused(XR_ERROR_HANDLE_INVALID, [&] { return xrDestroySpace(space); });
  CHECK((in_file ? AIRLENS_FIND(client, xrUnpersistSpatialAnchorMSFT)(store, &name)
                 : AIRLENS_FIND(client, xrClearSpatialAnchorStoreMSFT)(store)) == XR_SUCCESS);
  CHECK(load() == XR_ERROR_SPATIAL_ANCHOR_NAME_NOT_FOUND_MSFT);
}

TEST_CASE("Microsoft's anchor cannot be made under a fault, or in a lost stage", "[msft-anchors]") {
  const Client client(with_faults(anchoring_hololens, GENERATE("no-anchors", "no-stage")));
  XrSpatialAnchorMSFT anchor = XR_NULL_HANDLE;
  CHECK(create_microsoft_anchor(client, anchor) == XR_ERROR_CREATE_SPATIAL_ANCHOR_FAILED_MSFT);
}

XrEventDataSpatialAnchorCreateCompleteFB create_meta_anchor(Client& client) {
  const XrSpatialAnchorCreateInfoFB info{XR_TYPE_SPATIAL_ANCHOR_CREATE_INFO_FB, nullptr,
                                         client.stage, to_xr(anchored), client.time};
  XrAsyncRequestIdFB request = 0;
  REQUIRE(AIRLENS_FIND(client, xrCreateSpatialAnchorFB)(client.session, &info, &request) ==
          XR_SUCCESS);
  return client.await<XrEventDataSpatialAnchorCreateCompleteFB>(
      XR_TYPE_EVENT_DATA_SPATIAL_ANCHOR_CREATE_COMPLETE_FB);
}

TEST_CASE("Meta's anchor is found on a later visit, even without the scene", "[quest]") {
  const Client::Options options = first_visit(with_faults(quest, "no-permission"));
  XrUuid uuid{};
  XrAsyncRequestIdFB request = 0;
  {
    Client client(options);
    const auto created = create_meta_anchor(client);
    uuid = created.uuid;
    const XrSpaceSaveInfoFB info{XR_TYPE_SPACE_SAVE_INFO_FB, nullptr, created.space,
                                 XR_SPACE_STORAGE_LOCATION_LOCAL_FB,
                                 XR_SPACE_PERSISTENCE_MODE_INDEFINITE_FB};
    const auto save = [&] {
      return AIRLENS_FIND(client, xrSaveSpaceFB)(client.session, &info, &request);
    };
    check_refused(XR_ERROR_SPACE_COMPONENT_NOT_ENABLED_FB, save);
    enable_component(client, created.space, XR_SPACE_COMPONENT_TYPE_STORABLE_FB);
    REQUIRE(save() == XR_SUCCESS);
    client.await(XR_TYPE_EVENT_DATA_SPACE_SAVE_COMPLETE_FB);
  }
  Client client(later_visit(options));
  XrSpace space = query(client, uuid).at(0).space;
  enable_component(client, space, XR_SPACE_COMPONENT_TYPE_LOCATABLE_FB);
  CHECK(client.locate(space).locationFlags == 0);
  client.step_until([&] { return client.locate(space).locationFlags != 0; });
  CHECK(is_anchored_in_later_visit(client.locate(space).pose));
  client.control("lose-anchors 5");
  CHECK(client.locate(space).locationFlags == 0);
  const XrSpaceEraseInfoFB info{XR_TYPE_SPACE_ERASE_INFO_FB, nullptr, space,
                                XR_SPACE_STORAGE_LOCATION_LOCAL_FB};
  AIRLENS_FIND(client, xrEraseSpaceFB)(client.session, &info, &request);
  CHECK(query(client, uuid).empty());
}

TEST_CASE("Meta's anchor fails in its event", "[quest]") {
  Client client(with_faults(quest, "no-anchors"));
  CHECK(create_meta_anchor(client).result == XR_ERROR_RUNTIME_FAILURE);
}

}  // namespace
}  // namespace airlens::simulator
