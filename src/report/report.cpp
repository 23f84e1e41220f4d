#include "report/report.hpp"

#include "base/embedded.hpp"
#include "base/files.hpp"
#include "fields/close_up.hpp"
#include "formats/plan_svg.hpp"
#include "report/chapters.hpp"
#include "report/html.hpp"
#include "report/marks.hpp"
#include "report/words.hpp"

namespace airlens::embedded {
std::span<const unsigned char> report_style();
std::span<const unsigned char> report_style_hash();
std::span<const unsigned char> report_script();
std::span<const unsigned char> report_script_hash();
}  // namespace airlens::embedded

namespace airlens::report {
namespace {

using base::text_of;

/// The policy lets the browser fetch nothing, and run nothing but the report's own script.
std::string head(std::string_view title) {
  return fmt::format(
      "<head>\n<meta charset='utf-8'>\n"
      "<meta http-equiv='Content-Security-Policy' content=\"default-src 'none'; "
      "style-src 'sha256-{}'; script-src 'sha256-{}'; base-uri 'none'; form-action 'none'\">\n"
      "<meta name='viewport' content='width=device-width, initial-scale=1'>\n"
      "{}<style>{}</style>\n</head>\n",
      base::trimmed(text_of(embedded::report_style_hash())),
      base::trimmed(text_of(embedded::report_script_hash())), element("title", title),
      text_of(embedded::report_style()));
}

std::string kicker() { return element("p", "Airlens \u00B7 air-flow simulation", "kicker"); }

std::string masthead(const fields::Result& result, std::string_view title) {
  const room::Room& room = result.site->room;
  return "<header>\n" + kicker() + element("h1", title) +
         note(fmt::format("{} m\u00B2 of {} \u00B7 {} m high \u00B7 {} m\u00B3 of air",
                          number(room.floor_area()), words_for(*result.site).floor,
                          number(room.height), number(room.air_volume()))) +
         "</header>\n";
}

std::string plan_chapter(const fields::Result& result) {
  const std::vector<Mark> marks = marks_of(result);
  std::vector<KeyEntry> key = key_of(marks);
  if (!result.solved.obstacles.empty())
    key.push_back({box({{-11, -6}, {11, 6}}, "obstacle"), "Obstacle"});
  const auto overlay = [&](const formats::PlanProjection& project) {
    std::vector<geometry::Segment> walls = result.site->room.walls();
    for (geometry::Segment& wall : walls) wall = {project(wall.from), project(wall.to)};
    std::vector<geometry::Ring> blocks;
    for (const room::Box& obstacle : result.solved.obstacles) {
      const geometry::Bounds ground{plan(obstacle.low), plan(obstacle.high)};
      geometry::Ring ring = geometry::clip(result.site->room.outline, ground.corners());
      std::ranges::transform(ring, ring.begin(), project);
      if (!ring.empty()) blocks.push_back(std::move(ring));
    }
    return path(ring_data(blocks, 0), "obstacle") +
           draw_marks(marks, [&](Vec3 point) { return project(plan(point)); }, walls);
  };
  return chapter("room", fmt::format("The {}", words_for(*result.site).place),
                 "<figure>\n" + formats::format_plan_svg(*result.site, {}, overlay) +
                     key_list(key) + "</figure>\n");
}

}  // namespace

std::string format_report(const fields::Result& result, const model::Warnings& warnings,
                          const std::optional<figures::MeshCheck>& check) {
  const figures::Figures figures = figures::figures_of(result);
  const std::string_view title =
      result.solved.title.empty() ? words_for(*result.site).title : result.solved.title;
  std::string page = "<!DOCTYPE html>\n<html lang='en'>\n" + head(title) + "<body>\n";
  page += masthead(result, title) + "<main>\n" + answer_chapter(result, figures);
  page += chapter("warnings", "Warnings", list(warnings));
  page += plan_chapter(result) + slice_chapters(fields::close_up(result), figures);
  page += probe_chapter(result, figures) + table_chapters(result) + balance_chapter(result);
  if (check) page += mesh_check_chapter(*check);
  page += input_chapter(result) + model_chapter(result);
  return page + "</main>\n<script>" + text_of(embedded::report_script()) +
         "</script>\n</body>\n</html>\n";
}

bool is_report(const std::filesystem::path& file) {
  try {
    return base::read_file(file, 1'000'000'000).find(kicker()) != std::string::npos;
  } catch (const base::InputError&) {
    return false;
  }
}

}  // namespace airlens::report
