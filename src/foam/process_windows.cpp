// The case's script needs a POSIX shell and its signals.
#include "core/error.hpp"
#include "foam/process.hpp"

namespace airlens::foam {

Process::Process(const std::vector<std::string>& /*command*/,
                 const std::filesystem::path& /*folder*/, const std::filesystem::path& /*log*/) {
  throw core::Failure("OpenFOAM is not run on Windows; use Airlens under WSL, or export the case");
}

// NOLINTNEXTLINE(performance-trivially-destructible): the header is also that of POSIX.
Process::~Process() = default;

std::optional<int> Process::poll() { return status_; }

}  // namespace airlens::foam
