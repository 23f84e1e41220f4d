#include "remoting.hpp"

#include <utility>

#include "base/error.hpp"
#include "layer.hpp"

namespace airlens::simulator {
namespace {

namespace abi = xr::remoting;
using abi::PFN_xrInitializeRemotingSpeechMSFT;
using abi::PFN_xrRemotingConnectMSFT;
using abi::PFN_xrRemotingDisconnectMSFT;
using abi::PFN_xrRetrieveRemotingSpeechRecognizedTextMSFT;
using LinkState = Remoting::State;

XrResult connect_player(XrInstance instance, XrSystemId system, const abi::ConnectInfo* info) {
  require_system(instance, system);
  require(typed(info, abi::connect_info_type).host != nullptr, "the host is null");
  Remoting& self = layer().remoting;
  require(self.state == LinkState::disconnected, abi::not_disconnected, "there is a connection");
  report(fmt::format("connecting to {} port {}", info->host, info->port));
  self = {.state = LinkState::connecting, .polls_left = 3};
  return XR_SUCCESS;
}

XrResult disconnect_player(XrInstance instance, XrSystemId system,
                           const abi::DisconnectInfo* info) {
  require_system(instance, system);
  require_type(info, abi::disconnect_info_type);
  if (std::exchange(layer().remoting, {}).state == LinkState::connected) report("disconnected");
  return XR_SUCCESS;
}

XrResult start_speech(XrSession handle, const abi::SpeechInfo* info) {
  Session& self = session(handle);
  require(has(typed(info, abi::speech_info_type).language, '\0') && info->language[0] != '\0',
          "the language is empty or has no end");
  const auto phrases = elements(info->phrases, info->phrase_count);
  require(!phrases.empty(), "there are no phrases");
  if (layer().settings.faults.no_speech) {
    self.post(
        abi::RecognizerChanged{.state = abi::RecognizerState::failed, .message = {"No access"}});
  } else {
    layer().remoting.phrases.assign(phrases.begin(), phrases.end());
    self.post(abi::RecognizerChanged{.state = abi::RecognizerState::started});
  }
  return XR_SUCCESS;
}

XrResult retrieve_speech(XrSession handle, std::uint64_t packet, std::uint32_t capacity,
                         std::uint32_t* count, char* letters) {
  session(handle);
  const auto found = layer().remoting.packets.find(packet);
  if (found == layer().remoting.packets.end()) return abi::packet_expired;
  hand_over(found->second + '\0', capacity, count, letters);
  return XR_SUCCESS;
}

bool announce_end(XrEventDataBuffer* event, abi::Reason reason) {
  layer().remoting = {};
  const abi::Disconnected ended{.reason = reason};
  std::memcpy(event, &ended, sizeof ended);
  return true;
}

}  // namespace

bool next_remoting_event(XrEventDataBuffer* event) {
  Remoting& self = layer().remoting;
  if (self.was_cut) return announce_end(event, abi::Reason::connection_lost);
  if (self.state != LinkState::connecting || --self.polls_left > 0) return false;
  const Faults& faults = layer().settings.faults;
  if (faults.old_player) return announce_end(event, abi::Reason::version_mismatch);
  if (faults.no_player || lasting().unanswered_connections-- > 0)
    return announce_end(event, abi::Reason::handshake_unreachable);
  self.state = LinkState::connected;
  *event = {abi::connected_type};
  return true;
}

void require_connection() {
  require(!layer().settings.remoting || layer().remoting.state == LinkState::connected,
          XR_ERROR_FORM_FACTOR_UNAVAILABLE, "Remoting is not connected");
}

void cut_connection(int unanswered) {
  if (layer().remoting.state != LinkState::connected)
    throw base::InputError("nothing is connected");
  layer().remoting.was_cut = true;
  lasting().unanswered_connections = unanswered;
}

void recognize(std::string_view phrase, abi::Confidence confidence, bool kept) {
  Remoting& self = layer().remoting;
  if (!has(self.phrases, phrase))
    throw base::InputError("the app does not listen for '{}'", phrase);
  const std::uint64_t packet = fresh_number();
  if (kept) self.packets.emplace(packet, phrase);
  session().post(abi::Recognized{.packet = packet, .confidence = confidence});
}

Hooks remoting_hooks() {
  return {AIRLENS_HOOK(xrRemotingConnectMSFT, connect_player, abi::extension),
          AIRLENS_HOOK(xrRemotingDisconnectMSFT, disconnect_player, abi::extension),
          AIRLENS_HOOK(xrInitializeRemotingSpeechMSFT, start_speech, abi::speech_extension),
          AIRLENS_HOOK(xrRetrieveRemotingSpeechRecognizedTextMSFT, retrieve_speech,
                       abi::speech_extension)};
}

}  // namespace airlens::simulator
