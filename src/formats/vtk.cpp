#include "formats/vtk.hpp"

#include <bit>
#include <type_traits>

#include <zlib.h>

#include "base/units.hpp"
#include "fields/catalogue.hpp"
#include "formats/markup.hpp"
#include "mesh/octree/corners.hpp"
#include "mesh/octree/mesh.hpp"

namespace airlens::formats {
namespace {

static_assert(std::endian::native == std::endian::little, "the files declare little-endian data");

constexpr std::uint8_t vtk_hexahedron = 12;

constexpr std::string_view frame_start = "fields/frame_";

std::string frame_name(std::size_t frame) { return fmt::format("{}{:04}.vtu", frame_start, frame); }

/// One zlib block, after a header of block count, block size, last block's size and packed size.
std::string packed(std::span<const std::byte> bytes) {
  uLongf size = compressBound(static_cast<uLong>(bytes.size()));
  std::vector<Bytef> block(size);
  if (compress2(block.data(), &size, reinterpret_cast<const Bytef*>(bytes.data()),
                static_cast<uLong>(bytes.size()), Z_BEST_SPEED) != Z_OK) {
    throw base::Failure("cannot compress a VTK array");
  }
  const std::array<std::uint64_t, 4> header{1, bytes.size(), bytes.size(), size};
  return base64(std::as_bytes(std::span(header))) +
         base64(std::as_bytes(std::span(block).first(size)));
}

template <class Range>
std::string data_array(std::string_view type, std::string_view name, int components,
                       const Range& values) {
  return fmt::format(
      "<DataArray type=\"{}\" Name=\"{}\" NumberOfComponents=\"{}\" "
      "format=\"binary\">{}</DataArray>\n",
      type, name, components, packed(std::as_bytes(std::span(values))));
}

/// What a file holds: tetrahedra with values at their corners, or boxes with values of their own.
struct Layout {
  std::string_view data_tag;
  std::vector<Index> nodes;  ///< whose values are written
  std::size_t point_count = 0;
  std::size_t cell_count = 0;
  std::string geometry;

  template <class Range>
  std::string scalars(std::string_view name, const Range& values, double factor) const {
    std::vector<float> narrow;
    narrow.reserve(nodes.size());
    for (const Index node : nodes) narrow.push_back(static_cast<float>(values[node] * factor));
    return data_array("Float32", name, 1, narrow);
  }

  template <std::size_t Corners>
  void set_cells(std::span<const Vec3> points, const std::vector<std::array<Index, Corners>>& cells,
                 std::uint8_t type) {
    point_count = points.size();
    cell_count = cells.size();
    std::vector<std::int32_t> ends(cells.size());
    for (std::size_t cell = 0; cell < ends.size(); ++cell)
      ends[cell] = static_cast<std::int32_t>(Corners * (cell + 1));
    geometry = "<Points>\n" + data_array("Float64", "points", 3, points) + "</Points>\n<Cells>\n" +
               data_array("Int32", "connectivity", 1, cells) +
               data_array("Int32", "offsets", 1, ends) +
               data_array("UInt8", "types", 1, std::vector<std::uint8_t>(ends.size(), type)) +
               "</Cells>\n";
  }
};

Layout layout_of(const mesh::TetMesh& mesh) {
  constexpr std::uint8_t vtk_tetra = 10;
  Layout layout{"PointData", std::vector<Index>(mesh.node_count())};
  std::iota(layout.nodes.begin(), layout.nodes.end(), 0);
  std::vector<mesh::Tet> cells;
  std::ranges::copy_if(mesh.cells(), std::back_inserter(cells),
                       [&](const mesh::Tet& cell) { return mesh.holds_air(cell); });
  layout.set_cells(mesh.nodes(), cells, vtk_tetra);
  return layout;
}

Layout layout_of(const mesh::Grid& grid) {
  const kernels::Lattice& lattice = grid.lattice();
  std::vector<Vec3> points(lattice.end() + lattice.strides[2] - lattice.first());
  for (std::size_t k = 0; k < points.size(); ++k)
    points[k] = grid.frame().within(lattice.first() + k, {0, 0, 0});
  const auto row = static_cast<Index>(lattice.strides[1]);
  const auto plane = static_cast<Index>(lattice.strides[2]);
  Layout layout{"CellData"};
  std::vector<std::array<Index, 8>> cells;
  for (Index node = 0; node < grid.node_count(); ++node) {
    if (!grid.is_live(node)) continue;
    layout.nodes.push_back(node);
    const Index low = node - static_cast<Index>(lattice.first());
    const Index high = low + plane;
    cells.push_back(
        {low, low + 1, low + row + 1, low + row, high, high + 1, high + row + 1, high + row});
  }
  layout.set_cells(points, cells, vtk_hexahedron);
  return layout;
}

/// The cells as they were before they were fitted.
Layout layout_of(const octree::Mesh& mesh) {
  Layout layout{"CellData", std::vector<Index>(mesh.node_count())};
  std::iota(layout.nodes.begin(), layout.nodes.end(), 0);
  const octree::Corners corners(mesh.frame().lattice.counts, mesh.finest(), mesh.cubes(), {});
  std::vector<std::array<Index, 8>> cells;
  cells.reserve(mesh.node_count());
  for (const octree::Cube& cube : mesh.cubes()) {
    const auto at = [&](int k) { return *corners.find(corners.corner_of(cube, k)); };
    cells.push_back({at(0), at(1), at(3), at(2), at(4), at(5), at(7), at(6)});
  }
  std::vector<Vec3> points = corners.points(mesh.frame());
  for (Vec3& point : points) point = mesh.ground().lifted(point);
  layout.set_cells(points, cells, vtk_hexahedron);
  return layout;
}

std::string field_array(const fields::FieldView& field, const fields::Result& result,
                        const Layout& layout) {
  std::vector<float> values;
  for (const Index node : layout.nodes) {
    const mesh::Location where = field.on == &result.domain()
                                     ? mesh::Location{{node, node, node, node}, {1}}
                                     : field.on->locate(result.position_of(node));
    if (!field.is_vector()) {
      values.push_back(static_cast<float>(where.sample(field.scalars) - field.zero));
      continue;
    }
    const Vec3 v = where.sample(field.vectors);
    for (const double component : {v.x, v.y, v.z}) values.push_back(static_cast<float>(component));
  }
  return data_array("Float32", field.name, field.is_vector() ? 3 : 1, values);
}

std::string steady_fields(const fields::Result& result, const Layout& layout) {
  std::string text;
  for (const fields::FieldView& field : fields::fields_of(result))
    text += field_array(field, result, layout);
  if (result.grid) {
    mesh::Field shares(result.grid->node_count());
    for (const Index node : layout.nodes)
      shares[node] = result.grid->node_volumes()[node] / result.grid->frame().cell_volume(node);
    text += layout.scalars("air_share", shares, 1);
  }
  return text;
}

}  // namespace

void write_vtk(const fields::Result& result, base::StagedFolder& out,
               const base::Progress& progress) {
  const Layout layout = result.octree ? layout_of(*result.octree)
                        : result.grid ? layout_of(*result.grid)
                                      : layout_of(*result.mesh);
  const std::string head = fmt::format(
      "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" "
      "byte_order=\"LittleEndian\" "
      "header_type=\"UInt64\" compressor=\"vtkZLibDataCompressor\">\n<UnstructuredGrid>\n"
      "<Piece NumberOfPoints=\"{}\" NumberOfCells=\"{}\">\n<{}{}  "
      "Vectors=\"velocity_m_s\">\n",
      layout.point_count, layout.cell_count, layout.data_tag,
      result.gas ? " Scalars=\"gas_ppm\"" : "");
  const std::string tail = steady_fields(result, layout) + fmt::format("</{}>\n", layout.data_tag) +
                           layout.geometry + "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n";
  const std::size_t frames = result.gas ? result.gas->frames.size() : 1;
  std::string index =
      "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n<Collection>\n";
  for (std::size_t frame = 0; frame < frames; ++frame) {
    progress.report("files", static_cast<double>(frame) / static_cast<double>(frames));
    std::string text = head;
    if (result.gas)
      text += layout.scalars("gas_ppm", result.gas->frames[frame].concentration, 1 / base::ppm);
    out.write(frame_name(frame), text += tail);
    index += fmt::format("<DataSet timestep=\"{:.10g}\" file=\"{}\"/>\n",
                         result.gas ? result.gas->frames[frame].time : 0, frame_name(frame));
  }
  out.write("results.pvd", index + "</Collection>\n</VTKFile>\n");
  retire_vtk(out);
}

void retire_vtk(base::StagedFolder& out) {
  out.retire("results.pvd");
  out.retire_series(fmt::format("{}.vtu", frame_start));
}

}  // namespace airlens::formats
