#include "app/ui/options.hpp"

#include "remote/engine.hpp"

namespace airlens::ui {

std::optional<remote::Server> EngineChoice::find_server() const {
  if (server.url.empty() && name == remote::engine_name)
    throw base::InputError("--engine remote needs --server and --token-file");
  if (server.url.empty()) return std::nullopt;
  if ((name != run::built_in_name && name != remote::engine_name) || options.ranks ||
      options.iterations || !options.hostfile.empty()) {
    throw base::InputError(
        "--engine, --ranks, --hostfile and --iterations are for the server's operator to give, to "
        "`airlens serve`");
  }
  return remote::Server(server);
}

}  // namespace airlens::ui
