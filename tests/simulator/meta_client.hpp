// Meta's extensions, as the layer's tests use them.
#pragma once

#include <utility>

#include "client.hpp"

namespace airlens::simulator {

XrAsyncRequestIdFB start_query(const Client& client, XrSpaceComponentTypeFB component,
                               const void* storage = nullptr);
std::vector<XrSpaceQueryResultFB> query(Client& client, XrSpaceComponentTypeFB component,
                                        const void* storage = nullptr);
std::vector<XrSpaceQueryResultFB> query(Client& client, XrUuid uuid);

void enable_component(Client& client, XrSpace space, XrSpaceComponentTypeFB component);

/// Makes an entity locatable, and gives its pose in the stage.
XrPosef place_entity(Client& client, XrSpace space);

std::string read_label(const Client& client, XrSpace space, const char* known,
                       XrSemanticLabelsSupportFlagsFB flags);

/// Vertices and indices.
std::pair<std::vector<XrVector3f>, std::vector<std::uint32_t>> read_meta_mesh(const Client& client,
                                                                              XrSpace space);

void capture_scene(Client& client);
XrCompositionLayerPassthroughFB start_passthrough(const Client& client);

}  // namespace airlens::simulator
