// What a tap or a drag does, and what the frame then shows.
#include <set>

#include "app/desk.hpp"
#include "app/session/things.hpp"
#include "formats/case_file.hpp"
#include "graphics/render/offscreen.hpp"
#include "run/run.hpp"
#include "support/menu_paths.hpp"
#include "support/model_files.hpp"
#include "support/program.hpp"
#include "support/rooms.hpp"

namespace airlens::testing {
namespace {

using session::Item;

const std::string plain_room =
    "mesh.size = 0.5\n[room]\noutline = [[-2.5, -2], [2.5, -2], [2.5, 2], [-2.5, 2]]\nheight = "
    "2.6\n";
const std::string aired_room = plain_room +
                               "[[vent]]\nkind = 'inflow'\nat = [0.8, 2, 2]\nflow = '100 m3/h'\n"
                               "[[vent]]\nkind = 'outflow'\nat = [2.5, 0, 0.6]\n";
const std::string leaky_room = aired_room +
                               "[gas]\nname = 'CO'\n[[source]]\nat = [1, 1, 1]\nrate = '50 L/h'\n"
                               "[transport]\nduration = 60\nstep = 10\n";

const session::Snapshot& open(Desk& desk, const std::string& text) {
  REQUIRE(desk.submit(session::Open{desk.scratch.write("case.toml", text)}).refusals == 0);
  return desk.settle();
}

const holograms::Choice& choice(const Desk& desk, std::string_view label) {
  const auto& choices = desk.controller.moment().board->choices;
  const auto found = std::ranges::find(choices, label, &holograms::Choice::label);
  REQUIRE(found != choices.end());
  return *found;
}

TEST_CASE(
    "Every command is within reach of a tap, on boards of at most 12 choices that lie apart") {
  Desk desk;
  std::set<std::string_view> reached;
  const auto check_board = [](const holograms::Board& board) {
    const bool has_keys = std::ranges::count(board.choices, "OK", &holograms::Choice::label) > 0;
    CHECK((has_keys || board.choices.size() <= ui::most_choices));
    for (const holograms::Choice& one : board.choices) {
      CHECK(board.choice_at(glm::vec2(one.box) + 1.0F) == &one);
      CHECK((one.box.z <= holograms::board_width && one.box.w <= board.height));
    }
  };
  const auto explore = [&](session::Snapshot snapshot) {
    for (const bool is_hidden : {false, true}) {
      is_hidden ? snapshot.display.hidden.set() : snapshot.display.hidden.reset();
      for (const auto& [phrase, path] : menu_paths(snapshot, check_board)) reached.insert(phrase);
    }
  };
  explore(open(desk, leaky_room));
  desk.say("keep variant");
  desk.say("animate time-dependent solution");
  explore(desk.say("more flow"));
  explore(desk.say("show before"));
  desk.say("show after");
  // These are what a tap in the room, a drag, or a button on a card does.
  reached.insert({"select this", "move here", "open or shut", "show panel", "aim here",
                  "make a copy", "delete selection", "close card", "confirm", "cancel"});
  for (const session::CommandInfo& command : session::all_commands()) {
    CAPTURE(command.phrase);
    CHECK(reached.contains(command.phrase));
  }
  for (const session::Thing& thing : std::vector(*desk.settle().document->things)) {
    desk.submit(session::Select{thing.item});
    check_board(*desk.controller.moment().board);
  }
  for (auto kind = Item::Kind::title; kind < Item::Kind::wind;
       kind = Item::Kind(static_cast<int>(kind) + 1)) {
    desk.submit(session::Select{Item{kind}});
    check_board(*desk.controller.moment().board);
  }
}

TEST_CASE("What cannot work is dimmed, the next step and the tool in hand are marked") {
  Desk desk;
  desk.settle();
  CHECK(choice(desk, "Scan room").is_advised);
  CHECK(choice(desk, "Undo").is_dimmed);
  desk.press({"Place"});
  CHECK(choice(desk, "Supply").is_dimmed);
  desk.press({"Scan", "Scan room"});
  CHECK((choice(desk, "Place").is_chosen && choice(desk, "Supply").is_advised));
  CHECK(!choice(desk, "Supply").is_dimmed);
  desk.press({"Supply"});
  CHECK(choice(desk, "Supply").is_chosen);
  desk.controller.escape();
  CHECK(desk.tap({1, 2, 2}).document->study.vents.empty());
  desk.press({"Supply"});
  desk.tap({1, 2, 2});
  desk.press({"Cancel", "Done"});
  CHECK(choice(desk, "Extract").is_advised);
  CHECK(desk.press({"Undo"}).message == "Undone: add supply.");
}

TEST_CASE("The keypad takes a unit, keeps a refused value for mending, and the keyboard a name") {
  Desk desk;
  open(desk, aired_room);
  desk.tap({0.8, 2, 2});
  desk.press({"Flow", "m\u00B3/h"});
  CHECK(desk.enter("5-0").refused);
  desk.press({"\u232B", "\u232B"});
  CHECK(*desk.enter("0").document->study.vents[0].flow == near(0.05, 1e-12));
  desk.press({"Supply 1", "A", "h", "u", "OK"});
  CHECK(desk.study().vents[0].name == "Ahu");
  desk.press({"Temperature", "abc"});
  desk.controller.type(std::string("18; 60 F at 5"));
  desk.press({"OK"});
  INFO(desk.settle().message);
  CHECK(choice(desk, "Temperature").value == "18 \u00B0C; 60 \u00B0F at 5 min");
}

TEST_CASE(
    "A value that was heard is shown, even with the menu hidden, and applies only if confirmed") {
  Desk desk;
  open(desk, aired_room);
  desk.say("hide panel");
  desk.say("set flow to 600 m3/h", {0.8, 2, 2});
  CHECK_THAT(desk.controller.moment().board->captions.at(0).text,
             mentions("Supply 1 to 600 m\u00B3/h"));
  desk.press({"Cancel"});
  CHECK(desk.say("confirm").refused);
  desk.say("set flow to 600 m3/h", {0.8, 2, 2});
  desk.say("set flow to 60 W", {0.8, 2, 2});
  CHECK(desk.say("confirm").refused);
  CHECK(*desk.study().vents[0].flow == near(100 / base::hour, 1e-12));
  desk.say("set flow to 600", {0.8, 2, 2});
  CHECK(*desk.press({"Confirm"}).document->study.vents[0].flow == near(600 / base::hour, 1e-12));
}

TEST_CASE("A doubtful command is asked about, and the question lapses with the next command") {
  Desk desk;
  open(desk, aired_room);
  const auto vents_after = [&](std::initializer_list<std::string_view> phrases) {
    for (const std::string_view phrase : phrases) desk.say(phrase, {0.8, 2, 2});
    return desk.study().vents.size();
  };
  CHECK(vents_after({"delete?"}) == 2);
  CHECK_THAT(desk.controller.moment().board->captions.at(0).text, mentions("delete"));
  CHECK(vents_after({"show mesh", "confirm"}) == 2);
  CHECK(vents_after({"set flow to 600", "delete?", "confirm"}) == 2);
  CHECK(*desk.study().vents[0].flow == near(600 / base::hour, 1e-12));
  CHECK(vents_after({"delete?", "confirm"}) == 1);
}

TEST_CASE("A drag moves, in depth too, and a grip resizes; each is one step to undo") {
  Desk desk;
  open(desk, leaky_room + "[[obstacle]]\nbox = [[1.4, -1.4, 0], [2, -0.8, 0.6]]\n");
  const Vec3 leak{1, 1, 1};
  desk.drag(leak, leak, 0.2);
  CHECK(norm(desk.study().sources[0].at - desk.gaze.origin) ==
        near(std::exp(0.2) * norm(leak - desk.gaze.origin), 1e-6));
  CHECK(desk.say("undo").message == "Undone: moving Leak 1.");

  desk.drag({1.7, -1.1, 0.3}, {1.2, -0.6, 0.3});
  CHECK(norm(desk.study().obstacles[0].low - Vec3{0.9, -0.9, 0}) < 0.015);
  CHECK(desk.settle().result->site->room.solid->contains({1, -0.5, 0.3}));

  desk.tap({0.8, 2, 2});
  desk.drag(*session::thing_of(*desk.settle().document, {}).grip, {1.1, 2, 2.3});
  CHECK(desk.study().vents[0].radius == within(0.3 * std::sqrt(2), 0.02));
  CHECK(desk.study().vents[0].at == Vec3{0.8, 2, 2});
}

TEST_CASE("A hand that is stretched out pushes what it holds away") {
  Desk desk;
  const session::Snapshot& snapshot = open(desk, leaky_room);
  const geometry::Ray ray = desk.towards({1, 1, 1});
  auto grasp = ui::Grasp::along({ray.at(0.3), ray.direction}, ray.origin, snapshot);
  CHECK(!grasp->follow({ray.at(0.32), ray.direction}, ray.origin, 0));
  CHECK(norm(grasp->follow({ray.at(0.45), ray.direction}, ray.origin, 0)->point() - Vec3{1, 1, 1}) >
        0.5);
}

TEST_CASE("A corner that is dragged snaps to right angles, and a tape measures") {
  Desk desk;
  open(desk, plain_room);
  desk.press({"Scan", "Room"});
  desk.drag({2.5, 2, 0}, {2.54, 1.5, 0});
  const auto& outline = desk.settle().document->site->room.outline;
  CHECK(std::ranges::count(outline, Vec2{2.5, 1.5}) == 1);
  desk.press({"Done", "Tape measure"});
  desk.tap({0, 1, 0});
  CHECK_THAT(desk.tap({1.2, 1.5, 0}).message, mentions("1.30 m"));
}

TEST_CASE("A scanned window opens with a tap, and lets air through") {
  Desk desk;
  desk.scratch.write("room.usdz", as_zip(roomplan_layers(false)));
  const session::Snapshot& snapshot = open(
      desk, "flow.model = 'network'\noutside.temperature = '5 C'\n[room]\nscan = 'room.usdz'\n");
  const auto& doorways = snapshot.document->doorways;
  const auto window = std::ranges::find(doorways, scan::OpeningKind::window, &room::Doorway::kind);
  REQUIRE(window != doorways.end());
  const Vec3 centre = window->centre;
  desk.gaze.origin = at_height(geometry::centroid(snapshot.document->site->room.outline), centre.z);
  desk.gaze.direction = normalized(centre - desk.gaze.origin);
  std::filesystem::remove(desk.scratch / "room.usdz");
  desk.settle();
  CHECK(desk.tap(centre).result->building->outdoor_air[0] > 100 / base::hour);
  CHECK(desk.press({"Shut"}).result->building->outdoor_air[0] == 0);
}

TEST_CASE("The slider's knob takes a click where it overhangs an end") {
  Desk desk;
  open(desk, leaky_room);
  desk.press({"Time"});
  const glm::vec4 box = choice(desk, "Time").box;
  const holograms::BoardPose pose = *desk.controller.moment().board_pose;
  CHECK(desk.tap(pose.point({box.x + 2, box.y + 15})).display.time == 0);
  CHECK(desk.tap(pose.point({box.z - 2, box.y + 15})).display.time == 60);
}

TEST_CASE("Air with no gas in it is drawn clear, unless its background is over a limit") {
  const auto is_drawn = [](double rate, double background) {
    model::Case study = ventilated_box();
    study.sources[0].rate = rate;
    study.gas.background = background;
    return holograms::shown_field(run::solve(study), 0, false)->as_spheres;
  };
  CHECK_FALSE(is_drawn(0, 420e-6));
  CHECK(is_drawn(1e-6, 420e-6));
  CHECK(is_drawn(0, 0.02));
}

TEST_CASE("Gas is a fog that is densest at its leak, and spheres take its place on request") {
  Desk desk;
  open(desk, leaky_room);
  const auto fog_of = [&]() -> const scene::Fog* {
    for (const auto& layer : desk.frame(std::nullopt)) {
      if (!layer->fog.cells.empty()) return &layer->fog;
    }
    return nullptr;
  };
  const scene::Fog* fog = fog_of();
  REQUIRE(fog != nullptr);
  const auto densest = static_cast<unsigned>(
      std::ranges::max_element(fog->cells, {}, &scene::Colour::a) - fog->cells.begin());
  const glm::vec3 cell(densest % fog->size.x, densest / fog->size.x % fog->size.y,
                       densest / fog->size.x / fog->size.y);
  CHECK(glm::distance(fog->low + (cell + 0.5F) / glm::vec3(fog->size) * (fog->high - fog->low),
                      {1, 1, 1}) < 0.4);
  desk.say("show spheres");
  CHECK(fog_of() == nullptr);
  CHECK(std::ranges::any_of(desk.frame(std::nullopt),
                            [](const auto& layer) { return layer->spheres.size() > 500; }));
}

TEST_CASE("A slice is carried through the room, and stays where it is left") {
  Desk desk;
  open(desk, leaky_room);
  desk.press({"Slice in hand"});
  const geometry::Ray plane = *desk.tap({1.8, 2, 0.6}).display.left_slice;
  CHECK(norm(plane.origin - desk.towards({1.8, 2, 0.6}).at(0.9)) < 1e-9);
  const auto lies_in_it = [&](const scene::Vertex& v) {
    return std::abs(dot(Vec3{v.position.x, v.position.y, v.position.z} - plane.origin,
                        plane.direction)) < 1e-4;
  };
  CHECK(std::ranges::any_of(desk.frame(desk.towards({0, -2, 1})), [&](const auto& layer) {
    return layer->veils.size() > 1000 && std::ranges::all_of(layer->veils, lies_in_it);
  }));
}

TEST_CASE("A building opens as a miniature, with the verdict on all of it, and can be changed") {
  Desk desk;
  const session::Snapshot& snapshot = open(
      desk,
      "flow.model = 'network'\ngas.name = 'CO'\ntransport.stationary = true\n"
      "space = [{name = 'a', box = [[-2, -2, 0], [2, 2, 2.5]]}, {name = 'b', box = [[2, -2, 0], "
      "[6, 2, 2.5]]}]\n"
      "door = [{at = [2, 0, 1]}]\nsource = [{at = [4, 0, 1], rate = '200 L/h', name = 'stove'}]\n"
      "vent = [{kind = 'inflow', at = [-2, 0, 2], flow = '300 m3/h'}, {kind = 'outflow', at = [6, "
      "0, 2]}]\n");
  CHECK_THAT(snapshot.assessment->verdicts[0].why, mentions("In \"b\""));
  CHECK(snapshot.assessment->verdicts[0].state == verdict::State::fail);
  const glm::vec3 foot = holograms::to_glm(*snapshot.display.miniature);
  CHECK(std::ranges::any_of(desk.frame(std::nullopt), [&](const auto& layer) {
    return !layer->solids.empty() &&
           std::ranges::all_of(layer->solids, [&](const scene::Vertex& v) {
             return glm::distance(v.position, foot) < 0.4;
           });
  }));
  desk.submit(session::Select{{}, "stove"});
  CHECK(desk.submit(session::SetValue{"rate", "0.01"}).assessment->verdicts[0].state !=
        verdict::State::fail);
  CHECK(desk.say("save report").refusals == 0);
  CHECK(exists(desk.scratch / "out/report-1/spaces/b/result.airlens"));
}

TEST_CASE("A report has the user's snapshots, and says which are of another case") {
  Desk desk;
  open(desk, leaky_room);
  desk.say("take snapshot");
  desk.say("more flow");
  desk.say("take snapshot");
  desk.submit(session::SetValue{"title", "<b>Mine"});
  desk.say("take snapshot");
  REQUIRE(desk.say("save report").refusals == 0);
  const std::string page = contents(desk.scratch / "out/report-1/report.html");
  CHECK_THAT(page, mentions("src='data:image/png;base64,iVBOR") && !mentions("<b>Mine"));
  CHECK(page.find("An earlier state") == page.rfind("An earlier state"));
  CHECK(page.find("An earlier state") < page.find("The case of this report"));
}

TEST_CASE("At rest the interface covers at most 15% of the view") {
  const auto kind = GENERATE(Desk::Kind::window, Desk::Kind::headset);
  Desk desk(kind);
  open(desk, leaky_room + "[[occupant]]\nat = [0, 1, 1.1]\n[[probe]]\nat = [1.5, 1.5, 2]\n");
  desk.say("simulate");
  desk.seconds += 60;
  auto sheets = std::make_shared<scene::Layer>();
  sheets->quads = desk.frame(std::nullopt).back()->quads;
  sheets->sheets = desk.frame(std::nullopt).back()->sheets;
  // A Quest 3 sees more than this.
  const ui::Screen screen =
      kind == Desk::Kind::window ? desk.view.screen() : ui::Screen{90 * base::degree, 1};
  const render::Device device;
  render::Offscreen offscreen(device, desk.font,
                              {static_cast<std::uint32_t>(500 * screen.aspect), 500});
  const auto pixels =
      offscreen.draw({sheets}, std::array{screen.view(desk.gaze)}, {0, 0, 0, 0})[0].pixels;
  const double share = static_cast<double>(std::ranges::count_if(
                           pixels, [](scene::Colour c) { return c.a > 127; })) /
                       static_cast<double>(pixels.size());
  fmt::print("the interface covers {:.1f}% of the view\n", 100 * share);
  CHECK(share < 0.15);
  CHECK(share > 0.01);
}

TEST_CASE("The window's camera opens on the whole room, clear of the status, and orbits about it") {
  const ui::Screen screen{62 * base::degree, GENERATE(1.0, 1.6, 2.4)};
  const room::Box box{{3, -7, 1}, {3 + GENERATE(2.0, 40.0), 2, 4}};
  ui::Orbit orbit;
  orbit.survey(box, screen);
  for (const Vec2 foot : geometry::Bounds{plan(box.low), plan(box.high)}.corners()) {
    for (const double z : {box.low.z, box.high.z}) {
      const Vec3 eye = orbit.gaze().origin;
      const auto seen = screen.corner(orbit.gaze()).hit({eye, at_height(foot, z) - eye});
      CHECK(holograms::holds({holograms::board_width, 0, screen.size()}, seen.value()));
    }
  }
  const Vec3 middle = 0.5 * (box.low + box.high);
  const double before = norm(orbit.gaze().origin - middle);
  orbit.zoom(3, {orbit.gaze().origin, normalized(middle - orbit.gaze().origin)});
  CHECK(norm(orbit.gaze().origin - middle) == near(std::pow(0.88, 3) * before, 0.02));
}

TEST_CASE("From the very frame in which tracking breaks, only the panel is drawn") {
  Desk desk;
  desk.submit(session::Tracking{0, geometry::Motion{}});
  open(desk, leaky_room);
  desk.say("room fits");
  const auto drawn = [&] {
    const scene::Scene& scene = desk.frame(std::nullopt);
    return std::pair(scene.size(), scene.back()->lines.size() + scene.back()->spheres.size());
  };
  const std::size_t layers = drawn().first;
  REQUIRE(layers > 3);
  desk.epoch = 1;  // The session has not heard of it yet.
  CHECK(drawn() == std::pair<std::size_t, std::size_t>(1, 0));
  CHECK(desk.controller.moment().board->choices.at(1).label == "Room fits");
  desk.epoch = 0;
  CHECK(drawn().first == layers);
}

TEST_CASE("The menu stays where it is in the real room while the drawn one is turned") {
  Desk desk;
  desk.settle();
  const Vec3 corner = desk.controller.moment().board_pose->point({0, 0});
  desk.to_room = {0.5, {0.3, -0.2, 0.1}};
  desk.gaze = desk.to_room(desk.gaze);
  desk.frame(std::nullopt);
  CHECK(norm(desk.controller.moment().board_pose->point({0, 0}) - desk.to_room(corner)) < 1e-5);
}

}  // namespace
}  // namespace airlens::testing
