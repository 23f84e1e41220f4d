#include <windows.h>
// After windows.h:
#include <wincrypt.h>

#include "remote/http/system_trust.hpp"

namespace airlens::http {

// OpenSSL's own folder would be one that any user of Windows may write to.
std::optional<std::vector<std::string>> system_certificates() {
  std::vector<std::string> roots;
  HCERTSTORE store = CertOpenSystemStoreW(0, L"ROOT");
  if (store == nullptr) return roots;
  for (PCCERT_CONTEXT root = CertEnumCertificatesInStore(store, nullptr); root != nullptr;
       root = CertEnumCertificatesInStore(store, root))
    roots.emplace_back(reinterpret_cast<const char*>(root->pbCertEncoded), root->cbCertEncoded);
  CertCloseStore(store, 0);
  return roots;
}

}  // namespace airlens::http
