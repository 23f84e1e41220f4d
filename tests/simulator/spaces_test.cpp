// Reference spaces that start elsewhere, drift, move apart and get lost. They need no scene.
#include <algorithm>

#include "expectations.hpp"

namespace airlens::simulator {
namespace {

constexpr auto space_change = XR_TYPE_EVENT_DATA_REFERENCE_SPACE_CHANGE_PENDING;

const Client::Options all_spaces{
    .extensions = {"XR_EXT_local_floor", "XR_MSFT_unbounded_reference_space"}};

bool lists(const Client& client, XrReferenceSpaceType type) {
  std::vector<XrReferenceSpaceType> types(8, XR_REFERENCE_SPACE_TYPE_VIEW);
  std::uint32_t count = 0;
  REQUIRE(xrEnumerateReferenceSpaces(client.session, 8, &count, types.data()) == XR_SUCCESS);
  return std::ranges::count(types, type) > 0;
}

TEST_CASE("The spaces start elsewhere, and drift together unannounced", "[spaces]") {
  Client::Options options = all_spaces;
  options.origin = "1 0 0.5 90";
  Client client(options);
  client.control("aim 1 2 1 at 1 5 1");
  CHECK(is_at(client.locate(client.aim).pose, {2, 0, 0.5}));
  std::vector<std::pair<XrSpace, XrPosef>> others;
  for (const auto type : {XR_REFERENCE_SPACE_TYPE_LOCAL, XR_REFERENCE_SPACE_TYPE_LOCAL_FLOOR,
                          XR_REFERENCE_SPACE_TYPE_UNBOUNDED_MSFT}) {
    XrSpace space = client.create_space(type);
    REQUIRE(client.locate(space).locationFlags != 0);
    others.emplace_back(space, client.locate(space).pose);
  }

  client.control("drift 0 0 0.4 0 4");
  for (const double height : {0.4, 0.3, 0.2, 0.1, 0.1}) {
    CHECK(is_at(client.locate(client.aim).pose, {2, 0, height}));
    client.step();
  }
  client.control("drift 0 1 0 90 1");
  CHECK(is_at(client.locate(client.aim).pose, {0, -1, 0.1}));
  for (const auto& [space, before] : others) {
    CHECK(is_near(from_xr(client.locate(space).pose) * Vec3{1, 0, 0},
                  from_xr(before) * Vec3{1, 0, 0}));
  }
  CHECK_FALSE(client.has_event(space_change));
}

TEST_CASE("One kind of space is recentred alone, with or without a pose", "[spaces]") {
  Client client(all_spaces);
  XrSpace local = client.create_space(XR_REFERENCE_SPACE_TYPE_LOCAL);
  client.control("aim 1 2 1 at 1 5 1");
  const auto hand_in = [&](XrSpace base) {
    return from_xr(client.locate(client.aim, base).pose.position);
  };
  const auto [line, is_stage, has_pose] = GENERATE(table<std::string, bool, bool>(
      {{"recentre 1 0 90 no-pose stage", true, false}, {"recentre 1 0 90 local", false, true}}));
  XrSpace moved = is_stage ? client.stage : local;
  XrSpace kept = is_stage ? local : client.stage;
  const Vec3 in_moved = hand_in(moved);
  const Vec3 in_kept = hand_in(kept);

  client.control(line);
  const auto change = client.await<XrEventDataReferenceSpaceChangePending>(space_change);
  client.step_until([&] { return client.time >= change.changeTime; });
  CHECK((change.referenceSpaceType == XR_REFERENCE_SPACE_TYPE_STAGE) == is_stage);
  CHECK((change.poseValid == XR_TRUE) == has_pose);
  CHECK(is_near(from_xr(change.poseInPreviousSpace) * hand_in(moved), in_moved) == has_pose);
  CHECK_FALSE(is_near(hand_in(moved), in_moved));
  CHECK(is_near(hand_in(kept), in_kept));
  CHECK_FALSE(client.has_event(space_change));
}

TEST_CASE("A lost stage is listed, but nothing is located in it", "[spaces]") {
  Client client({.faults = "no-stage"});
  CHECK_FALSE(lists(client, XR_REFERENCE_SPACE_TYPE_UNBOUNDED_MSFT));  // Its extension is off.
  XrSpace local = client.create_space(XR_REFERENCE_SPACE_TYPE_LOCAL);
  client.control("aim 1 2 1 at 1 5 1");
  for (const char* line : {"find-stage", "lose-stage", "find-stage"}) {
    const bool lost = line[0] == 'f';
    CHECK(lists(client, XR_REFERENCE_SPACE_TYPE_STAGE));
    CHECK(client.eyes().empty() == lost);
    CHECK((client.locate(client.aim).locationFlags == 0) == lost);
    CHECK((client.locate(client.stage, local).locationFlags == 0) == lost);
    CHECK(client.locate(client.aim, local).locationFlags != 0);
    client.control(line);
  }
}

TEST_CASE("An unbounded headset has no stage", "[spaces]") {
  Client client(with_faults(all_spaces, "unbounded"));
  CHECK_FALSE(lists(client, XR_REFERENCE_SPACE_TYPE_STAGE));
  CHECK(lists(client, XR_REFERENCE_SPACE_TYPE_UNBOUNDED_MSFT));
  CHECK(client.stage == XR_NULL_HANDLE);
  XrSpace unbounded = client.create_space(XR_REFERENCE_SPACE_TYPE_UNBOUNDED_MSFT);
  client.control("aim 1 2 1 at 1 5 1");
  CHECK(client.locate(client.aim, unbounded).locationFlags != 0);
}

TEST_CASE("A wrong control line is an error", "[spaces]") {
  Client client({});
  for (const char* line :
       {"recentre 0 0 0 sideways", "drift 1 0 0 0", "marker A 0 0 0 facing 0 0 0",
        "remove-marker A", "overheat", "break-passthrough"}) {
    CHECK_THAT(printed_during([&] { client.control(line); }),
               testing::mentions("ERROR control line"));
  }
}

}  // namespace
}  // namespace airlens::simulator
