#include "boundary.hpp"

#include "layer.hpp"

namespace airlens::simulator {
namespace {

constexpr std::string_view boundary_extension = "XR_META_boundary_visibility";

void set_boundary_hidden(bool hidden) {
  if (std::exchange(session().boundary.hidden, hidden) == hidden) return;
  report(hidden ? "boundary hidden" : "boundary shown");
  announce_boundary();
}

XrResult request_visibility(XrSession handle, XrBoundaryVisibilityMETA visibility) {
  const Boundary& boundary = session(handle).boundary;
  const bool hide = visibility == XR_BOUNDARY_VISIBILITY_SUPPRESSED_META;
  require(hide || visibility == XR_BOUNDARY_VISIBILITY_NOT_SUPPRESSED_META,
          "the visibility is unknown");
  if (hide && !boundary.may_hide) return XR_BOUNDARY_VISIBILITY_SUPPRESSION_NOT_ALLOWED_META;
  set_boundary_hidden(hide);
  return XR_SUCCESS;
}

}  // namespace

void announce_boundary() {
  Session& self = session();
  if (!self.running || !layer().extensions.contains(boundary_extension)) return;
  self.post(XrEventDataBoundaryVisibilityChangedMETA{
      .type = XR_TYPE_EVENT_DATA_BOUNDARY_VISIBILITY_CHANGED_META,
      .boundaryVisibility = self.boundary.hidden ? XR_BOUNDARY_VISIBILITY_SUPPRESSED_META
                                                 : XR_BOUNDARY_VISIBILITY_NOT_SUPPRESSED_META});
}

void note_room_shown(bool shown) {
  session().boundary.may_hide = shown;
  if (!shown) set_boundary_hidden(false);
}

Hooks boundary_hooks() {
  return {AIRLENS_HOOK(xrRequestBoundaryVisibilityMETA, request_visibility, boundary_extension)};
}

}  // namespace airlens::simulator
