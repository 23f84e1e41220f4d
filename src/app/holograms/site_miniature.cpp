#include "app/holograms/site_miniature.hpp"

#include "app/holograms/diorama.hpp"
#include "app/holograms/field_shapes.hpp"
#include "app/holograms/limit_surface.hpp"
#include "app/holograms/room_shapes.hpp"
#include "app/holograms/site_shapes.hpp"
#include "app/holograms/slice.hpp"
#include "app/holograms/streamlines.hpp"
#include "base/units.hpp"
#include "fields/building.hpp"
#include "model/decoupling.hpp"

namespace airlens::holograms {
namespace {

/// The result over the buildings and all else that its case has, whichever way the wind blows.
fields::Result cut_to_plinth(fields::Result result) {
  model::Site site = *result.site;
  room::Room& room = site.room;
  const model::Case& study = result.solved;
  geometry::Bounds ground;
  double top = room.floor_z;
  const auto include = [&](Vec3 point) {
    ground.include(plan(point));
    top = std::max(top, point.z);
  };
  std::ranges::for_each(room.furniture.vertices, include);
  ground = ground.grown(2 * site.tallest);
  for (const model::Tree& tree : study.trees) include(tree.at + Vec3{0, 0, tree.height});
  for (const model::Screen& screen : study.screens)
    std::ranges::for_each(std::array{screen.from, screen.to}, include);
  for (const model::Stack& stack : study.stacks) include(stack.at);
  for (const model::Intake& intake : study.intakes) include(intake.at);
  for (const model::Source& source : study.sources) include(source.at);
  for (const model::Probe& probe : study.probes) include(probe.at);
  for (const room::Box& box : study.obstacles)
    std::ranges::for_each(std::array{box.low, box.high}, include);
  room.outline = ground.grown(site.tallest / 2).corners();
  room.height = top + site.tallest / 2 - room.floor_z;
  site.wind.reset();  // Or else what draws it would cut it down to the wake.
  const room::Room empty{.outline = room.outline, .floor_z = room.floor_z, .height = room.height};
  result.mesh = mesh::LazyMesh(mesh::make_mesh(empty, std::sqrt(empty.floor_area() / 600)));
  result.site = std::make_shared<const model::Site>(std::move(site));
  return result;
}

/// Anticlockwise about its z axis.
void turn_layer(scene::Layer& layer, double degrees) {
  const auto cosine = static_cast<float>(std::cos(degrees * base::degree));
  const auto sine = static_cast<float>(std::sin(degrees * base::degree));
  const auto turn = [&](glm::vec3& a, glm::vec3& b) {
    for (glm::vec3* v : {&a, &b})
      *v = {cosine * v->x - sine * v->y, sine * v->x + cosine * v->y, v->z};
  };
  glm::vec3 unused(0);
  for (auto& [point, normal, colour] : layer.solids) turn(point, normal);
  for (auto& [point, normal, colour] : layer.veils) turn(point, normal);
  for (auto& [from, to, width, colour] : layer.lines) turn(from, to);
  for (auto& [centre, radius, colour] : layer.spheres) turn(centre, unused);
  for (auto& [tail, span, colour] : layer.arrows) turn(tail, span);
}

/// Drawn in the site's frame, about the middle of its ground.
class SiteModel {
 public:
  explicit SiteModel(const fields::Result& result)
      : cut_(cut_to_plinth(result)),
        ground_(geometry::bounds_of(plinth().outline)),
        extent_(std::max({ground_.size().x, ground_.size().y, plinth().height})),
        canvas_(at_height(ground_.centre(), plinth().floor_z)) {
    draw_what_stands();
    if (cut_.air) draw_wind(*result.site);
  }

  /// A corner of the ground may lie beyond the `box` of air that was solved.
  void add_field(const ShownField& field, const room::Room& box) {
    draw_slice(canvas_, *cut_.mesh, cut_.solved.display.slice_z(plinth()), field, 1, &plinth(),
               &box);
    if (cut_.gas) draw_limit_surfaces(canvas_, cut_, field, 60);
  }

  /// It reaches over the roofs.
  void add_pin(Vec3 at) {
    draw_marker(canvas_, at_height(plan(at), plinth().ceiling_z()), at.z, 0.015 * extent_, 0,
                palette::accent);
  }

  void stand(Canvas& canvas, Vec3 foot, double degrees) && {
    scene::Layer layer = std::move(canvas_).take();
    turn_layer(layer, degrees);
    canvas.add_scaled(layer, static_cast<float>(miniature_size / extent_), foot + Vec3{0, 0, 0.01});
  }

 private:
  const room::Room& plinth() const { return cut_.site->room; }

  void draw_what_stands() {
    const room::Room& room = plinth();
    draw_room(canvas_, room, *cut_.mesh,
              std::vector(room::first_wall_surface + room.walls().size(), false));
    draw_buildings(canvas_, room);
    draw_site_features(canvas_, cut_.solved, room);
    for (const scan::Scan& faces : cut_.site->obstacles) draw_obstacle(canvas_, faces, room);
    const auto mark = [&](Vec3 at, scene::Colour colour) {
      draw_marker(canvas_, at, room.ground_z(plan(at)), 0.008 * extent_, 0, colour);
    };
    for (const model::Source& source : cut_.solved.sources) mark(source.at, palette::source);
    for (const model::Probe& probe : cut_.solved.probes) mark(probe.at, palette::probe);
  }

  void draw_wind(const model::Site& whole) {
    Lattice lattice = clear_for_arrows(fill_room(plinth(), 130), cut_);
    std::erase_if(lattice.points, [&](Vec3 point) { return !whole.room.contains(point); });
    draw_arrows(
        canvas_, lattice,
        [&](Vec3 point) { return cut_.domain().locate(point).sample(cut_.air->velocities); },
        palette::air);
    draw_streamlines(canvas_, cut_);
    const Vec3 way = at_height(extent_ * normalized(whole.wind->velocity), 0);
    canvas_.arrow(at_height(ground_.centre(), plinth().ceiling_z()) - 0.55 * way, 0.25 * way,
                  palette::inflow);
  }

  fields::Result cut_;
  geometry::Bounds ground_;
  double extent_;  ///< m, of its longest side
  Canvas canvas_;
};

}  // namespace

void draw_site_miniature(Canvas& canvas, const fields::Result& result,
                         const std::optional<ShownField>& field, Vec3 foot) {
  SiteModel site(result);
  if (field) site.add_field(*field, result.site->room);
  std::move(site).stand(canvas, foot, 0);
}

void draw_surroundings_miniature(Canvas& canvas, const fields::Result& whole, Vec3 foot) {
  const model::Placement placement = model::placement_of(whole.given());
  const room::Room& room = whole.site ? whole.site->room : whole.building->plan.room(0);
  SiteModel site(*whole.outdoors);
  site.add_pin(placement.point_in_site(at_height(geometry::centroid(room.outline), room.floor_z)));
  std::move(site).stand(canvas, foot, -placement.turn);
}

}  // namespace airlens::holograms
