#include "app/holograms/panel_face.hpp"

#include "app/holograms/panel_figures.hpp"
#include "app/holograms/short_text.hpp"
#include "app/session/edits.hpp"
#include "base/units.hpp"

namespace airlens::holograms {
namespace {

using base::rounded;

constexpr float left = panel_margin;
constexpr float right = panel_size.x - panel_margin;
constexpr float width = right - left;
constexpr float colours_left = slider_box.x + 18;  // The longest name is "Temperature".
constexpr TextStyle quiet{.size = 16, .colour = palette::quiet_text, .max_width = width};
constexpr TextStyle quiet_right{
    .size = 16, .colour = palette::quiet_text, .align = Align::right, .max_width = width - 130};

void write_guidance(Lettering& face, const session::Snapshot& snapshot, const Moment& moment,
                    const session::CommandInfo& next, const Button* hovered) {
  face.text({left, 32}, "Airlens", {.size = 26});
  face.text({right, 32},
            moment.heard.empty() ? ShortText("{}", moment.hint)
                                 : ShortText("Heard \u201C{}\u201D", moment.heard),
            quiet_right);
  face.paragraph({left, 92}, snapshot.message,
                 {.size = 18,
                  .colour = snapshot.refused ? palette::trouble : palette::text,
                  .max_width = width},
                 3);
  const char* first = "";
  if (snapshot.display.scanning) {
    first = moment.has_voice ? "look all round, then say " : "look all round, then tap ";
  } else if (next.aimed && moment.has_voice) {
    first = "look at the spot and say ";
  }
  const session::CommandInfo* told = moment.armed != nullptr ? moment.armed : &next;
  const bool is_other = moment.armed == nullptr && hovered != nullptr && hovered->command != told;
  if (is_other) told = hovered->command;
  const ShortText step =
      moment.armed != nullptr
          ? ShortText("Now tap in the room to {}", told->phrase)
          : ShortText("{}{}\u201C{}\u201D", is_other ? "" : "Next: ", is_other ? "" : first,
                      told->phrase);
  face.text({left, 146}, step,
            {.size = 20, .colour = is_other ? palette::text : palette::accent, .max_width = width});
  face.text({left, 172}, told->help, quiet);
}

void write_figures(Lettering& face, const session::Snapshot& snapshot) {
  const fields::Result& result = *snapshot.result;
  if (!snapshot.stage.empty()) {
    constexpr float bar_left = 230;
    face.text({left, 208}, ShortText("Working: {}", snapshot.stage), {.size = 17});
    face.plate({bar_left, 203}, {right - bar_left, 10}, 5, palette::button);
    face.plate({bar_left, 203},
               {10 + (right - bar_left - 10) * static_cast<float>(snapshot.fraction), 10}, 5,
               palette::accent);
  } else if (result.air && result.site->wind) {
    face.text(
        {left, 208},
        ShortText("Wind {} m/s \u00B7 up to {} m/s", rounded(norm(result.site->wind->velocity)),
                  rounded(result.air->max_speed, 2)),
        {.size = 18, .max_width = width});
  } else if (result.air && result.air->supply > 0) {
    face.text(
        {left, 208},
        ShortText("{} air changes an hour \u00B7 {} m\u00B3/h \u00B7 up to {} m/s",
                  rounded(result.air->air_changes_per_hour),
                  rounded(result.air->supply * base::hour), rounded(result.air->max_speed, 2)),
        {.size = 18, .max_width = width});
  } else if (result.site) {
    ShortText size("{} m\u00B2 \u00D7 {} m", rounded(result.site->room.floor_area()),
                   rounded(result.site->room.height));
    if (result.mesh && !result.on_cells())
      size.add(" \u00B7 {} tetrahedra", result.mesh->cells().size());
    face.text({left, 208}, size, {.size = 18});
  }
}

/// The model of the flow in view, which may lag behind the one that was asked for.
void write_model(Lettering& face, const session::Snapshot& snapshot) {
  const fields::Result& result = *snapshot.result;
  const model::FlowSettings& flow = (result.air ? result.solved : snapshot.document->study).flow;
  ShortText text("Model: {} flow", model::flow_models[flow.model]);
  if (const std::string_view note = fields::note_on(flow.model); !note.empty())
    text.add(", {}", note);
  if (flow.model == model::FlowModel::navier_stokes) {
    text.add(", {}", flow.turbulence == model::Turbulence::none ? "laminar" : "k-epsilon");
    if (result.on_cells()) text.add(", {} cells", result.domain().air_cell_count());
    if (result.air && result.air->convergence) {
      text.add(", {}", !result.air->convergence->converged ? "not converged"
                       : result.air->averaging             ? "swinging"
                                                           : "converged");
    } else if (result.unfinished && !snapshot.display.live.is_on()) {
      text.add(", developing");
    }
  }
  face.text({left, 233}, text, quiet);
}

void write_colour_bar(Lettering& face, const Scale& scale) {
  constexpr int bands = 64;
  const float length = right - 20 - colours_left;
  for (int band = 0; band < bands; ++band) {
    face.plate({colours_left + length * static_cast<float>(band) / bands, 262},
               {length / bands, 16}, 0, scale.colour((band + 0.5) / bands));
  }
  for (const double tick : scale.ticks()) {
    const float x = colours_left + length * static_cast<float>(scale.share(tick));
    face.plate({x - 0.75F, 278}, {1.5F, 6}, 0, palette::quiet_text);
    face.text({x, 295}, rounded(tick, 4), {.size = 16, .align = Align::centre});
  }
}

void write_slider(Lettering& face, double time, double duration) {
  const float y = (slider_box.y + slider_box.w) / 2;
  const float x = slider_box.x + (slider_box.z - slider_box.x) *
                                     static_cast<float>(std::min(time / duration, 1.0));
  face.text({left, y}, "Time", {.size = 17});
  face.plate({slider_box.x, y - 3}, {slider_box.z - slider_box.x, 6}, 3, palette::lit_button);
  face.plate(glm::vec2(x, y) - knob_radius, glm::vec2(2 * knob_radius), knob_radius,
             palette::accent);
  face.text({right, y}, base::describe_duration(std::round(time)),
            {.size = 17, .align = Align::right});
}

void write_live_clock(Lettering& face, const session::Snapshot& snapshot) {
  const session::Live& live = snapshot.display.live;
  const float y = (slider_box.y + slider_box.w) / 2;
  const auto seconds = static_cast<long>(snapshot.live_time + 1e-6);
  const scene::Colour colour = live.is_running() ? palette::accent : palette::quiet_text;
  face.plate({left, y - 6}, {12, 12}, live.is_running() ? 6 : 1, colour);
  face.text({left + 20, y}, live.is_running() ? "Live" : "Held", {.size = 20, .colour = colour});
  face.text({slider_box.x, y}, ShortText("{} min {:02} s", seconds / 60, seconds % 60),
            {.size = 20});
  const ShortText pace = live.is_running() && snapshot.live_speed < 0.95 * live.speed
                             ? ShortText("{} \u00D7 the clock, of {} \u00D7 asked",
                                         rounded(snapshot.live_speed, 2), live.speed)
                             : ShortText("{} \u00D7 the clock", live.speed);
  face.text(
      {right, y}, pace,
      {.size = 17, .colour = live.is_running() ? palette::text : colour, .align = Align::right});
}

void write_plate(Lettering& face, const Button& button, bool lit, bool outlined) {
  const glm::vec2 corner(button.box);
  const glm::vec2 size = glm::vec2(button.box.z, button.box.w) - corner;
  if (outlined) face.plate(corner - 2.0F, size + 4.0F, 10, palette::accent);
  face.plate(corner, size, 8, lit ? palette::lit_button : palette::button);
}

void write_caption(Lettering& face, const Button& button) {
  const glm::vec2 corner(button.box);
  const glm::vec2 size = glm::vec2(button.box.z, button.box.w) - corner;
  const bool layer = button.command->group == session::Group::show || button.on;
  if (layer)
    face.plate(corner + glm::vec2(8, size.y / 2 - 5), {10, 10}, 5,
               button.on ? palette::accent : palette::plate.with_alpha(255));
  face.paragraph(corner + size / 2.0F + glm::vec2(layer ? 8 : 0, 0), button.label,
                 {.size = 16,
                  .colour = layer && !button.on ? palette::quiet_text : palette::text,
                  .align = Align::centre,
                  .max_width = size.x - 8},
                 2);
}

}  // namespace

PanelFace::PanelFace(const scene::Font& font)
    : face_(font, usual_quads), captions_(font), bar_(font) {
  // A glyph takes long to render, so those that may turn up in any frame are there beforehand.
  for (char32_t character = U' '; character <= U'~'; ++character) font.glyph(character);
  for (const char32_t character :
       std::u32string_view(U"\u00B0\u00B2\u00B3\u00B7\u00D7\u201C\u201D\u2026"))
    font.glyph(character);
}

void PanelFace::lay_out_buttons(const session::Display& display) {
  if (std::exchange(hidden_, display.hidden) == display.hidden) return;
  buttons_ = panel_buttons(display);
  captions_.clear();
  for (const Button& button : buttons_) write_caption(captions_, button);
}

void PanelFace::write_legend(const ShownField& field) {
  face_.paragraph(
      {left, 280}, ShortText("{} {}", field.name, field.unit),
      {.size = field.name.size() > 16 ? 14.0F : 17.0F, .max_width = colours_left - left - 14}, 2);
  if (std::exchange(scale_, field.scale) != field.scale) {
    bar_.clear();
    write_colour_bar(bar_, field.scale);
  }
  face_.add(bar_);
}

void PanelFace::draw(Canvas& canvas, const session::Snapshot& snapshot, const Moment& moment,
                     const ShownField* legend, double gas_time) {
  const session::Document& document = *snapshot.document;
  const session::CommandInfo& next = session::next_step(snapshot);
  lay_out_buttons(snapshot.display);
  const auto hovered = std::ranges::find_if(
      buttons_, [&](const Button& b) { return moment.on_panel && holds(b.box, *moment.on_panel); });

  face_.clear();
  face_.plate({0, 0}, panel_size, 18, palette::plate.with_alpha(252));
  write_guidance(face_, snapshot, moment, next, hovered == buttons_.end() ? nullptr : &*hovered);
  write_figures(face_, snapshot);
  write_model(face_, snapshot);
  write_answers(face_, snapshot, gas_time);
  if (legend != nullptr) write_legend(*legend);
  if (snapshot.display.live.is_on()) {
    write_live_clock(face_, snapshot);
  } else if (document.solves_over_time()) {
    write_slider(face_, moment.shown_time, *document.study.transport->duration);
  }
  for (auto button = buttons_.begin(); button != buttons_.end(); ++button) {
    write_plate(face_, *button, button == hovered,
                button->command == (moment.armed != nullptr ? moment.armed : &next));
  }
  face_.add(captions_);
  if (moment.on_panel) face_.plate(*moment.on_panel - 5.0F, {10, 10}, 5, palette::text);
  canvas.sheet(face_.quads(), moment.panel->placement());
}

}  // namespace airlens::holograms
