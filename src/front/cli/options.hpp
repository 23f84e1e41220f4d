// The commands' arguments and help. Each function adds commands to the program.
#pragma once

#include <optional>

#include <CLI/CLI.hpp>

#include "app/ui/options.hpp"
#include "base/error.hpp"

namespace airlens::cli {

void add_front_ends(CLI::App& program);
void add_run(CLI::App& program);
void add_example(CLI::App& program);
void add_compare(CLI::App& program);
void add_room(CLI::App& program);
void add_marker(CLI::App& program);
void add_fit(CLI::App& program);
void add_optimize(CLI::App& program);
void add_locate(CLI::App& program);
void add_detectors(CLI::App& program);
void add_sweep(CLI::App& program);
void add_predict(CLI::App& program);
void add_export(CLI::App& program);
void add_serve(CLI::App& program);
void add_checks(CLI::App& program);

// Options that several commands have.

/// Also sets `threads` to the default.
CLI::Option* add_threads(CLI::App& command, unsigned& threads,
                         std::string_view help = "The most threads to solve on");

/// --engine and --iterations.
void add_engine(CLI::App& command, ui::EngineChoice& engine);

/// --ranks and --hostfile.
void add_ranks(CLI::App& command, solvers::EngineOptions& options);

/// --server, --token-file and --ca-file.
void add_server(CLI::App& command, remote::ServerOptions& server);

/// --share and --watch, after those.
void add_sharing(CLI::App& command, ui::AppOptions& options);

/// --up, --unit and --inside.
void add_scan_options(CLI::App& command, room::ScanOptions& options);

void add_iterations(CLI::App& command, std::optional<unsigned>& iterations);

/// An option whose text `parse` turns into `target`.
template <class Target, class Parse>
CLI::Option* add_parsed(CLI::App& command, const std::string& name, Target& target, Parse parse,
                        const std::string& help) {
  return command.add_option_function<std::string>(
      name,
      [&target, name, parse](const std::string& text) {
        target = base::in_context(name, [&] { return parse(text); });
      },
      help);
}

/// Adds options under one heading of the help.
struct Section {
  CLI::App* command = nullptr;
  std::string heading;

  CLI::Option* value(const std::string& name, const std::string& type, const std::string& help,
                     std::function<void(const std::string&)> take) const {
    const auto in_context = [name, take = std::move(take)](const std::string& text) {
      base::in_context(name, [&] { take(text); });
    };
    return command->add_option_function<std::string>(name, in_context, help)
        ->type_name(type)
        ->group(heading);
  }

  CLI::Option* flag(const std::string& name, const std::string& help,
                    std::function<void()> take) const {
    return command->add_flag_callback(name, std::move(take), help)->group(heading);
  }
};

std::optional<std::size_t> whole_number(std::string_view text);

// Other text is an InputError.
std::size_t parse_count(std::string_view text, std::size_t least);
model::FlowModel parse_flow_model(std::string_view text);  ///< potential or navier-stokes
double parse_length(std::string_view text);

}  // namespace airlens::cli
