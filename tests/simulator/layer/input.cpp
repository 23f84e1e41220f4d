#include "input.hpp"

#include <array>

#include "layer.hpp"

namespace airlens::simulator {
namespace {

/// Paths below a hand's `input/`. A binding may leave out the last part.
using Inputs = std::vector<std::string_view>;

struct Profile {
  const char* path;
  Inputs pressed_by_pinch;
  Inputs always_true;
};

constexpr const char* microsoft_profile = "/interaction_profiles/microsoft/hand_interaction";

std::string_view pointing_hand() {
  return layer().settings.left_handed ? "/user/hand/left" : "/user/hand/right";
}

Profile headset_profile() {
  if (const std::string& controller = layer().settings.controller; !controller.empty()) {
    return {controller == "touch" ? "/interaction_profiles/oculus/touch_controller"
                                  : "/interaction_profiles/microsoft/motion_controller",
            {"trigger/value", "trigger"}};
  }
  switch (layer().settings.vendor) {
    case Vendor::microsoft: return {microsoft_profile, {"select/value", "select"}};
    case Vendor::meta:
    case Vendor::any:
      return {"/interaction_profiles/ext/hand_interaction_ext",
              {"aim_activate_ext/value", "aim_activate_ext", "pinch_ext/value", "pinch_ext"},
              {"aim_activate_ext/ready_ext", "pinch_ext/ready_ext"}};
    case Vendor::none: break;
  }
  return {"/interaction_profiles/khr/simple_controller", {"select/click", "select"}};
}

std::string text_of(XrPath path) {
  std::array<char, XR_MAX_PATH_LENGTH> text{};
  std::uint32_t length = 0;
  const XrResult result = AIRLENS_BELOW(xrPathToString)(layer().instance, path, XR_MAX_PATH_LENGTH,
                                                        &length, text.data());
  require(result != XR_ERROR_PATH_INVALID, result, "a path is null or unknown");
  return text.data();
}

bool names_input(std::string_view path, std::string_view hand, const Inputs& inputs) {
  const std::string prefix = std::string(hand) + "/input/";
  return path.starts_with(prefix) && has(inputs, path.substr(prefix.size()));
}

/// Monado lacks this profile, so the layer does the checking.
void check_microsoft_bindings(std::span<const XrActionSuggestedBinding> bindings) {
  require(layer().extensions.contains("XR_MSFT_hand_interaction"), XR_ERROR_PATH_UNSUPPORTED,
          "XR_MSFT_hand_interaction is not enabled");
  require(!bindings.empty(), "there are no bindings");
  Inputs inputs{"select/value", "select", "squeeze/value", "squeeze",
                "aim/pose",     "aim",    "grip/pose",     "grip"};
  if (layer().extensions.contains("XR_EXT_hand_interaction")) {
    inputs.insert(inputs.end(), {"pinch_ext/pose", "pinch_ext", "poke_ext/pose", "poke_ext"});
  }
  for (const auto& [action, binding] : bindings) {
    live(layer().actions.sets, action);
    const std::string path = text_of(binding);
    require(names_input(path, "/user/hand/right", inputs) ||
                names_input(path, "/user/hand/left", inputs),
            XR_ERROR_PATH_UNSUPPORTED, path + " is not in " + microsoft_profile);
  }
  require(!layer().session || !session().hand.attached, XR_ERROR_ACTIONSETS_ALREADY_ATTACHED,
          "the action sets are attached already");
}

XrResult suggest_bindings(XrInstance instance, const XrInteractionProfileSuggestedBinding* info) {
  require_instance(instance);
  require_type(info, XR_TYPE_INTERACTION_PROFILE_SUGGESTED_BINDING);
  const auto bindings = elements(info->suggestedBindings, info->countSuggestedBindings);
  const std::string profile = text_of(info->interactionProfile);
  if (profile == microsoft_profile) {
    check_microsoft_bindings(bindings);
  } else {
    const XrResult result = AIRLENS_BELOW(xrSuggestInteractionProfileBindings)(instance, info);
    if (XR_FAILED(result)) return result;
  }
  if (profile == headset_profile().path) {
    layer().actions.bindings.clear();
    for (const auto& [action, path] : bindings) {
      layer().actions.bindings.emplace(action, text_of(path));
    }
  }
  return XR_SUCCESS;
}

XrResult create_action(XrActionSet set, const XrActionCreateInfo* info, XrAction* action) {
  const XrResult result = AIRLENS_BELOW(xrCreateAction)(set, info, action);
  if (XR_SUCCEEDED(result)) layer().actions.sets[*action] = set;
  return result;
}

XrResult destroy_action(XrAction action) {
  live(layer().actions.sets, action);
  layer().actions.sets.erase(action);
  return AIRLENS_BELOW(xrDestroyAction)(action);
}

XrResult destroy_action_set(XrActionSet set) {
  std::erase_if(layer().actions.sets, [set](const auto& entry) { return entry.second == set; });
  return AIRLENS_BELOW(xrDestroyActionSet)(set);
}

XrResult attach_action_sets(XrSession handle, const XrSessionActionSetsAttachInfo* info) {
  Hand& hand = session(handle).hand;
  const XrResult result = AIRLENS_BELOW(xrAttachSessionActionSets)(handle, info);
  if (XR_SUCCEEDED(result)) hand.attached = true;
  return result;
}

bool covers_hand(XrPath subaction) {
  return subaction == XR_NULL_PATH || text_of(subaction) == pointing_hand();
}

XrResult sync_actions(XrSession handle, const XrActionsSyncInfo* info) {
  Session& self = session(handle);
  const XrResult result = AIRLENS_BELOW(xrSyncActions)(handle, info);
  if (XR_FAILED(result)) return result;
  Hand& hand = self.hand;
  hand.synced_before = hand.synced;
  hand.synced = {.pinching = hand.pinching,
                 .aiming = hand.aim.has_value(),
                 .changed_at = hand.pinching == hand.synced.pinching ? hand.synced.changed_at
                                                                     : self.display_time};
  if (self.announced != XR_SESSION_STATE_FOCUSED) return XR_SESSION_NOT_FOCUSED;
  for (const auto& [set, path] : elements(info->activeActionSets, info->countActiveActionSets)) {
    if (covers_hand(path)) hand.synced.active_sets.insert(set);
  }
  if (!hand.profile_announced && !layer().actions.bindings.empty()) {
    hand.profile_announced = true;
    self.post(XrEventDataInteractionProfileChanged{
        .type = XR_TYPE_EVENT_DATA_INTERACTION_PROFILE_CHANGED, .session = handle});
  }
  return result;
}

XrResult get_current_profile(XrSession handle, XrPath user, XrInteractionProfileState* state) {
  const bool announced = session(handle).hand.profile_announced;
  const XrResult result = AIRLENS_BELOW(xrGetCurrentInteractionProfile)(handle, user, state);
  if (XR_FAILED(result) || !announced || text_of(user) != pointing_hand()) return result;
  return AIRLENS_BELOW(xrStringToPath)(layer().instance, headset_profile().path,
                                       &state->interactionProfile);
}

/// Whether one of the pointing hand's `inputs` reached the action in that sample.
bool drives(const Inputs& inputs, XrAction action, XrPath subaction, const HandSample& sample) {
  const Actions& actions = layer().actions;
  const auto set = actions.sets.find(action);
  if (set == actions.sets.end() || !sample.active_sets.contains(set->second)) return false;
  const auto [first, last] = actions.bindings.equal_range(action);
  return covers_hand(subaction) && std::any_of(first, last, [&](const auto& binding) {
           return names_input(binding.second, pointing_hand(), inputs);
         });
}

/// Absent if the action is inactive.
std::optional<bool> is_pressed(const XrActionStateGetInfo& info, const HandSample& sample) {
  const Profile profile = headset_profile();
  if (drives(profile.always_true, info.action, info.subactionPath, sample)) return true;
  if (drives(profile.pressed_by_pinch, info.action, info.subactionPath, sample)) {
    return sample.pinching;
  }
  return std::nullopt;
}

template <class State>
void fill_state(const XrActionStateGetInfo& info, State& state) {
  const Hand& hand = session().hand;
  const std::optional<bool> now = is_pressed(info, hand.synced);
  const std::optional<bool> before = is_pressed(info, hand.synced_before);
  state.isActive = now.has_value();
  state.currentState = now.value_or(false) ? 1 : 0;
  state.changedSinceLastSync = now && before && *now != *before;
  state.lastChangeTime = now ? hand.synced.changed_at : 0;
}

XrResult get_boolean(XrSession handle, const XrActionStateGetInfo* info,
                     XrActionStateBoolean* state) {
  const XrResult result = AIRLENS_BELOW(xrGetActionStateBoolean)(handle, info, state);
  if (XR_SUCCEEDED(result)) fill_state(*info, *state);
  return result;
}

XrResult get_float(XrSession handle, const XrActionStateGetInfo* info, XrActionStateFloat* state) {
  const XrResult result = AIRLENS_BELOW(xrGetActionStateFloat)(handle, info, state);
  if (XR_SUCCEEDED(result)) fill_state(*info, *state);
  return result;
}

XrResult get_pose(XrSession handle, const XrActionStateGetInfo* info, XrActionStatePose* state) {
  const XrResult result = AIRLENS_BELOW(xrGetActionStatePose)(handle, info, state);
  if (XR_FAILED(result)) return result;
  state->isActive = action_pose(info->action, info->subactionPath).has_value();
  return result;
}

}  // namespace

std::optional<Pose> action_pose(XrAction action, XrPath subaction) {
  const Hand& hand = session().hand;
  if (!covers_hand(subaction)) {
    const auto [first, last] = layer().actions.bindings.equal_range(action);
    const bool is_bound = std::any_of(first, last, [&](const auto& binding) {
      return names_input(binding.second, text_of(subaction), {"aim/pose", "aim"});
    });
    return is_bound && !hand.synced.active_sets.empty() ? hand.other_aim : std::nullopt;
  }
  const bool active =
      hand.synced.aiming && drives({"aim/pose", "aim"}, action, subaction, hand.synced);
  return active ? hand.aim : std::nullopt;
}

Hooks input_hooks() {
  return {AIRLENS_HOOK(xrCreateAction, create_action),
          AIRLENS_HOOK(xrDestroyAction, destroy_action),
          AIRLENS_HOOK(xrDestroyActionSet, destroy_action_set),
          AIRLENS_HOOK(xrSuggestInteractionProfileBindings, suggest_bindings),
          AIRLENS_HOOK(xrAttachSessionActionSets, attach_action_sets),
          AIRLENS_HOOK(xrSyncActions, sync_actions),
          AIRLENS_HOOK(xrGetCurrentInteractionProfile, get_current_profile),
          AIRLENS_HOOK(xrGetActionStateBoolean, get_boolean),
          AIRLENS_HOOK(xrGetActionStateFloat, get_float),
          AIRLENS_HOOK(xrGetActionStatePose, get_pose)};
}

}  // namespace airlens::simulator
