// Messages between the server and a worker.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>

#include "base/error.hpp"

namespace airlens::server {

/// The worker's end of it.
inline constexpr int worker_descriptor = 3;

enum class Note : std::uint8_t {
  request,     ///< to the worker: its brief, then its order, and then a live run's turns
  status,      ///< this and the rest are the worker's
  entry,       ///< for the job's log
  key_entry,   ///< one that needs no earlier one
  last_entry,  ///< a result, or a fault that ends the job
};

class PipeClosed : public base::Failure {
 public:
  PipeClosed() : Failure("the other process has ended") {}
};

class Pipe {
 public:
  struct Head {
    Note note = Note::request;
    std::uint64_t size = 0;
  };

  /// Owns the socket. `check` is called while it waits, and may throw.
  explicit Pipe(int descriptor, std::function<void()> check = {})
      : descriptor_(descriptor), check_(std::move(check)) {}
  ~Pipe();
  Pipe(const Pipe&) = delete;
  Pipe(Pipe&&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  Pipe& operator=(Pipe&&) = delete;

  void send(Note note, std::string_view bytes);
  Head read_head();
  std::string read_body(std::uint64_t size);

 private:
  void await(short event) const;
  void write(std::string_view bytes);

  int descriptor_;
  std::function<void()> check_;
};

}  // namespace airlens::server
