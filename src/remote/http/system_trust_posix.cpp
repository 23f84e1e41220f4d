#include "base/files.hpp"
#include "remote/http/system_trust.hpp"

namespace airlens::http {

std::optional<std::vector<std::string>> system_certificates() {
  // Android names these by a hash that OpenSSL no longer looks for.
  std::error_code elsewhere;
  const std::filesystem::directory_iterator files("/system/etc/security/cacerts", elsewhere);
  if (elsewhere) return std::nullopt;
  std::vector<std::string> roots;
  for (const auto& file : files) roots.push_back(base::read_file(file, 1'000'000));
  return roots;
}

}  // namespace airlens::http
