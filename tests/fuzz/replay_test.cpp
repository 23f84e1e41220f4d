// The fuzzers' seeds, and all that they have found, go through the parsers in every test run.
#include "fuzz/targets.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

TEST_CASE("Each fuzz target accepts its seeds") {
  for (const fuzz::Target& target : fuzz::targets()) {
    const std::vector<std::string> seeds = fuzz::seeds_of(target.name);
    CAPTURE(target.name);
    CHECK_FALSE(seeds.empty());
    for (const std::string& seed : seeds) {
      CAPTURE(seed.substr(0, 60));
      CHECK(target.parse(seed));
    }
  }
}

TEST_CASE("What the fuzzers have found is read or refused") {
  for (const auto& entry :
       std::filesystem::directory_iterator(source_folder() / "tests/fuzz/findings")) {
    const std::string name = entry.path().filename().string();  // TARGET-FAULT
    CAPTURE(name);
    const auto target =
        std::ranges::find(fuzz::targets(), name.substr(0, name.find('-')), &fuzz::Target::name);
    REQUIRE(target != fuzz::targets().end());
    CHECK_NOTHROW(target->parse(contents(entry)));
  }
}

}  // namespace
}  // namespace airlens::testing
