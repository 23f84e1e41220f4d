#include "model/site.hpp"

#include "base/text.hpp"
#include "capture/room/layout.hpp"
#include "capture/scan/formats.hpp"
#include "model/outdoor_site.hpp"
#include "model/wind_climate.hpp"

namespace airlens::model {

namespace {

/// No room that is given in numbers is so high or so wide.
Site with_size_checked(room::Room room) {
  constexpr double highest_hall = 60;  // m
  constexpr double widest_hall = 600;  // m
  const Vec2 sides = geometry::bounds_of(room.outline).size();
  Site site{std::move(room)};
  const double height = site.room.height;
  if (height <= highest_hall && std::min(sides.x, sides.y) <= widest_hall) return site;
  const double least = height > highest_hall ? height : std::min(sides.x, sides.y);
  const std::string_view unit = least > 1500 ? "mm" : least > 180 ? "cm" : "in";
  site.warnings.push_back(fmt::format(
      "The room is {:g} by {:g} m and {:g} m high, since bare numbers are metres. If you meant {}, "
      "write \"{:g} {}\" and so on, for all that stands in it too.",
      sides.x, sides.y, height, unit, least, unit));
  return site;
}

Site named_site(const ScannedRoom& settings, const base::Progress& progress) {
  room::Layout layout = room::read_layout(settings.file, settings.options, progress);
  std::vector<std::string_view> names;
  names.reserve(layout.spaces.size());
  for (const room::Space& space : layout.spaces) names.emplace_back(space.name);
  const std::size_t place =
      base::in_context("room.space", [&] { return base::place_among(settings.space, names); });
  return site_of(std::move(layout.spaces[place].room), settings, layout.frame,
                 std::move(layout.warnings));
}

}  // namespace

SurfacePatch Site::patch(Index surface) const {
  if (surface >= room::first_wall_surface + room.walls().size()) return {std::string(solids)};
  if (!patches.empty()) return patches[surface];
  if (surface == room::floor_surface) return {"floor"};
  if (surface == room::ceiling_surface) return {"ceiling"};
  return {fmt::format("wall{}", surface - room::first_wall_surface + 1)};
}

bool Site::is_enclosed() const {
  return std::ranges::none_of(patches, [](const SurfacePatch& patch) {
    return patch.kind == SurfaceKind::inlet || patch.kind == SurfaceKind::outlet;
  });
}

Site make_site(const RoomSource& source, const base::Progress& progress) {
  if (const auto* site = std::get_if<Outdoors>(&source);
      site != nullptr && awaits_weather(site->wind)) {
    Outdoors settled = *site;
    take_prevailing_wind(settled.wind);
    return make_site(settled, progress);
  }
  if (const auto* box = std::get_if<BoxRoom>(&source)) {
    return with_size_checked(
        base::in_context("room.box", [&] { return room::make_box(box->size); }));
  }
  if (const auto* drawn = std::get_if<OutlineRoom>(&source)) {
    return with_size_checked(base::in_context("room", [&] {
      return room::make_room(drawn->outline, drawn->holes, drawn->height, drawn->floor);
    }));
  }
  if (std::holds_alternative<GivenSpaces>(source))
    throw base::InputError("space: this needs one [room], and not spaces; use `airlens run`");
  progress.report("room", 0);
  if (const auto* outdoors = std::get_if<Outdoors>(&source)) {
    return make_site(survey_site(*outdoors), *outdoors);
  }
  const auto& scanned = std::get<ScannedRoom>(source);
  if (!scanned.space.empty()) return named_site(scanned, progress);
  scan::Scan scan = scan::read_scan(scanned.file, scanned.options.metres());
  return base::in_context(scanned.file.string(),
                          [&] { return make_site(std::move(scan), scanned, progress); });
}

Site make_site(scan::Scan scan, const ScannedRoom& settings, const base::Progress& progress) {
  if (!settings.space.empty()) return named_site(settings, progress);
  room::ScanOptions options = settings.options;
  options.keeps_first_guess = scan::is_early_copy(settings.file);
  room::Reconstruction found = room::reconstruct(std::move(scan), options, progress);
  return site_of(std::move(found.room), settings, found.frame, std::move(found.warnings));
}

Site site_of(room::Room room, const ScannedRoom& settings,
             const std::optional<room::ScanFrame>& frame, Warnings warnings) {
  // With no furniture to draw, what is solid lies beyond a modelled space's own surfaces.
  if (!settings.furniture && !room.furniture.vertices.empty()) {
    room.furniture = {};
    room.solid.reset();
  }
  return {std::move(room), frame, std::move(warnings)};
}

Site with_obstacles(Site site, std::span<const room::Box> obstacles) {
  if (obstacles.empty()) return site;
  room::Room& room = site.room;
  for (const room::Box& box : obstacles) {
    if (!room::reaches_into(box, room)) {
      const geometry::Bounds bounds = geometry::bounds_of(room.outline);
      throw base::InputError(
          "obstacle {}: the box from {} to {} is outside the room, which lies between {} and {}; "
          "move or remove it",
          site.obstacles.size() + 1, base::describe(box.low), base::describe(box.high),
          base::describe(at_height(bounds.low, room.floor_z)),
          base::describe(at_height(bounds.high, room.ceiling_z())));
    }
    site.obstacles.push_back(room::faces_of(box, room));
  }
  room.solid = room::solid_with(room, obstacles);
  if (room.air_volume() < 1e-6 * room.volume()) {
    throw base::InputError(
        "obstacle: the boxes fill the room and leave no air; check their corners, which are in "
        "metres");
  }
  return site;
}

double default_mesh_size(const room::Room& room) {
  const double size = std::max(std::min(0.2, room.height / 8), std::cbrt(room.volume() / 80'000));
  return *base::parse_number(base::rounded(size, 2));
}

double default_grid_size(const room::Room& room) {
  const double size = std::max(std::min(0.1, room.height / 16), std::cbrt(room.volume() / 150'000));
  return *base::parse_number(base::rounded(size, 2));
}

}  // namespace airlens::model
