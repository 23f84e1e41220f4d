// The extensions that are newer than Debian 13's headers: spatial entities (OpenXR 1.1.49) and
// Meta's boundary visibility (1.1.59). Names, numbers and layouts are those of Khronos' registry,
// so each block gives way to an SDK that has its own. Of the markers only QR codes are here.
#pragma once

#include <cstdint>

#include <openxr/openxr.h>

// NOLINTBEGIN(readability-identifier-naming,performance-enum-size,cppcoreguidelines-macro-usage)
#ifndef XR_EXT_spatial_entity
#define XR_EXT_SPATIAL_ENTITY_EXTENSION_NAME "XR_EXT_spatial_entity"
XR_DEFINE_ATOM(XrSpatialEntityIdEXT)
XR_DEFINE_ATOM(XrSpatialBufferIdEXT)
XR_DEFINE_HANDLE(XrSpatialEntityEXT)
XR_DEFINE_HANDLE(XrSpatialContextEXT)
XR_DEFINE_HANDLE(XrSpatialSnapshotEXT)

enum XrSpatialCapabilityEXT : std::int32_t {};
enum XrSpatialCapabilityFeatureEXT : std::int32_t {};
enum XrSpatialComponentTypeEXT : std::int32_t {
  XR_SPATIAL_COMPONENT_TYPE_BOUNDED_2D_EXT = 1,
  XR_SPATIAL_COMPONENT_TYPE_BOUNDED_3D_EXT = 2,
  XR_SPATIAL_COMPONENT_TYPE_PARENT_EXT = 3,
  XR_SPATIAL_COMPONENT_TYPE_MESH_3D_EXT = 4
};
enum XrSpatialEntityTrackingStateEXT : std::int32_t {
  XR_SPATIAL_ENTITY_TRACKING_STATE_STOPPED_EXT = 1,
  XR_SPATIAL_ENTITY_TRACKING_STATE_PAUSED_EXT = 2,
  XR_SPATIAL_ENTITY_TRACKING_STATE_TRACKING_EXT = 3
};
enum XrSpatialBufferTypeEXT : std::int32_t {
  XR_SPATIAL_BUFFER_TYPE_UNKNOWN_EXT = 0,
  XR_SPATIAL_BUFFER_TYPE_STRING_EXT = 1,
  XR_SPATIAL_BUFFER_TYPE_UINT8_EXT = 2,
  XR_SPATIAL_BUFFER_TYPE_UINT16_EXT = 3,
  XR_SPATIAL_BUFFER_TYPE_UINT32_EXT = 4,
  XR_SPATIAL_BUFFER_TYPE_FLOAT_EXT = 5,
  XR_SPATIAL_BUFFER_TYPE_VECTOR2F_EXT = 6,
  XR_SPATIAL_BUFFER_TYPE_VECTOR3F_EXT = 7
};

inline constexpr auto XR_ERROR_SPATIAL_CAPABILITY_UNSUPPORTED_EXT = XrResult(-1000740001);
inline constexpr auto XR_ERROR_SPATIAL_ENTITY_ID_INVALID_EXT = XrResult(-1000740002);
inline constexpr auto XR_ERROR_SPATIAL_BUFFER_ID_INVALID_EXT = XrResult(-1000740003);
inline constexpr auto XR_ERROR_SPATIAL_COMPONENT_UNSUPPORTED_FOR_CAPABILITY_EXT =
    XrResult(-1000740004);
inline constexpr auto XR_ERROR_SPATIAL_CAPABILITY_CONFIGURATION_INVALID_EXT = XrResult(-1000740005);
inline constexpr auto XR_ERROR_SPATIAL_COMPONENT_NOT_ENABLED_EXT = XrResult(-1000740006);
inline constexpr auto XR_TYPE_SPATIAL_CAPABILITY_COMPONENT_TYPES_EXT = XrStructureType(1000740000);
inline constexpr auto XR_TYPE_SPATIAL_CONTEXT_CREATE_INFO_EXT = XrStructureType(1000740001);
inline constexpr auto XR_TYPE_CREATE_SPATIAL_CONTEXT_COMPLETION_EXT = XrStructureType(1000740002);
inline constexpr auto XR_TYPE_SPATIAL_DISCOVERY_SNAPSHOT_CREATE_INFO_EXT =
    XrStructureType(1000740003);
inline constexpr auto XR_TYPE_CREATE_SPATIAL_DISCOVERY_SNAPSHOT_COMPLETION_INFO_EXT =
    XrStructureType(1000740004);
inline constexpr auto XR_TYPE_CREATE_SPATIAL_DISCOVERY_SNAPSHOT_COMPLETION_EXT =
    XrStructureType(1000740005);
inline constexpr auto XR_TYPE_SPATIAL_COMPONENT_DATA_QUERY_CONDITION_EXT =
    XrStructureType(1000740006);
inline constexpr auto XR_TYPE_SPATIAL_COMPONENT_DATA_QUERY_RESULT_EXT = XrStructureType(1000740007);
inline constexpr auto XR_TYPE_SPATIAL_BUFFER_GET_INFO_EXT = XrStructureType(1000740008);
inline constexpr auto XR_TYPE_SPATIAL_COMPONENT_BOUNDED_2D_LIST_EXT = XrStructureType(1000740009);
inline constexpr auto XR_TYPE_SPATIAL_COMPONENT_BOUNDED_3D_LIST_EXT = XrStructureType(1000740010);
inline constexpr auto XR_TYPE_SPATIAL_COMPONENT_PARENT_LIST_EXT = XrStructureType(1000740011);
inline constexpr auto XR_TYPE_SPATIAL_COMPONENT_MESH_3D_LIST_EXT = XrStructureType(1000740012);
inline constexpr auto XR_TYPE_SPATIAL_ENTITY_FROM_ID_CREATE_INFO_EXT = XrStructureType(1000740013);
inline constexpr auto XR_TYPE_SPATIAL_UPDATE_SNAPSHOT_CREATE_INFO_EXT = XrStructureType(1000740014);
inline constexpr auto XR_TYPE_EVENT_DATA_SPATIAL_DISCOVERY_RECOMMENDED_EXT =
    XrStructureType(1000740015);
inline constexpr auto XR_TYPE_SPATIAL_FILTER_TRACKING_STATE_EXT = XrStructureType(1000740016);

struct XrSpatialCapabilityComponentTypesEXT {
  XrStructureType type;
  void* next;
  std::uint32_t componentTypeCapacityInput;
  std::uint32_t componentTypeCountOutput;
  XrSpatialComponentTypeEXT* componentTypes;
};
struct XrSpatialCapabilityConfigurationBaseHeaderEXT {
  XrStructureType type;
  const void* next;
  XrSpatialCapabilityEXT capability;
  std::uint32_t enabledComponentCount;
  const XrSpatialComponentTypeEXT* enabledComponents;
};
struct XrSpatialContextCreateInfoEXT {
  XrStructureType type;
  const void* next;
  std::uint32_t capabilityConfigCount;
  const XrSpatialCapabilityConfigurationBaseHeaderEXT* const* capabilityConfigs;
};
struct XrCreateSpatialContextCompletionEXT {
  XrStructureType type;
  void* next;
  XrResult futureResult;
  XrSpatialContextEXT spatialContext;
};
struct XrSpatialDiscoverySnapshotCreateInfoEXT {
  XrStructureType type;
  const void* next;
  std::uint32_t componentTypeCount;
  const XrSpatialComponentTypeEXT* componentTypes;
};
struct XrCreateSpatialDiscoverySnapshotCompletionInfoEXT {
  XrStructureType type;
  const void* next;
  XrSpace baseSpace;
  XrTime time;
  XrFutureEXT future;
};
struct XrCreateSpatialDiscoverySnapshotCompletionEXT {
  XrStructureType type;
  void* next;
  XrResult futureResult;
  XrSpatialSnapshotEXT snapshot;
};
struct XrSpatialComponentDataQueryConditionEXT {
  XrStructureType type;
  const void* next;
  std::uint32_t componentTypeCount;
  const XrSpatialComponentTypeEXT* componentTypes;
};
struct XrSpatialComponentDataQueryResultEXT {
  XrStructureType type;
  void* next;
  std::uint32_t entityIdCapacityInput;
  std::uint32_t entityIdCountOutput;
  XrSpatialEntityIdEXT* entityIds;
  std::uint32_t entityStateCapacityInput;
  std::uint32_t entityStateCountOutput;
  XrSpatialEntityTrackingStateEXT* entityStates;
};
struct XrSpatialBufferEXT {
  XrSpatialBufferIdEXT bufferId;
  XrSpatialBufferTypeEXT bufferType;
};
struct XrSpatialBufferGetInfoEXT {
  XrStructureType type;
  const void* next;
  XrSpatialBufferIdEXT bufferId;
};
struct XrSpatialBounded2DDataEXT {
  XrPosef center;
  XrExtent2Df extents;
};
struct XrSpatialComponentBounded2DListEXT {
  XrStructureType type;
  void* next;
  std::uint32_t boundCount;
  XrSpatialBounded2DDataEXT* bounds;
};
struct XrSpatialComponentBounded3DListEXT {
  XrStructureType type;
  void* next;
  std::uint32_t boundCount;
  XrBoxf* bounds;
};
struct XrSpatialComponentParentListEXT {
  XrStructureType type;
  void* next;
  std::uint32_t parentCount;
  XrSpatialEntityIdEXT* parents;
};
struct XrSpatialMeshDataEXT {
  XrPosef origin;
  XrSpatialBufferEXT vertexBuffer;
  XrSpatialBufferEXT indexBuffer;
};
struct XrSpatialComponentMesh3DListEXT {
  XrStructureType type;
  void* next;
  std::uint32_t meshCount;
  XrSpatialMeshDataEXT* meshes;
};
struct XrSpatialEntityFromIdCreateInfoEXT {
  XrStructureType type;
  const void* next;
  XrSpatialEntityIdEXT entityId;
};
struct XrSpatialUpdateSnapshotCreateInfoEXT {
  XrStructureType type;
  const void* next;
  std::uint32_t entityCount;
  const XrSpatialEntityEXT* entities;
  std::uint32_t componentTypeCount;
  const XrSpatialComponentTypeEXT* componentTypes;
  XrSpace baseSpace;
  XrTime time;
};
struct XrEventDataSpatialDiscoveryRecommendedEXT {
  XrStructureType type;
  const void* next;
  XrSpatialContextEXT spatialContext;
};
struct XrSpatialFilterTrackingStateEXT {
  XrStructureType type;
  const void* next;
  XrSpatialEntityTrackingStateEXT trackingState;
};

using PFN_xrEnumerateSpatialCapabilitiesEXT = XrResult(XRAPI_PTR*)(XrInstance, XrSystemId,
                                                                   std::uint32_t, std::uint32_t*,
                                                                   XrSpatialCapabilityEXT*);
using PFN_xrEnumerateSpatialCapabilityComponentTypesEXT = XrResult(XRAPI_PTR*)(
    XrInstance, XrSystemId, XrSpatialCapabilityEXT, XrSpatialCapabilityComponentTypesEXT*);
using PFN_xrEnumerateSpatialCapabilityFeaturesEXT =
    XrResult(XRAPI_PTR*)(XrInstance, XrSystemId, XrSpatialCapabilityEXT, std::uint32_t,
                         std::uint32_t*, XrSpatialCapabilityFeatureEXT*);
using PFN_xrCreateSpatialContextAsyncEXT =
    XrResult(XRAPI_PTR*)(XrSession, const XrSpatialContextCreateInfoEXT*, XrFutureEXT*);
using PFN_xrCreateSpatialContextCompleteEXT =
    XrResult(XRAPI_PTR*)(XrSession, XrFutureEXT, XrCreateSpatialContextCompletionEXT*);
using PFN_xrDestroySpatialContextEXT = XrResult(XRAPI_PTR*)(XrSpatialContextEXT);
using PFN_xrCreateSpatialDiscoverySnapshotAsyncEXT = XrResult(XRAPI_PTR*)(
    XrSpatialContextEXT, const XrSpatialDiscoverySnapshotCreateInfoEXT*, XrFutureEXT*);
using PFN_xrCreateSpatialDiscoverySnapshotCompleteEXT = XrResult(XRAPI_PTR*)(
    XrSpatialContextEXT, const XrCreateSpatialDiscoverySnapshotCompletionInfoEXT*,
    XrCreateSpatialDiscoverySnapshotCompletionEXT*);
using PFN_xrQuerySpatialComponentDataEXT =
    XrResult(XRAPI_PTR*)(XrSpatialSnapshotEXT, const XrSpatialComponentDataQueryConditionEXT*,
                         XrSpatialComponentDataQueryResultEXT*);
using PFN_xrDestroySpatialSnapshotEXT = XrResult(XRAPI_PTR*)(XrSpatialSnapshotEXT);
using PFN_xrCreateSpatialEntityFromIdEXT = XrResult(XRAPI_PTR*)(
    XrSpatialContextEXT, const XrSpatialEntityFromIdCreateInfoEXT*, XrSpatialEntityEXT*);
using PFN_xrDestroySpatialEntityEXT = XrResult(XRAPI_PTR*)(XrSpatialEntityEXT);
using PFN_xrCreateSpatialUpdateSnapshotEXT = XrResult(XRAPI_PTR*)(
    XrSpatialContextEXT, const XrSpatialUpdateSnapshotCreateInfoEXT*, XrSpatialSnapshotEXT*);
using PFN_xrGetSpatialBufferStringEXT = XrResult(XRAPI_PTR*)(XrSpatialSnapshotEXT,
                                                             const XrSpatialBufferGetInfoEXT*,
                                                             std::uint32_t, std::uint32_t*, char*);
using PFN_xrGetSpatialBufferUint8EXT = XrResult(XRAPI_PTR*)(XrSpatialSnapshotEXT,
                                                            const XrSpatialBufferGetInfoEXT*,
                                                            std::uint32_t, std::uint32_t*,
                                                            std::uint8_t*);
using PFN_xrGetSpatialBufferUint16EXT = XrResult(XRAPI_PTR*)(XrSpatialSnapshotEXT,
                                                             const XrSpatialBufferGetInfoEXT*,
                                                             std::uint32_t, std::uint32_t*,
                                                             std::uint16_t*);
using PFN_xrGetSpatialBufferUint32EXT = XrResult(XRAPI_PTR*)(XrSpatialSnapshotEXT,
                                                             const XrSpatialBufferGetInfoEXT*,
                                                             std::uint32_t, std::uint32_t*,
                                                             std::uint32_t*);
using PFN_xrGetSpatialBufferFloatEXT = XrResult(XRAPI_PTR*)(XrSpatialSnapshotEXT,
                                                            const XrSpatialBufferGetInfoEXT*,
                                                            std::uint32_t, std::uint32_t*, float*);
using PFN_xrGetSpatialBufferVector2fEXT = XrResult(XRAPI_PTR*)(XrSpatialSnapshotEXT,
                                                               const XrSpatialBufferGetInfoEXT*,
                                                               std::uint32_t, std::uint32_t*,
                                                               XrVector2f*);
using PFN_xrGetSpatialBufferVector3fEXT = XrResult(XRAPI_PTR*)(XrSpatialSnapshotEXT,
                                                               const XrSpatialBufferGetInfoEXT*,
                                                               std::uint32_t, std::uint32_t*,
                                                               XrVector3f*);
#endif

#ifndef XR_EXT_spatial_anchor
#define XR_EXT_SPATIAL_ANCHOR_EXTENSION_NAME "XR_EXT_spatial_anchor"

inline constexpr auto XR_SPATIAL_CAPABILITY_ANCHOR_EXT = XrSpatialCapabilityEXT(1000762000);
inline constexpr auto XR_SPATIAL_COMPONENT_TYPE_ANCHOR_EXT = XrSpatialComponentTypeEXT(1000762000);
inline constexpr auto XR_TYPE_SPATIAL_CAPABILITY_CONFIGURATION_ANCHOR_EXT =
    XrStructureType(1000762000);
inline constexpr auto XR_TYPE_SPATIAL_COMPONENT_ANCHOR_LIST_EXT = XrStructureType(1000762001);
inline constexpr auto XR_TYPE_SPATIAL_ANCHOR_CREATE_INFO_EXT = XrStructureType(1000762002);

struct XrSpatialCapabilityConfigurationAnchorEXT {
  XrStructureType type;
  const void* next;
  XrSpatialCapabilityEXT capability;
  std::uint32_t enabledComponentCount;
  const XrSpatialComponentTypeEXT* enabledComponents;
};
struct XrSpatialComponentAnchorListEXT {
  XrStructureType type;
  void* next;
  std::uint32_t locationCount;
  XrPosef* locations;
};
struct XrSpatialAnchorCreateInfoEXT {
  XrStructureType type;
  const void* next;
  XrSpace baseSpace;
  XrTime time;
  XrPosef pose;
};

using PFN_xrCreateSpatialAnchorEXT = XrResult(XRAPI_PTR*)(XrSpatialContextEXT,
                                                          const XrSpatialAnchorCreateInfoEXT*,
                                                          XrSpatialEntityIdEXT*,
                                                          XrSpatialEntityEXT*);
#endif

#ifndef XR_EXT_spatial_plane_tracking
#define XR_EXT_SPATIAL_PLANE_TRACKING_EXTENSION_NAME "XR_EXT_spatial_plane_tracking"

enum XrSpatialPlaneAlignmentEXT : std::int32_t {
  XR_SPATIAL_PLANE_ALIGNMENT_HORIZONTAL_UPWARD_EXT = 0,
  XR_SPATIAL_PLANE_ALIGNMENT_HORIZONTAL_DOWNWARD_EXT = 1,
  XR_SPATIAL_PLANE_ALIGNMENT_VERTICAL_EXT = 2,
  XR_SPATIAL_PLANE_ALIGNMENT_ARBITRARY_EXT = 3
};
enum XrSpatialPlaneSemanticLabelEXT : std::int32_t {
  XR_SPATIAL_PLANE_SEMANTIC_LABEL_UNCATEGORIZED_EXT = 1,
  XR_SPATIAL_PLANE_SEMANTIC_LABEL_FLOOR_EXT = 2,
  XR_SPATIAL_PLANE_SEMANTIC_LABEL_WALL_EXT = 3,
  XR_SPATIAL_PLANE_SEMANTIC_LABEL_CEILING_EXT = 4,
  XR_SPATIAL_PLANE_SEMANTIC_LABEL_TABLE_EXT = 5
};

inline constexpr auto XR_SPATIAL_CAPABILITY_PLANE_TRACKING_EXT = XrSpatialCapabilityEXT(1000741000);
inline constexpr auto XR_SPATIAL_COMPONENT_TYPE_PLANE_ALIGNMENT_EXT =
    XrSpatialComponentTypeEXT(1000741000);
inline constexpr auto XR_SPATIAL_COMPONENT_TYPE_MESH_2D_EXT = XrSpatialComponentTypeEXT(1000741001);
inline constexpr auto XR_SPATIAL_COMPONENT_TYPE_POLYGON_2D_EXT =
    XrSpatialComponentTypeEXT(1000741002);
inline constexpr auto XR_SPATIAL_COMPONENT_TYPE_PLANE_SEMANTIC_LABEL_EXT =
    XrSpatialComponentTypeEXT(1000741003);
inline constexpr auto XR_TYPE_SPATIAL_CAPABILITY_CONFIGURATION_PLANE_TRACKING_EXT =
    XrStructureType(1000741000);
inline constexpr auto XR_TYPE_SPATIAL_COMPONENT_PLANE_ALIGNMENT_LIST_EXT =
    XrStructureType(1000741001);
inline constexpr auto XR_TYPE_SPATIAL_COMPONENT_MESH_2D_LIST_EXT = XrStructureType(1000741002);
inline constexpr auto XR_TYPE_SPATIAL_COMPONENT_POLYGON_2D_LIST_EXT = XrStructureType(1000741003);
inline constexpr auto XR_TYPE_SPATIAL_COMPONENT_PLANE_SEMANTIC_LABEL_LIST_EXT =
    XrStructureType(1000741004);

struct XrSpatialCapabilityConfigurationPlaneTrackingEXT {
  XrStructureType type;
  const void* next;
  XrSpatialCapabilityEXT capability;
  std::uint32_t enabledComponentCount;
  const XrSpatialComponentTypeEXT* enabledComponents;
};
struct XrSpatialComponentPlaneAlignmentListEXT {
  XrStructureType type;
  void* next;
  std::uint32_t planeAlignmentCount;
  XrSpatialPlaneAlignmentEXT* planeAlignments;
};
struct XrSpatialComponentMesh2DListEXT {
  XrStructureType type;
  void* next;
  std::uint32_t meshCount;
  XrSpatialMeshDataEXT* meshes;
};
struct XrSpatialPolygon2DDataEXT {
  XrPosef origin;
  XrSpatialBufferEXT vertexBuffer;
};
struct XrSpatialComponentPolygon2DListEXT {
  XrStructureType type;
  void* next;
  std::uint32_t polygonCount;
  XrSpatialPolygon2DDataEXT* polygons;
};
struct XrSpatialComponentPlaneSemanticLabelListEXT {
  XrStructureType type;
  void* next;
  std::uint32_t semanticLabelCount;
  XrSpatialPlaneSemanticLabelEXT* semanticLabels;
};
#endif

#ifndef XR_EXT_spatial_marker_tracking
#define XR_EXT_SPATIAL_MARKER_TRACKING_EXTENSION_NAME "XR_EXT_spatial_marker_tracking"

inline constexpr auto XR_SPATIAL_CAPABILITY_MARKER_TRACKING_QR_CODE_EXT =
    XrSpatialCapabilityEXT(1000743000);
inline constexpr auto XR_SPATIAL_COMPONENT_TYPE_MARKER_EXT = XrSpatialComponentTypeEXT(1000743000);
inline constexpr auto XR_SPATIAL_CAPABILITY_FEATURE_MARKER_TRACKING_STATIC_MARKERS_EXT =
    XrSpatialCapabilityFeatureEXT(1000743001);
inline constexpr auto XR_TYPE_SPATIAL_CAPABILITY_CONFIGURATION_QR_CODE_EXT =
    XrStructureType(1000743000);
inline constexpr auto XR_TYPE_SPATIAL_MARKER_STATIC_OPTIMIZATION_EXT = XrStructureType(1000743005);
inline constexpr auto XR_TYPE_SPATIAL_COMPONENT_MARKER_LIST_EXT = XrStructureType(1000743006);

struct XrSpatialCapabilityConfigurationQrCodeEXT {
  XrStructureType type;
  const void* next;
  XrSpatialCapabilityEXT capability;
  std::uint32_t enabledComponentCount;
  const XrSpatialComponentTypeEXT* enabledComponents;
};
struct XrSpatialMarkerStaticOptimizationEXT {
  XrStructureType type;
  const void* next;
  XrBool32 optimizeForStaticMarker;
};
struct XrSpatialMarkerDataEXT {
  XrSpatialCapabilityEXT capability;
  std::uint32_t markerId;
  XrSpatialBufferEXT data;
};
struct XrSpatialComponentMarkerListEXT {
  XrStructureType type;
  void* next;
  std::uint32_t markerCount;
  XrSpatialMarkerDataEXT* markers;
};
#endif

#ifndef XR_EXT_spatial_persistence
#define XR_EXT_SPATIAL_PERSISTENCE_EXTENSION_NAME "XR_EXT_spatial_persistence"
XR_DEFINE_HANDLE(XrSpatialPersistenceContextEXT)

enum XrSpatialPersistenceScopeEXT : std::int32_t {
  XR_SPATIAL_PERSISTENCE_SCOPE_SYSTEM_MANAGED_EXT = 1
};
enum XrSpatialPersistenceContextResultEXT : std::int32_t {
  XR_SPATIAL_PERSISTENCE_CONTEXT_RESULT_SUCCESS_EXT = 0
};
enum XrSpatialPersistenceStateEXT : std::int32_t {
  XR_SPATIAL_PERSISTENCE_STATE_LOADED_EXT = 1,
  XR_SPATIAL_PERSISTENCE_STATE_NOT_FOUND_EXT = 2
};

inline constexpr auto XR_SPATIAL_COMPONENT_TYPE_PERSISTENCE_EXT =
    XrSpatialComponentTypeEXT(1000763000);
inline constexpr auto XR_ERROR_SPATIAL_PERSISTENCE_SCOPE_UNSUPPORTED_EXT = XrResult(-1000763001);
inline constexpr auto XR_TYPE_SPATIAL_PERSISTENCE_CONTEXT_CREATE_INFO_EXT =
    XrStructureType(1000763000);
inline constexpr auto XR_TYPE_CREATE_SPATIAL_PERSISTENCE_CONTEXT_COMPLETION_EXT =
    XrStructureType(1000763001);
inline constexpr auto XR_TYPE_SPATIAL_CONTEXT_PERSISTENCE_CONFIG_EXT = XrStructureType(1000763002);
inline constexpr auto XR_TYPE_SPATIAL_DISCOVERY_PERSISTENCE_UUID_FILTER_EXT =
    XrStructureType(1000763003);
inline constexpr auto XR_TYPE_SPATIAL_COMPONENT_PERSISTENCE_LIST_EXT = XrStructureType(1000763004);

struct XrSpatialPersistenceContextCreateInfoEXT {
  XrStructureType type;
  const void* next;
  XrSpatialPersistenceScopeEXT scope;
};
struct XrCreateSpatialPersistenceContextCompletionEXT {
  XrStructureType type;
  void* next;
  XrResult futureResult;
  XrSpatialPersistenceContextResultEXT createResult;
  XrSpatialPersistenceContextEXT persistenceContext;
};
struct XrSpatialContextPersistenceConfigEXT {
  XrStructureType type;
  const void* next;
  std::uint32_t persistenceContextCount;
  const XrSpatialPersistenceContextEXT* persistenceContexts;
};
struct XrSpatialDiscoveryPersistenceUuidFilterEXT {
  XrStructureType type;
  const void* next;
  std::uint32_t persistedUuidCount;
  const XrUuid* persistedUuids;
};
struct XrSpatialPersistenceDataEXT {
  XrUuid persistUuid;
  XrSpatialPersistenceStateEXT persistState;
};
struct XrSpatialComponentPersistenceListEXT {
  XrStructureType type;
  void* next;
  std::uint32_t persistDataCount;
  XrSpatialPersistenceDataEXT* persistData;
};

using PFN_xrEnumerateSpatialPersistenceScopesEXT = XrResult(XRAPI_PTR*)(
    XrInstance, XrSystemId, std::uint32_t, std::uint32_t*, XrSpatialPersistenceScopeEXT*);
using PFN_xrCreateSpatialPersistenceContextAsyncEXT =
    XrResult(XRAPI_PTR*)(XrSession, const XrSpatialPersistenceContextCreateInfoEXT*, XrFutureEXT*);
using PFN_xrCreateSpatialPersistenceContextCompleteEXT =
    XrResult(XRAPI_PTR*)(XrSession, XrFutureEXT, XrCreateSpatialPersistenceContextCompletionEXT*);
using PFN_xrDestroySpatialPersistenceContextEXT =
    XrResult(XRAPI_PTR*)(XrSpatialPersistenceContextEXT);
#endif

#ifndef XR_EXT_spatial_persistence_operations
#define XR_EXT_SPATIAL_PERSISTENCE_OPERATIONS_EXTENSION_NAME "XR_EXT_spatial_persistence_operations"

inline constexpr auto XR_ERROR_SPATIAL_PERSISTENCE_SCOPE_INCOMPATIBLE_EXT = XrResult(-1000781001);
inline constexpr auto XR_SPATIAL_PERSISTENCE_SCOPE_LOCAL_ANCHORS_EXT =
    XrSpatialPersistenceScopeEXT(1000781000);
inline constexpr auto XR_SPATIAL_PERSISTENCE_CONTEXT_RESULT_ENTITY_NOT_TRACKING_EXT =
    XrSpatialPersistenceContextResultEXT(-1000781001);
inline constexpr auto XR_SPATIAL_PERSISTENCE_CONTEXT_RESULT_PERSIST_UUID_NOT_FOUND_EXT =
    XrSpatialPersistenceContextResultEXT(-1000781002);
inline constexpr auto XR_TYPE_SPATIAL_ENTITY_PERSIST_INFO_EXT = XrStructureType(1000781000);
inline constexpr auto XR_TYPE_PERSIST_SPATIAL_ENTITY_COMPLETION_EXT = XrStructureType(1000781001);
inline constexpr auto XR_TYPE_SPATIAL_ENTITY_UNPERSIST_INFO_EXT = XrStructureType(1000781002);
inline constexpr auto XR_TYPE_UNPERSIST_SPATIAL_ENTITY_COMPLETION_EXT = XrStructureType(1000781003);

struct XrSpatialEntityPersistInfoEXT {
  XrStructureType type;
  const void* next;
  XrSpatialContextEXT spatialContext;
  XrSpatialEntityIdEXT spatialEntityId;
};
struct XrPersistSpatialEntityCompletionEXT {
  XrStructureType type;
  void* next;
  XrResult futureResult;
  XrSpatialPersistenceContextResultEXT persistResult;
  XrUuid persistUuid;
};
struct XrSpatialEntityUnpersistInfoEXT {
  XrStructureType type;
  const void* next;
  XrUuid persistUuid;
};
struct XrUnpersistSpatialEntityCompletionEXT {
  XrStructureType type;
  void* next;
  XrResult futureResult;
  XrSpatialPersistenceContextResultEXT unpersistResult;
};

using PFN_xrPersistSpatialEntityAsyncEXT = XrResult(XRAPI_PTR*)(
    XrSpatialPersistenceContextEXT, const XrSpatialEntityPersistInfoEXT*, XrFutureEXT*);
using PFN_xrPersistSpatialEntityCompleteEXT = XrResult(XRAPI_PTR*)(
    XrSpatialPersistenceContextEXT, XrFutureEXT, XrPersistSpatialEntityCompletionEXT*);
using PFN_xrUnpersistSpatialEntityAsyncEXT = XrResult(XRAPI_PTR*)(
    XrSpatialPersistenceContextEXT, const XrSpatialEntityUnpersistInfoEXT*, XrFutureEXT*);
using PFN_xrUnpersistSpatialEntityCompleteEXT = XrResult(XRAPI_PTR*)(
    XrSpatialPersistenceContextEXT, XrFutureEXT, XrUnpersistSpatialEntityCompletionEXT*);
#endif

#ifndef XR_META_boundary_visibility
#define XR_META_BOUNDARY_VISIBILITY_EXTENSION_NAME "XR_META_boundary_visibility"

enum XrBoundaryVisibilityMETA : std::int32_t {
  XR_BOUNDARY_VISIBILITY_NOT_SUPPRESSED_META = 1,
  XR_BOUNDARY_VISIBILITY_SUPPRESSED_META = 2
};

inline constexpr auto XR_BOUNDARY_VISIBILITY_SUPPRESSION_NOT_ALLOWED_META = XrResult(1000528000);
inline constexpr auto XR_TYPE_SYSTEM_BOUNDARY_VISIBILITY_PROPERTIES_META =
    XrStructureType(1000528000);
inline constexpr auto XR_TYPE_EVENT_DATA_BOUNDARY_VISIBILITY_CHANGED_META =
    XrStructureType(1000528001);

struct XrSystemBoundaryVisibilityPropertiesMETA {
  XrStructureType type;
  void* next;
  XrBool32 supportsBoundaryVisibility;
};
struct XrEventDataBoundaryVisibilityChangedMETA {
  XrStructureType type;
  const void* next;
  XrBoundaryVisibilityMETA boundaryVisibility;
};

using PFN_xrRequestBoundaryVisibilityMETA = XrResult(XRAPI_PTR*)(XrSession,
                                                                 XrBoundaryVisibilityMETA);
#endif
// NOLINTEND(readability-identifier-naming,performance-enum-size,cppcoreguidelines-macro-usage)
