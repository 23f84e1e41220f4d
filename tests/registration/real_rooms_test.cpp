// Matching other people's scans with rescans made from them.
#include <ctime>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include "capture/room/frame.hpp"
#include "capture/scan/formats.hpp"
#include "registration/trials.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

using registration::Outcome;

/// Each scan in the manifest that has an outline, turned to z up. With `extension`, those that also
/// come in that form.
std::vector<KnownRoom> real_rooms(const std::filesystem::path& folder,
                                  const char* extension = nullptr) {
  const auto manifest = nlohmann::json::parse(contents(folder / "manifest.json"));
  const auto triple = [](const nlohmann::json& list) {
    return Vec3{list[0].get<double>(), list[1].get<double>(), list[2].get<double>()};
  };
  std::vector<KnownRoom> rooms;
  for (const nlohmann::json& entry : manifest["scans"]) {
    const nlohmann::json& measured = entry["measured"];
    std::filesystem::path file = folder / entry["file"].get<std::string>();
    if (extension != nullptr) file.replace_extension(extension);
    if (measured["floor_outline"].is_null() || !std::filesystem::exists(file)) continue;
    const room::ScanFrame frame{normalized(triple(entry["up_vector"]))};
    scan::Scan scan = scan::read_scan(file);
    for (Vec3& vertex : scan.vertices) vertex = frame.turn(vertex);
    room::Room prism{.floor_z = measured["floor_level"]["value"].get<double>(),
                     .height = measured["ceiling_height"]["value"].get<double>()};
    for (const nlohmann::json& corner : measured["floor_outline"])
      prism.outline.push_back(plan(frame.turn(triple(corner))));
    rooms.emplace_back(file.stem().string(), std::move(scan), prism);
    rooms.back().eye = frame.turn(triple(entry["inside_point"]));
  }
  return rooms;
}

/// Even seeds are cut away, and odd ones seen from standpoints. The share is 40 to 60%.
Rescan trial_of(const KnownRoom& room, std::uint64_t seed) {
  return room.again(seed, 0.4 + 0.05 * static_cast<double>(seed % 5),
                    seed % 2 == 0 ? Coverage::cut_away : Coverage::standpoints);
}

struct Tally {
  std::array<int, 6> counts{};
  Misplacement worst;
  double with_tilt = 0;
  double seconds = 0;  ///< of processor time

  int operator[](Grade grade) const { return counts[static_cast<std::size_t>(grade)]; }

  void add(const scan::Scan& saved, const Rescan& fresh, std::span<const Vec3> corners) {
    const std::clock_t start = std::clock();
    const registration::Match match = registration::match(saved, fresh.scan);
    seconds += static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    const Graded result = graded(match, fresh, corners);
    ++counts[static_cast<std::size_t>(result.grade)];
    worst = {std::max(worst.distance, result.error.distance),
             std::max(worst.angle, result.error.angle)};
    with_tilt = std::max(with_tilt, result.with_tilt);
  }
};

TEST_CASE("A partial, noisy rescan of each real room is placed to 3 cm and 1 degree") {
  const auto folder = shared_data("scans");
  if (!folder) return;
  const std::vector<KnownRoom> rooms = real_rooms(*folder);
  REQUIRE(rooms.size() == 7);
  for (const KnownRoom& room : rooms) {
    INFO(room.name);
    Tally tally;
    for (const std::uint64_t seed : {1U, 4U})
      tally.add(room.scan, trial_of(room, seed), room.corners);
    // This one is square to 3 cm, and holds little but a chair.
    CHECK(tally[room.name == "quest_small_office_square" ? Grade::asks : Grade::right] == 2);
  }
}

TEST_CASE("A room saved in one form is found in a rescan of its other form") {
  const auto folder = shared_data("scans");
  if (!folder) return;
  const std::vector<KnownRoom> meshes = real_rooms(*folder);
  const std::vector<KnownRoom> captures = real_rooms(*folder, ".json");
  REQUIRE(captures.size() == 2);
  for (const KnownRoom& capture : captures) {
    INFO(capture.name);
    const KnownRoom& mesh = *std::ranges::find(meshes, capture.name, &KnownRoom::name);
    Tally tally;
    tally.add(mesh.scan, trial_of(capture, 4), mesh.corners);
    tally.add(capture.scan, trial_of(mesh, 4), mesh.corners);
    CHECK(tally[Grade::right] == 2);
  }
}

/// Matches a rescan of each room with every other room, and counts each outcome.
std::array<int, 4> match_strangers(std::span<const KnownRoom> rooms, std::uint64_t seed) {
  std::array<int, 4> counts{};
  for (const KnownRoom& visited : rooms) {
    const Rescan fresh = trial_of(visited, seed);
    for (const KnownRoom& saved : rooms) {
      if (&saved == &visited) continue;
      INFO(visited.name << " in " << saved.name << ", seed " << seed);
      const Outcome outcome = registration::match(saved.scan, fresh.scan).outcome;
      CHECK(outcome != Outcome::found);
      ++counts[static_cast<std::size_t>(outcome)];
    }
  }
  return counts;
}

TEST_CASE("No real room is found in another") {
  const auto folder = shared_data("scans");
  if (!folder) return;
  const auto counts = match_strangers(real_rooms(*folder), 1);
  CHECK(counts[static_cast<std::size_t>(Outcome::other_room)] > 30);
}

TEST_CASE("No real room is found in another over many seeds", "[.thorough]") {
  const auto folder = shared_data("scans");
  if (!folder) return;
  const std::vector<KnownRoom> rooms = real_rooms(*folder);
  fmt::print("found, ambiguous, too little, other room\n");
  for (std::uint64_t seed = 1000; seed < 1006; ++seed)
    fmt::print("{}\n", fmt::join(match_strangers(rooms, seed), ", "));
}

TEST_CASE("Rescans of the real rooms over many seeds", "[.thorough]") {
  const auto folder = shared_data("scans");
  if (!folder) return;
  std::uint64_t first_seed = 1000;  // Nothing was tuned on these.
  std::uint64_t seeds = 20;
  fmt::print(
      "room, right, wrong, asks, asks wrongly, too little, other room, cm, degrees, cm with the "
      "tilt, s\n");
  for (const KnownRoom& room : real_rooms(*folder)) {
    Tally tally;
    for (std::uint64_t seed = first_seed; seed < first_seed + seeds; ++seed)
      tally.add(room.scan, trial_of(room, seed), room.corners);
    fmt::print("{}, {}, {:.1f}, {:.2f}, {:.1f}, {:.2f}\n", room.name, fmt::join(tally.counts, ", "),
               100 * tally.worst.distance, tally.worst.angle / base::degree, 100 * tally.with_tilt,
               tally.seconds / static_cast<double>(seeds));
    INFO(room.name);
    CHECK(tally[Grade::wrong] == 0);
    CHECK(tally[Grade::asks_wrongly] == 0);
  }
}

}  // namespace
}  // namespace airlens::testing
