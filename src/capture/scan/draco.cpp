#include "capture/scan/draco.hpp"

#include "base/error.hpp"

#ifdef AIRLENS_DRACO

#include <draco/compression/decode.h>
#include <draco/core/varint_decoding.h>
#include <draco/metadata/metadata_decoder.h>

#include "capture/scan/limits.hpp"

namespace airlens::scan {
namespace {

base::InputError damaged_draco(std::string_view cause) {
  return base::InputError("its Draco data are damaged ({}); export the scan again", cause);
}

/// The decoder allocates whatever the header announces. Its layout is that of bitstream 2.2.
void check_draco_counts(std::string_view bytes, std::size_t most_triangles) {
  constexpr std::size_t header_size = 11;
  if (bytes.size() < header_size || !bytes.starts_with("DRACO")) throw damaged_draco("no header");
  if (!bytes.starts_with("DRACO\2\2\1")) {
    throw base::InputError(
        "its Draco data are not a mesh of version 2.2, as glTF requires; export the scan again "
        "without compression");
  }
  const bool is_edgebreaker = bytes[8] == 1;
  const bool has_metadata = (bytes[10] & 0x80) != 0;
  draco::DecoderBuffer buffer;
  buffer.Init(bytes.data() + header_size, bytes.size() - header_size);
  draco::GeometryMetadata metadata;
  std::uint8_t traversal = 0;
  std::uint32_t points = 0;
  std::uint32_t triangles = 0;
  if ((has_metadata && !draco::MetadataDecoder().DecodeGeometryMetadata(&buffer, &metadata)) ||
      (is_edgebreaker && !buffer.Decode(&traversal)) ||
      !draco::DecodeVarint(is_edgebreaker ? &points : &triangles, &buffer) ||
      !draco::DecodeVarint(is_edgebreaker ? &triangles : &points, &buffer))
    throw damaged_draco("no counts");
  check_limits(points, triangles);
  // Points that no triangle uses may be kept, but not without end.
  if (triangles > most_triangles || points > 3 * most_triangles + 100 * bytes.size())
    throw damaged_draco("they announce more than their accessors");
}

}  // namespace

bool has_draco() { return true; }

Scan unpack_draco(std::string_view bytes, std::size_t position, std::size_t most_triangles) {
  check_draco_counts(bytes, most_triangles);
  draco::DecoderBuffer buffer;
  buffer.Init(bytes.data(), bytes.size());
  draco::Mesh mesh;
  try {
    const draco::Status status = draco::Decoder().DecodeBufferToGeometry(&buffer, &mesh);
    if (!status.ok()) throw damaged_draco(status.error_msg_string());
  } catch (const std::bad_alloc&) {
    throw damaged_draco("they ask for more memory than there is");
  } catch (const std::length_error&) {
    throw damaged_draco("a count is out of range");
  }
  const draco::PointAttribute* xyz =
      mesh.GetAttributeByUniqueId(static_cast<std::uint32_t>(position));
  if (xyz == nullptr || xyz->num_components() != 3) throw damaged_draco("no positions");
  // Points that differ only in normal or colour share one position.
  Scan scan;
  scan.vertices.reserve(xyz->size());
  for (std::uint32_t k = 0; k < xyz->size(); ++k) {
    std::array<double, 3> value{};
    if (!xyz->ConvertValue(draco::AttributeValueIndex(k), 3, value.data()))
      throw damaged_draco("a position is missing");
    scan.vertices.push_back({value[0], value[1], value[2]});
  }
  scan.triangles.resize(mesh.num_faces());
  for (std::uint32_t k = 0; k < mesh.num_faces(); ++k) {
    for (std::size_t corner = 0; corner < 3; ++corner) {
      const draco::PointIndex point = mesh.face(draco::FaceIndex(k))[corner];
      if (point.value() >= mesh.num_points() || xyz->mapped_index(point).value() >= xyz->size())
        throw damaged_draco("a triangle has no vertex");
      scan.triangles[k][corner] = xyz->mapped_index(point).value();
    }
  }
  return scan;
}

}  // namespace airlens::scan

#else

namespace airlens::scan {

bool has_draco() { return false; }

Scan unpack_draco(std::string_view, std::size_t, std::size_t) {
  throw base::InputError(
      "the geometry is compressed with Draco, which this build lacks; export it again without "
      "compression");
}

}  // namespace airlens::scan

#endif
