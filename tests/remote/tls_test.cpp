// The client against a stand-in for a server, on loopback.
#include <future>

#include "remote/client.hpp"
#include "support/testing.hpp"

#ifdef AIRLENS_TLS
#include <openssl/pem.h>
#include <openssl/x509v3.h>
#endif

namespace airlens::testing {
namespace {

struct Greeting {
  std::string refusal;  ///< as the client tells it
  std::string heard;    ///< the authorisation that reached the server
};

Greeting greet(const std::shared_ptr<http::Tls>& tls, std::string_view start,
               const std::filesystem::path& ca_file, std::string_view version = remote::version()) {
  const Scratch scratch;
  http::Listener listener({"127.0.0.1", 0}, tls);
  auto heard = std::async(std::launch::async, [&] {
    std::unique_ptr<http::Channel> channel = listener.accept(std::chrono::seconds(60));
    try {
      if (!channel) return std::string();
      http::Connection connection(std::move(channel));
      const http::Head head = connection.read_request().value_or(http::Head{});
      connection.write({.status = 200, .version = std::string(version)});
      return head.authorization;
    } catch (const http::LinkError&) {
      return std::string();
    }
  });
  const remote::Server server({fmt::format("{}:{}", start, listener.endpoint().port),
                               scratch.write("token", "sixteen-letters!"), ca_file});
  return {refusal([&] { remote::Client(server, 60).call({}); }), heard.get()};
}

TEST_CASE("A server of another version, or of another kind, is named as such") {
  const char* here = "http://127.0.0.1";
  CHECK(greet(nullptr, here, "").refusal == refusal([] {}));
  CHECK_THAT(greet(nullptr, here, "", "9.9").refusal,
             mentions("\"9.9\"") && mentions(std::string(remote::version())));
  CHECK_THAT(greet(nullptr, here, "", "").refusal, mentions("no Airlens server"));
}

#ifdef AIRLENS_TLS

template <class Object>
using Owned = std::unique_ptr<Object, void (*)(Object*)>;

struct Identity {
  std::filesystem::path certificate;
  std::filesystem::path key;

  std::shared_ptr<http::Tls> tls() const { return http::server_tls(certificate, key); }
};

Identity self_signed(const Scratch& scratch, const std::string& file, const char* names,
                     long days) {
  const Owned<EVP_PKEY> key(EVP_PKEY_Q_keygen(nullptr, nullptr, "EC", "P-256"), EVP_PKEY_free);
  const Owned<X509> certificate(X509_new(), X509_free);
  X509* own = certificate.get();
  X509_set_version(own, 2);
  X509_gmtime_adj(X509_getm_notBefore(own), -200'000);
  X509_gmtime_adj(X509_getm_notAfter(own), days * 86'400);
  X509_set_pubkey(own, key.get());
  X509_NAME_add_entry_by_txt(X509_get_subject_name(own), "CN", MBSTRING_ASC,
                             reinterpret_cast<const unsigned char*>("test"), -1, -1, 0);
  X509_set_issuer_name(own, X509_get_subject_name(own));
  const Owned<X509_EXTENSION> hosts(
      X509V3_EXT_conf_nid(nullptr, nullptr, NID_subject_alt_name, names), X509_EXTENSION_free);
  X509_add_ext(own, hosts.get(), -1);
  X509_sign(own, key.get(), EVP_sha256());
  const Owned<BIO> memory(BIO_new(BIO_s_mem()), BIO_vfree);
  const auto save = [&](const std::string& name) {
    std::string text(10'000, '\0');
    text.resize(static_cast<std::size_t>(std::max(BIO_read(memory.get(), text.data(), 10'000), 0)));
    return scratch.write(name, text);
  };
  PEM_write_bio_X509(memory.get(), own);
  const std::filesystem::path saved = save(file + ".pem");
  PEM_write_bio_PrivateKey(memory.get(), key.get(), nullptr, nullptr, 0, nullptr, nullptr);
  return {saved, save(file + ".key")};
}

TEST_CASE("The token goes only to a server whose certificate is trusted, current and its own") {
  const Scratch scratch;
  const Identity good = self_signed(scratch, "good", "DNS:localhost,IP:127.0.0.1", 1);
  const Identity other = self_signed(scratch, "other", "DNS:other.example,IP:192.0.2.1", 1);
  const Identity old = self_signed(scratch, "old", "DNS:localhost,IP:127.0.0.1", -1);
  for (const char* start : {"https://localhost", "https://127.0.0.1"}) {
    CAPTURE(start);
    CHECK(greet(good.tls(), start, good.certificate).heard == "Bearer sixteen-letters!");
    for (const auto& [tried, why] :
         {std::pair{greet(good.tls(), start, ""), "self-signed"},
          std::pair{greet(good.tls(), start, other.certificate), "not trusted"},
          std::pair{greet(other.tls(), start, other.certificate), "mismatch"},
          std::pair{greet(old.tls(), start, old.certificate), "expired"}}) {
      CHECK_THAT(tried.refusal, mentions(why) && mentions("--ca-file"));
      CHECK(tried.heard.empty());
    }
  }
  CHECK_THAT(refusal([&] { http::server_tls(good.certificate, other.key); }),
             mentions("other.key") && mentions("not that certificate's key"));
  CHECK_THAT(refusal([&] { http::client_tls(good.key); }), mentions("not a certificate"));
}

#else

TEST_CASE("A build without TLS refuses https, and does not fall back") {
  const Scratch scratch;
  const auto token = scratch.write("token", "sixteen-letters!");
  CHECK_THAT(refusal([&] { remote::Server({"https://localhost", token}); }), mentions("no TLS"));
}

#endif

}  // namespace
}  // namespace airlens::testing
