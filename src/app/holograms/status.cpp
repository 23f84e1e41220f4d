#include "app/holograms/status.hpp"

#include "app/holograms/short_text.hpp"
#include "app/holograms/status_figures.hpp"
#include "app/session/guide.hpp"
#include "base/text.hpp"
#include "base/units.hpp"

namespace airlens::holograms {
namespace {

using verdict::State;

constexpr float strip_left = Strips::inset;
constexpr float strip_right = board_width - Strips::inset;
constexpr float colours_left = 112;  // The longest word of a field's name is "Temperature".

std::string_view variant_name(bool is_before) { return is_before ? "Before" : "After"; }

void write_worst(Strips& strips, const session::Snapshot& snapshot, const verdict::Verdict& worst,
                 std::string_view topic) {
  const bool fails = worst.state == State::fail;
  const scene::Colour ink = fails ? scene::Colour{255, 255, 255} : palette::dark_text;
  const float y = strips.add(58, fails ? palette::alarm : colour_of(worst.state));
  const ShortText heading("{} \u00B7 {}", verdict::state_headings[worst.state], topic);
  const float size =
      std::min(30.0F, 29 * Strips::text_width / strips.face().width(heading, {.size = 30}));
  strips.face().text({strip_left, y - 9}, heading, {.size = size, .colour = ink});
  strips.face().text({strip_left, y + 17}, worst.span, {.size = 14, .colour = ink});
  if (snapshot.other && snapshot.other->document != snapshot.document) {
    strips.face().text({strip_right, y + 17}, variant_name(snapshot.display.shows_before),
                       {16, ink, Align::right});
  }
}

void write_others(Strips& strips, std::span<const verdict::Verdict> others) {
  for (; !others.empty(); others = others.subspan(std::min<std::size_t>(others.size(), 2))) {
    const float y = strips.add(24);
    for (std::size_t k = 0; k < std::min<std::size_t>(others.size(), 2); ++k) {
      strips.face().text({k == 0 ? strip_left : strip_right, y},
                         ShortText("{} {}", verdict::state_headings[others[k].state],
                                   verdict::topic_headings[others[k].topic]),
                         {14, colour_of(others[k].state), k == 0 ? Align::left : Align::right});
    }
  }
}

/// What was worst before, beside the same topic now.
void write_change(Strips& strips, const session::Snapshot& snapshot) {
  const auto& other = snapshot.other;
  if (!other || other->document == snapshot.document || !other->assessment || snapshot.busy) return;
  const bool is_before = snapshot.display.shows_before;
  const verdict::Verdicts& before = (is_before ? snapshot.assessment : other->assessment)->verdicts;
  const verdict::Verdicts& after = (is_before ? other->assessment : snapshot.assessment)->verdicts;
  const verdict::Verdict* now = before.empty() ? nullptr : verdict::find(after, before[0].topic);
  if (now == nullptr) return;
  ShortText text("{}", verdict::topic_headings[now->topic]);
  for (const verdict::Verdict* one : {before.data(), now}) {
    text.add("{} {}", one == now ? ", after" : " before", verdict::state_headings[one->state]);
    if (one->state != State::unknown && one->comparison && one->comparison->value)
      text.add(" {} {}", base::rounded(*one->comparison->value),
               base::typeset(one->comparison->unit));
  }
  strips.add_paragraph(text, colour_of(after[0].state), 2);
}

/// Where all pass, the one that the user most likely came for.
const verdict::Verdict& most_telling(const verdict::Verdicts& passes) {
  using enum verdict::Topic;
  for (const verdict::Topic topic : {flammable, co2, exposure}) {
    if (const verdict::Verdict* found = verdict::find(passes, topic)) return *found;
  }
  return passes[0];
}

void write_verdicts(Strips& strips, const session::Snapshot& snapshot, const Moment& moment,
                    bool is_full) {
  const session::Document& document = *snapshot.document;
  if (!snapshot.assessment || !(document.flowing || document.study.transport || document.stored))
    return;
  const std::span<const verdict::Verdict> verdicts = snapshot.assessment->verdicts;
  // While work goes on, a pass may be that of the room as it was before the last edit.
  const bool is_current = !snapshot.busy || snapshot.display.shows_before;
  if (!verdicts.empty() && (verdicts[0].state != State::pass || (is_full && is_current))) {
    const bool all_pass = verdicts[0].state == State::pass && verdicts.size() > 1;
    const verdict::Verdict& lead =
        all_pass ? most_telling(snapshot.assessment->verdicts) : verdicts[0];
    write_worst(strips, snapshot, lead,
                all_pass ? ShortText("all {} checks", verdicts.size())
                         : ShortText("{}", verdict::topic_headings[lead.topic]));
    strips.add_paragraph(lead.why, palette::text, moment.shows_figures ? 9 : 4);
    if (is_current) write_others(strips, verdicts.subspan(all_pass ? 0 : 1));
  }
  if (!snapshot.assessment->caveat.empty())
    strips.add_paragraph(snapshot.assessment->caveat, colour_of(State::unknown));
  write_change(strips, snapshot);
}

/// It stays for as long as there are readings. Danger is told also with the panel hidden.
void write_leak(Strips& strips, const session::Display& display, bool is_full) {
  const auto& [question, answer] = display.leak;
  if ((!question && !answer) || display.shows_before) return;
  const std::string& danger =
      question && (!answer || !question->danger.empty()) ? question->danger : answer->danger;
  if (!danger.empty()) strips.add_paragraph(danger, colour_of(State::fail), 4);
  if (question) return;
  const inverse::Finding* finding = answer->finding.get();
  if (finding == nullptr) return strips.add_paragraph(answer->problem, palette::trouble, 5);
  if (!is_full) return;
  strips.add_paragraph(
      finding->why,
      finding->state == inverse::State::found ? palette::text : colour_of(State::unknown), 8);
}

void write_own_air(Strips& strips, const ShownField& gas, Vec3 eye) {
  const auto where = gas.domain->locate_in_air(eye);
  const double fraction = where ? base::ppm * gas.at(*where) : 0;
  if (fraction <= gas.hazards->limit) return;
  const bool is_danger = fraction > gas.hazards->danger;
  const float y = strips.add(48, is_danger ? palette::alarm : palette::over_limit);
  strips.face().paragraph(
      {strip_left, y},
      ShortText("Where you stand: {}, {}", base::describe_concentration(fraction),
                is_danger ? gas.hazards->danger_name : gas.hazards->limit_name),
      {17, is_danger ? palette::text : palette::dark_text, Align::left, Strips::text_width}, 2);
}

void write_standing(Strips& strips, const session::Snapshot& snapshot, const Moment& moment) {
  using enum session::Standing;
  if (moment.standing == found && moment.where->awaits_shape())
    strips.add_paragraph(
        "Placed by its marker alone. Look around, so that the room's shape can be checked.",
        colour_of(State::unknown));
  if (moment.standing == untracked || moment.standing == found) return;
  const session::Whereabouts::Search& search = moment.where->search;
  // Where the real room cannot be seen, one that was never in it has nothing to line up with.
  if (moment.standing == unplaced && !snapshot.display.tracking->shows_room && !moment.where->known)
    return;
  const ShortText text =
      moment.standing == asked  ? ShortText("Is the room in its place? Fit {} of {}",
                                            search.shown + 1, search.choices.size())
      : moment.standing == lost ? ShortText("Tracking was lost: the air is hidden")
                                : ShortText("Not lined up with the real room");
  strips.face().text({strip_left, strips.add(30, colour_of(State::unknown))}, text,
                     {.size = 16, .colour = palette::dark_text, .max_width = Strips::text_width});
  if (moment.standing == unplaced && moment.board != nullptr)
    strips.add_paragraph("Look around, or use Align under Scan.", palette::quiet_text);
  if (moment.standing == asked && !moment.is_news)
    strips.add_paragraph(search.doubt, palette::text);
}

void write_progress(Strips& strips, const session::Snapshot& snapshot) {
  constexpr float bar_left = 200;
  const float y = strips.add(26);
  Lettering& face = strips.face();
  face.text({strip_left, y}, ShortText("Working: {}", snapshot.stage),
            {.size = 15, .max_width = bar_left - 20});
  face.plate({bar_left, y - 4}, {strip_right - bar_left, 8}, 4, palette::button);
  face.plate({bar_left, y - 4},
             {8 + (strip_right - bar_left - 8) * static_cast<float>(snapshot.fraction), 8}, 4,
             palette::accent);
}

void write_guidance(Strips& strips, const session::Snapshot& snapshot, const Moment& moment) {
  if (moment.armed != nullptr) {
    return strips.add_paragraph(ShortText("Now tap in the room. {}", moment.armed->help),
                                palette::accent);
  }
  if (const session::CommandInfo* hovered = moment.hovered) {
    return strips.add_paragraph(
        moment.has_voice ? ShortText("\u201C{}\u201D: {}", hovered->phrase, hovered->help)
                         : ShortText("{}", hovered->help),
        palette::quiet_text);
  }
  const session::Advice advice = session::advise(snapshot);
  ShortText next("Next: {}", advice.text);
  if (moment.has_voice && advice.command != nullptr)
    next.add(" (\u201C{}\u201D)", advice.command->phrase);
  strips.add_paragraph(next, palette::accent);
}

}  // namespace

scene::Colour colour_of(State state) {
  constexpr std::array<scene::Colour, 3> colours{
      {{255, 110, 100}, {255, 196, 64}, {120, 214, 150}}};
  return colours[static_cast<std::size_t>(state)];
}

void Status::write_legend(Strips& strips, const ShownField& field) {
  const float y = strips.add(42);
  face_.paragraph({strip_left, y}, ShortText("{} {}", field.name, field.unit),
                  {.size = 14, .max_width = colours_left - strip_left - 6}, 2);
  if (std::exchange(scale_, field.scale) != field.scale) {
    constexpr int bands = 48;
    constexpr float length = strip_right - 14 - colours_left;
    bar_.clear();
    for (int band = 0; band < bands; ++band) {
      bar_.plate({colours_left + length * static_cast<float>(band) / bands, -15},
                 {length / bands, 12}, 0, field.scale.colour((band + 0.5) / bands));
    }
    float free_from = 0;
    std::vector<double> ticks = field.scale.ticks();
    if (ticks.size() < 3 && field.scale.high > field.scale.low) {
      ticks.insert(ticks.begin(), field.scale.low);
      ticks.push_back(field.scale.high);
    }
    for (const double tick : ticks) {
      const TextStyle style{.size = 13, .align = Align::centre};
      const std::string text =
          base::rounded(tick, tick == field.scale.low || tick == field.scale.high ? 3 : 4);
      const float x = colours_left + length * static_cast<float>(field.scale.share(tick));
      const float half = bar_.width(text, style) / 2;
      if (x - half < free_from) continue;
      free_from = x + half + 6;
      bar_.plate({x - 0.75F, -3}, {1.5F, 4}, 0, palette::quiet_text);
      bar_.text({std::min(x, strip_right - half), 10}, text, style);
    }
  }
  face_.add(bar_, {0, y});
}

void Status::draw(Canvas& canvas, const session::Snapshot& snapshot, const Moment& moment,
                  const ShownField* gas, const ShownField* legend) {
  if (!moment.status_pose) return;
  const bool is_full = snapshot.display.shows(session::Part::panel);
  face_.clear();
  Strips strips(face_);
  write_verdicts(strips, snapshot, moment, is_full);
  write_leak(strips, snapshot.display, is_full);
  write_standing(strips, snapshot, moment);
  if (gas != nullptr && gas->hazards && moment.in_room) write_own_air(strips, *gas, moment.eye);
  if (is_full) {
    if (moment.shows_figures) write_answers(strips, snapshot, gas != nullptr ? gas->time : 0);
    if (legend != nullptr) write_legend(strips, *legend);
    write_model(strips, snapshot, moment);
    if (!snapshot.stage.empty()) write_progress(strips, snapshot);
  }
  for (const session::Notice* notice : {&snapshot.server, &snapshot.sharing}) {
    if (notice->is_trouble || (is_full && !notice->text.empty()))
      strips.add_paragraph(notice->text,
                           notice->is_trouble ? colour_of(State::unknown) : palette::quiet_text, 5);
  }
  if (!snapshot.failure.empty() && !snapshot.refused && !snapshot.display.shows_before)
    strips.add_paragraph(snapshot.failure, palette::trouble, 6);
  if (is_full && moment.is_news && !moment.heard.empty())
    strips.add_paragraph(ShortText("Heard \u201C{}\u201D", moment.heard), palette::quiet_text, 2);
  if (snapshot.refused || (is_full && moment.is_news))
    strips.add_paragraph(snapshot.message, snapshot.refused ? palette::trouble : palette::text, 8);
  if (moment.board != nullptr) write_guidance(strips, snapshot, moment);
  if (moment.board != nullptr && !moment.hint.empty())
    strips.add_paragraph(moment.hint, palette::quiet_text);
  if (face_.quads().empty()) return;
  const BoardPose pose =
      moment.status_pose->shifted({0, moment.status_rises ? -strips.height() : 0});
  backing_.clear();
  draw_backing(backing_, strips.height());
  canvas.sheet(backing_.quads(), pose.placement());
  canvas.sheet(face_.quads(), pose.placement());
}

}  // namespace airlens::holograms
