// Documents on disk: a case file that `airlens run` solves, with its scan beside it.
#pragma once

#include <filesystem>

#include "app/session/document.hpp"
#include "base/staged_folder.hpp"

namespace airlens::session {

/// A scan and the room in it.
struct ScannedSite {
  std::shared_ptr<const StoredScan> scan;
  model::ScannedRoom source;
  model::Site site;
  std::vector<room::Doorway> doorways{};  ///< that it labels
};

ScannedSite open_scan(const model::ScannedRoom& source, const base::Progress& progress);

/// The same for a scan that is in hand, with other settings.
ScannedSite read_again(const StoredScan& scan, const model::ScannedRoom& source,
                       const base::Progress& progress);

/// The scan in `file` as a folder keeps it, without its surface.
StoredScan copy_scan(const std::filesystem::path& file);

/// The same for bytes that have come from the file `source`, and name no other.
StoredScan named_copy(std::string bytes, const std::filesystem::path& source);

/// How a copy of a scan that is there already is known to be whole.
enum class CopyCheck : std::uint8_t { bytes, size };

/// Puts the scan in the folder unless it is there, and returns where it will be.
std::filesystem::path stage_scan(const StoredScan& scan, base::StagedFolder& folder,
                                 CopyCheck check = CopyCheck::bytes);

/// Whether a scan that was staged still has the bytes that gave it its name, and needs no other
/// file.
bool is_true_copy(const std::filesystem::path& file);

/// `surface` is a headset's scan in the room frame. It is rounded as a file would round it, so that
/// the saved case gives the same room.
ScannedSite adopt_scan(const scan::Scan& surface, std::optional<Vec3> head,
                       const base::Progress& progress,
                       const std::vector<scan::LabelledOpening>& openings = {});

/// The frame in which a headset has scanned.
struct ScanPose {
  unsigned epoch = 0;
  geometry::Motion to_room;  ///< from the tracking frame
};

/// What a scan has shown so far.
struct Sighting {
  std::optional<ScannedSite> room;  ///< only a growing scan may have none
  bool growing = false;
  std::optional<ScanPose> pose{};  ///< absent for a file
};

/// As adopt_scan(), but it is no fault that there is no room to be seen yet.
Sighting sight_growing_scan(const scan::Scan& surface, std::optional<Vec3> head,
                            const base::Progress& progress);

/// Asks for everything that the case describes, as far as it can be solved.
Document document_of(model::Case study, const base::Progress& progress);
Document open_case(const std::filesystem::path& file, const base::Progress& progress);

/// The text that save_case() writes to a file in `folder`.
std::string format_saved_case(const Document& document, const std::filesystem::path& folder);

/// The document must have a room.
base::Notes save_case(const Document& document, const std::filesystem::path& file);

/// The folder that holds a session's saved and automatically saved cases.
class Shelf {
 public:
  /// Keeps a copy of an earlier session's automatic save, so that this one does not write over it.
  explicit Shelf(std::filesystem::path folder);

  std::filesystem::path autosave() const { return folder_ / "autosave.toml"; }
  void save_automatically(const Document& document, CopyCheck check) const;

  /// A file that no earlier save has, for the user's `name` if there is one.
  std::filesystem::path next_save(std::string_view name = {}) const;

  std::filesystem::path next_report() const { return base::unused_name(folder_, "report"); }

  /// The saves, and earlier sessions' automatic ones; the newest first.
  std::vector<std::filesystem::path> saves() const;

  std::optional<std::filesystem::path> newest() const;

 private:
  std::filesystem::path folder_;
};

/// As the user gave it, or such as "saved-2".
std::string name_of_save(const std::filesystem::path& file);

}  // namespace airlens::session
