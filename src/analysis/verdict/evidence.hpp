// How far a result can be relied on, which is the same for every rule.
#pragma once

#include "analysis/verdict/doubts.hpp"
#include "analysis/verdict/outlook.hpp"
#include "analysis/verdict/verdict.hpp"

namespace airlens::verdict {

/// A model is surer of a mean over the room or round a person than of the highest value anywhere.
enum class Extent : std::uint8_t { room, point };

/// A volume fraction that is under its limit in the run.
struct Margin {
  Extent extent = Extent::point;
  double seen = 0;   ///< the worst of the run
  double later = 0;  ///< the worst that may come after it
  double limit = 0;
};

class Evidence {
 public:
  /// Keeps references to both.
  Evidence(const fields::Result& result, const figures::Figures& figures);

  const fields::Result& result() const { return *result_; }
  const model::Case& study() const { return result_->solved; }
  const figures::Figures& figures() const { return *figures_; }

  /// Whether the case has any gas to judge, solved or not.
  bool has_gas() const;

  /// With the state unknown, and the span of the gas or the flow.
  Verdict open(Topic topic) const;

  /// The factor by which what the flow carries may be off.
  double flow_error(Extent extent) const;

  // The rest, but for doubt_of_run(), need a solved gas.

  /// The most that a volume fraction which the model gives may really be, in the run or after it.
  double at_most(double value, Extent extent, bool is_later) const;

  fields::Curve curve(fields::Series series) const { return result_->gas->timeline[series]; }

  /// The same, or the highest anywhere if a peak of that series could have been missed.
  fields::Curve upper_curve(fields::Series series) const;

  /// The most that the series may come to after the run.
  double later(fields::Series series, Extent extent) const;

  const Outlook& outlook() const { return outlook_; }

  /// Of the run itself, with or without that of the gas's weight.
  std::optional<Doubt> doubt_of_run() const;
  std::optional<Doubt> doubt_of_run_or_weight() const;

  /// If the perfectly mixed room passes the `limit` at any time, which `named` describes.
  std::optional<Doubt> doubt_of_balance(double limit, std::string_view named) const;

  /// If the gas may yet pass the limit, or is within the model's error of it.
  std::optional<Doubt> doubt_of(const Margin& margin, std::string_view named) const;

  /// If someone breathes where the run does not resolve the gas.
  std::optional<Doubt> doubt_of_heads() const;

  /// The same for anyone, as the end of a pass's sentence.
  std::string beside_sources() const;

  /// The remedy for a run that ends too soon.
  std::string run_longer() const;

 private:
  std::optional<Doubt> doubt_of_jets(double limit, std::string_view named) const;

  const fields::Result* result_;
  const figures::Figures* figures_;
  Outlook outlook_;
};

/// For a gas that has no limit under the `key` of [limits]: nothing if the table knows that it has
/// none, and otherwise the open `verdict`, unknown.
std::optional<Verdict> without_limit(Verdict verdict, const model::Gas& gas, std::string_view key);

/// The first of them that there is.
std::optional<Doubt> first_of(std::initializer_list<std::optional<Doubt>> doubts);

Verdict unknown(Verdict verdict, const Doubt& doubt);

/// `clause` has no capital and no full stop.
Verdict decided(Verdict verdict, State state, std::string_view clause);

}  // namespace airlens::verdict
