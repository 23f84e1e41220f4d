// Matching other people's scans with rescans made from them.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "registration/trials.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

using registration::Outcome;

TEST_CASE("A partial, noisy rescan of each real room is placed to 3 cm and 1 degree") {
  const auto folder = shared_data("scans");
  if (!folder) return;
  const std::vector<KnownRoom> rooms = real_rooms(*folder);
  REQUIRE(rooms.size() == 7);
  for (const KnownRoom& room : rooms) {
    INFO(room.name);
    Tally tally;
    for (const std::uint64_t seed : {1U, 4U}) tally.add(room.scan, room.again(seed), room.corners);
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
    tally.add(mesh.scan, capture.again(4), mesh.corners);
    tally.add(capture.scan, mesh.again(4), mesh.corners);
    CHECK(tally[Grade::right] == 2);
  }
}

/// Matches a rescan of each room with every other room, and counts each outcome.
std::array<int, 4> match_strangers(std::span<const KnownRoom> rooms, std::uint64_t seed) {
  std::array<int, 4> counts{};
  for (const KnownRoom& visited : rooms) {
    const Rescan fresh = visited.again(seed);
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
  for (std::uint64_t seed = first_held_out; seed < first_held_out + 6; ++seed)
    fmt::print("{}\n", fmt::join(match_strangers(rooms, seed), ", "));
}

TEST_CASE("Rescans of the real rooms over many seeds", "[.thorough]") {
  const auto folder = shared_data("scans");
  if (!folder) return;
  fmt::print("{}\n", Tally::heading);
  for (const KnownRoom& room : real_rooms(*folder)) {
    Tally scanned;
    Tally typed;
    for (std::uint64_t seed = first_held_out; seed < first_held_out + 30; ++seed) {
      const Rescan fresh = room.again(seed);
      scanned.add(room.scan, fresh, room.corners);
      typed.add(room.bare, fresh, room.corners);
    }
    fmt::print("{}, {}\n  its outline, {}\n", room.name, scanned.row(), typed.row());
    INFO(room.name);
    CHECK(scanned[Grade::wrong] == 0);
    CHECK(scanned[Grade::asks_wrongly] == 0);
    // The manifest's outlines are not good to 3 cm, but no other corner may be taken for the truth.
    CHECK(typed.worst_found < 0.25);
  }
}

}  // namespace
}  // namespace airlens::testing
