#include <cerrno>

#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include "front/server/pipe.hpp"
#include "remote/wire.hpp"

namespace airlens::server {
namespace {

std::size_t bytes_moved(ssize_t outcome) {
  if (outcome == 0 || (outcome < 0 && errno != EAGAIN && errno != EINTR)) throw PipeClosed();
  return static_cast<std::size_t>(std::max<ssize_t>(outcome, 0));
}

}  // namespace

Pipe::~Pipe() { close(descriptor_); }

void Pipe::await(short event) const {
  pollfd watched{descriptor_, event, 0};
  do {
    if (check_) check_();
  } while (poll(&watched, 1, 50) <= 0);
}

void Pipe::write(std::string_view bytes) {
  while (!bytes.empty()) {
    await(POLLOUT);
    bytes.remove_prefix(
        bytes_moved(::send(descriptor_, bytes.data(), bytes.size(), MSG_NOSIGNAL | MSG_DONTWAIT)));
  }
}

void Pipe::send(Note note, std::string_view bytes) {
  write(remote::to_wire(static_cast<std::uint8_t>(note), bytes.size()));
  write(bytes);
}

Pipe::Head Pipe::read_head() {
  const std::string bytes = read_body(1 + sizeof(std::uint64_t));
  return {static_cast<Note>(bytes[0]), remote::from_wire<std::uint64_t>(bytes.substr(1))};
}

std::string Pipe::read_body(std::uint64_t size) {
  std::string bytes(size, '\0');
  for (std::size_t filled = 0; filled < size;) {
    await(POLLIN);
    filled += bytes_moved(recv(descriptor_, &bytes[filled], size - filled, MSG_DONTWAIT));
  }
  return bytes;
}

}  // namespace airlens::server
