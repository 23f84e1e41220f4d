// A live run as a stream of frames. Each has all that the run needs to go on somewhere else.
// Readings, balances and verdicts are always exact. The fields are rounded unless the frame is an
// exact one, and the gas only upwards. A frame that is no key frame builds on the one before it.
#pragma once

#include "analysis/verdict/verdict.hpp"
#include "remote/rounding.hpp"
#include "run/live_run.hpp"

namespace airlens::remote {

struct WrittenFrame {
  std::string entry;
  bool is_key = false;
};

class FrameWriter {
 public:
  /// `turn` is the last that the run's owner has asked for.
  WrittenFrame write(const run::LiveRun& run, std::uint64_t turn, bool exact);

 private:
  std::size_t until_key_ = 0;
  std::optional<model::Case> study_;
  run::LiveRecords records_;
  std::vector<Codes> codes_;
};

/// A live run at one moment.
struct LiveView {
  fields::Result result;
  double time = 0;  ///< s
  /// Only beside rounded fields, from which no verdict may be drawn.
  std::optional<verdict::Assessment> assessment{};

  bool is_exact() const { return !assessment; }
};

struct Frame;

class FrameReader {
 public:
  /// `base` has the case and its site. Without a grid, the first frame's case gives one.
  explicit FrameReader(fields::Result base);

  /// After Damaged it is as it was.
  void read(std::string_view entry);

  bool has_frame() const { return frame_ != nullptr; }

  // Of the last frame:
  std::uint64_t turn() const;
  bool is_exact() const;
  double time() const { return records_.time; }
  const fields::Result& base() const { return base_; }
  LiveView view() const;
  run::LiveState state() const;

 private:
  fields::Result base_;
  std::shared_ptr<const Frame> frame_;
  run::LiveRecords records_;
  std::vector<Codes> codes_;
};

}  // namespace airlens::remote
