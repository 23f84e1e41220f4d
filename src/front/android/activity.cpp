// The entry point on a Quest: Android's NativeActivity calls it, and the app runs on a thread.
#include <thread>

#include <android/native_activity.h>

#include "app/ui/in_headset.hpp"
#include "app/ui/terminal.hpp"
#include "base/environment.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "front/android/log.hpp"
#include "front/android/permissions.hpp"
#include "front/android/runtime.hpp"

namespace airlens::android {
namespace {

/// The folder is one that a PC can reach over USB.
ui::AppOptions options_in(const std::filesystem::path& folder) {
  base::default_variable("XDG_STATE_HOME", folder.string());
  ui::AppOptions options{.has_terminal = false};
  for (const char* name : {"open.toml", "open"}) {
    if (exists(folder / name)) options.case_file = folder / name;
  }
  if (exists(folder / "server.txt")) {
    const std::string text = base::decode_text(base::read_file(folder / "server.txt", 10'000));
    std::string_view lines = text;
    options.engine.server = {std::string(base::take_line(lines)), folder / "token.txt"};
    if (exists(folder / "ca.pem")) options.engine.server.ca_file = folder / "ca.pem";
  }
  return options;
}

void run_app(ANativeActivity* activity) {
  JNIEnv* java = nullptr;
  activity->vm->AttachCurrentThread(&java, nullptr);  // The runtime calls Java from this thread.
  try {
    const Runtime runtime(*activity);
    xr::Platform platform = runtime.platform();
    platform.may_scan = [activity] { return may_scan(*activity); };
    const char* outer = activity->externalDataPath;
    ui::run_in_headset(options_in(outer != nullptr ? outer : activity->internalDataPath), platform);
  } catch (const std::exception& error) {
    log_error(error.what());
  }
  ANativeActivity_finish(activity);
  activity->vm->DetachCurrentThread();
}

/// Input comes through OpenXR, but Android stops an app that leaves its own events unanswered.
int decline_input(int /*descriptor*/, int /*events*/, void* data) {
  auto* queue = static_cast<AInputQueue*>(data);
  for (AInputEvent* event = nullptr; AInputQueue_getEvent(queue, &event) >= 0;) {
    if (AInputQueue_preDispatchEvent(queue, event) == 0) AInputQueue_finishEvent(queue, event, 0);
  }
  return 1;
}

void attach_input(ANativeActivity* /*activity*/, AInputQueue* queue) {
  AInputQueue_attachLooper(queue, ALooper_forThread(), ALOOPER_POLL_CALLBACK, decline_input, queue);
}

void detach_input(ANativeActivity* /*activity*/, AInputQueue* queue) {
  AInputQueue_detachLooper(queue);
}

/// A new activity can be made before the old one is destroyed, and only one may have the headset.
struct Running {
  ANativeActivity* activity = nullptr;
  std::thread thread;
};

Running& running() {
  static Running only;
  return only;
}

void end_app(ANativeActivity* activity) {
  if (activity == nullptr || activity != running().activity) return;
  ui::set_interrupted(true);
  running().thread.join();
  running().activity = nullptr;
  ui::set_interrupted(false);
}

}  // namespace
}  // namespace airlens::android

extern "C" [[gnu::visibility("default")]] void ANativeActivity_onCreate(ANativeActivity* activity,
                                                                        void* /*savedState*/,
                                                                        size_t /*savedStateSize*/) {
  using namespace airlens::android;
  forward_stderr_to_log();
  request_permissions(*activity);
  activity->callbacks->onInputQueueCreated = attach_input;
  activity->callbacks->onInputQueueDestroyed = detach_input;
  activity->callbacks->onDestroy = end_app;
  end_app(running().activity);
  running() = {activity, std::thread(run_app, activity)};
}
