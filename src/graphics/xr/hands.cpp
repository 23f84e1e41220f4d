#include "graphics/xr/hands.hpp"

#include <string>
#include <vector>

namespace airlens::xr {
namespace {

// Far apart, so that a trembling pinch is one press.
constexpr float press_above = 0.75F;
constexpr float release_below = 0.4F;

constexpr std::array hand_paths{"/user/hand/right", "/user/hand/left"};

struct Profile {
  const char* name;
  const char* pinch;
  const char* extension = nullptr;  ///< null for those of the core
};

constexpr std::array<Profile, 5> profiles{{
    {"microsoft/hand_interaction", "select/value", XR_MSFT_HAND_INTERACTION_EXTENSION_NAME},
    {"ext/hand_interaction_ext", "aim_activate_ext/value", XR_EXT_HAND_INTERACTION_EXTENSION_NAME},
    {"khr/simple_controller", "select/click"},
    {"oculus/touch_controller", "trigger/value"},
    {"microsoft/motion_controller", "trigger/value"},
}};

}  // namespace

Hands::Hands(const Instance& instance, XrSession session)
    : session_(session),
      actions_(create(*instance, xrCreateActionSet, xrDestroyActionSet,
                      {.type = XR_TYPE_ACTION_SET_CREATE_INFO,
                       .actionSetName = "pointing",
                       .localizedActionSetName = "Pointing"},
                      "create an action set")) {
  const std::array paths{instance.path(hand_paths[0]), instance.path(hand_paths[1])};
  aim_ = create(*actions_, xrCreateAction, xrDestroyAction,
                {.type = XR_TYPE_ACTION_CREATE_INFO,
                 .actionName = "aim",
                 .actionType = XR_ACTION_TYPE_POSE_INPUT,
                 .countSubactionPaths = count_of(paths),
                 .subactionPaths = paths.data(),
                 .localizedActionName = "Aim"},
                "create an action");
  // The runtime turns a button into 0 or 1.
  pinch_ = create(*actions_, xrCreateAction, xrDestroyAction,
                  {.type = XR_TYPE_ACTION_CREATE_INFO,
                   .actionName = "pinch",
                   .actionType = XR_ACTION_TYPE_FLOAT_INPUT,
                   .countSubactionPaths = count_of(paths),
                   .subactionPaths = paths.data(),
                   .localizedActionName = "Air tap"},
                  "create an action");
  suggest_bindings(instance);
  for (std::size_t side = 0; side < hands_.size(); ++side) {
    hands_[side].path = paths[side];
    hands_[side].aim = create(session, xrCreateActionSpace, xrDestroySpace,
                              {.type = XR_TYPE_ACTION_SPACE_CREATE_INFO,
                               .action = *aim_,
                               .subactionPath = paths[side],
                               .poseInActionSpace = identity_pose},
                              "create a hand's space");
  }
  const XrSessionActionSetsAttachInfo attachment{.type = XR_TYPE_SESSION_ACTION_SETS_ATTACH_INFO,
                                                 .countActionSets = 1,
                                                 .actionSets = actions_.address()};
  check(xrAttachSessionActionSets(session, &attachment), "attach the actions");
}

void Hands::suggest_bindings(const Instance& instance) const {
  for (const Profile& profile : profiles) {
    if (profile.extension != nullptr && !instance.has(profile.extension)) continue;
    std::vector<XrActionSuggestedBinding> bindings;
    for (const char* hand : hand_paths) {
      bindings.push_back({*aim_, instance.path(fmt::format("{}/input/aim/pose", hand))});
      bindings.push_back({*pinch_, instance.path(fmt::format("{}/input/{}", hand, profile.pinch))});
    }
    const XrInteractionProfileSuggestedBinding suggestion{
        .type = XR_TYPE_INTERACTION_PROFILE_SUGGESTED_BINDING,
        .interactionProfile = instance.path(fmt::format("/interaction_profiles/{}", profile.name)),
        .countSuggestedBindings = count_of(bindings),
        .suggestedBindings = bindings.data()};
    check(xrSuggestInteractionProfileBindings(*instance, &suggestion),
          fmt::format("bind the profile {}", profile.name));
  }
}

float Hands::pinch_strength(const Hand& hand) const {
  const XrActionStateGetInfo info{
      .type = XR_TYPE_ACTION_STATE_GET_INFO, .action = *pinch_, .subactionPath = hand.path};
  XrActionStateFloat state{.type = XR_TYPE_ACTION_STATE_FLOAT};
  check(xrGetActionStateFloat(session_, &info, &state), "read a pinch");
  return state.isActive == XR_TRUE ? state.currentState : 0;
}

std::optional<Pointer> Hands::update(const RoomSpace& space, XrTime time) {
  const XrActiveActionSet active{*actions_, XR_NULL_PATH};
  const XrActionsSyncInfo sync{
      .type = XR_TYPE_ACTIONS_SYNC_INFO, .countActiveActionSets = 1, .activeActionSets = &active};
  const XrResult result = xrSyncActions(session_, &sync);
  check(result, "read the hands");
  const bool focused = result != XR_SESSION_NOT_FOCUSED;

  // A drag is not handed over: the other hand can lead only after a frame that shows the release.
  const bool dragging = leading_ && hands_[*leading_].pressed && hands_[*leading_].pose;
  for (std::size_t side = 0; side < hands_.size(); ++side) {
    Hand& hand = hands_[side];
    const bool was_pressed = hand.pressed;
    hand.pose = focused ? space.locate(*hand.aim, time) : std::nullopt;
    hand.pressed = focused && pinch_strength(hand) > (was_pressed ? release_below : press_above);
    if (hand.pressed && !was_pressed && hand.pose && !dragging) leading_ = side;
  }
  const std::size_t side = leading_.value_or(hands_[0].pose ? 0 : 1);
  const Hand& shown = hands_[side];
  if (!shown.pose) return std::nullopt;
  const std::optional<Pose>& other = hands_[1 - side].pose;
  return Pointer{shown.pose->forward(), shown.pressed,
                 other ? std::optional(other->forward().origin) : std::nullopt};
}

}  // namespace airlens::xr
