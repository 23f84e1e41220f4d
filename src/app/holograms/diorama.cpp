#include "app/holograms/diorama.hpp"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "app/holograms/callouts.hpp"
#include "app/holograms/field_shapes.hpp"
#include "app/holograms/limit_surface.hpp"
#include "app/holograms/picture.hpp"
#include "app/holograms/room_shapes.hpp"
#include "app/holograms/site_miniature.hpp"
#include "app/holograms/slice.hpp"
#include "app/holograms/status.hpp"
#include "base/units.hpp"
#include "fields/close_up.hpp"
#include "model/space_boxes.hpp"

namespace airlens::holograms {
namespace {

constexpr glm::vec2 board_size{1000, 330};  // points
constexpr std::size_t most_furniture_triangles = 100'000;

/// Mixed air is shown at its peak, which no frame need have.
std::optional<ShownField> worst_field(const fields::Result& space) {
  if (!space.gas) return shown_field(space, 0, false);
  const fields::Curve highest = space.gas->timeline[fields::Series::highest];
  std::optional<ShownField> field = shown_field(space, highest.peak_time(), false);
  if (space.air->model != model::FlowModel::network) return field;
  field->at = [peak = highest.peak() / base::ppm](const mesh::Location&) { return peak; };
  field->scale.high = std::max(field->scale.high, highest.peak() / base::ppm);
  return field;
}

/// Gives all that show the first one's field one scale, and drops the others.
std::optional<ShownField> share_scale(std::vector<std::optional<ShownField>>& all) {
  const auto first = std::ranges::find_if(all, [](const auto& field) { return field.has_value(); });
  if (first == all.end()) return std::nullopt;
  ShownField key = **first;
  for (std::optional<ShownField>& field : all) {
    if (field && field->name != key.name) field.reset();
    if (!field) continue;
    key.scale.low = std::min(key.scale.low, field->scale.low);
    key.scale.high = std::max(key.scale.high, field->scale.high);
    if (field->scale.levels)
      key.scale.levels =
          std::min(key.scale.levels.value_or(*field->scale.levels), *field->scale.levels);
  }
  for (std::optional<ShownField>& field : all) {
    if (field) field->scale = key.scale;
  }
  return key;
}

void draw_space(Canvas& canvas, const fields::Result& space, const std::optional<ShownField>& field,
                const model::Building* building) {
  const room::Room& room = space.site->room;
  const bool is_mixed = space.air->model == model::FlowModel::network;
  const mesh::LazyMesh mesh = is_mixed ? mesh::LazyMesh(mesh::make_mesh({.outline = room.outline,
                                                                         .holes = room.holes,
                                                                         .floor_z = room.floor_z,
                                                                         .height = room.height},
                                                                        room.height / 2))
                                       : space.mesh;
  draw_room(canvas, room, *mesh,
            std::vector(room::first_wall_surface + room.walls().size(), space.site->is_enclosed()));
  if (room.furniture.triangles.size() <= most_furniture_triangles) {
    draw_scan(canvas, room.furniture,
              space.site->is_enclosed() ? room.floor_z + std::min(2.1, 0.8 * room.height)
                                        : room.ceiling_z(),
              palette::furniture);
  }
  for (const scan::Scan& faces : space.site->obstacles) draw_obstacle(canvas, faces, room);
  for (std::size_t v = 0; v < space.air->vents.size(); ++v) {
    const bool is_passage =
        building != nullptr && std::ranges::none_of(building->links, [&](const model::Link& link) {
          return link.kind == model::LinkKind::vent && link.name == space.solved.vents[v].name;
        });
    if (!is_passage) draw_vent(canvas, space.air->vents[v].kind, space.air->vents[v].patch);
  }
  const double bead = 0.013 * std::cbrt(room.volume());
  for (const model::Occupant& one : space.solved.occupants)
    draw_marker(canvas, one.at, room.floor_z, 0.09, 0, palette::occupant);
  for (const model::Source& source : space.solved.sources)
    draw_marker(canvas, source.at, room.floor_z, 1.3 * bead, 0, palette::source);
  for (const model::Probe& probe : space.solved.probes)
    draw_marker(canvas, probe.at, room.floor_z, bead, 0, palette::probe);
  if (field)
    draw_slice(canvas, *mesh, is_mixed ? room.floor_z + 0.02 : space.solved.display.slice_z(room),
               *field);
  if (is_mixed) return;
  if (field && space.gas) draw_limit_surfaces(canvas, space, *field, 60);
  if (!space.air->moves()) return;
  draw_arrows(
      canvas, clear_for_arrows(fill_room(room, 200), space),
      [&](Vec3 point) { return space.domain().locate(point).sample(space.air->velocities); },
      palette::air);
}

void draw_doors(Canvas& canvas, const model::Building& building) {
  for (const model::Link& link : building.links) {
    if (link.kind == model::LinkKind::vent) continue;
    const Vec3 across =
        link.size.x / 2 * (link.is_level() ? Vec3{1, 0, 0} : cross({0, 0, 1}, link.outward));
    const Vec3 up = link.size.y / 2 * (link.is_level() ? Vec3{0, 1, 0} : Vec3{0, 0, 1});
    const Vec3 at = 0.5 * (link.at[0] + link.at[1]);
    canvas.loop(std::array{at - across - up, at + across - up, at + across + up, at - across + up},
                2, palette::accent);
  }
}

/// Upright, facing -y, with its origin at `at`.
glm::mat4 upright_at(const Canvas& canvas, Vec3 at, float point) {
  return {{point, 0, 0, 0}, {0, 0, -point, 0}, {0, point, 0, 0}, glm::vec4(canvas.place(at), 1)};
}

void write_board(Lettering& face, const fields::Result& whole,
                 const std::optional<ShownField>& key) {
  constexpr float inset = 24;
  constexpr float width = 740;
  face.plate({}, board_size, 8, palette::plate.with_alpha(255));
  face.text({inset, 34}, whole.given().title.empty() ? "Airlens" : whole.given().title,
            {.size = 28, .max_width = width});
  const verdict::Verdicts verdicts = verdict::judge(whole);
  for (std::size_t k = 0; k < verdicts.size(); ++k) {
    const auto [row, column] = std::div(static_cast<int>(k), 3);
    face.text(glm::vec2(inset, 80) + glm::vec2(width / 3, 28) * glm::vec2(column, row),
              fmt::format("{} {}", verdict::state_headings[verdicts[k].state],
                          verdict::topic_headings[verdicts[k].topic]),
              {.size = 19, .colour = colour_of(verdicts[k].state), .max_width = width / 3 - 6});
  }
  if (!verdicts.empty())
    face.paragraph({inset, 205}, verdicts.front().why, {.size = 19, .max_width = width}, 4);
  face.text({inset, board_size.y - 26},
            whole.given().is_transient()
                ? "Each space at its worst moment. Read this with its report."
                : "Read this with its report.",
            {.size = 17, .colour = palette::quiet_text});
  if (!key) return;
  face.text({800, 34}, fmt::format("{} {}", key->name, key->unit), {.size = 19, .max_width = 190});
  draw_colour_bar(face, {800, 70}, {26, 230}, key->scale, 17);
}

/// The spaces of a result, with their fields on one scale.
struct Spaces {
  explicit Spaces(const fields::Result& whole)
      : spaces(whole.air ? std::vector{fields::close_up(whole)}
                         : whole.building->gases.front().spaces),
        building(whole.building ? &whole.building->plan : nullptr) {
    for (const fields::Result& space : spaces) {
      const auto [low, high] = model::box_of(space.site->room);
      for (const Vec3 corner : {low, high}) {
        ground.include(plan(corner));
        levels.include({corner.z, 0});
      }
      shown.push_back(worst_field(space));
    }
    key = share_scale(shown);
  }

  std::vector<fields::Result> spaces;
  const model::Building* building;
  geometry::Bounds ground;
  geometry::Bounds levels;  ///< z, as their x
  std::vector<std::optional<ShownField>> shown;
  std::optional<ShownField> key;
};

}  // namespace

void draw_miniature(Canvas& canvas, const fields::Result& whole, const std::optional<Scale>& scale,
                    Vec3 foot) {
  if (whole.site && whole.site->wind) {
    std::optional<ShownField> field = worst_field(whole);
    if (field && scale) field->scale = *scale;
    return draw_site_miniature(canvas, whole, field, foot);
  }
  if (whole.outdoors) {  // It stands behind a building's spaces, and in place of a single room.
    const bool is_alone = whole.given().has_one_room();
    draw_surroundings_miniature(canvas, whole,
                                foot + Vec3{0, is_alone ? 0 : 1.3 * miniature_size, 0});
    if (is_alone || !whole.building) return;
  }
  Spaces all(whole);
  Canvas model(at_height(all.ground.centre(), all.levels.low.x));
  if (all.building != nullptr) draw_doors(model, *all.building);
  for (std::size_t k = 0; k < all.spaces.size(); ++k) {
    if (all.shown[k] && scale) all.shown[k]->scale = *scale;
    draw_space(model, all.spaces[k], all.shown[k], all.building);
  }
  const double extent = std::max({all.ground.size().x, all.ground.size().y, all.levels.size().x});
  canvas.add_scaled(std::move(model).take(), static_cast<float>(miniature_size / extent),
                    foot + Vec3{0, 0, 0.01});
}

Diorama compose_diorama(const fields::Result& whole, const scene::Font& font) {
  const auto [spaces, building, ground, levels, shown, key] = Spaces(whole);
  const auto extent =
      static_cast<float>(std::max({ground.size().x, ground.size().y, levels.size().x}));
  const float point = extent / board_size.x;
  Canvas canvas(at_height(ground.centre(), levels.low.x));
  if (building != nullptr) draw_doors(canvas, *building);
  Lettering face(font);
  for (std::size_t k = 0; k < spaces.size(); ++k) {
    draw_space(canvas, spaces[k], shown[k], building);
    if (spaces.size() == 1) continue;
    const room::Room& room = spaces[k].site->room;
    const TextStyle style{.size = 22, .align = Align::centre, .max_width = 300};
    const glm::vec2 size(face.width(whole.building->plan.name(k), style) + 16, 32);
    face.plate(-size / 2.0F, size, 4, palette::plate);
    face.text({}, whole.building->plan.name(k), style);
    canvas.sheet(face.quads(), upright_at(canvas,
                                          at_height(geometry::centroid(room.outline),
                                                    room.floor_z + 0.5 * room.height),
                                          point));
    face.clear();
  }
  write_board(face, whole, key);
  const double top = levels.high.x + 1.1 * point * board_size.y;
  canvas.sheet(face.quads(),
               upright_at(canvas, {ground.centre().x - extent / 2, ground.high.y, top}, point));

  const auto height = static_cast<float>(top - levels.low.x);
  const glm::vec3 target(0, 0, 0.45F * height);
  const float distance = 1.95F * std::hypot(0.8F * extent, height);
  glm::mat4 projection = glm::perspectiveRH_ZO(
      0.6F, static_cast<float>(Picture::size.x) / Picture::size.y, 0.05F * distance, 4 * distance);
  projection[1][1] *= -1;
  return {std::move(canvas).take(),
          point,
          {glm::lookAtRH(target + distance * normalize(glm::vec3(0.18, -1, 0.62)), target,
                         glm::vec3(0, 0, 1)),
           projection}};
}

}  // namespace airlens::holograms
