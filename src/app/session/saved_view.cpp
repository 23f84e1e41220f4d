#include "app/session/saved_view.hpp"

#include "app/session/case_edits.hpp"
#include "app/session/display_commands.hpp"
#include "base/files.hpp"
#include "formats/toml_table.hpp"

namespace airlens::session {
namespace {

constexpr std::uintmax_t max_view_bytes = 100'000;

/// Calls `visit` with the key of each layer, such as "danger_zone", and its part.
template <class Visit>
void for_each_layer(const Visit& visit) {
  for (const CommandInfo& command : all_commands()) {
    if (!command.is_done_by(show_part)) continue;
    std::string key(command.phrase.substr(command.phrase.find(' ') + 1));
    std::ranges::replace(key, ' ', '_');
    if (key != "panel") visit(key, static_cast<Part>(command.argument));
  }
}

}  // namespace

std::string format_view(const Display& display, const std::optional<geometry::Ray>& gaze) {
  std::string text =
      fmt::format("format = 1\ntime = {}\nblue_to_red = {}\n", display.time, display.blue_to_red);
  if (gaze)
    text += fmt::format("from = {}\nat = {}\n", toml_of(gaze->origin), toml_of(gaze->at(1)));
  if (display.slice_z) text += fmt::format("slice_z = {}\n", *display.slice_z);
  if (display.miniature) text += fmt::format("miniature_at = {}\n", toml_of(*display.miniature));
  for_each_layer([&](const std::string& key, Part part) {
    text += fmt::format("{} = {}\n", key, display.shows(part));
  });
  return text;
}

Display read_view(const std::filesystem::path& file, Display display) {
  return base::in_context(file.filename().string(), [&] {
    const auto table =
        formats::TomlTable::parse(base::decode_text(base::read_file(file, max_view_bytes)));
    if (table.quantity("format", base::Dimension::number).value_or(1) != 1)
      throw table.error("format", "this Airlens reads format 1");
    const auto point = [&](std::string_view key) {
      const std::optional<Vec3> at = table.vec3(key);
      if (at && norm(*at) > room::max_coordinate) throw table.error(key, "it is too far away");
      return at;
    };
    display.time = std::clamp(table.quantity("time", base::Dimension::time).value_or(display.time),
                              0.0, display.time);
    display.blue_to_red = table.flag("blue_to_red").value_or(false);
    display.slice_z = table.quantity("slice_z", base::Dimension::length);
    display.miniature = point("miniature_at");
    const auto from = point("from");
    if (const auto at = point("at"); from && at && norm(*at - *from) > 1e-6)
      display.viewpoint = {*from, normalized(*at - *from)};
    for_each_layer([&](const std::string& key, Part part) {
      display.show(part, table.flag(key).value_or(display.shows(part)));
    });
    return display;
  });
}

}  // namespace airlens::session
