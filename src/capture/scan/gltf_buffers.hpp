// The numbers behind a glTF file's accessors.
#pragma once

#include <filesystem>
#include <map>

#include "capture/scan/columns.hpp"
#include "capture/scan/json.hpp"
#include "capture/scan/scan.hpp"

namespace airlens::scan {

/// Rows of one or three numbers, all of which lie within their buffer.
struct Accessor {
  std::array<Column, 3> columns;
  std::size_t count = 0;
  double divisor = 1;  ///< more than 1 for normalised integers

  Vec3 point(std::size_t row) const;
};

/// Loads each buffer when it is first needed, so that those of textures never are.
class GltfBuffers {
 public:
  GltfBuffers(Json root, std::string_view binary, std::filesystem::path folder);

  /// The accessor that `number` names, with `width` numbers in a row. It lasts as long as this.
  Accessor accessor(const Json& number, std::size_t width);

  /// A primitive's mesh if it has no other form than KHR_draco_mesh_compression.
  std::optional<Scan> compressed_mesh(const Json& primitive);

 private:
  /// The bytes of the bufferView that `source` names.
  std::string_view view_of(const Json& source);
  std::string_view buffer(const Json& number);
  std::string load(const Json& uri) const;

  /// The rows that `source` places with its bufferView and byteOffset.
  Accessor rows(const Json& source, Scalar type, std::size_t width, std::size_t count);

  /// `base` with the rows that `sparse` replaces, packed one after the other.
  std::string patched(const Accessor& base, const Json& sparse, std::size_t width);

  void spend(std::size_t bytes);
  void spend_on_copy(std::size_t bytes);

  Json root_;
  std::string_view binary_;
  std::filesystem::path folder_;
  std::map<std::size_t, std::string> loaded_;
  std::map<std::pair<std::size_t, std::size_t>, std::string> patched_;  ///< by accessor and width
  std::size_t spent_ = 0;                                               ///< bytes in both
  std::size_t copied_ = 0;                                              ///< those in the second
};

}  // namespace airlens::scan
