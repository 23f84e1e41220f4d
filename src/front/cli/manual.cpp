#include "front/cli/manual.hpp"

#include <fmt/format.h>

#include "formats/case_schema.hpp"

namespace airlens::cli {
namespace {

constexpr std::string_view manual_end = R"(.SH EXIT STATUS
0 for success, 2 for bad input or usage, 3 for a verdict that is no pass under run \-\-strict,
and 1 for any other failure.
.SH ENVIRONMENT
.TP
.B XR_RUNTIME_JSON
The manifest of the OpenXR runtime to use, in place of the active one.
.TP
.B AIRLENS_SPEECH_MODEL
The folder of the PocketSphinx model.
.TP
.B AIRLENS_MEMORY_GB
The memory that the directions of a year of wind may use, in place of 80% of the machine's.
.TP
.B MPI_LAUNCHER
The command that starts OpenFOAM's ranks, in place of mpirun.
.TP
.B TMPDIR
Where \fBserve\fR has OpenFOAM work. With a host file, every host must see it.
.TP
.B XDG_STATE_HOME
The folder that stands in for ~/.local/state.
.TP
.B AIRLENS_VALIDATE
If set, \fBxr\fR draws under the Vulkan validation layer.
.SH FILES
.TP
.I /usr/share/airlens/examples
Cases to start from.
.TP
.I /usr/share/doc/airlens/docs
The manual, with a tutorial and the keys of a case file.
.TP
.I ~/.local/state/airlens
What the app saves when no \fB\-\-out\fR is given.
)";

std::string as_roff(std::string_view text) {
  std::string roff;
  for (const char c : text) {
    if ((roff.empty() || roff.back() == '\n') && (c == '.' || c == '\'')) roff += "\\&";
    roff += c == '-' ? "\\-" : c == '\\' ? "\\e" : c == '`' ? "\\(ga" : std::string(1, c);
  }
  return roff;
}

std::string manual_entry(const CLI::App& command) {
  std::string usage;
  std::string entries;
  for (const CLI::Option* option : command.get_options()) {
    if (option == command.get_help_ptr()) continue;
    const std::string name = as_roff(option->get_name());
    if (option->get_positional())
      usage += option->get_required() ? " " + name : fmt::format(" [{}]", name);
    const bool takes_value = !option->get_positional() && option->get_expected_max() > 0;
    entries += fmt::format(".TP\n\\fB{}\\fR{}\n{}\n", name,
                           takes_value ? " \\fI" + as_roff(option->get_type_name()) + "\\fR" : "",
                           as_roff(option->get_description()));
  }
  const std::string footer = as_roff(command.get_footer());
  return fmt::format(".SS airlens {}{}\n{}.\n{}{}", command.get_name(), usage,
                     as_roff(command.get_description()), entries,
                     footer.empty() ? "" : ".PP\n.nf\n" + footer + "\n.fi\n");
}

void print_manual(const CLI::App& program) {
  fmt::print(
      ".TH AIRLENS 1 \"\" \"{}\"\n.SH NAME\nairlens \\- see how air and gas move through a real "
      "room\n.SH SYNOPSIS\n.B airlens\n.I COMMAND\n.RI [ OPTION ]...\n.SH COMMANDS\n",
      program.version());
  for (const CLI::App* command : program.get_subcommands({}))
    fmt::print("{}", manual_entry(*command));
  fmt::print("{}", manual_end);
}

/// Whatever is neither a command nor an option is left to the shell, which offers files.
void print_completion(const CLI::App& program) {
  std::string names;
  std::string cases;
  for (const CLI::App* command : program.get_subcommands({})) {
    std::string options;
    for (const CLI::Option* option : command->get_options()) {
      for (const std::string& name : option->get_lnames()) options += " --" + name;
    }
    names += command->get_name() + ' ';
    cases += fmt::format("      {}) words='{}' ;;\n", command->get_name(), options.substr(1));
  }
  fmt::print(R"(# bash completion for airlens
_airlens() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} words=''
  if ((COMP_CWORD == 1)); then
    words='{}--help --version'
  elif [[ $word == -* ]]; then
    case ${{COMP_WORDS[1]}} in
{}    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -o default -F _airlens airlens
)",
             names, cases);
}

}  // namespace

void add_manual(CLI::App& program) {
  program.add_subcommand("manual", "Print the man page")->callback([&program] {
    print_manual(program);
  });
  program
      .add_subcommand("completion", "Print the script by which bash completes commands and options")
      ->callback([&program] { print_completion(program); });
  CLI::App& schema = *program.add_subcommand(
      "schema", "Print the JSON Schema by which editors complete case files");
  const CLI::Option* page =
      schema.add_flag("--page")->description("Print the keys as a page of Markdown instead");
  schema.callback([page] {
    fmt::print("{}",
               page->count() > 0 ? formats::format_key_reference() : formats::format_case_schema());
  });
}

}  // namespace airlens::cli
