// The cross-vendor planes, in the scene `ext`.
#include <algorithm>
#include <fstream>
#include <map>

#include "capture/scan/formats.hpp"
#include "spatial_client.hpp"

namespace airlens::simulator {
namespace {

std::string write_planes(const scan::Scan& mesh) {
  std::ofstream(scratch_file("planes.ply"), std::ios::binary) << scan::format_ply(mesh, "Planes");
  return scratch_file("planes.ply");
}

/// An L of 16 m² and 20 m round, 2.5 m high, whose triangles face outwards. One wall is in two
/// parts.
std::string write_l_shaped_room() {
  const std::vector<Vec2> plan{{0, 0}, {3, 0}, {6, 0}, {6, 2}, {2, 2}, {2, 4}, {0, 4}};
  scan::Scan room;
  for (const double height : {0.0, 2.5}) {
    for (const Vec2 corner : plan) room.vertices.push_back(y_up(at_height(corner, height)));
  }
  room.add_polygon(std::vector<Index>{6, 5, 4, 3, 2, 1, 0});
  room.add_polygon(std::vector<Index>{7, 8, 9, 10, 11, 12, 13});
  for (Index i = 0; i < 7; ++i)
    room.add_polygon(std::vector<Index>{i, (i + 1) % 7, (i + 1) % 7 + 7, i + 7});
  return write_planes(room);
}

std::vector<Vec3> read_points(const Client& client, XrSpatialSnapshotEXT snapshot,
                              const XrPosef& origin, XrSpatialBufferEXT buffer) {
  std::vector<Vec3> points;
  for (const auto [x, y] : read_buffer<XrVector2f>(
           AIRLENS_FIND(client, xrGetSpatialBufferVector2fEXT), snapshot, buffer)) {
    points.push_back(from_xr(origin) * Vec3{x, y, 0});
  }
  return points;
}

/// Vector area, and its first moment about the origin along its normal: three times a cone's
/// volume.
struct Moments {
  Vec3 area;
  double cone = 0;

  void add(Vec3 a, Vec3 b, Vec3 c) {
    area += cross(b - a, c - a) / 2;
    cone += dot(a, cross(b, c)) / 2;
  }
};

TEST_CASE("The planes are the flat parts of the room, and face its air", "[ext-planes]") {
  Client::Options options = cross_vendor;
  options.planes = write_l_shaped_room();
  options.origin = "1 2 0 30";
  Client client(options);
  const Context context(client, {plane_tracking});
  CHECK(context.bounds(context.discover()).empty());
  client.await(discovery_advice);
  XrSpatialSnapshotEXT snapshot = context.discover();
  const auto bounds = context.bounds(snapshot);
  const auto polygons = context.polygons(snapshot);
  const auto meshes = context.read<XrSpatialComponentMesh2DListEXT, XrSpatialMeshDataEXT>(
      snapshot, XR_SPATIAL_COMPONENT_TYPE_MESH_2D_EXT, XR_TYPE_SPATIAL_COMPONENT_MESH_2D_LIST_EXT);
  const auto labels =
      context.read<XrSpatialComponentPlaneSemanticLabelListEXT, XrSpatialPlaneSemanticLabelEXT>(
          snapshot, XR_SPATIAL_COMPONENT_TYPE_PLANE_SEMANTIC_LABEL_EXT,
          XR_TYPE_SPATIAL_COMPONENT_PLANE_SEMANTIC_LABEL_LIST_EXT);
  REQUIRE(bounds.size() == 10);
  CHECK(bounds[0].state == paused);
  CHECK(bounds[0].data.center.orientation.w == 0);

  std::map<XrSpatialPlaneSemanticLabelEXT, double> areas;
  double volume = 0;
  for (std::size_t i = 1; i < bounds.size(); ++i) {
    const auto ring =
        read_points(client, snapshot, polygons[i].data.origin, polygons[i].data.vertexBuffer);
    Moments polygon;
    for (std::size_t k = 2; k < ring.size(); ++k) polygon.add(ring[0], ring[k - 1], ring[k]);
    const auto points =
        read_points(client, snapshot, meshes[i].data.origin, meshes[i].data.vertexBuffer);
    const auto indices = read_buffer<std::uint16_t>(
        AIRLENS_FIND(client, xrGetSpatialBufferUint16EXT), snapshot, meshes[i].data.indexBuffer);
    Moments mesh;
    for (std::size_t k = 0; k < indices.size(); k += 3) {
      mesh.add(points.at(indices[k]), points.at(indices[k + 1]), points.at(indices[k + 2]));
    }
    CHECK(norm(mesh.area - polygon.area) < 1e-4);
    CHECK(mesh.cone == testing::within(polygon.cone, 1e-3));
    const Pose centre = from_xr(bounds[i].data.center);
    CHECK(is_near(normalized(polygon.area), centre.turn * Vec3{0, 0, 1}));
    Vec2 reach;
    for (const Vec3 corner : ring) {
      const Vec3 local = inverse(centre) * corner;
      reach = {std::max(reach.x, std::abs(local.x)), std::max(reach.y, std::abs(local.y))};
    }
    const auto [width, height] = bounds[i].data.extents;
    CHECK(norm(2 * reach - Vec2{width, height}) < 1e-4);
    CHECK(ring.size() == (norm(polygon.area) > 15.5 ? 6 : 4));
    areas[labels[i].data] += norm(polygon.area);
    if (labels[i].data != XR_SPATIAL_PLANE_SEMANTIC_LABEL_TABLE_EXT) volume -= polygon.cone / 3;
  }
  CHECK(volume == testing::near(40, 1e-5));
  CHECK(areas[XR_SPATIAL_PLANE_SEMANTIC_LABEL_FLOOR_EXT] == testing::near(16, 1e-5));
  CHECK(areas[XR_SPATIAL_PLANE_SEMANTIC_LABEL_CEILING_EXT] == testing::near(16, 1e-5));
  CHECK(areas[XR_SPATIAL_PLANE_SEMANTIC_LABEL_WALL_EXT] == testing::near(50, 1e-5));
  CHECK(areas[XR_SPATIAL_PLANE_SEMANTIC_LABEL_TABLE_EXT] == testing::near(0.72, 1e-5));
}

TEST_CASE("A floor round a pillar has its outer edge as its polygon", "[ext-planes]") {
  scan::Scan floor;
  for (const double half : {0.5, 2.0}) {
    for (const Vec2 corner : {Vec2{-1, -1}, Vec2{1, -1}, Vec2{1, 1}, Vec2{-1, 1}}) {
      floor.vertices.push_back(y_up(at_height(half * corner, 0)));
    }
  }
  for (Index i = 0; i < 4; ++i)
    floor.add_polygon(std::vector<Index>{i, i + 4, (i + 1) % 4 + 4, (i + 1) % 4});
  Client::Options options = cross_vendor;
  options.planes = write_planes(floor);
  Client client(options);
  const Context context(client, {plane_tracking});
  client.await(discovery_advice);
  XrSpatialSnapshotEXT snapshot = context.discover();
  const auto polygons = context.polygons(snapshot);
  REQUIRE(polygons.size() == 3);  // Stale plane, floor, table.
  const auto ring =
      read_points(client, snapshot, polygons[1].data.origin, polygons[1].data.vertexBuffer);
  REQUIRE(ring.size() == 4);
  CHECK(norm(cross(ring[1] - ring[0], ring[2] - ring[1]) - Vec3{0, 16, 0}) < 1e-4);
}

TEST_CASE("Three discoveries fail, and then the scan's box is found", "[ext-planes]") {
  Client client(with_faults(cross_vendor, "fail-3"));
  const Context context(client, {plane_tracking});
  client.await(discovery_advice);
  for (int attempt = 0; attempt < 3; ++attempt) CHECK(context.discover() == XR_NULL_HANDLE);
  const XrSpatialFilterTrackingStateEXT tracked{XR_TYPE_SPATIAL_FILTER_TRACKING_STATE_EXT, nullptr,
                                                tracking};
  XrSpatialSnapshotEXT snapshot = context.discover(&tracked);
  const auto alignments =
      context.read<XrSpatialComponentPlaneAlignmentListEXT, XrSpatialPlaneAlignmentEXT>(
          snapshot, XR_SPATIAL_COMPONENT_TYPE_PLANE_ALIGNMENT_EXT,
          XR_TYPE_SPATIAL_COMPONENT_PLANE_ALIGNMENT_LIST_EXT);
  std::vector<int> counts(4);
  for (const auto& plane : alignments) ++counts.at(plane.data);
  CHECK(counts == std::vector{2, 1, 4, 0});  // Upward, downward, vertical, arbitrary.

  // A snapshot keeps its states when the stage is lost; a new one cannot locate anything.
  client.control("lose-stage");
  const auto first = context.bounds(snapshot).at(0);
  CHECK(first.state == tracking);
  CHECK(context.bounds(context.update(context.handle_of(first.id))).at(0).state == paused);
}

TEST_CASE("Unexplored planes come as the head sees them", "[ext-planes]") {
  Client::Options options = with_faults(cross_vendor, "unexplored");
  options.planes = write_l_shaped_room();
  Client client(options);
  const Context context(client, {plane_tracking});
  client.control("head 5.9 1 1.25 at 6 1 1.25");
  client.await(discovery_advice);
  CHECK(context.bounds(context.discover()).size() == 2);  // One wall, and the stale plane.
  CHECK_FALSE(client.has_event(discovery_advice));
  client.control("head 5 1 1.25 at 0 1 1.25");
  client.await(discovery_advice);
  CHECK(context.bounds(context.discover()).size() == 10);
}

TEST_CASE("With no scene there is no plane and no event", "[ext-planes]") {
  Client client(with_faults(cross_vendor, "no-scene"));
  const Context context(client, {plane_tracking});
  for (int attempt = 0; attempt < 3; ++attempt) CHECK(context.bounds(context.discover()).empty());
  CHECK_FALSE(client.has_event(discovery_advice));
}

TEST_CASE("Faults take components away from the planes", "[ext-planes]") {
  const std::string fault = GENERATE("bounds-only", "no-polygons");
  const Client client(with_faults(cross_vendor, fault));
  std::vector<XrSpatialComponentTypeEXT> listed(8);
  XrSpatialCapabilityComponentTypesEXT out{XR_TYPE_SPATIAL_CAPABILITY_COMPONENT_TYPES_EXT, nullptr,
                                           8, 0, listed.data()};
  AIRLENS_FIND(client, xrEnumerateSpatialCapabilityComponentTypesEXT)(
      client.instance, client.system, plane_tracking.capability, &out);
  CHECK(out.componentTypeCountOutput == (fault == "bounds-only" ? 2 : 4));
  CHECK(std::ranges::count(listed, XR_SPATIAL_COMPONENT_TYPE_POLYGON_2D_EXT) == 0);
  XrFutureEXT future{};
  check_refused(XR_ERROR_SPATIAL_COMPONENT_UNSUPPORTED_FOR_CAPABILITY_EXT,
                [&] { return start_context(client, {plane_tracking}, future); });
}

TEST_CASE("Without permission only anchors can be had, and that is not misuse", "[ext-planes]") {
  const Client client(with_faults(cross_vendor, "no-permission"));
  XrFutureEXT future{};
  CHECK(start_context(client, {plane_tracking}, future) == XR_ERROR_PERMISSION_INSUFFICIENT);
  CHECK(start_context(client, {anchoring, marker_tracking}, future) ==
        XR_ERROR_PERMISSION_INSUFFICIENT);
  CHECK(start_context(client, {anchoring}, future) == XR_SUCCESS);
}

}  // namespace
}  // namespace airlens::simulator
