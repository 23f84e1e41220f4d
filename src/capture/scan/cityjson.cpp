// A city has more objects and values than the typed `Json` allows, so this reads the parsed values.
#include "capture/scan/cityjson.hpp"

#include <algorithm>
#include <map>

#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "capture/scan/cursors.hpp"
#include "capture/scan/holed_polygon.hpp"
#include "capture/scan/party_walls.hpp"
#include "capture/scan/polyhedron.hpp"

namespace airlens::scan {
namespace {

using CityValue = nlohmann::json;

base::InputError city_fault(std::string_view cause) {
  return base::InputError("{}; check the file with cjval, or export it again", cause);
}

const CityValue no_city_value;

/// Null if there is none.
const CityValue& city_member(const CityValue& object, const char* key) {
  const auto found = object.find(key);
  return found == object.end() ? no_city_value : *found;
}

const CityValue& city_item(const CityValue& list, std::size_t place) {
  return list.is_array() && place < list.size() ? list[place] : no_city_value;
}

std::string_view city_text(const CityValue& value) {
  return value.is_string() ? value.get_ref<const std::string&>() : std::string_view();
}

const CityValue::array_t& city_list(const CityValue& value, std::string_view name) {
  if (!value.is_array()) throw city_fault(fmt::format("a list is needed in `{}`", name));
  return value.get_ref<const CityValue::array_t&>();
}

/// Some writers give a whole number as 7.0. What is none lies past the end of every list.
std::size_t city_index(const CityValue& value) {
  return value.is_number() && is_count(value.get<double>())
             ? static_cast<std::size_t>(value.get<double>())
             : std::numeric_limits<std::size_t>::max();
}

template <std::size_t count>
std::array<double, count> city_numbers(const CityValue& value, std::string_view name) {
  const auto& list = city_list(value, name);
  if (list.size() != count || !std::ranges::all_of(list, &CityValue::is_number))
    throw city_fault(fmt::format("{} numbers are needed in `{}`", count, name));
  std::array<double, count> numbers{};
  for (std::size_t k = 0; k < count; ++k) numbers[k] = list[k].template get<double>();
  return numbers;
}

Vec3 city_point(const CityValue& value, std::string_view name) {
  const auto [x, y, z] = city_numbers<3>(value, name);
  return {x, y, z};
}

CityValue parse_city_text(std::string_view text, std::size_t lines_before) {
  if (std::cmp_greater(
          std::ranges::count_if(text, [](char c) { return c == ',' || c == '[' || c == '{'; }),
          max_city_values)) {
    throw base::InputError("it holds over {} million values; cut out the site with `cjio subset`",
                           max_city_values / 1'000'000);
  }
  try {
    return CityValue::parse(text, nullptr, true, /*ignore_comments=*/true);
  } catch (const CityValue::parse_error& error) {
    if (error.byte > text.size()) throw cut_off("its JSON is complete");
    const auto lines =
        static_cast<std::size_t>(std::ranges::count(text.substr(0, error.byte), '\n'));
    const bool encoding = std::string_view(error.what()).find("UTF-8") != base::npos;
    throw base::InputError("line {}: this is not valid JSON; {}", lines_before + lines + 1,
                           encoding ? "save the file as UTF-8" : "mend it or export it again");
  } catch (const CityValue::out_of_range&) {
    throw city_fault("a number in it is too large");
  }
}

enum class CityRole : std::uint8_t { building, attachment, relief, land, other };

CityRole role_in_city(std::string_view type) {
  const auto among = [&](std::initializer_list<std::string_view> types) {
    return std::ranges::find(types, type) != types.end();
  };
  if (among({"Building", "BuildingPart"})) return CityRole::building;
  if (among({"BuildingInstallation", "BuildingConstructiveElement", "Bridge", "BridgePart",
             "BridgeInstallation", "BridgeConstructiveElement", "BridgeConstructionElement",
             "OtherConstruction"}))
    return CityRole::attachment;
  if (type == "TINRelief") return CityRole::relief;
  return among({"LandUse", "PlantCover", "Road", "Railway", "TransportSquare", "WaterBody"})
             ? CityRole::land
             : CityRole::other;
}

/// How many lists lie round each surface; zero for points and lines.
int depth_of_surfaces(std::string_view type) {
  if (type == "MultiSurface" || type == "CompositeSurface") return 1;
  if (type == "Solid") return 2;
  return type == "MultiSolid" || type == "CompositeSolid" ? 3 : 0;
}

/// Those that are common in city models: WGS 84, ETRS89, NAD83, GDA and JGD2011 in degrees, the
/// geocentric frames, and the web's Mercator map.
void check_city_system(const CityValue& root) {
  const std::string_view name =
      city_text(city_member(city_member(root, "metadata"), "referenceSystem"));
  constexpr auto unfit =
      std::to_array<std::string_view>({"4326", "4979", "CRS84", "CRS84h", "4258", "4937", "4269",
                                       "4283", "7844", "6668", "6697", "4978", "4936", "3857"});
  if (std::ranges::count(unfit, name.substr(name.find_last_of("/:") + 1)) == 0) return;
  throw base::InputError(
      "its reference system {} does not give level lengths; project it with `cjio FILE "
      "crs_reproject EPSG save NEW`, to a national grid or UTM",
      base::in_quotes(name));
}

class CityReader {
 public:
  /// `head` must outlast it.
  CityReader(const CityValue& head, SitePart part, std::size_t bytes)
      : part_(part),
        templates_(&city_member(head, "geometry-templates")),
        effort_(std::min<std::uint64_t>(200'000'000 + 50 * std::uint64_t{bytes}, 4'000'000'000)) {
    const std::string_view version = city_text(city_member(head, "version"));
    if (city_text(city_member(head, "type")) != "CityJSON")
      throw city_fault(R"(it does not start with an object whose `type` is "CityJSON")");
    if (!version.starts_with("1.") && !version.starts_with("2.")) {
      throw base::InputError("its version is {}, and 1.0, 1.1 and 2.0 are read; use `cjio upgrade`",
                             base::in_quotes(version));
    }
    check_city_system(head);
    if (const CityValue& transform = city_member(head, "transform"); !transform.is_null()) {
      const Vec3 scale = city_point(city_member(transform, "scale"), "transform.scale");
      transform_ = {{scale.x, 0, 0},
                    {0, scale.y, 0},
                    {0, 0, scale.z},
                    city_point(city_member(transform, "translate"), "transform.translate")};
    }
  }

  /// The whole model, or one feature of a sequence.
  void read(const CityValue& document) {
    const CityValue& objects = city_member(document, "CityObjects");
    if (!objects.is_object()) throw city_fault("`CityObjects` is missing");
    for (const auto& [name, object] : objects.get_ref<const CityValue::object_t&>()) {
      try {
        read_object(object, objects, city_member(document, "vertices"));
      } catch (const base::InputError& error) {
        throw base::InputError("object {}: {}", base::in_quotes(name), error.what());
      }
    }
  }

  SiteScan finish() && {
    SiteScan found = std::move(main_.scan.triangles.empty() ? land_ : main_);
    if (found.scan.triangles.empty()) {
      throw base::InputError(
          "{}", part_ == SitePart::terrain
                    ? "it has no TINRelief, land or roads; name another file as `terrain`, or none"
                    : "it has no building with a 3D shape; export it at level of detail 1 or more");
    }
    Extent extent;
    for (const Vec3 vertex : found.scan.vertices) extent.include(vertex);
    if (const double wide = norm(plan(extent.size()));
        wide < 0.5 && extent.size().z > 20 * wide && norm(plan(extent.high)) < 400) {
      throw base::InputError(
          "its x and y seem to be degrees; project it to a national grid or UTM with `cjio`");
    }
    found.scan.stated.up = Vec3{0, 0, 1};
    if (part_ == SitePart::buildings) add_notes(found.scan.notes);
    return found;
  }

 private:
  /// What a geometry's numbers refer to.
  struct Source {
    const CityValue* vertices = nullptr;
    Placement place;
    const CityValue* meanings = nullptr;  ///< the semantic surfaces
  };

  void add_notes(std::vector<std::string>& notes) const {
    if (flat_buildings_ > 0) {
      notes.push_back(fmt::format(
          "{} of the city model's buildings have no 3D shape, and the wind blows as if they were "
          "not there.",
          flat_buildings_));
    }
    if (trees_ > 0) {
      notes.push_back(fmt::format(
          "The city model's trees ({}) are left out. Give those that matter as [[tree]].", trees_));
    }
    if (unknown_ > 0) {
      notes.push_back(fmt::format(
          "The city model's generic objects and those of extensions ({}) are left out. Check that "
          "no building is among them.",
          unknown_));
    }
  }

  /// A template in place of its instance.
  const CityValue& shape_of(const CityValue& geometry) const {
    const bool is_instance = city_text(city_member(geometry, "type")) == "GeometryInstance";
    const CityValue* shape = &geometry;
    if (is_instance)
      shape = &city_item(city_member(*templates_, "templates"),
                         city_index(city_member(geometry, "template")));
    if (is_instance && shape->is_null()) throw city_fault("its `template` is not in the file");
    return *shape;
  }

  /// A number in version 1.0, and a text since. Negative for a shape with no surfaces.
  double detail_of(const CityValue& geometry) const {
    const CityValue& shape = shape_of(geometry);
    if (depth_of_surfaces(city_text(city_member(shape, "type"))) == 0) return -1;
    const CityValue& level = city_member(shape, "lod");
    return level.is_number() ? level.get<double>()
                             : base::parse_number(city_text(level).substr(0, 16)).value_or(1);
  }

  double highest_detail(const CityValue& object) {
    double highest = -1;
    if (const CityValue& shapes = city_member(object, "geometry"); !shapes.is_null()) {
      effort_.spend(100 * shapes.size());
      for (const CityValue& geometry : city_list(shapes, "geometry"))
        highest = std::max(highest, detail_of(geometry));
    }
    return highest;
  }

  /// The highest level of detail among a building's parts.
  double detail_of_parts(const CityValue& object, const CityValue& objects) {
    double highest = -1;
    for (const CityValue& name : city_member(object, "children")) {
      const auto child = objects.find(std::string(city_text(name)));
      if (child != objects.end() && city_text(city_member(*child, "type")) == "BuildingPart")
        highest = std::max(highest, highest_detail(*child));
    }
    return highest;
  }

  void read_object(const CityValue& object, const CityValue& objects, const CityValue& vertices) {
    const std::string_view type = city_text(city_member(object, "type"));
    const CityRole role = role_in_city(type);
    const bool is_ground = role == CityRole::relief || role == CityRole::land;
    if (type == "SolitaryVegetationObject") ++trees_;
    if (type == "GenericCityObject" || type.starts_with('+')) ++unknown_;
    if (role == CityRole::other || is_ground != (part_ == SitePart::terrain)) return;
    const double detail = highest_detail(object);
    if (role == CityRole::building) {
      // A block at level 1 stands for all the parts. From level 2 on it is the building's main
      // body.
      if (detail < 2 && detail_of_parts(object, objects) >= std::floor(std::max(detail, 0.0)) + 1)
        return;
      if (detail < 1 && city_member(object, "children").empty()) ++flat_buildings_;
    }
    if (detail < (is_ground ? 0 : 1)) return;
    SiteScan& into = role == CityRole::land ? land_ : main_;
    const std::size_t first = into.scan.vertices.size();
    const std::size_t first_triangle = into.scan.triangles.size();
    for (const CityValue& geometry : city_member(object, "geometry")) {
      if (detail_of(geometry) == detail) read_geometry(geometry, vertices, into);
    }
    if (role == CityRole::building) close_party_walls(into.scan, first_triangle, effort_);
    const auto own = std::span(into.scan.vertices).subspan(first);
    if (type == "Building" && !own.empty())
      into.feet.push_back(std::ranges::min(own, {}, &Vec3::z));
  }

  static Vec3 vertex_of(const Source& source, const CityValue& number) {
    if (city_index(number) >= source.vertices->size())
      throw city_fault("its `boundaries` name a vertex that is not in the file");
    const Vec3 point =
        source.place(city_point(city_item(*source.vertices, city_index(number)), "vertices"));
    if (!(norm(point) < 1e9)) throw city_fault("a vertex lies beyond a million km");
    return point;
  }

  void read_geometry(const CityValue& geometry, const CityValue& vertices, SiteScan& into) {
    const CityValue& shape = shape_of(geometry);
    const CityValue& semantics = city_member(shape, "semantics");
    Source source{&vertices, transform_, &city_member(semantics, "surfaces")};
    if (&shape != &geometry) {
      // The matrix goes row by row, and a template's vertices are not under the transform.
      const auto m =
          city_numbers<16>(city_member(geometry, "transformationMatrix"), "transformationMatrix");
      const Vec3 anchor = vertex_of(source, city_item(city_member(geometry, "boundaries"), 0));
      source.place = {{m[0], m[4], m[8]},
                      {m[1], m[5], m[9]},
                      {m[2], m[6], m[10]},
                      anchor + Vec3{m[3], m[7], m[11]}};
      source.vertices = &city_member(*templates_, "vertices-templates");
    }
    read_surfaces(city_member(shape, "boundaries"), city_member(semantics, "values"),
                  depth_of_surfaces(city_text(city_member(shape, "type"))), source, into);
  }

  void read_surfaces(const CityValue& boundaries, const CityValue& meanings, int depth,
                     const Source& source, SiteScan& into) {
    const auto& list = city_list(boundaries, "boundaries");
    effort_.spend(10 + 10 * list.size());
    if (depth == 0) return read_surface(list, meanings, source, into);
    // A solid's further shells are voids, which the wind never reaches.
    const std::size_t count = depth == 2 ? std::min<std::size_t>(list.size(), 1) : list.size();
    for (std::size_t k = 0; k < count; ++k)
      read_surfaces(list[k], city_item(meanings, k), depth - 1, source, into);
  }

  void read_surface(const CityValue::array_t& given, const CityValue& meaning, const Source& source,
                    SiteScan& into) {
    Scan& scan = into.scan;
    const std::size_t first = scan.vertices.size();
    std::vector<IndexRing> rings;
    rings.reserve(given.size());
    for (const CityValue& numbers : given) {
      IndexRing& ring = rings.emplace_back();
      effort_.spend(100 * numbers.size());
      for (const CityValue& number : city_list(numbers, "boundaries")) {
        const Vec3 point = vertex_of(source, number);
        if (!ring.empty() && (point == scan.vertices.back() || point == scan.vertices[ring[0]]))
          continue;
        ring.push_back(static_cast<Index>(scan.vertices.size()));
        scan.vertices.push_back(point);
      }
    }
    if (scan.vertices.size() > first &&
        city_text(city_member(city_item(*source.meanings, city_index(meaning)), "type")) ==
            "GroundSurface")
      into.feet.push_back(scan.vertices[first]);
    add_holed_polygon(scan, std::move(rings), effort_);
    if (scan.triangles.size() > max_city_triangles) {
      throw base::InputError(
          "the model has over {} million triangles; cut out the site with `cjio subset`",
          max_city_triangles / 1'000'000);
    }
  }

  SitePart part_;
  const CityValue* templates_;
  Effort effort_;
  Placement transform_;
  SiteScan main_;
  SiteScan land_;
  std::size_t flat_buildings_ = 0;
  std::size_t trees_ = 0;
  std::size_t unknown_ = 0;
};

}  // namespace

bool is_cityjson(std::string_view bytes) {
  const Text text(bytes);
  return text.view().find("\"CityObjects\"") != base::npos &&
         text.view().find("\"CityJSON") != base::npos;
}

SiteScan parse_cityjson(std::string_view bytes, SitePart part) {
  if (bytes.size() > max_city_bytes) {
    throw base::InputError(
        "it has {} MB, and the limit for CityJSON is {} MB; cut out the site with `cjio subset`",
        bytes.size() / 1'000'000, max_city_bytes / 1'000'000);
  }
  const Text text(bytes);
  std::string_view rest = base::trimmed(text.view());
  const bool is_sequence = rest.find("\"CityJSONFeature\"") != base::npos;
  const CityValue head =
      parse_city_text(is_sequence ? base::take_line(rest) : std::exchange(rest, {}), 0);
  CityReader reader(head, part, bytes.size());
  reader.read(head);
  for (std::size_t before = 1; !rest.empty(); ++before) {
    const std::string_view line = base::trimmed(base::take_line(rest));
    if (!line.empty()) reader.read(parse_city_text(line, before));
  }
  return std::move(reader).finish();
}

}  // namespace airlens::scan
