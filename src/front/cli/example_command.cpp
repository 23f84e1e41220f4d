// Cases for a newcomer to start from.
#include "base/embedded.hpp"
#include "base/files.hpp"
#include "base/staged_folder.hpp"
#include "front/cli/commands.hpp"
#include "front/cli/options.hpp"

namespace airlens::embedded {
std::span<const unsigned char> classroom_example();
std::span<const unsigned char> laboratory_example();
std::span<const unsigned char> flat_example();
std::span<const unsigned char> battery_room_example();
std::span<const unsigned char> summer_office_example();
}  // namespace airlens::embedded

namespace airlens::cli {
namespace {

constexpr base::Names<std::size_t, 5> example_names{
    {"classroom", "laboratory", "flat", "battery-room", "summer-office"}};
constexpr std::array example_texts{embedded::classroom_example, embedded::laboratory_example,
                                   embedded::flat_example, embedded::battery_room_example,
                                   embedded::summer_office_example};

void run_example(std::string_view name, RunOptions options) {
  const std::size_t number = base::in_context("example", [&] { return example_names.parse(name); });
  const std::string text = base::text_of(example_texts[number]());
  if (options.out.empty()) options.out = example_names[number];
  options.input = options.out / "case.toml";
  std::error_code absent;
  if (!std::filesystem::exists(options.input, absent)) {
    base::StagedFolder folder(options.out);
    folder.overwrite("case.toml", text);
    folder.commit();
  } else if (std::filesystem::file_size(options.input, absent) != text.size() ||
             base::read_file(options.input, text.size()) != text) {
    throw base::InputError(
        "{}: another case is there; solve it with `airlens run`, or choose another --out",
        options.input.string());
  }
  run_case(options);
  fmt::print(
      "Next      Open report.html there. Change case.toml, and solve it with `airlens run`.\n");
}

}  // namespace

void add_example(CLI::App& program) {
  const auto name = std::make_shared<std::string>();
  const auto options = std::make_shared<RunOptions>();
  CLI::App& command = *program.add_subcommand(
      "example", "Write an example's case into a folder, and solve it there");
  command.add_option("NAME", *name, base::alternatives(example_names.words))
      ->required()
      ->type_name("");
  command.add_option("--out", options->out, "The folder (default: the example's name)")
      ->type_name("DIR");
  add_threads(command, options->threads);
  command.callback([name, options] { run_example(*name, *options); });
}

}  // namespace airlens::cli
