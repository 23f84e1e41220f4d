#include "app/ui/in_headset.hpp"

#include "app/ui/front_end.hpp"
#include "app/ui/last_results.hpp"
#include "app/ui/png_file.hpp"
#include "app/ui/room_finder.hpp"
#include "app/ui/scan_relay.hpp"
#include "app/ui/terminal.hpp"
#include "app/ui/voice_input.hpp"
#include "base/environment.hpp"

namespace airlens::ui {
namespace {

/// The left eye beside the right.
render::Bitmap side_by_side(const std::vector<render::Bitmap>& eyes) {
  render::Bitmap both{eyes[0].width * static_cast<std::uint32_t>(eyes.size()), eyes[0].height};
  for (std::size_t y = 0; y < both.height; ++y) {
    for (const render::Bitmap& eye : eyes) {
      std::ranges::copy(std::span(eye.pixels).subspan(y * eye.width, eye.width),
                        std::back_inserter(both.pixels));
    }
  }
  return both;
}

std::unique_ptr<xr::Headset> open_headset(const scene::Font& font, const AppOptions& given,
                                          const xr::Platform& platform) {
  xr::HeadsetOptions options{.on_validation = validation_listener(), .platform = platform};
  if (given.remote) {
    options.remote = {*given.remote, session::all_phrases(), interrupted,
                      [](std::string_view news) { fmt::print(stderr, "{}\n", news); }};
    fmt::print(stderr, "Connecting to {}.\n", given.remote->text());
  }
  try {
    return std::make_unique<xr::Headset>(font, std::move(options));
  } catch (const base::Failure& failure) {
    if (given.remote || !given.has_terminal) throw;
    throw base::Failure("{}. Without a headset, `airlens view` runs the same app in a window",
                        failure.what());
  }
}

void pass_on_remote_news(const xr::Frame& frame, Controller& controller) {
  for (const std::string& phrase : frame.heard) controller.hear(phrase, frame.gaze);
  if (!frame.speech_problem.empty()) tell_of_deafness(controller, frame.speech_problem);
}

std::string_view placed_by(const holograms::Moment& moment) {
  return moment.standing == session::Standing::found
             ? session::clue_names[moment.where->known->clue]
             : "nothing";
}

}  // namespace

void run_in_headset(const AppOptions& options, const xr::Platform& platform) {
  base::Stopwatch watch;
  std::optional<ScriptPlayer> script = script_for(options);
  // With no terminal to read, a refusal is better seen on the panel.
  if (options.has_terminal) check_inputs(options);
  const scene::Font font;
  auto headset = open_headset(font, options, platform);
  const auto extension = options.scan.empty() ? headset->scene_extension() : std::nullopt;
  ScanRelay relay(headset->scan_grows());
  session::Session session(session_options(
      options, extension ? std::bind_front(&ScanRelay::scan, &relay) : session::Scanner()));
  open_given_case(session, options);
  VoiceInput voice_input(!script && !options.remote);
  const bool has_voice = voice_input.listening() || options.remote;
  Controller controller(
      session, font, headset->display() == xr::Display::opaque,
      has_voice ? "Tap a button, or say its words" : "No microphone: tap the buttons");
  controller.set_voice(has_voice);
  if (script) controller.set_scripted();
  summary::AppFigures figures{.scene_source = extension.value_or("file")};
  RoomFinder finder(*headset, session);
  bool capturing = false;

  const xr::Compose compose = [&](const xr::Frame& frame) -> const scene::Scene& {
    ++figures.frames;
    finder.tell_session(frame);
    if (relay.serve(frame, session)) headset->request_scan();
    controller.set_opaque(headset->display() == xr::Display::opaque);  // Passthrough can fail.
    Input input{.seconds = frame.seconds,
                .gaze = frame.gaze,
                .pressed = frame.pointer && frame.pointer->pressed,
                .from_hand = frame.pointer.has_value(),
                .epoch = frame.epoch,
                .to_room = frame.to_room};
    if (frame.pointer) {
      input.pointer = frame.pointer->ray;
      input.other_hand = frame.pointer->other_hand;
    }
    voice_input.pass_on(controller, frame.gaze);
    if (!script) pass_on_remote_news(frame, controller);
    if (const auto picture =
            script && !capturing ? script->advance(controller, input) : std::nullopt) {
      capturing = true;
      headset->capture([&capturing, file = *picture](const std::vector<render::Bitmap>& eyes) {
        write_png(file, side_by_side(eyes));
        capturing = false;
      });
    }
    input.complete = capturing;
    const scene::Scene& scene = controller.frame(input);
    finder.follow(frame, controller.snapshot());
    figures.placed_by = placed_by(controller.moment());
    return scene;
  };
  try {
    while (headset->run_frame(compose)) {
      if (interrupted() || (script && script->finished())) headset->request_exit();
    }
  } catch (const base::Failure& failure) {
    const session::Snapshot last = session.snapshot();
    throw base::Failure("{}{}", failure.what(),
                        last.document->site && !last.unsaved
                            ? ". Your work is saved: start again and say \"load\""
                            : "");
  }
  headset.reset();
  relay.close();
  write_results(session, options, figures, script, watch);
}

}  // namespace airlens::ui
