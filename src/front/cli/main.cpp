// The command line. Exit status: 0 success, 2 bad input or usage, 3 a verdict that is no pass under
// --strict, 1 anything else.
#include <cstdio>

#include "app/ui/terminal.hpp"
#include "base/text.hpp"
#include "front/cli/commands.hpp"
#include "front/cli/heap.hpp"
#include "front/cli/manual.hpp"
#include "front/cli/options.hpp"
#include "front/server/worker.hpp"
#include "front/server/worker_process.hpp"

namespace airlens::cli {
namespace {

constexpr int bad_input = 2;
constexpr int other_failure = 1;
constexpr int not_passed = 3;

void check_command_name(CLI::App& program, std::string_view word) {
  std::vector<std::string_view> names;
  for (const CLI::App* command : program.get_subcommands({}))
    names.emplace_back(command->get_name());
  if (word.starts_with('-') || std::ranges::count(names, word) > 0) return;
  const auto likely = base::closest_word(word, names);
  throw base::InputError(
      "there is no command {}; {}", base::in_quotes(word),
      likely ? fmt::format("did you mean \"{}\"?", *likely) : "use " + base::alternatives(names));
}

int run_program(int argc, char** argv) {
#ifdef AIRLENS_SERVE
  if (argc == 2 && argv[1] == server::worker_flag) {
    server::work_for_server(ui::interrupted);
    return 0;
  }
#endif
  CLI::App program("Airlens shows how air and gas move through a real room.", "airlens");
  program.set_version_flag("--version", "airlens " AIRLENS_VERSION);
  program.allow_windows_style_options(false);  // A path may start with a slash.
  program.require_subcommand(1);
  add_front_ends(program);
  add_run(program);
  add_example(program);
  add_compare(program);
  add_room(program);
  add_marker(program);
  add_fit(program);
  add_optimize(program);
  add_locate(program);
  add_detectors(program);
  add_sweep(program);
  add_predict(program);
  add_export(program);
  add_serve(program);
  add_checks(program);
  add_manual(program);
  if (argc < 2) {
    std::fputs(program.help().c_str(), stderr);
    return bad_input;
  }
  check_command_name(program, argv[1]);
  try {
    program.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return program.exit(request);
  } catch (const CLI::ParseError& error) {
    throw base::InputError("{}; see airlens --help", error.what());
  }
  if (std::fflush(stdout) != 0) throw base::Failure("cannot write to standard output");
  return 0;
}

int complain(int status, const char* message) {
  std::fputs(("airlens: " + ui::printable(message) + "\n").c_str(), stderr);
  return status;
}

}  // namespace
}  // namespace airlens::cli

int main(int argc, char** argv) {
  using namespace airlens::cli;
  prepare_heap();
  airlens::ui::catch_interrupts();
  try {
    return run_program(argc, argv);
  } catch (const airlens::base::InputError& error) {
    return complain(bad_input, error.what());
  } catch (const NotPassed& verdicts) {
    std::fflush(stdout);
    return complain(not_passed, verdicts.what());
  } catch (const std::bad_alloc&) {
    return complain(other_failure, "out of memory; use a larger mesh size or a smaller scan");
  } catch (const std::exception& error) {
    return complain(other_failure, error.what());
  }
}
