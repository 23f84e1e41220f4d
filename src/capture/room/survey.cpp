#include "capture/room/survey.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "capture/cloud/surface.hpp"
#include "capture/room/frame_choice.hpp"
#include "capture/scan/bulk.hpp"

namespace airlens::room {
namespace {

using base::InputError;

constexpr double surfel_spacing = 0.06;  // m

void check_surface(const scan::Scan& scan) {
  const double area = surface_area(scan);
  if (!(area > 1e-12 && area < 1e30)) {
    throw InputError("the scan's triangles have an area of {:g}; export it again", area);
  }
}

/// Brings the axes to one unit, unless the user gives another than the file's.
ScanFrame even_axes(scan::Scan& scan, const ScanOptions& options,
                    std::vector<std::string>& warnings) {
  const std::optional<ScanFrame> stated = stated_frame(scan.stated);
  if (!stated) return {};
  if (options.keeps_first_guess && stated->stretch != ScanFrame{}.stretch) {
    warnings.emplace_back(
        "This room is probably wrong. The scan's axes have different units, which the Airlens that "
        "saved it did not know. Open the scan afresh, under a name of your own.");
    return {};
  }
  if (const auto unit = options.unit; unit && unit != stated->unit) {
    warnings.push_back(
        fmt::format("The file says that its unit is {}, but {} was given, and is used.",
                    unit_names[stated->unit], unit_names[*unit]));
    return {};
  }
  for (Vec3& vertex : scan.vertices) vertex = stated->evened(vertex);
  return *stated;
}

/// A cloud may come with a few faces, such as a marker's.
void drop_stray_faces(scan::Scan& scan, std::vector<std::string>& warnings) {
  if (scan.triangles.empty() || scan.vertices.size() < 1000 ||
      300 * scan.triangles.size() > scan.vertices.size())
    return;
  warnings.push_back(
      fmt::format("The scan has {} points and only {} triangles, so it was read as a point cloud.",
                  scan.vertices.size(), scan.triangles.size()));
  scan.triangles.clear();
}

/// Of a scan whose axes have one unit.
Survey survey_of(scan::Scan scan, const ScanOptions& options, Scope scope,
                 const base::Progress& progress) {
  Survey result;
  if (scan.triangles.empty()) {
    result.points = std::move(scan.vertices);
    const scan::Statement stated = scan.stated;
    scan = cloud::surface_of(result.points, progress);
    scan.stated = stated;
  }
  check_surface(scan);
  result.frame = find_frame(scan, options.up, options.unit, result.warnings, scope, &result.rivals);
  if (options.keeps_first_guess && !(options.up && options.unit))
    result.frame = first_guess(scan, options.up, options.unit, result.frame, result.warnings);
  for (Vec3& vertex : scan.vertices) vertex = result.frame.to_room(vertex);
  for (Vec3& point : result.points) point = result.frame.to_room(point);
  result.area = surface_area(scan);
  if (result.area > max_surface) {
    throw InputError(
        "read in {}, the scan has {} m2 of surface, and the limit is {} m2; check the unit",
        unit_names[result.frame.unit], base::rounded(result.area), max_surface);
  }
  result.surface = std::move(scan);
  progress.report("room", 0.25);
  result.cloud = surfels_of(result.surface, scope);
  progress.report("room", 0.5);
  result.planes = detect_planes(result.cloud);
  progress.report("room", 0.75);
  return result;
}

}  // namespace

std::optional<std::string> Survey::doubt() const {
  if (!rounding) return std::nullopt;
  return fmt::format("The room may be wrong, since {}.", *rounding);
}

SurfelCloud surfels_of(const scan::Scan& surface, Scope scope) {
  const double max_surfels = scope == Scope::room ? 500'000 : 2'500'000;
  return sample_surfels(surface,
                        std::max(surfel_spacing, std::sqrt(surface_area(surface) / max_surfels)));
}

void examine(scan::Scan scan, const ScanOptions& options, Scope scope,
             const base::Progress& progress, const std::function<void(const Survey&)>& search) {
  progress.report("room", 0);
  std::vector<std::string> notes = std::move(scan.notes);
  drop_stray_faces(scan, notes);
  const ScanFrame even = even_axes(scan, options, notes);
  scan::drop_spikes(scan);
  const std::optional<std::string> rounding = scan::lost_precision(scan);
  try {
    Survey found = survey_of(std::move(scan), options, scope, progress);
    found.frame.origin = even.origin;
    found.frame.stretch = even.stretch;
    found.warnings.insert(found.warnings.begin(), notes.begin(), notes.end());
    found.rounding = rounding;
    search(found);
  } catch (const InputError&) {
    if (rounding) throw InputError("found no room, since {}", *rounding);
    throw;
  }
}

}  // namespace airlens::room
