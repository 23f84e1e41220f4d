// A result as a message.
#include "remote/solved.hpp"

#include "run/run.hpp"
#include "support/rooms.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

TEST_CASE("A result arrives whole, compressed or not, and only for its own room") {
  model::Case study = ventilated_box();
  study.mesh_size = 0.5;
  const fields::Result own = run::solve(study);
  const remote::Rooms rooms = remote::find_rooms({.solved = study}, {});
  const auto sent = [&](bool is_near) {
    return remote::encode_result(remote::EntryKind::solved, own, "", {.is_near = is_near});
  };
  const std::string far = sent(false);
  CHECK(far.size() < sent(true).size());
  for (const std::string& entry : {far, sent(true)}) {
    const fields::Result got = remote::decode_result(entry, rooms).result;
    CHECK(got.solved == own.solved);
    CHECK(got.gas->concentration == own.gas->concentration);
    CHECK(got.age->seconds == own.age->seconds);
    CHECK_FALSE(run::carry_over(got, study).air);  // It lacks what a solver would need.
  }
  CHECK_THROWS_AS(remote::decode_result(far.substr(0, far.size() - 1), rooms), remote::Damaged);
  study.obstacles = {{{1, 3, 0}, {2, 4, 2}}};
  CHECK_THROWS_WITH(remote::decode_result(far, remote::find_rooms({.solved = study}, {})),
                    mentions("another room"));
}

}  // namespace
}  // namespace airlens::testing
