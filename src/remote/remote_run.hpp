// A live run on a server, as its owner steers it.
#pragma once

#include "remote/client.hpp"
#include "remote/frames.hpp"
#include "remote/upload.hpp"

namespace airlens::remote {

/// After anything but an InputError from turn() it is good only for take_back().
class RemoteRun {
 public:
  /// `prepared` is as for a LiveRun, which starts anew unless there is a `state`.
  RemoteRun(const Server& server, const fields::Result& prepared,
            const std::optional<HeldScan>& scan, std::optional<run::LiveState> state,
            StopFlag should_stop);
  ~RemoteRun();
  RemoteRun(const RemoteRun&) = delete;
  RemoteRun(RemoteRun&&) = delete;
  RemoteRun& operator=(const RemoteRun&) = delete;
  RemoteRun& operator=(RemoteRun&&) = delete;

  /// Takes on the case, and goes towards `seconds` from now for about a tenth of a second's work.
  LiveView turn(const model::Case& study, double seconds, bool exact);

  /// Tells the server that its owner is still there.
  void keep_alive();

  /// From now on a turn is Unavailable, for that reason.
  void end(std::string why) { end_ = std::move(why); }

  /// The same run on this machine, from the last frame that came. Null if none has.
  std::unique_ptr<run::LiveRun> take_back() const;

  bool has_begun() const { return reader_.has_frame(); }
  double time() const { return reader_.time(); }
  const std::string& name() const { return name_; }
  std::uint64_t bytes_received() const { return client_.bytes_received(); }

 private:
  /// Returns whether the answer to the last turn has come.
  bool exchange(Verb verb, std::string_view body = {});

  Client client_;
  StopFlag should_stop_;
  std::string name_ = random_name();
  FrameReader reader_;
  bool takes_over_;  ///< a run that stands still until it has
  std::optional<model::Case> told_;
  std::string end_;
  std::uint64_t turns_ = 0;
  std::uint64_t last_ = 0;  ///< entry
};

}  // namespace airlens::remote
