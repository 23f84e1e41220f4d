// What this machine offers, and what each missing thing costs.
#include "app/ui/terminal.hpp"
#include "app/voice/listener.hpp"
#include "app/voice/microphone.hpp"
#include "capture/scan/draco.hpp"
#include "capture/scan/dxf_drawing.hpp"
#include "capture/scan/laz.hpp"
#include "front/cli/commands.hpp"
#include "graphics/render/device.hpp"
#include "graphics/xr/headset.hpp"
#include "remote/http/channel.hpp"
#include "solvers/openfoam/installation.hpp"

namespace airlens::cli {
namespace {

void found(std::string_view name, std::string_view what) {
  fmt::print("ok       {:<14} {}\n", name, ui::printable(what));
}

void missing(std::string_view name, std::string_view why, std::string_view cost) {
  fmt::print("missing  {:<14} {}\n{:24}{}\n", name, ui::printable(why), "", cost);
}

void report_graphics() {
  try {
    const render::Device device;
    found("Vulkan", device.name());
    if (device.is_software()) {
      missing("GPU", "drawing is done on the processor",
              "Pictures are the same, but a window is slow and a headset too slow to wear.");
    }
  } catch (const base::Failure& failure) {
    missing("Vulkan", failure.what(),
            "No pictures, window or headset. Figures are still computed.");
  }
}

void report_runtime() {
  const xr::RuntimeReport report = xr::probe_runtime();
  if (!report.problem.empty()) {
    missing("OpenXR", report.problem,
            "`airlens xr` cannot start, but for --remote. `airlens view` runs the same app in a "
            "window.");
    if (report.extensions.empty()) return;
  } else {
    found("OpenXR", report.runtime + ", " + report.headset);
  }
  const auto feature = [&](std::string_view name, std::initializer_list<std::string_view> any,
                           std::string_view cost) {
    const auto offered = std::ranges::find_first_of(any, report.extensions);
    offered != any.end() ? found(name, *offered) : missing(name, base::alternatives(any), cost);
  };
  feature("stereo", {"XR_KHR_vulkan_enable2"}, "`airlens xr` cannot draw on this runtime.");
  if (report.scan_extension.empty()) {
    missing("room scan", "no plane tracking, and neither Microsoft's nor Meta's scene",
            "Give --scan FILE, or say \"mark corner\" round the room.");
  } else {
    found("room scan", report.scan_extension);
  }
  report.has_anchors
      ? found("anchors", "spatial anchors")
      : missing("anchors", "no spatial anchors", "Holograms drift with the runtime's stage.");
  report.reads_markers
      ? found("markers", "QR codes")
      : missing("markers", "no tracking of QR codes", "A printed marker cannot place the room.");
  feature("hands", {"XR_EXT_hand_interaction", "XR_MSFT_hand_interaction"},
          "Tap with a controller.");
  feature("passthrough", {"XR_FB_passthrough"},
          "Unless the display is see-through itself, the scan stands in for the real room.");
  feature("depth", {"XR_KHR_composition_layer_depth"}, "Holograms are a little less steady.");
}

void report_voice() {
  if (const std::string problem = voice::model_problem(); problem.empty()) {
    found("speech model", "PocketSphinx, US English");
  } else {
    missing("speech model", problem,
            "No voice commands, and no `airlens listen`. Every command can be tapped.");
  }
  if (const auto names = voice::microphone_names(); !names.empty()) {
    found("microphone", names.front());
  } else {
    missing("microphone", "none was found", "No live voice commands. Every command can be tapped.");
  }
}

void report_formats() {
  if (const std::string problem = scan::laz_problem(); problem.empty()) {
    found("LAZ", "LASzip");
  } else {
    missing("LAZ", problem, "LAZ scans must be unpacked to LAS first.");
  }
  if (scan::has_draco()) {
    found("Draco", "for compressed glTF");
  } else {
    missing("Draco", "this build has no Draco", "glTF scans must be exported without compression.");
  }
  if (scan::has_dxflib()) {
    found("DXF", "dxflib, for floor plans");
  } else {
    missing("DXF", "this build has no dxflib", "Floor plans must be exported as IFC or OBJ.");
  }
}

void report_engines() {
  found("engines", "built in: finite elements on tetrahedra, and finite volumes on a grid");
  if (const auto solver = openfoam::find_openfoam()) {
    found("OpenFOAM", solver->string());
  } else {
    missing("OpenFOAM", "simpleFoam is not on the PATH",
            "No `--engine openfoam`. `airlens export` still works.");
  }
  if (const auto launcher = openfoam::find_mpi()) {
    found("MPI", launcher->string());
  } else {
    missing("MPI", "mpirun is not on the PATH", "OpenFOAM runs on one core only.");
  }
}

void report_network() {
  if (http::has_tls()) {
    found("TLS", "OpenSSL, for a server on another machine");
  } else {
    missing("TLS", "this build has no OpenSSL",
            "--server and `airlens serve` work only on loopback.");
  }
#ifdef AIRLENS_SERVE
  found("server", "`airlens serve`");
#else
  missing("server", "this build cannot serve", "--server still works, with a server on Linux.");
#endif
}

}  // namespace

void print_diagnosis() {
  report_graphics();
  report_runtime();
  report_voice();
  report_formats();
  report_engines();
  report_network();
}

}  // namespace airlens::cli
