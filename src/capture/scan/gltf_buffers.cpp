#include "capture/scan/gltf_buffers.hpp"

#include <algorithm>
#include <charconv>
#include <system_error>

#include "base/files.hpp"
#include "base/text.hpp"
#include "capture/scan/draco.hpp"
#include "capture/scan/limits.hpp"

namespace airlens::scan {
namespace {

namespace fs = std::filesystem;

/// Each sparse accessor copies its base. This much is allowed beyond twice the buffers' size.
constexpr std::size_t spare_copy_bytes = 64'000'000;

Scalar component_type(const Json& source) {
  switch (source["componentType"].whole()) {
    case 5120: return Scalar::int8;
    case 5121: return Scalar::uint8;
    case 5122: return Scalar::int16;
    case 5123: return Scalar::uint16;
    case 5125: return Scalar::uint32;
    case 5126: return Scalar::float32;
    default: throw source["componentType"].error("this type is unknown");
  }
}

double largest_of(Scalar type) {
  if (type == Scalar::float32) return 1;
  const int sign_bits = type == Scalar::int8 || type == Scalar::int16 ? 1 : 0;
  return std::ldexp(1, 8 * static_cast<int>(size_of(type)) - sign_bits) - 1;
}

Accessor laid_out(const char* first, std::size_t stride, Scalar type, std::size_t width,
                  std::size_t count) {
  Accessor accessor{.count = count};
  for (std::size_t k = 0; k < width; ++k) {
    accessor.columns[k] = {first + k * size_of(type), stride, type};
  }
  return accessor;
}

/// "my%20room.bin" is "my room.bin".
std::string unescaped(std::string_view uri) {
  std::string name;
  for (std::size_t at = 0; at < uri.size(); ++at) {
    unsigned code = 0;
    const char* digits = uri.data() + at + 1;
    if (uri[at] == '%' && at + 2 < uri.size() &&
        std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2) {
      name += static_cast<char>(code);
      at += 2;
    } else {
      name += uri[at];
    }
  }
  std::ranges::replace(name, '\\', '/');
  return name;
}

/// Empty if the system has no such name, as Windows has none for bytes that are not UTF-8.
fs::path path_of(std::string_view name) {
  try {
    return fs::path(std::u8string(name.begin(), name.end())).lexically_normal();
  } catch (const std::system_error&) {
    return {};
  }
}

}  // namespace

Vec3 Accessor::point(std::size_t row) const {
  const Vec3 raw{columns[0][row], columns[1][row], columns[2][row]};
  if (divisor == 1) return raw;
  return Vec3{std::max(raw.x, -divisor), std::max(raw.y, -divisor), std::max(raw.z, -divisor)} /
         divisor;
}

GltfBuffers::GltfBuffers(Json root, std::string_view binary, fs::path folder)
    : root_(std::move(root)), binary_(binary), folder_(std::move(folder)) {}

void GltfBuffers::spend(std::size_t bytes) {
  spent_ += bytes;
  if (spent_ <= max_scan_bytes) return;
  throw base::InputError("the buffers pass the limit of {} MB; thin out or crop the scan",
                         max_scan_bytes / 1'000'000);
}

void GltfBuffers::spend_on_copy(std::size_t bytes) {
  const std::size_t allowed = spare_copy_bytes + 2 * (binary_.size() + spent_ - copied_);
  spend(bytes);
  copied_ += bytes;
  if (copied_ <= allowed) return;
  throw base::InputError("the sparse accessors unpack to over {} MB; export the scan without them",
                         allowed / 1'000'000);
}

std::string GltfBuffers::load(const Json& uri) const {
  const std::string_view text = uri.text();
  if (base::equal_ignoring_case(text.substr(0, 5), "data:")) {
    return from_base64(text.substr(text.find(',') + 1), uri);
  }
  // A scan from a stranger must not make the program read, and then save, any other file.
  const std::string name = unescaped(text);
  const fs::path file = path_of(name);
  const bool odd = name.find(':') != std::string::npos || name.find('\0') != std::string::npos;
  if (odd || file.empty() || file.has_root_path() || *file.begin() == "..") {
    throw base::InputError(
        "the buffer {} is not in the scan's folder; put it there and name it so, or export a GLB",
        base::in_quotes(text));
  }
  return base::in_context("its buffer " + base::in_quotes(name),
                          [&] { return base::read_file(folder_ / file, max_scan_bytes - spent_); });
}

std::string_view GltfBuffers::buffer(const Json& number) {
  const Json uri = root_["buffers"].item(number)["uri"];
  if (!uri) return binary_;
  const auto [entry, fresh] = loaded_.try_emplace(number.whole());
  if (fresh) {
    entry->second = load(uri);
    spend(entry->second.size());
  }
  return entry->second;
}

std::string_view GltfBuffers::view_of(const Json& source) {
  const Json view = root_["bufferViews"].item(source["bufferView"]);
  const std::string_view bytes = buffer(view["buffer"]);
  const std::size_t start = view["byteOffset"].whole_or(0);
  const std::size_t length = view["byteLength"].whole();
  if (start + length > bytes.size()) throw view.error("its buffer is cut off");
  return bytes.substr(start, length);
}

std::optional<Scan> GltfBuffers::compressed_mesh(const Json& primitive) {
  const Json draco = primitive["extensions"]["KHR_draco_mesh_compression"];
  if (!draco) return std::nullopt;
  const Json positions = root_["accessors"].item(primitive["attributes"]["POSITION"]);
  if (positions["bufferView"]) return std::nullopt;
  const std::size_t corners =
      (primitive["indices"] ? root_["accessors"].item(primitive["indices"]) : positions)["count"]
          .whole();
  const bool is_list = primitive["mode"].whole_or(4) == 4 && primitive["indices"];
  const std::string_view bytes = view_of(draco);
  spend(bytes.size());  // Many primitives may name the same bytes.
  Scan mesh = unpack_draco(bytes, draco["attributes"]["POSITION"].whole(),
                           is_list ? corners / 3 : 3 * corners);
  if (positions["normalized"].is_true()) {
    const double divisor = largest_of(component_type(positions));
    for (Vec3& vertex : mesh.vertices) vertex = vertex / divisor;
  }
  return mesh;
}

Accessor GltfBuffers::rows(const Json& source, Scalar type, std::size_t width, std::size_t count) {
  const Json view = root_["bufferViews"].item(source["bufferView"]);
  const std::string_view bytes = view_of(source);
  const std::size_t length = bytes.size();
  const std::size_t row = width * size_of(type);
  const std::size_t stride = std::max(view["byteStride"].whole_or(0), row);
  const std::size_t offset = source["byteOffset"].whole_or(0);
  if (count == 0) return {};
  if (offset + row > length || count - 1 > (length - offset - row) / stride) {
    throw source.error(fmt::format("its buffer is too short for {} entries", count));
  }
  return laid_out(bytes.data() + offset, stride, type, width, count);
}

std::string GltfBuffers::patched(const Accessor& base, const Json& sparse, std::size_t width) {
  const Column& from = base.columns[0];
  const std::size_t row = width * size_of(from.type);
  const std::size_t count = sparse["count"].whole();
  const Accessor places = rows(sparse["indices"], component_type(sparse["indices"]), 1, count);
  const Column values = rows(sparse["values"], from.type, width, count).columns[0];
  spend_on_copy((base.count + count) * row);
  std::string bytes(base.count * row, '\0');
  for (std::size_t i = 0; i < base.count; ++i) {
    std::copy_n(from.first + i * from.stride, row, &bytes[i * row]);
  }
  for (std::size_t i = 0; i < count; ++i) {
    const double place = places.columns[0][i];
    if (!(place >= 0 && place < static_cast<double>(base.count))) {
      throw sparse.error("it replaces an entry that is not there");
    }
    std::copy_n(values.first + i * values.stride, row,
                &bytes[static_cast<std::size_t>(place) * row]);
  }
  return bytes;
}

Accessor GltfBuffers::accessor(const Json& number, std::size_t width) {
  const Json source = root_["accessors"].item(number);
  if (source["type"].label() != (width == 1 ? "scalar" : "vec3")) {
    throw source["type"].error(width == 1 ? "indices and opacities must be SCALAR"
                                          : "positions must be VEC3");
  }
  const Scalar type = component_type(source);
  const std::size_t count = source["count"].whole();
  if (width == 3) check_limits(count);
  if (!source["bufferView"]) check_limits(0, count / 3);
  if (!source["bufferView"] && !source["sparse"] && count > 0) {
    throw base::InputError(
        "accessor {} holds no data, as when the geometry is compressed; export the scan again "
        "without compression",
        number.whole());
  }
  static constexpr std::array<char, 12> zeros{};  // Each row, until `sparse` replaces it.
  Accessor result = source["bufferView"] ? rows(source, type, width, count)
                                         : laid_out(zeros.data(), 0, type, width, count);
  if (source["sparse"] && count > 0) {
    const auto [entry, fresh] = patched_.try_emplace({number.whole(), width});
    if (fresh) entry->second = patched(result, source["sparse"], width);
    result = laid_out(entry->second.data(), width * size_of(type), type, width, count);
  }
  if (source["normalized"].is_true()) result.divisor = largest_of(type);
  return result;
}

}  // namespace airlens::scan
