// What the three families of spatial anchors have in common. Any call may throw base::Failure,
// after which that anchor is of no further use.
#pragma once

#include <memory>
#include <span>

#include "graphics/xr/instance.hpp"
#include "graphics/xr/pose.hpp"

namespace airlens::xr {

/// A pose that the headset keeps in the real world, whatever becomes of its reference spaces.
class Anchor {
 public:
  Anchor() = default;
  virtual ~Anchor() = default;
  Anchor(const Anchor&) = delete;
  Anchor(Anchor&&) = delete;
  Anchor& operator=(const Anchor&) = delete;
  Anchor& operator=(Anchor&&) = delete;

  virtual void handle(const XrEventDataBuffer& /*event*/) {}

  /// Called in each frame. Absent while it is being made or loaded, or is not tracked.
  virtual std::optional<Pose> locate(XrSpace base, XrTime time) = 0;

  /// Called in each frame in which it was located, until it gives its name in the headset's
  /// storage.
  virtual std::string store() = 0;
};

/// Must outlive its anchors.
class AnchorMaker {
 public:
  AnchorMaker() = default;
  virtual ~AnchorMaker() = default;
  AnchorMaker(const AnchorMaker&) = delete;
  AnchorMaker(AnchorMaker&&) = delete;
  AnchorMaker& operator=(const AnchorMaker&) = delete;
  AnchorMaker& operator=(AnchorMaker&&) = delete;

  /// The others may be called once this is true.
  virtual bool is_ready() { return true; }
  virtual bool can_store() const = 0;

  virtual std::unique_ptr<Anchor> make(XrSpace base, const XrPosef& pose, XrTime time) = 0;
  virtual std::unique_ptr<Anchor> load(const std::string& name) = 0;
};

/// A stored anchor's name is 32 hexadecimal digits.
std::string name_of_anchor(const XrUuid& uuid);

/// Throws base::Failure for any other text.
XrUuid uuid_of_anchor(std::string_view name);

// Each is null if the headset lacks that family, and keeps a reference to `instance`.
std::unique_ptr<AnchorMaker> make_ext_anchors(const Instance& instance, XrSystemId system,
                                              XrSession session);
std::unique_ptr<AnchorMaker> make_fb_anchors(const Instance& instance, XrSession session);
std::unique_ptr<AnchorMaker> make_msft_anchors(const Instance& instance, XrSession session);

}  // namespace airlens::xr
