#include "remote/http/channel.hpp"

#include <charconv>
#include <future>
#include <optional>
#include <thread>
#include <utility>

#include <boost/asio/connect.hpp>
#include <boost/asio/ip/tcp.hpp>
#ifdef AIRLENS_TLS
#include <boost/asio/ssl.hpp>
#endif

#include "base/files.hpp"
#include "base/progress.hpp"
#include "base/text.hpp"
#include "remote/http/system_trust.hpp"

namespace airlens::http {

namespace asio = boost::asio;
using asio::ip::tcp;
using ErrorCode = boost::system::error_code;

#ifdef AIRLENS_TLS

class Tls : public asio::ssl::context {
 public:
  explicit Tls(method side) : context(side) {
    SSL_CTX_set_min_proto_version(native_handle(), TLS1_3_VERSION);
    set_password_callback([](std::size_t, password_purpose) { return std::string(); });
  }
};

namespace {

/// `take` gets the file's text, and sets an error.
void read_pem(const std::filesystem::path& file, std::string_view what, const auto& take) {
  base::in_context(file.string(), [&] {
    const std::string text = base::decode_text(base::read_file(file, 10'000'000));
    ErrorCode error;
    take(asio::buffer(text), error);
    if (error) throw base::InputError("this is not {} ({})", what, error.message());
  });
}

}  // namespace

bool has_tls() { return true; }

std::shared_ptr<Tls> client_tls(const std::filesystem::path& ca_file) {
  auto tls = std::make_shared<Tls>(Tls::tls_client);
  tls->set_verify_mode(asio::ssl::verify_peer);
  if (!ca_file.empty()) {
    read_pem(ca_file, "a certificate in PEM form",
             [&](auto text, ErrorCode& error) { tls->add_certificate_authority(text, error); });
    return tls;
  }
  const std::optional<std::vector<std::string>> roots = system_certificates();
  if (!roots) tls->set_default_verify_paths();
  for (const std::string& root : roots.value_or(std::vector<std::string>{})) {
    const auto* bytes = reinterpret_cast<const unsigned char*>(root.data());
    BIO* text = BIO_new_mem_buf(bytes, static_cast<int>(root.size()));
    X509* certificate = d2i_X509(nullptr, &bytes, static_cast<long>(root.size()));
    if (certificate == nullptr) certificate = PEM_read_bio_X509(text, nullptr, nullptr, nullptr);
    if (certificate != nullptr)  // One that is unreadable must not cost all the others.
      X509_STORE_add_cert(SSL_CTX_get_cert_store(tls->native_handle()), certificate);
    BIO_free(text);
    X509_free(certificate);
  }
  return tls;
}

std::shared_ptr<Tls> server_tls(const std::filesystem::path& certificate,
                                const std::filesystem::path& key) {
  auto tls = std::make_shared<Tls>(Tls::tls_server);
  read_pem(certificate, "a certificate in PEM form",
           [&](auto text, ErrorCode& error) { tls->use_certificate_chain(text, error); });
  read_pem(key, "that certificate's key, in PEM form and with no passphrase",
           [&](auto text, ErrorCode& error) {
             tls->use_private_key(text, Tls::pem, error);
             if (!error && SSL_CTX_check_private_key(tls->native_handle()) != 1)
               error = asio::error::invalid_argument;
           });
  return tls;
}

#else

namespace {

[[noreturn]] void lack_tls() {
  throw base::InputError(
      "this build has no TLS, so it reaches and serves only this machine; build it with "
      "-DAIRLENS_TLS=ON, or use an SSH tunnel");
}

}  // namespace

bool has_tls() { return false; }
std::shared_ptr<Tls> client_tls(const std::filesystem::path& /*ca_file*/) { lack_tls(); }
std::shared_ptr<Tls> server_tls(const std::filesystem::path& /*certificate*/,
                                const std::filesystem::path& /*key*/) {
  lack_tls();
}

#endif

namespace {

std::optional<asio::ip::address> address_in(const std::string& host) {
  ErrorCode error;
  const auto address = asio::ip::make_address(host == "localhost" ? "127.0.0.1" : host, error);
  return error ? std::nullopt : std::optional(address);
}

/// Each has its own event loop, which runs only while a call waits.
class Socket final : public Channel {
 public:
  explicit Socket(std::shared_ptr<Tls> tls) : tls_(std::move(tls)) {}

  tcp::socket& plain() { return socket_; }

  void open(const Endpoint& to) {
    std::vector<tcp::endpoint> places;
    if (const auto address = address_in(to.host)) places.emplace_back(*address, to.port);
    if (to.host == "localhost") places.emplace_back(asio::ip::address_v6::loopback(), to.port);
    if (places.empty()) places = resolve(to);
    check(await([&] {
      asio::async_connect(socket_, places,
                          [this](ErrorCode error, const tcp::endpoint&) { end_ = {error, 0}; });
    }));
    prepare(&to);
  }

  std::size_t read(std::span<char> into) override {
    const ErrorCode error = transfer([&](auto& stream) {
      stream.async_read_some(asio::buffer(into.data(), into.size()), Done{this});
    });
#ifdef AIRLENS_TLS
    if (error == asio::ssl::error::stream_truncated) return 0;  // Each message states its length.
#endif
    if (error != asio::error::eof) check(error);
    return end_->second;
  }

  void write(std::string_view bytes) override {
    for (; !bytes.empty(); bytes.remove_prefix(end_->second)) {
      check(transfer([&](auto& stream) {
        stream.async_write_some(asio::buffer(bytes.data(), bytes.size()), Done{this});
      }));
    }
  }

 private:
  struct Done {
    Socket* socket;
    void operator()(ErrorCode error, std::size_t bytes = 0) const { socket->end_ = {error, bytes}; }
  };

  static void check(ErrorCode error) {
    if (error) throw LinkError("{}", base::lower_case(error.message()));
  }

  /// The system's resolver cannot be stopped, so one that is too slow is left to end by itself.
  std::vector<tcp::endpoint> resolve(const Endpoint& to) const {
    std::packaged_task<std::vector<tcp::endpoint>()> task([to] {
      asio::io_context io{1};
      ErrorCode error;
      std::vector<tcp::endpoint> places;
      for (const auto& found : tcp::resolver(io).resolve(to.host, std::to_string(to.port), error))
        places.push_back(found.endpoint());
      check(error);
      return places;
    });
    auto places = task.get_future();
    std::thread(std::move(task)).detach();
    const Clock::time_point limit = std::min(patience.deadline, Clock::now() + patience.silence);
    while (places.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready) {
      if (patience.should_stop && patience.should_stop()) throw base::Cancelled();
      if (Clock::now() > limit) throw LinkError("its name was not resolved in time");
    }
    return places.get();
  }

  ErrorCode await(const std::function<void()>& begin) {
    const Clock::time_point limit = std::min(patience.deadline, Clock::now() + patience.silence);
    end_.reset();
    begin();
    for (;;) {
      io_.restart();
      io_.run_for(std::chrono::milliseconds(50));
      const bool stops = patience.should_stop && patience.should_stop();
      if (end_ && !stops && Clock::now() < patience.deadline) return end_->first;
      if (!stops && Clock::now() < limit) continue;
      socket_.close();
      io_.restart();
      io_.run();  // The call's buffers must outlive its end.
      if (stops) throw base::Cancelled();
      throw LinkError("no answer in time");
    }
  }

  ErrorCode transfer(const auto& begin) {
    if (!is_prepared_) prepare(nullptr);
#ifdef AIRLENS_TLS
    if (tls_) return await([&] { begin(*secure_); });
#endif
    return await([&] { begin(socket_); });
  }

  /// `server` is null on the server's own side.
  void prepare([[maybe_unused]] const Endpoint* server) {
    is_prepared_ = true;
    ErrorCode closed;
    socket_.set_option(tcp::no_delay(true), closed);  // NOLINT(bugprone-unused-return-value)
    check(closed);
#ifdef AIRLENS_TLS
    if (!tls_) return;
    SSL* ssl = secure_.emplace(socket_, *tls_).native_handle();
    if (server != nullptr) expect_host(ssl, server->host);
    const auto side =
        server != nullptr ? asio::ssl::stream_base::client : asio::ssl::stream_base::server;
    const ErrorCode error = await([&] { secure_->async_handshake(side, Done{this}); });
    if (const long fault = SSL_get_verify_result(ssl); server != nullptr && fault != X509_V_OK) {
      throw base::InputError(
          "its certificate is not trusted ({}); it must name this host, and one of your own must "
          "be given with --ca-file",
          X509_verify_cert_error_string(fault));
    }
    if (error) throw LinkError("no TLS handshake: {}", base::lower_case(error.message()));
#endif
  }

#ifdef AIRLENS_TLS
  static void expect_host(SSL* ssl, std::string host) {
    X509_VERIFY_PARAM* rules = SSL_get0_param(ssl);
    if (X509_VERIFY_PARAM_set1_ip_asc(rules, host.c_str()) == 1) return;
    if (X509_VERIFY_PARAM_set1_host(rules, host.data(), host.size()) != 1 ||
        SSL_ctrl(ssl, SSL_CTRL_SET_TLSEXT_HOSTNAME, TLSEXT_NAMETYPE_host_name, host.data()) != 1)
      throw base::InputError("no certificate can be checked against this host's name");
  }
#endif

  std::shared_ptr<Tls> tls_;
  asio::io_context io_{1};
  tcp::socket socket_{io_};
#ifdef AIRLENS_TLS
  std::optional<asio::ssl::stream<tcp::socket&>> secure_;
#endif
  bool is_prepared_ = false;
  std::optional<std::pair<ErrorCode, std::size_t>> end_;  ///< of the last call
};

}  // namespace

bool Endpoint::is_loopback() const {
  const auto address = address_in(host);
  return address && address->is_loopback();
}

std::string Endpoint::text() const {
  return host.find(':') == base::npos ? fmt::format("{}:{}", host, port)
                                      : fmt::format("[{}]:{}", host, port);
}

Endpoint parse_endpoint(std::string_view text, std::uint16_t usual_port) {
  const bool has_brackets = text.starts_with('[') && text.find(']') != base::npos;
  const std::size_t end = has_brackets ? text.find(']') + 1 : std::min(text.find(':'), text.size());
  Endpoint endpoint{base::lower_case(has_brackets ? text.substr(1, end - 2) : text.substr(0, end)),
                    usual_port};
  const std::string_view letters =
      has_brackets ? "0123456789abcdef:." : "0123456789abcdefghijklmnopqrstuvwxyz.-_";
  bool is_sound = !endpoint.host.empty() && endpoint.host.size() < 254 &&
                  endpoint.host.find_first_not_of(letters) == base::npos &&
                  (!has_brackets || address_in(endpoint.host));
  if (const std::string_view port = text.substr(end); !port.empty()) {
    const char* last = port.data() + port.size();
    const auto [stop, error] = std::from_chars(port.data() + 1, last, endpoint.port);
    is_sound = is_sound && port[0] == ':' && error == std::errc() && stop == last;
  }
  if (!is_sound)
    throw base::InputError("write a host and its port, such as 127.0.0.1:7431 or [::1]:7431");
  return endpoint;
}

std::unique_ptr<Channel> connect(const Endpoint& to, const std::shared_ptr<Tls>& tls,
                                 Patience patience) {
  if (!tls && !to.is_loopback()) throw base::InputError("another machine is reached only by TLS");
  auto socket = std::make_unique<Socket>(tls);
  socket->patience = std::move(patience);
  socket->open(to);
  return socket;
}

struct Listener::Parts {
  std::shared_ptr<Tls> tls;
  asio::io_context io{1};
  tcp::acceptor acceptor{io};
};

Listener::Listener(const Endpoint& at, std::shared_ptr<Tls> tls)
    : parts_(std::make_unique<Parts>()) {
  const auto address = address_in(at.host);
  if (!address)
    throw base::InputError("give an address of this machine, or 0.0.0.0 for all, and not a name");
  if (!tls && !at.is_loopback()) {
    throw base::InputError(
        "other machines could reach {}, so it needs TLS; give --tls-cert and --tls-key", at.text());
  }
  parts_->tls = std::move(tls);
  try {
    parts_->acceptor = tcp::acceptor(parts_->io, {*address, at.port});
  } catch (const boost::system::system_error& error) {
    throw base::Failure("cannot listen on {}: {}", at.text(),
                        base::lower_case(error.code().message()));
  }
}

Listener::~Listener() = default;

Endpoint Listener::endpoint() const {
  const tcp::endpoint own = parts_->acceptor.local_endpoint();
  return {own.address().to_string(), own.port()};
}

std::unique_ptr<Channel> Listener::accept(Clock::duration wait) {
  auto socket = std::make_unique<Socket>(parts_->tls);
  ErrorCode end;
  parts_->acceptor.async_accept(socket->plain(), [&](ErrorCode error) { end = error; });
  parts_->io.restart();
  parts_->io.run_for(wait);
  parts_->acceptor.cancel();
  parts_->io.restart();
  parts_->io.run();
  if (!end) return socket;
  if (end != asio::error::operation_aborted) std::this_thread::sleep_for(wait);  // Out of files.
  return nullptr;
}

}  // namespace airlens::http
