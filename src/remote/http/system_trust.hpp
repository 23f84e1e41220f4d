#pragma once

#include <optional>
#include <string>
#include <vector>

namespace airlens::http {

/// The root certificates, in DER or PEM form. Nothing on a system where OpenSSL finds them itself.
std::optional<std::vector<std::string>> system_certificates();

}  // namespace airlens::http
