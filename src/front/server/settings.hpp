// What a server's operator decides. A client has no say in any of it.
#pragma once

#include "remote/access.hpp"
#include "run/run.hpp"

namespace airlens::server {

inline constexpr std::uint64_t megabyte = 1'000'000;

struct Limits {
  unsigned workers = 2;
  unsigned queue = 32;  ///< jobs that wait for one
  std::uint64_t upload_mb = 256;
  std::uint64_t memory_mb = 0;  ///< of a worker; if 0, its share of three quarters of the machine's
  std::uint64_t held_mb = 4000;  ///< uploads, results and frames in the server itself
  double seconds = 3600;         ///< of a solve, or of one turn of a live run
  double grace = 20;             ///< s that a job or a room outlasts its silent client

  static constexpr std::size_t connections = 200;
  static constexpr std::size_t rooms = 16;
};

struct Settings {
  http::Endpoint listen{"127.0.0.1", remote::usual_port};
  std::filesystem::path token_file;
  std::filesystem::path certificate;
  std::filesystem::path key;
  std::string engine{run::built_in_name};
  solvers::EngineOptions engine_options;  ///< its cores are shared among the workers that are busy
  Limits limits;
};

}  // namespace airlens::server
