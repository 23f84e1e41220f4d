// Keeps the history of a gas while a solver steps it.
#pragma once

#include "fields/gas.hpp"
#include "fields/gauges.hpp"

namespace airlens::solvers {

/// The readings from one frame to the next.
std::size_t frame_stride(std::size_t steps, std::size_t nodes);

/// Whether the gas fell well below anything that it was given.
bool oscillates(const model::Case& study, const fields::GasHistory& history);

/// Warns that the gas was held at 100%.
void note_cap(fields::GasHistory& history);

/// Adds the warnings that a finished history calls for.
void note_doubts(const model::Case& study, fields::GasHistory& history);

/// What a moment shows of itself in a table of readings.
fields::GasReading reading_of(const fields::Moment& moment, std::optional<double> exhaust);

/// Readings and frames that fall within a step are interpolated between its ends. Fields are given
/// as their excess over the baseline.
class Recorder {
 public:
  /// Keeps references to `on`, `air` and `history`.
  Recorder(const fields::Result& on, const fields::Air& air, double baseline,
           fields::GasHistory& history);

  /// Before each step, with the time at which it will end.
  void expect(double end, const mesh::Field& excess);

  /// At the start, and after each step.
  void record(double time, const mesh::Field& excess);

  /// After the last.
  void finish(const mesh::Field& excess);

  const fields::GasReading& latest() const { return latest_; }

 private:
  double time_of(std::size_t reading) const;
  fields::GasFrame frame_of(double time, const mesh::Field& excess, double share) const;

  const fields::Result* on_;
  const fields::Air* air_;
  double baseline_;
  fields::GasHistory* history_;
  fields::Gauges gauges_;
  std::size_t last_reading_ = 0;
  double interval_ = 0;     ///< between readings
  std::size_t stride_ = 1;  ///< readings from one frame to the next
  fields::ReadingLog log_;
  std::size_t next_reading_ = 0;
  fields::GasReading latest_;
  mesh::Field before_;  ///< the field at the start of a step that has a frame in it
  std::vector<double> events_;
  fields::GasFrame worst_;  ///< of the fields at those
  double worst_highest_ = 0;
};

}  // namespace airlens::solvers
