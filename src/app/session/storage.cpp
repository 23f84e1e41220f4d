#include "app/session/storage.hpp"

#include "app/session/things.hpp"
#include "base/files.hpp"
#include "capture/room/joining.hpp"
#include "capture/scan/formats.hpp"
#include "formats/case_file.hpp"
#include "model/building.hpp"
#include "model/checks.hpp"
#include "model/outdoor_site.hpp"

namespace airlens::session {
namespace fs = std::filesystem;
namespace {

/// FNV-1a, which is the same on every platform.
std::uint64_t fingerprint(std::string_view bytes) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const char byte : bytes) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001B3;
  return hash;
}

/// A copy of an early copy keeps its name, and so the way in which it is read.
std::string copy_name(std::string_view bytes, const fs::path& source) {
  return fmt::format("{}{:016x}{}", scan::is_early_copy(source) ? "scan-" : scan::copy_prefix,
                     fingerprint(bytes), source.extension().string());
}

StoredScan named(std::string bytes, const fs::path& source) {
  std::string name = copy_name(bytes, source);
  return {std::move(bytes), std::move(name)};
}

/// A save holds one file for its scan, so one that may need others is kept as its geometry. All
/// such formats are in metres, with y up.
StoredScan converted(const scan::Scan& surface) {
  return named(
      scan::format_ply(surface, "Converted by Airlens; metres, y up", scan::Precision::exact),
      "scan.ply");
}

/// A power cut can leave a file of the right size with the wrong bytes.
bool holds(const fs::path& file, const StoredScan& scan, CopyCheck check) {
  std::error_code absent;
  if (fs::file_size(file, absent) != scan.bytes.size()) return false;
  try {
    return check == CopyCheck::size || base::read_file(file, scan.bytes.size()) == scan.bytes;
  } catch (const base::InputError&) {
    return false;
  }
}

ScannedSite reconstruct(StoredScan copy, scan::Scan surface, model::ScannedRoom source,
                        const base::Progress& progress) {
  model::Site site = model::make_site(surface, source, progress);
  for (Vec3& vertex : surface.vertices) vertex = site.frame->to_room(vertex);
  copy.surface = std::move(surface);
  std::vector<room::Doorway> doorways;
  try {
    doorways =
        copy.openings.empty()
            ? room::parse_doorways(copy.bytes, copy.file_name, site.room, *site.frame)
            : room::join_spaces(std::array{room::Space{"", site.room}}, copy.openings, *site.frame);
  } catch (const base::InputError& error) {
    site.warnings.push_back(fmt::format("Its doors and windows are not shown: {}.", error.what()));
  }
  return {std::make_shared<const StoredScan>(std::move(copy)), std::move(source), std::move(site),
          std::move(doorways)};
}

model::Case saved_study(const Document& document, const fs::path& folder) {
  model::Case study = document.described();
  study.landmarks = document.place->get()->landmarks;
  if (auto* source = std::get_if<model::ScannedRoom>(&study.room))
    source->file = folder / document.scan->file_name;
  return study;
}

/// Lone buildings are named where they are. A file that has gone keeps its name, so that the rest
/// of the work is saved.
base::Notes stage_open_air(model::Case& study, base::StagedFolder& folder) {
  base::Notes notes;
  if (!study.surroundings && study.files().size() < 2) return notes;
  for (fs::path* file : study.files()) {
    if (file == study.geometry_file() && study.outdoors() == nullptr) continue;
    std::optional<StoredScan> copy;
    try {
      copy = copy_scan(*file);
    } catch (const base::InputError& error) {
      notes.push_back(
          fmt::format("The save names this file, but has no copy of it. {}", error.what()));
    }
    if (copy) *file = stage_scan(*copy, folder);
  }
  return notes;
}

}  // namespace

ScannedSite open_scan(const model::ScannedRoom& source, const base::Progress& progress) {
  return base::in_context(source.file.string(), [&] {
    std::string bytes = base::read_file(source.file, scan::max_scan_bytes);
    scan::Scan surface = scan::parse_scan(bytes, source.file, source.options.metres());
    StoredScan copy =
        scan::may_link_files(bytes) ? converted(surface) : named(std::move(bytes), source.file);
    return reconstruct(std::move(copy), std::move(surface), source, progress);
  });
}

ScannedSite read_again(const StoredScan& scan, const model::ScannedRoom& source,
                       const base::Progress& progress) {
  return reconstruct({.bytes = scan.bytes, .file_name = scan.file_name, .openings = scan.openings},
                     scan::parse_scan(scan.bytes, scan.file_name, source.options.metres()), source,
                     progress);
}

StoredScan named_copy(std::string bytes, const fs::path& source) {
  return named(std::move(bytes), source);
}

StoredScan copy_scan(const fs::path& file) {
  return base::in_context(file.string(), [&] {
    std::string bytes = base::read_file(file, scan::max_scan_bytes);
    return scan::may_link_files(bytes) ? converted(scan::parse_scan(bytes, file))
                                       : named(std::move(bytes), file);
  });
}

fs::path stage_scan(const StoredScan& scan, base::StagedFolder& folder, CopyCheck check) {
  fs::path file = folder.folder() / scan.file_name;
  if (!folder.has_staged(scan.file_name) && !holds(file, scan, check))
    folder.write(scan.file_name, scan.bytes);
  return file;
}

bool is_true_copy(const fs::path& file) {
  return base::in_context(file.string(), [&] {
    const std::string bytes = base::read_file(file, scan::max_scan_bytes);
    return file.filename() == copy_name(bytes, file) && !scan::may_link_files(bytes);
  });
}

ScannedSite adopt_scan(const scan::Scan& surface, std::optional<Vec3> head,
                       const base::Progress& progress,
                       const std::vector<scan::LabelledOpening>& openings) {
  if (!std::ranges::all_of(surface.vertices, is_finite))
    throw base::InputError("the headset's scan is damaged; scan again");
  const std::string bytes = scan::format_ply(surface, "Scanned with Airlens; metres, z up");
  StoredScan copy = named(bytes, "scan.ply");
  copy.openings = openings;
  const auto around = [&](std::optional<Vec3> inside) {
    return reconstruct(copy, scan::parse_ply(bytes),
                       {"scan.ply", {room::Axis::z, room::LengthUnit::m, inside}}, progress);
  };
  try {
    return around(head);
  } catch (const base::InputError&) {
    return around(std::nullopt);  // The user may stand outside a stored scan.
  }
}

Sighting sight_growing_scan(const scan::Scan& surface, std::optional<Vec3> head,
                            const base::Progress& progress) {
  try {
    return {adopt_scan(surface, head, progress), true};
  } catch (const base::InputError&) {
    return {std::nullopt, true};
  }
}

Document document_of(model::Case study, const base::Progress& progress) {
  Document document{.study = std::move(study), .meshed = true, .flowing = true};
  model::check_case(document.study);
  document.place->set({document.study.landmarks});
  const auto* source = std::get_if<model::ScannedRoom>(&document.study.room);
  if (!document.study.has_one_room()) {
    if (source != nullptr)
      document.scan = std::make_shared<const StoredScan>(copy_scan(source->file));
    document.site = model::make_building(document.study, nullptr, progress).sites.front();
  } else {
    ScannedSite found;
    if (source != nullptr) found = open_scan(*source, progress);
    if (source == nullptr) found.site = model::make_site(document.study.room);
    document.scan = std::move(found.scan);
    document.doorways = std::move(found.doorways);
    document.bare = std::make_shared<const model::Site>(std::move(found.site));
    document.site = std::make_shared<const model::Site>(
        model::with_obstacles(*document.bare, document.study.obstacles));
    model::check_placement(document.study, document.site->room);
  }
  if (document.solves_over_time()) document.timing = *document.study.transport;
  if (document.study.transport) document.timing.scheme = document.study.transport->scheme;
  document.drop_stale_results();
  take_stock(document);
  return document;
}

Document open_case(const fs::path& file, const base::Progress& progress) {
  const model::Case study = formats::read_case(file);
  return base::in_context(file.string(), [&] { return document_of(study, progress); });
}

std::string format_saved_case(const Document& document, const fs::path& folder) {
  return formats::format_case(saved_study(document, folder), folder);
}

base::Notes save_case(const Document& document, const fs::path& file) {
  base::StagedFolder folder(base::folder_of(file));
  if (document.scan) stage_scan(*document.scan, folder);
  model::Case study = saved_study(document, folder.folder());
  base::Notes notes = stage_open_air(study, folder);
  folder.write(file.filename(), formats::format_case(study, folder.folder()));
  std::ranges::copy(folder.commit(), std::back_inserter(notes));
  return notes;
}

}  // namespace airlens::session
