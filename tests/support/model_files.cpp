#include "support/model_files.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include "support/sample_scans.hpp"

namespace airlens::testing {
namespace {

std::string from_hexadecimal(std::string_view digits) {
  std::string bytes;
  for (std::size_t at = 0; at < digits.size(); at += 2)
    bytes += static_cast<char>(std::stoi(std::string(digits.substr(at, 2)), nullptr, 16));
  return bytes;
}

std::string raw_deflated(const std::string& plain) {
  uLongf size = compressBound(static_cast<uLong>(plain.size()));
  std::string bytes(size, '\0');
  compress(reinterpret_cast<Bytef*>(bytes.data()), &size,
           reinterpret_cast<const Bytef*>(plain.data()), static_cast<uLong>(plain.size()));
  return bytes.substr(2, size - 6);  // without zlib's header and checksum
}

/// A box whose face towards the room passes through `origin`.
std::string roomplan_layer(std::string_view category, Vec3 size, Vec3 x, Vec3 y, Vec3 origin,
                           bool as_mesh) {
  const Vec3 z = cross(x, y);
  const std::string shape = as_mesh ? fmt::format(R"(int[] faceVertexCounts = [4, 4]
        int[] faceVertexIndices = [0, 1, 2, 3, 7, 6, 5, 4]
        point3f[] points = [(-{0}, -{1}, 0), ({0}, -{1}, 0), ({0}, {1}, 0), (-{0}, {1}, 0),
          (-{0}, -{1}, -0.16), ({0}, -{1}, -0.16), ({0}, {1}, -0.16), (-{0}, {1}, -0.16)] (
            interpolation = "vertex"
        )
        uniform token[] xformOpOrder = ["xformOp:transform"])",
                                                  size.x / 2, size.y / 2)
                                    : fmt::format(R"(double size = 1
        double3 xformOp:scale = ({}, {}, {})
        uniform token[] xformOpOrder = ["xformOp:transform", "xformOp:scale"])",
                                                  size.x, size.y, size.z);
  const auto row = [](Vec3 v, int w) { return fmt::format("({}, {}, {}, {})", v.x, v.y, v.z, w); };
  return fmt::format(R"(#usda 1.0
(
    defaultPrim = "Part"
)
def Xform "Part" (
    customData = {{
        string Category = "{}"
    }}
)
{{
    def {} "Part"
    {{
        rel material:binding = </Part/Part_color>
        matrix4d xformOp:transform = ( {}, {}, {}, {} )
        {}
    }}
}}
)",
                     category, as_mesh ? "Mesh" : "Cube", row(x, 0), row(y, 0), row(z, 0),
                     row(origin, 1), shape);
}

}  // namespace

IfcWriter::IfcWriter(std::string_view prefix) {
  add(fmt::format("IFCSIUNIT(*,.LENGTHUNIT.,{},.METRE.)", prefix));
  add("IFCUNITASSIGNMENT((#1))");
  add("IFCPROJECT('',$,$,$,$,$,$,$,#2)");
}

std::string IfcWriter::add(std::string_view entity) {
  data_ += fmt::format("#{}= {};\n", ++count_, entity);
  return fmt::format("#{}", count_);
}

std::string IfcWriter::point(Vec3 at) {
  return add(fmt::format("IFCCARTESIANPOINT(({},{},{}))", at.x, at.y, at.z));
}

std::string IfcWriter::axes(Vec3 origin, Vec3 z, Vec3 x) {
  std::string parts = point(origin);
  for (const Vec3 v : {z, x})
    parts += "," + add(fmt::format("IFCDIRECTION(({},{},{}))", v.x, v.y, v.z));
  return add("IFCAXIS2PLACEMENT3D(" + parts + ")");
}

std::string IfcWriter::placement(Vec3 origin, Vec3 x, std::string_view parent) {
  return add(fmt::format("IFCLOCALPLACEMENT({},{})", parent, axes(origin, {0, 0, 1}, x)));
}

std::string IfcWriter::polyline(const std::vector<Vec2>& corners) {
  std::vector<std::string> points;
  points.reserve(corners.size());
  for (const Vec2 at : corners)
    points.push_back(add(fmt::format("IFCCARTESIANPOINT(({},{}))", at.x, at.y)));
  return add(fmt::format("IFCPOLYLINE(({},{}))", fmt::join(points, ","), points[0]));
}

std::string IfcWriter::extruded(std::string_view profile, double height, Vec3 origin) {
  const std::string area = add(profile);
  const std::string up = add("IFCDIRECTION((0.,0.,1.))");
  return add(fmt::format("IFCEXTRUDEDAREASOLID({},{},{},{})", area, axes(origin), up, height));
}

std::string IfcWriter::box(Vec3 low, Vec3 high) {
  const Vec3 size = high - low;
  return extruded(fmt::format("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,{},{})", size.x, size.y), size.z,
                  low + at_height(plan(size) / 2, 0));
}

std::string IfcWriter::product(std::string_view type, std::string_view name, std::string_view items,
                               std::string_view place, std::string_view rest) {
  std::string shape = "$";
  if (!items.empty()) {
    const std::string body = add(fmt::format("IFCSHAPEREPRESENTATION($,'Body','CSG',({}))", items));
    shape = add("IFCPRODUCTDEFINITIONSHAPE($,$,(" + body + "))");
  }
  return add(fmt::format("{}('',$,'{}',$,$,{},{},{})", type, name, place, shape, rest));
}

void IfcWriter::hole(std::string_view host, Vec3 low, Vec3 high, std::string_view filling) {
  const std::string opening = product("IFCOPENINGELEMENT", "", box(low, high));
  add(fmt::format("IFCRELVOIDSELEMENT('',$,$,$,{},{})", host, opening));
  if (!filling.empty())
    add(fmt::format("IFCRELFILLSELEMENT('',$,$,$,{},{})", opening, product(filling, "", "")));
}

std::string IfcWriter::text() const {
  return "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n" + data_ +
         "ENDSEC;\nEND-ISO-10303-21;";
}

IfcWriter two_ifc_rooms() {
  IfcWriter model;
  model.space("west", model.box({0, 0, 0}, {4, 3, 2.5}));
  model.space("east", model.box({4.2, 0, 0}, {8.2, 3, 2.5}));
  const std::string wall = model.product("IFCWALL", "", model.box({4, 0, 0}, {4.2, 3, 2.5}));
  model.hole(wall, {3.9, 1, 0}, {6, 1.9, 2}, "IFCDOOR");
  return model;
}

std::string as_zip(const ArchiveMembers& members, bool deflated) {
  const auto wide = [](auto value) { return packed(static_cast<std::uint32_t>(value)); };
  const auto narrow = [](auto value) { return packed(static_cast<std::uint16_t>(value)); };
  std::string bytes;
  std::string list;
  for (const auto& [name, plain] : members) {
    const std::string stored = deflated ? raw_deflated(plain) : plain;
    const uLong sum =
        crc32(0, reinterpret_cast<const Bytef*>(plain.data()), static_cast<uInt>(plain.size()));
    const std::string header = wide(20) + narrow(deflated ? 8 : 0) + wide(0) + wide(sum) +
                               wide(stored.size()) + wide(plain.size()) + wide(name.size());
    list += fmt::format("PK\1\2{}{}{}{}{}", narrow(20), header, std::string(10, '\0'),
                        wide(bytes.size()), name);
    bytes += fmt::format("PK\3\4{}{}{}", header, name, stored);
  }
  return bytes + list + "PK\5\6" + wide(0) + narrow(members.size()) + narrow(members.size()) +
         wide(list.size()) + wide(bytes.size()) + narrow(0);
}

ArchiveMembers roomplan_layers(bool as_mesh, bool with_floor) {
  ArchiveMembers layers(1, {"Room.usda", ""});
  std::vector<std::string> references;
  const auto add = [&](std::string_view category, Vec3 size, Vec3 x, Vec3 origin,
                       Vec3 y = {0, 1, 0}) {
    layers.emplace_back(fmt::format("assets/Part{}.usda", layers.size()),
                        roomplan_layer(category, size, x, y, origin, as_mesh && size.z < 0.01));
    references.push_back("@./" + layers.back().first + "@");
  };
  add("Wall", {4, 2.5, 1e-4}, {1, 0, 0}, {2, 1.25, 0});
  add("Wall", {3, 2.5, 1e-4}, {0, 0, 1}, {4, 1.25, 1.5});
  add("Wall", {4, 2.5, 1e-4}, {-1, 0, 0}, {2, 1.25, 3});
  add("Wall", {3, 2.5, 1e-4}, {0, 0, -1}, {0, 1.25, 1.5});
  add("Door(Isopen: True)", {0.9, 2, 1e-4}, {1, 0, 0}, {1, 1, 0});
  add("Window", {1.2, 1, 1e-4}, {0, 0, 1}, {4, 1.5, 1.5});
  add("Storage", {1, 1, 0.5}, {1, 0, 0}, {2, 0.5, 1.5});
  if (with_floor) add("Floor", {4, 3, 1e-4}, {1, 0, 0}, {2, 0, 1.5}, {0, 0, -1});
  layers[0].second = fmt::format(R"(#usda 1.0
(
    metersPerUnit = 1
    upAxis = "Y"
)
def Xform "Section_grp"
{{
    def Xform "diningRoom0"
    {{
        double3 xformOp:translate = (1, 1, 1)
        uniform token[] xformOpOrder = ["xformOp:translate"]
    }}
}}
def Xform "Arch_grp" (
    prepend references = [{}]
)
{{
}}
)",
                                 fmt::join(references, ", "));
  return layers;
}

std::string line_laz() {
  return from_hexadecimal(
      "4c41534600000000000000000000000000000000000000000102000000000000000000000000000000000000"
      "00000000000000000000000000004c41537a697020444c4c20332e3420723320283139313131312900000000"
      "000000000000e3004101000001000000801400640000000000000000000000000000000000000000000000fc"
      "a9f1d24d62503ffca9f1d24d62503ffca9f1d24d62503f0000000000407f4000000000000000000000000000"
      "0000006666666666de7f400000000000407f40cdcccccccccc33400000000000000000000000000000f83f00"
      "0000000000f83f00006c61737a697020656e636f6465640000bc5628004c41537a697020444c4c20332e3420"
      "723320283139313131312900000000000002000000030403000000000050c30000ffffffffffffffffffffff"
      "ffffffffff0100060014000200d6010000000000000000000000000000dc050000000000010000000000f122"
      "71e66e0b8727b66faa7e9795af80000000000000000000000000000000000000000000000000000000000000"
      "0000000000000000000000000000000000000000000000000000000000000000000000000000000000000000"
      "000000000000000000000000000000000000000000015d8ec0e3870000000000000001000000424c000000");
}

std::string square_drc(bool edgebreaker) {
  constexpr std::string_view traversed =
      "445241434f02020101000000040200020000011fff011101ff00000100090300000201010100030301300110"
      "03002882980000000000ff0700000000000000000000000000000000803f0b";
  constexpr std::string_view in_sequence =
      "445241434f020201000000020401000102000203010100090300000200010100030301300110030034828804"
      "00000000ff0700000000000000000000000000000000803f0b";
  return from_hexadecimal(edgebreaker ? traversed : in_sequence);
}

}  // namespace airlens::testing
