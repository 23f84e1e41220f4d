// `airlens xr` in Monado under both validation layers, worked by a simulated head and hand.
#pragma once

#include "app/ui/offers.hpp"
#include "support/demonstration.hpp"
#include "support/program.hpp"

namespace airlens::testing {

struct SimulatorSetup {
  std::string scene;           ///< the headset to imitate, if any
  std::filesystem::path scan;  ///< a small generated room if empty
  std::string faults;
  Words arguments;        ///< for `airlens xr`
  Words variables;        ///< NAME=value
  bool starts = true;     ///< if not, no frame is awaited
  std::string program{};  ///< in place of `airlens xr`
};

class Simulator {
 public:
  /// The head stands at `demonstration_eye` and looks along +y.
  explicit Simulator(const SimulatorSetup& setup);

  /// Returns when the app has seen the control lines.
  void send(const Words& lines);

  /// Returns at once.
  void post(const Words& lines);

  void tap(Vec3 target);

  /// Taps the way to the step's button, and then its target.
  void tap(const Step& step);

  /// Taps a command's button on a page that is in view.
  void tap(ui::Page page, std::string_view phrase);

  void expect(std::string_view message, std::size_t times = 1) const;
  const Process& process() const { return *process_; }
  void kill_monado() const;
  void interrupt() const;

  /// Waits for the app to end, and checks that no layer had a complaint.
  Outcome finish();

  std::filesystem::path out(std::string_view name) const { return scratch_ / "out" / name; }

 private:
  Scratch scratch_;
  std::optional<Process> process_;
  int lines_ = 0;
};

}  // namespace airlens::testing
