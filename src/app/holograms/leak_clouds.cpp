#include "app/holograms/leak_clouds.hpp"

#include "app/holograms/short_text.hpp"

namespace airlens::holograms {
namespace {

bool is_leaking(const fields::Result& result, const figures::LeakCloud& leak, double time) {
  const model::Source& source = result.solved.sources[leak.source];
  return result.gas->stationary || (time >= source.start && time <= source.stop.value_or(time));
}

void draw_leak_cloud(Canvas& canvas, Lettering& face, const fields::Result& result,
                     const figures::LeakCloud& leak, const Viewer& viewer, double angle) {
  constexpr int discs = cloud_quads / 2;
  const room::Room& room = result.site->room;
  const auto on_axis = [&](double share) {
    const Vec3 point =
        result.solved.sources[leak.source].at + share * leak.over_limit.reach * leak.axis;
    return at_height(plan(point), std::clamp(point.z, room.floor_z, room.ceiling_z()));
  };
  const Vec3 eye = viewer.eye_for(on_axis(0.5));
  const double per_point = angle * std::max(norm(on_axis(0.5) - eye), 0.3);
  glm::mat4 placement = facing(on_axis(0.5), eye, per_point);
  placement[3] = glm::vec4(canvas.place(on_axis(0.5)), 1);
  const glm::mat4 to_sheet = glm::inverse(placement);
  face.clear();
  for (const auto& [rim, colour] : {std::pair{4.0F, palette::text}, {2.0F, palette::danger}}) {
    for (int disc = 0; disc < discs; ++disc) {
      const double share = (disc + 0.5) / discs;
      const glm::vec2 centre(to_sheet * glm::vec4(canvas.place(on_axis(share)), 1));
      const float radius = rim + static_cast<float>(leak.radius_at(share) / per_point);
      face.plate(centre - radius, glm::vec2(2 * radius), radius, colour);
    }
  }
  const glm::vec2 beside(28 + static_cast<float>(leak.radius_at(0.5) / per_point), 0);
  const ShortText label("Flammable to {} m", base::rounded(leak.over_limit.reach, 2));
  constexpr TextStyle style{.size = 20, .colour = {255, 255, 255}};
  face.plate(beside - glm::vec2(10, 17), {face.width(label, style) + 20, 34}, 8, palette::alarm);
  face.text(beside, label, style);
  canvas.sheet(face.quads(), placement);
}

}  // namespace

void draw_leak_clouds(Canvas& canvas, Lettering& face, const fields::Result& result,
                      const figures::Figures& figures, double time, const Viewer& viewer,
                      double angle) {
  if (!figures.gas || !figures.gas->cloud) return;
  // In air that is near its limit as a whole, a free jet or plume has no meaning.
  if (result.gas->timeline[fields::Series::worst_part].peak() >
      0.75 * figures.gas->flammable->limit.value)
    return;
  std::size_t drawn = 0;
  for (const figures::LeakCloud& leak : figures.gas->cloud->leaks) {
    if (is_leaking(result, leak, time) && drawn++ < most_clouds)
      draw_leak_cloud(canvas, face, result, leak, viewer, angle);
  }
}

}  // namespace airlens::holograms
