#include "front/library/field_reader.hpp"

#include "base/units.hpp"
#include "fields/catalogue.hpp"

namespace airlens::library {
namespace {

template <class Value>
FieldReader gas_reader(const fields::Result& space, const std::vector<Value>& fractions) {
  return {Field{std::string(gas_field)}, &space.domain(),
          [&fractions](const mesh::Location& where, std::size_t) {
            return where.sample(fractions) / base::ppm;
          }};
}

FieldReader vector_reader(const fields::FieldView& view) {
  static_assert(sizeof(Vec3) == 3 * sizeof(double));
  return {Field{std::string(view.name), 3},
          view.on,
          [view](const mesh::Location& where, std::size_t component) {
            const Vec3 vector = where.sample(view.vectors);
            return Point{vector.x, vector.y, vector.z}[component];
          },
          {reinterpret_cast<const double*>(view.vectors.data()), 3 * view.vectors.size()}};
}

FieldReader scalar_reader(const fields::Result& space, const fields::FieldView& view) {
  const fields::Air* air = space.air.get();
  const bool has_gaps = view.probed == fields::FieldView::Probed::where_supplied;
  const bool is_as_stored = !has_gaps && view.zero == 0 && view.on == &space.domain();
  return {Field{std::string(view.name)}, view.on,
          [view, air, has_gaps](const mesh::Location& where, std::size_t) {
            return has_gaps && !air->reaches(where) ? no_value
                                                    : where.sample(view.scalars) - view.zero;
          },
          is_as_stored ? view.scalars : std::span<const double>()};
}

/// The share of each cell's box that is air, as a field.
struct AirShares {
  const mesh::Grid* grid = nullptr;

  double operator[](Index cell) const {
    return grid->node_volumes()[cell] / grid->frame().cell_volume(cell);
  }
};

}  // namespace

std::vector<FieldReader> readers_of(const fields::Result& space, const fields::GasFrame* frame) {
  std::vector<FieldReader> readers;
  if (space.gas) {
    readers.push_back(frame != nullptr ? gas_reader(space, frame->concentration)
                                       : gas_reader(space, space.gas->concentration));
  }
  for (const fields::FieldView& view : fields::fields_of(space)) {
    FieldReader& reader =
        readers.emplace_back(view.is_vector() ? vector_reader(view) : scalar_reader(space, view));
    if (!view.is_vector() || !is_mixed(space)) continue;
    // A mixed zone's air is not still: its motion is unknown.
    reader.read = [](const mesh::Location&, std::size_t) { return no_value; };
    reader.as_stored = {};
  }
  if (const mesh::Grid* grid = space.grid.get()) {
    FieldReader& reader = readers.emplace_back(Field{"air_share"}, grid);
    reader.read = [grid](const mesh::Location& where, std::size_t) {
      return where.sample(AirShares{grid});
    };
  }
  return readers;
}

}  // namespace airlens::library
