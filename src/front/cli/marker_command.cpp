// A sheet to print, by which headsets find a room.
#include <random>

#include <qrcodegen.hpp>

#include "app/session/whereabouts.hpp"
#include "app/ui/terminal.hpp"
#include "base/files.hpp"
#include "base/staged_folder.hpp"
#include "base/text.hpp"
#include "front/cli/options.hpp"

namespace airlens::cli {
namespace {

/// Short enough for the smallest QR code, whose squares are then the largest.
std::string new_marker_name() {
  constexpr std::string_view letters =
      "23456789ABCDEFGHJKMNPQRSTUVWXYZ";  // None looks like another.
  std::random_device chance;
  std::string name(session::marker_prefix);
  for (int k = 0; k < 6; ++k) name += letters[chance() % letters.size()];
  return name;
}

/// It fits on A4 and on Letter. Its unit is one square of the code.
std::string format_marker_svg(const std::string& name) {
  constexpr int quiet_zone = 4;  // squares, as ISO/IEC 18004 asks
  constexpr int caption = 5;
  constexpr double width = 180;  // mm
  const auto code = qrcodegen::QrCode::encodeText(name.c_str(), qrcodegen::QrCode::Ecc::MEDIUM);
  const int side = code.getSize() + 2 * quiet_zone;
  std::string squares;
  for (int y = 0; y < code.getSize(); ++y) {
    for (int x = 0; x < code.getSize(); ++x) {
      if (code.getModule(x, y))
        squares += fmt::format("M{} {}h1v1h-1z", x + quiet_zone, y + quiet_zone);
    }
  }
  return fmt::format(
      "<svg xmlns='http://www.w3.org/2000/svg' width='{0}mm' height='{1:.1f}mm' viewBox='0 0 {2} "
      "{3}'>\n"
      "<title>{5}</title>\n<rect width='{2}' height='{3}' fill='#fff'/>\n<path d='{4}'/>\n"
      "<g font-family='sans-serif' text-anchor='middle'>\n"
      "<text x='50%' y='{6}' font-size='1.6'>{5}</text>\n"
      "<text x='50%' y='{7}' font-size='0.9'>Headsets find this room by it. Do not move or copy "
      "it.</text>\n"
      "</g>\n</svg>\n",
      width, width * (side + caption) / side, side, side + caption, squares, name, side + 1,
      side + 3);
}

void write_marker(const std::filesystem::path& file) {
  if (!base::equal_ignoring_case(file.extension().string(), ".svg"))
    throw base::InputError("--out: {} does not end in .svg; give a name that does",
                           base::in_quotes(file.string()));
  std::error_code absent;
  if (std::filesystem::exists(file, absent))
    throw base::InputError(
        "{}: the file is there already, and each marker is a new one; give another --out",
        file.string());
  const std::string name = new_marker_name();
  base::StagedFolder folder(base::folder_of(file));
  folder.overwrite(file.filename(), format_marker_svg(name));
  ui::print_warnings(folder.commit());
  fmt::print(
      "Marker    {}, in {}\nNext      Print it, fix it flat to a wall, and look at it in the "
      "headset.\n",
      name, file.string());
}

}  // namespace

void add_marker(CLI::App& program) {
  const auto file = std::make_shared<std::filesystem::path>("marker.svg");
  CLI::App& command =
      *program.add_subcommand("marker", "Write a QR code to print, by which headsets find a room");
  command.add_option("--out", *file, "The sheet (default: marker.svg)")->type_name("FILE");
  command.callback([file] { write_marker(*file); });
}

}  // namespace airlens::cli
