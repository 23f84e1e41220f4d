#include "meta_client.hpp"

#include <array>

#include "support/testing.hpp"

namespace airlens::simulator {
namespace {

XrAsyncRequestIdFB start_filtered(const Client& client, const void* filter) {
  const XrSpaceQueryInfoFB info{
      .type = XR_TYPE_SPACE_QUERY_INFO_FB,
      .maxResultCount = 16,
      .filter = static_cast<const XrSpaceFilterInfoBaseHeaderFB*>(filter)};
  XrAsyncRequestIdFB request = 0;
  REQUIRE(AIRLENS_FIND(client, xrQuerySpacesFB)(
              client.session, reinterpret_cast<const XrSpaceQueryInfoBaseHeaderFB*>(&info),
              &request) == XR_SUCCESS);
  return request;
}

std::vector<XrSpaceQueryResultFB> finish_query(Client& client, XrAsyncRequestIdFB request) {
  client.await(XR_TYPE_EVENT_DATA_SPACE_QUERY_COMPLETE_FB);
  std::vector<XrSpaceQueryResultFB> found(16);
  XrSpaceQueryResultsFB results{XR_TYPE_SPACE_QUERY_RESULTS_FB, nullptr, 16, 0, found.data()};
  AIRLENS_FIND(client, xrRetrieveSpaceQueryResultsFB)(client.session, request, &results);
  found.resize(results.resultCountOutput);
  return found;
}

}  // namespace

XrAsyncRequestIdFB start_query(const Client& client, XrSpaceComponentTypeFB component,
                               const void* storage) {
  const XrSpaceComponentFilterInfoFB filter{XR_TYPE_SPACE_COMPONENT_FILTER_INFO_FB, storage,
                                            component};
  return start_filtered(client, &filter);
}

std::vector<XrSpaceQueryResultFB> query(Client& client, XrSpaceComponentTypeFB component,
                                        const void* storage) {
  return finish_query(client, start_query(client, component, storage));
}

std::vector<XrSpaceQueryResultFB> query(Client& client, XrUuid uuid) {
  const XrSpaceUuidFilterInfoFB filter{XR_TYPE_SPACE_UUID_FILTER_INFO_FB, nullptr, 1, &uuid};
  return finish_query(client, start_filtered(client, &filter));
}

void enable_component(Client& client, XrSpace space, XrSpaceComponentTypeFB component) {
  const XrSpaceComponentStatusSetInfoFB enable{XR_TYPE_SPACE_COMPONENT_STATUS_SET_INFO_FB, nullptr,
                                               component, XR_TRUE};
  XrAsyncRequestIdFB request = 0;
  AIRLENS_FIND(client, xrSetSpaceComponentStatusFB)(space, &enable, &request);
  client.await(XR_TYPE_EVENT_DATA_SPACE_SET_STATUS_COMPLETE_FB);
}

XrPosef place_entity(Client& client, XrSpace space) {
  CHECK(client.locate(space).locationFlags == 0);
  enable_component(client, space, XR_SPACE_COMPONENT_TYPE_LOCATABLE_FB);
  return client.locate(space).pose;
}

std::string read_label(const Client& client, XrSpace space, const char* known,
                       XrSemanticLabelsSupportFlagsFB flags) {
  const XrSemanticLabelsSupportInfoFB support{XR_TYPE_SEMANTIC_LABELS_SUPPORT_INFO_FB, nullptr,
                                              flags, known};
  std::array<char, 32> text{};
  XrSemanticLabelsFB labels{XR_TYPE_SEMANTIC_LABELS_FB, &support, 32, 0, text.data()};
  AIRLENS_FIND(client, xrGetSpaceSemanticLabelsFB)(client.session, space, &labels);
  return text.data();
}

std::pair<std::vector<XrVector3f>, std::vector<std::uint32_t>> read_meta_mesh(const Client& client,
                                                                              XrSpace space) {
  const XrSpaceTriangleMeshGetInfoMETA info{XR_TYPE_SPACE_TRIANGLE_MESH_GET_INFO_META};
  XrSpaceTriangleMeshMETA mesh{XR_TYPE_SPACE_TRIANGLE_MESH_META};
  AIRLENS_FIND(client, xrGetSpaceTriangleMeshMETA)(space, &info, &mesh);
  std::vector<XrVector3f> vertices(mesh.vertexCapacityInput = mesh.vertexCountOutput);
  std::vector<std::uint32_t> indices(mesh.indexCapacityInput = mesh.indexCountOutput);
  mesh.vertices = vertices.data();
  mesh.indices = indices.data();
  AIRLENS_FIND(client, xrGetSpaceTriangleMeshMETA)(space, &info, &mesh);
  return {vertices, indices};
}

void capture_scene(Client& client) {
  const XrSceneCaptureRequestInfoFB info{XR_TYPE_SCENE_CAPTURE_REQUEST_INFO_FB};
  XrAsyncRequestIdFB request = 0;
  AIRLENS_FIND(client, xrRequestSceneCaptureFB)(client.session, &info, &request);
  client.await(XR_TYPE_EVENT_DATA_SCENE_CAPTURE_COMPLETE_FB);
}

XrCompositionLayerPassthroughFB start_passthrough(const Client& client) {
  const auto running = XR_PASSTHROUGH_IS_RUNNING_AT_CREATION_BIT_FB;
  const XrPassthroughCreateInfoFB feature{XR_TYPE_PASSTHROUGH_CREATE_INFO_FB, nullptr, running};
  XrPassthroughLayerCreateInfoFB info{.type = XR_TYPE_PASSTHROUGH_LAYER_CREATE_INFO_FB,
                                      .flags = running};
  AIRLENS_FIND(client, xrCreatePassthroughFB)(client.session, &feature, &info.passthrough);
  XrCompositionLayerPassthroughFB layer{
      .type = XR_TYPE_COMPOSITION_LAYER_PASSTHROUGH_FB,
      .flags = XR_COMPOSITION_LAYER_BLEND_TEXTURE_SOURCE_ALPHA_BIT};
  AIRLENS_FIND(client, xrCreatePassthroughLayerFB)(client.session, &info, &layer.layerHandle);
  return layer;
}

}  // namespace airlens::simulator
