// What a headset's frame costs in the example's office, with the gas as 200,000 spheres and as fog:
// while the field is held, while it plays, and while it is solved live. Prints one JSON object.
//
// Frames come at 90 Hz. Each is timed from the session's snapshot to its last recorded command.
// Only the first is submitted, since a software driver takes many frames' time to rasterise one.
// Drawing is timed apart, with every frame submitted.
#include <nlohmann/json.hpp>

#include "base/units.hpp"
#include "bench/frame_rig.hpp"
#include "bench/run_in_folder.hpp"
#include "formats/case_file.hpp"

namespace airlens::bench {
namespace {

using Json = nlohmann::ordered_json;

constexpr std::size_t wanted_spheres = 200'000;
constexpr std::size_t timed_frames = 540;
constexpr std::size_t warm_up_frames = 10;
constexpr Vec3 standing{2.6, 2.2, 1.6};
constexpr VkExtent2D eye_pixels{2064, 2208};  // A Quest 3's.
constexpr std::chrono::seconds drawing_time{3};

model::Case office() {
  model::Case study = formats::read_case(AIRLENS_EXAMPLES "/office.toml");
  // Furniture and clean air get no spheres, so there are more places, and gas from the start.
  study.display.spheres = 225'000;
  study.gas.initial = 3000 * base::ppm;
  study.transport = {.duration = 300, .step = 5};
  return study;
}

template <class Figure>
auto sorted(const std::vector<FrameCost>& frames, const Figure& figure) {
  std::vector<decltype(figure(frames[0]))> values(frames.size());
  std::ranges::transform(frames, values.begin(), figure);
  std::ranges::sort(values);
  return values;
}

Json range_of(const std::vector<std::size_t>& counts) {
  return {{"least", counts.front()}, {"most", counts.back()}};
}

double in_ms(double seconds) { return std::round(1e6 * seconds) / 1e3; }

Json measure(FrameRig& rig, std::size_t least_spheres) {
  for (std::size_t k = 0; k < warm_up_frames; ++k) rig.frame({.complete = true, .submit = k == 0});
  std::vector<FrameCost> frames;
  frames.reserve(timed_frames);
  const double others_before = process_seconds() - thread_seconds();
  for (std::size_t k = 0; k < timed_frames; ++k) {
    const auto next =
        std::chrono::steady_clock::now() + std::chrono::duration<double>(FrameRig::frame_seconds);
    const FrameCost& cost = frames.emplace_back(rig.frame());
    if (std::min(cost.spheres, cost.tally.instances) < least_spheres)
      throw base::Failure("frame {} has {} spheres, in {} instances drawn", k, cost.spheres,
                          cost.tally.instances);
    std::this_thread::sleep_until(next);
  }
  const double others = process_seconds() - thread_seconds() - others_before;
  const auto seconds = sorted(frames, [](const FrameCost& f) { return f.cpu_seconds; });
  const auto tallied = [&](std::size_t Tally::* count) {
    return range_of(sorted(frames, [&](const FrameCost& f) { return f.tally.*count; }));
  };
  return {{"frames", frames.size()},
          {"field_changes", std::ranges::count(frames, true, &FrameCost::new_field)},
          {"spheres", range_of(sorted(frames, [](const FrameCost& f) { return f.spheres; }))},
          {"cpu_ms",
           {{"median", in_ms(seconds[seconds.size() / 2])},
            {"p99", in_ms(seconds[seconds.size() * 99 / 100])},
            {"most", in_ms(seconds.back())}}},
          {"draw_calls", tallied(&Tally::draw_calls)},
          {"heap_allocations", tallied(&Tally::allocations)},
          {"vulkan_allocations", tallied(&Tally::vulkan_allocations)},
          {"other_threads_mean_cpu_ms", in_ms(std::max(others, 0.0) / timed_frames)}};
}

/// The mean time between frames that are drawn as fast as the device can, in ms.
double drawing_ms(FrameRig& rig) {
  using Clock = std::chrono::steady_clock;
  for (int k = 0; k < 2; ++k) rig.frame({.complete = true, .submit = true});
  rig.device().wait_until_idle();
  const Clock::time_point start = Clock::now();
  int frames = 0;
  for (; Clock::now() - start < drawing_time; ++frames) rig.frame({.submit = true});
  rig.device().wait_until_idle();
  return in_ms(std::chrono::duration<double>(Clock::now() - start).count() / frames);
}

Json measure_all(const std::filesystem::path& folder) {
  Json frames;
  for (const std::string form : {"spheres", "fog"}) {
    const std::size_t least = form == "fog" ? 0 : wanted_spheres;
    FrameRig rig(office(), folder / form, standing, {256, 256}, false);
    rig.say("show " + form);
    frames[form + ", held"] = measure(rig, least);
    rig.say("animate time-dependent solution");
    frames[form + ", playing"] = measure(rig, least);
    rig.say("start live simulation");
    frames[form + ", live"] = measure(rig, least);
  }
  FrameRig rig(office(), folder / "drawn", standing, eye_pixels);
  Json drawing;
  for (const char* phrase : {"show spheres", "show fog", "hide fog"}) {
    rig.say(phrase);
    drawing[phrase] = drawing_ms(rig);
  }
  return {{"device", rig.device().name()}, {"frames", frames}, {"drawing_ms", drawing}};
}

}  // namespace
}  // namespace airlens::bench

int main() { return airlens::bench::run_in_folder(airlens::bench::measure_all); }
