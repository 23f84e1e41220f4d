#include "support/scan_writers.hpp"

#include <algorithm>

#include <fmt/core.h>
#include <zlib.h>

namespace airlens::testing {
namespace {

std::string floats(Vec3 v) {
  return packed(static_cast<float>(v.x), static_cast<float>(v.y), static_cast<float>(v.z));
}

std::string padded(std::string text, std::size_t size) {
  text.resize(size);
  return text;
}

std::string gzipped(std::string bytes) {
  z_stream stream{};
  deflateInit2(&stream, 1, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
  std::string result(deflateBound(&stream, static_cast<uInt>(bytes.size())), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
  stream.next_out = reinterpret_cast<Bytef*>(result.data());
  stream.avail_out = static_cast<uInt>(result.size());
  deflate(&stream, Z_FINISH);
  result.resize(stream.total_out);
  deflateEnd(&stream);
  return result;
}

std::string properties(std::string_view type, std::initializer_list<std::string_view> names) {
  std::string text;
  for (const std::string_view name : names) text += fmt::format("property {} {}\n", type, name);
  return text;
}

std::uint8_t alpha_of(std::size_t splat, std::size_t faint) { return splat < faint ? 25 : 230; }

std::string packed_splats(std::span<const Vec3> centres, std::size_t faint) {
  std::string chunks;
  std::string splats;
  for (std::size_t first = 0; first < centres.size(); first += 256) {
    const auto chunk = centres.subspan(first, std::min<std::size_t>(256, centres.size() - first));
    const auto end = [&](auto pick) {
      return Vec3{pick(&Vec3::x), pick(&Vec3::y), pick(&Vec3::z)};
    };
    const Vec3 low = end([&](auto axis) { return std::ranges::min(chunk, {}, axis).*axis; });
    const Vec3 high = end([&](auto axis) { return std::ranges::max(chunk, {}, axis).*axis; });
    chunks += floats(low) + floats(high) + floats({-5, -5, -5}) + floats({-4, -4, -4});
    for (std::size_t k = 0; k < chunk.size(); ++k) {
      const auto bits = [&](double Vec3::* axis, double most) {
        const double share = (chunk[k].*axis - low.*axis) / (high.*axis - low.*axis + 1e-12);
        return static_cast<std::uint32_t>(std::lround(share * most));
      };
      splats +=
          packed(bits(&Vec3::x, 2047) << 21U | bits(&Vec3::y, 1023) << 11U | bits(&Vec3::z, 2047),
                 0U, 0U, 0x80808000U | alpha_of(first + k, faint));
    }
  }
  return fmt::format(
             "ply\nformat binary_little_endian 1.0\nelement chunk {}\n{}element vertex "
             "{}\n{}end_header\n",
             (centres.size() + 255) / 256,
             properties("float", {"min_x", "min_y", "min_z", "max_x", "max_y", "max_z",
                                  "min_scale_x", "min_scale_y", "min_scale_z", "max_scale_x",
                                  "max_scale_y", "max_scale_z"}),
             centres.size(),
             properties("uint",
                        {"packed_position", "packed_rotation", "packed_scale", "packed_color"})) +
         chunks + splats;
}

std::string spz_splats(std::span<const Vec3> centres, std::size_t faint) {
  std::string bytes =
      "NGSP" + packed(2U, static_cast<std::uint32_t>(centres.size()), '\0', '\14', '\0', '\0');
  for (const Vec3 centre : centres) {
    for (const double value : {centre.x, centre.y, centre.z})
      bytes += packed(static_cast<std::int32_t>(std::lround(4096 * value))).substr(0, 3);
  }
  for (std::size_t k = 0; k < centres.size(); ++k) bytes += packed(alpha_of(k, faint));
  return gzipped(bytes + std::string(9 * centres.size(), '\100'));
}

}  // namespace

std::string as_obj(const scan::Scan& mesh) {
  std::string text;
  for (const Vec3 v : mesh.vertices) text += fmt::format("v {:.6f} {:.6f} {:.6f}\n", v.x, v.y, v.z);
  for (const auto [a, b, c] : mesh.triangles)
    text += fmt::format("f {} {} {}\n", a + 1, b + 1, c + 1);
  return text;
}

std::string as_stl(const scan::Scan& mesh) {
  std::string bytes = padded("", 80) + packed(static_cast<std::uint32_t>(mesh.triangles.size()));
  for (const scan::Triangle& triangle : mesh.triangles) {
    const auto [a, b, c] = mesh.corners(triangle);
    bytes += floats({}) + floats(a) + floats(b) + floats(c) + padded("", 2);
  }
  return bytes;
}

nlohmann::json as_gltf(std::span<const scan::Scan> meshes) {
  nlohmann::json root{{"asset", {{"version", "2.0"}}}, {"scene", 0}};
  std::string buffer;
  for (std::size_t k = 0; k < meshes.size(); ++k) {
    const std::size_t start = buffer.size();
    for (const scan::Triangle& triangle : meshes[k].triangles) {
      for (const Vec3 corner : meshes[k].corners(triangle)) buffer += floats(corner);
    }
    root["bufferViews"][k] = {
        {"buffer", 0}, {"byteOffset", start}, {"byteLength", buffer.size() - start}};
    root["accessors"][k] = {{"bufferView", k},
                            {"componentType", 5126},
                            {"type", "VEC3"},
                            {"count", 3 * meshes[k].triangles.size()}};
    root["meshes"][k]["primitives"][0]["attributes"]["POSITION"] = k;
    root["nodes"][k]["mesh"] = k;
    root["scenes"][k]["nodes"][0] = k;
  }
  root["buffers"][0] = {{"byteLength", buffer.size()}, {"uri", "data:;base64," + base64(buffer)}};
  return root;
}

std::string as_table(std::span<const Vec3> points, std::string_view heading) {
  std::string text(heading);
  for (const Vec3 p : points) text += fmt::format("{:.9f},{:.9f},{:.9f}\n", p.x, p.y, p.z);
  return text;
}

std::string as_pcd(std::span<const Vec3> points) {
  std::string bytes = fmt::format(
      "VERSION .7\nFIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nPOINTS {}\nDATA binary\n", points.size());
  for (const Vec3 point : points) bytes += floats(point);
  return bytes;
}

std::string as_las(std::span<const Vec3> points, const LasOptions& options) {
  using U16 = std::uint16_t;
  const bool is_new = !options.wkt.empty();
  const std::string owner = padded("", 2) + padded("LASF_Projection", 16);
  std::string directory = packed(U16{1}, U16{1}, U16{0}, static_cast<U16>(options.geokeys.size()));
  for (const auto& [key, value] : options.geokeys) directory += packed(key, U16{0}, U16{1}, value);
  const std::string records =
      owner + packed(U16{34735}, static_cast<U16>(directory.size())) + padded("", 32) + directory;
  const U16 header_size = is_new ? 375 : 227;
  const U16 stride = is_new ? 30 : 20;
  const auto start = static_cast<std::uint32_t>(header_size + records.size());
  const auto count = static_cast<std::uint32_t>(points.size());
  const Vec3 offset = points[0];
  std::string bytes = padded(padded("LASF" + packed(U16{0}, is_new ? U16{16} : U16{0}), 24) +
                                 packed('\1', is_new ? '\4' : '\2'),
                             94) +
                      packed(header_size, start, 1U, is_new ? '\6' : '\0', stride, count);
  bytes = padded(bytes, 131) + packed(options.step, offset);
  if (is_new)
    bytes = padded(bytes, 235) +
            packed(start + std::uint64_t{count} * stride, 1U, std::uint64_t{count});
  bytes = padded(bytes, header_size) + records;
  for (std::size_t k = 0; k < points.size(); ++k) {
    const auto steps = [&](double Vec3::* axis) {
      return static_cast<std::int32_t>(
          std::lround((points[k].*axis - offset.*axis) / options.step.*axis));
    };
    const std::uint8_t kind = k < options.classes.size() ? options.classes[k] : 1;
    bytes +=
        padded(padded(packed(steps(&Vec3::x), steps(&Vec3::y), steps(&Vec3::z)), is_new ? 16 : 15) +
                   packed(kind),
               stride);
  }
  if (!is_new) return bytes;
  return bytes + owner + packed(U16{2112}, std::uint64_t{options.wkt.size()}) + padded("", 32) +
         options.wkt;
}

std::string as_splats(std::span<const Vec3> centres, SplatFormat format, std::size_t faint) {
  if (format == SplatFormat::packed_ply) return packed_splats(centres, faint);
  if (format == SplatFormat::spz) return spz_splats(centres, faint);
  std::string bytes;
  if (format == SplatFormat::ply) {
    bytes = fmt::format(
        "ply\nformat binary_little_endian 1.0\nelement vertex {}\n{}end_header\n", centres.size(),
        properties("float", {"x", "y", "z", "f_dc_0", "opacity", "scale_0", "scale_1", "scale_2"}));
  }
  for (std::size_t k = 0; k < centres.size(); ++k) {
    bytes += floats(centres[k]);
    bytes += format == SplatFormat::ply
                 ? packed(0.F, k < faint ? -2.2F : 2.2F) + floats({-4, -4, -4})
                 : floats({0.02, 0.02, 0.02}) + "rgb" + packed(alpha_of(k, faint), 0x80808080U);
  }
  return bytes;
}

}  // namespace airlens::testing
