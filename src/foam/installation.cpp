#include "foam/installation.hpp"

#include <cstdlib>
#include <ranges>

#include "core/error.hpp"

namespace airlens::foam {
namespace {

namespace fs = std::filesystem;

std::optional<fs::path> find_program(std::string_view name) {
  const char* path = std::getenv("PATH");
  for (const auto folder : std::views::split(std::string_view(path != nullptr ? path : ""), ':')) {
    fs::path program = fs::path(folder.begin(), folder.end()) / name;
    std::error_code absent;
    if (program.is_absolute() && fs::is_regular_file(program, absent)) return program;
  }
  return std::nullopt;
}

}  // namespace

std::optional<fs::path> find_openfoam() { return find_program("simpleFoam"); }

std::optional<fs::path> find_mpi() { return find_program("mpirun"); }

bool has_own_launcher() {
  const char* launcher = std::getenv("MPI_LAUNCHER");
  return launcher != nullptr && *launcher != '\0';
}

void require_openfoam() {
  if (find_openfoam()) return;
  throw core::Failure(
      "OpenFOAM was not found: simpleFoam is not on the PATH; install it (on Debian: apt install "
      "openfoam), or load its environment, or leave out --engine");
}

void require_mpi() {
  if (find_mpi() || has_own_launcher()) return;
  throw core::Failure(
      "MPI was not found: mpirun is not on the PATH; install it (on Debian: apt install "
      "openmpi-bin), or give --ranks 1");
}

}  // namespace airlens::foam
