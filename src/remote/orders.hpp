// What a client asks of a worker.
#pragma once

#include "remote/upload.hpp"
#include "run/live_run.hpp"
#include "solvers/fv/grid_air.hpp"

namespace airlens::remote {

struct Order {
  Upload upload;
  std::optional<fv::FlowGuess> guess{};  ///< to start from
  bool wants_views = false;              ///< of the flow as it develops
  bool wants_guess = false;              ///< with the result, for the next solve
  bool is_near = false;  ///< on the same machine, where compressing a result would only slow it
  std::optional<run::LiveState> state{};  ///< for a live run to go on from
};

/// One round of a live run, which a frame answers.
struct Turn {
  std::uint64_t number = 0;  ///< from 1; 0 for a viewer's, which only asks for an exact frame
  std::string text{};        ///< of the case, if that has changed
  double seconds = 0;        ///< to simulate, as far as a moment's work gets
  bool wants_exact = false;
};

/// The app's case, as a room's viewers get it.
struct Scene {
  std::string text{};  ///< empty if there is nothing to show
  bool meshed = false;
  bool flowing = false;
  bool has_transport = false;
  bool is_live = false;
  bool is_running = false;
  std::uint32_t run = 0;
  std::uint32_t speed = 1;
  std::uint32_t place = 0;  ///< another when its coordinates mean something else in the real room
  bool operator==(const Scene&) const = default;
};

std::string encode(const Order& order);
std::string encode(const Turn& turn);
std::string encode(const Scene& scene);
std::string encode(const base::FileTable& files);

Order decode_order(std::string_view bytes);
Turn decode_turn(std::string_view bytes);
Scene decode_scene(std::string_view bytes);
base::FileTable decode_files(std::string_view bytes);

/// Damaged unless the records are those of a run with so many probes.
void check_records(const run::LiveRecords& records, std::size_t probes);

/// Likewise for a state and the run's case and grid.
void check_state(const run::LiveState& state, const fields::Result& prepared);

/// Air that is good only as the `first_guess` of a result.
std::shared_ptr<const fields::Air> as_first_guess(std::optional<fv::FlowGuess> guess);

}  // namespace airlens::remote
