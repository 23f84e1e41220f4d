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
void add_optimize(CLI::App& program);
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

}  // namespace airlens::cli
