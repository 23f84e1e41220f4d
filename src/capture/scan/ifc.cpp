#include "capture/scan/ifc.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "capture/scan/cursors.hpp"
#include "capture/scan/ifc_envelope.hpp"
#include "capture/scan/ifc_openings.hpp"
#include "capture/scan/space_solids.hpp"
#include "capture/scan/zip.hpp"

namespace airlens::scan {
namespace {

constexpr std::size_t max_ifc_bytes = 500'000'000;
constexpr std::size_t max_ifc_spaces = 1000;
constexpr std::size_t max_space_facets = 5000;

Facets air_of(const StepEntity& space, const IfcShapes& shapes, const Exposures& exposures,
              Effort& effort) {
  const auto stated = exposures.find(space.id());
  if (space[9].is("external") || (stated != exposures.end() && stated->second))
    throw base::InputError("the model says that it is outdoors");
  if (space[9].is("gfa")) throw base::InputError("it only measures the gross floor area");
  std::vector<Facets> items = shapes.body(space);
  Facets whole;
  for (const Facets& item : items) whole.insert(whole.end(), item.begin(), item.end());
  if (whole.empty()) throw base::InputError("it has no 3D shape");
  if (whole.size() > max_space_facets)
    throw base::InputError("its shape has over {} faces", max_space_facets);
  // Items are solids that may overlap, or else the pieces of one surface.
  const auto is_solid = [&](Facets& item) {
    face_outwards(item, effort);
    return is_watertight(item);
  };
  if (items.size() > 1 && std::ranges::all_of(items, is_solid)) {
    whole.clear();
    for (Facets& item : items)
      whole = combined(std::move(whole), Boolean::either, std::move(item), effort);
  }
  if (!is_solid(whole)) throw base::InputError("its surface is not closed");
  return whole;
}

std::vector<ModelledSpace> read_spaces(const StepFile& file, const IfcShapes& shapes,
                                       const Exposures& exposures) {
  const auto ids = file.all({"ifcspace"});
  if (ids.empty()) {
    throw base::InputError(
        "the model has no spaces (IfcSpace); place rooms or zones in it, and export it with them");
  }
  if (ids.size() > max_ifc_spaces) {
    throw base::InputError("the model has {} spaces, and the limit is {}; export fewer storeys",
                           ids.size(), max_ifc_spaces);
  }
  std::vector<ModelledSpace> spaces;
  std::map<std::string, int> uses;
  for (const std::uint64_t id : ids) {
    const StepEntity source = file.entity(id);
    ModelledSpace& space = spaces.emplace_back(source[7].text(), source[2].text());
    if (space.name.empty()) space.name = std::exchange(space.number, {});
    if (space.name.empty()) space.name = fmt::format("space {}", spaces.size());
    ++uses[space.name];
  }
  for (std::size_t k = 0; k < ids.size(); ++k) {
    ModelledSpace& space = spaces[k];
    if (uses[space.name] > 1 && !space.number.empty() && space.number != space.name)
      space.name += " " + space.number;
    try {
      space.solid = air_of(file.entity(ids[k]), shapes, exposures, file.effort());
    } catch (const base::InputError& error) {
      file.effort().spend(0);  // If the effort is what ran out, this ends the reading.
      space.leave_out(error.what());
    }
  }
  return spaces;
}

/// Returns what `read` makes of the unpacked and indexed file.
template <class Read>
auto with_step_file(std::string_view bytes, const Read& read) {
  std::string unpacked;
  if (is_zip(bytes)) {
    const ZipArchive archive(bytes, max_ifc_bytes);
    const auto names = archive.names(".ifc");
    if (names.size() != 1) {
      throw base::InputError("the archive holds {} .ifc files; give one model, exported as .ifc",
                             names.size());
    }
    bytes = unpacked = archive.unpack(names[0]);
  }
  if (bytes.size() > max_ifc_bytes) {
    throw base::InputError(
        "the model has {} MB, and the limit for IFC is {} MB; export fewer storeys",
        bytes.size() / 1'000'000, max_ifc_bytes / 1'000'000);
  }
  const Text text(bytes);
  Effort effort(
      std::min<std::uint64_t>(300'000'000 + 50 * std::uint64_t{bytes.size()}, 4'000'000'000));
  const StepFile file(text.view(), effort);
  if (file.schema().empty())
    throw base::InputError("its header has no sound FILE_SCHEMA; export the model again");
  if (!file.schema().starts_with("ifc")) {
    throw base::InputError("this STEP file's schema is {}, not IFC; export it as IFC, OBJ or STL",
                           base::in_quotes(file.schema()));
  }
  return read(file);
}

Labels read_model(const StepFile& file, std::optional<double> given_metres, bool with_openings) {
  Effort& effort = file.effort();
  IfcUnits units = units_of_project(file);
  const std::optional<double> own_metres = units.stated_metres;
  if (given_metres) units.stated_metres = given_metres;
  if (with_openings && !units.stated_metres)
    throw base::InputError("the model states no unit of length; give the unit");
  const Exposures exposures = stated_exposures(file);
  const IfcShapes shapes(units, effort);
  std::vector<ModelledSpace> spaces = read_spaces(file, shapes, exposures);
  part_overlapping(spaces, effort);
  std::vector<Facets> solids;
  for (const ModelledSpace& space : spaces) {
    if (!space.solid.empty()) solids.push_back(space.solid);
  }
  std::vector<std::string>& notes = spaces[0].notes;
  if (solids.empty()) throw base::InputError("none of its spaces can be read. {}", notes.at(0));
  if (own_metres && std::abs(*own_metres / units.metres() - 1) > 1e-5) {
    notes.push_back(
        fmt::format("The file says that its unit is {:g} m, but {:g} m was given, and is used.",
                    *own_metres, units.metres()));
  }
  std::vector<LabelledOpening> openings;
  if (with_openings) openings = read_ifc_openings(file, shapes, exposures, solids, notes);
  return in_file_units(std::move(spaces), std::move(openings), units.metres(),
                       units.stated_metres.has_value());
}

SiteScan read_envelope(const StepFile& file, const IfcShapes& shapes) {
  auto [found, is_roofed] = envelope_of_elements(file, shapes);
  if (is_roofed) return std::move(found);
  std::vector<Facets> solids;
  std::vector<std::string>& notes = found.scan.notes;
  if (!file.all({"ifcspace"}).empty()) {
    for (ModelledSpace& space : read_spaces(file, shapes, stated_exposures(file))) {
      if (!space.solid.empty()) solids.push_back(std::move(space.solid));
      notes.insert(notes.end(), space.notes.begin(), space.notes.end());
    }
  }
  if (!solids.empty()) {
    add_grown_spaces(found, solids, file.effort());
  } else if (found.scan.triangles.empty()) {
    return shapes_of_products(file, shapes, {"ifcbuilding", "ifcbuildingelementproxy"});
  } else {
    notes.emplace_back(
        "Many of the model's walls have no roof over them, so the wind gets in from above. Export "
        "it with its roofs or its spaces.");
  }
  return std::move(found);
}

}  // namespace

SiteScan parse_ifc_site(std::string_view bytes, SitePart part) {
  return with_step_file(bytes, [&](const StepFile& file) {
    const IfcUnits units = units_of_project(file);
    const IfcShapes shapes(units, file.effort());
    const bool of_ground = part == SitePart::terrain;
    SiteScan found =
        of_ground ? shapes_of_products(file, shapes, {"ifcsite"}) : read_envelope(file, shapes);
    if (found.scan.triangles.empty()) {
      throw base::InputError(
          "{}", of_ground
                    ? "its site (IfcSite) has no shape; name another file as `terrain`, or none"
                    : "it has neither walls, nor spaces, nor a massing shape that can "
                      "be read; export it with them, or as a mesh");
    }
    found.is_in_metres = units.stated_metres.has_value();
    found.scan.stated.up = Vec3{0, 0, 1};
    return found;
  });
}

Labels parse_ifc_labels(std::string_view bytes, std::optional<double> metres) {
  return with_step_file(bytes,
                        [&](const StepFile& file) { return read_model(file, metres, true); });
}

Scan parse_ifc(std::string_view bytes) {
  return seen_from_within(
      with_step_file(bytes, [](const StepFile& file) { return read_model(file, {}, false); }));
}

}  // namespace airlens::scan
