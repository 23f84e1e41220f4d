#include <fstream>
#include "render/offscreen.hpp"
#include "holograms/palette.hpp"
#include "../../src/app/digest.cpp"
#include "../../src/app/terminal.cpp"
// What is said and drawn of the air outdoors.
#include <nlohmann/json.hpp>

#include "holograms/camera.hpp"
#include "holograms/picture.hpp"
#include "io/case_file.hpp"
#include "io/summary.hpp"
#include "report/report.hpp"
#include "study/close_up.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

/// Stands in for the OpenFOAM engine: the cube's box as a room, with a whole wall in and out.
study::Result solve_cube() {
  study::Case outdoors = io::read_case("examples/cube.toml");
  outdoors.mesh_size = 1.5;
  outdoors.limits.exposure = 5e-5;
  study::Case indoors = outdoors;
  indoors.room = study::BoxRoom{};
  indoors.vents = {{.at = {-33, 0, 18}, .size = Vec2{66, 36}, .flow = 5.0 * 66 * 36},
                   {.kind = study::VentKind::outflow, .at = {93, 0, 18}, .size = Vec2{66, 36}}};
  study::Result result = study::complete(
      {.solved = indoors, .site = std::make_shared<study::Site>(study::make_site(outdoors.room))});
  auto air = std::make_shared<study::Air>(*result.air);
  air->vents.clear();
  result.air = air;
  result.solved = outdoors;
  return result;
}

const study::Result& cube() {
  static const study::Result result = solve_cube();
  return result;
}


TEST_CASE("look","[.look]"){ using holograms::Picture; const holograms::Font font; const render::Device device;
 for(int k=0;k<3;++k){ study::Result r=cube(); if(k==1) r.gas.reset(); if(k==2) r.solved.display.style=study::FieldStyle::slice;
 const Picture p=holograms::compose_picture(r,font); render::Offscreen o(device,font,{Picture::size.x,Picture::size.y});
 std::ofstream(fmt::format("/tmp/od-{}.png",k))<<render::encode_png(o.draw(p.scene,{&p.view,1},holograms::palette::backdrop)[0]);
 std::ofstream(fmt::format("/tmp/od-{}.html",k))<<report::format_report(r,r.warnings()); if(!k) fmt::print("{}",app::describe_result(r));}}
}}
