// The connection to a HoloLens by Holographic Remoting. It must be there before a session is.
#pragma once

#include "xr/headset.hpp"
#include "xr/instance.hpp"
#include "xr/remoting_abi.hpp"

namespace airlens::xr {

/// The Player did not answer, and may do so at another try.
class Unanswered : public core::Failure {
 public:
  using core::Failure::Failure;
};

/// Has the loader take Remoting's runtime from beside the program, unless another is named.
void prefer_remoting_runtime();

/// Throws a core::Failure that says what to install.
void require_remoting(const Extensions& offered);

class RemoteLink {
 public:
  /// Waits for the Player's answer. Throws Unanswered, core::Cancelled or core::Failure.
  RemoteLink(const Instance& instance, XrSystemId system, const Remote& remote);

  /// Throws RuntimeLost if the event says that the connection has ended.
  static void handle(const XrEventDataBuffer& event);

 private:
  Owned<XrInstance> connection_;  ///< disconnects
};

}  // namespace airlens::xr
