#include "analysis/year/directions.hpp"

#include <chrono>

#include "analysis/year/checkpoints.hpp"
#include "base/workers.hpp"
#include "run/run.hpp"

namespace airlens::year {
namespace {

class Campaign {
 public:
  Campaign(const Survey& survey, const model::Wind& wind, const Settings& settings)
      : survey_(&survey),
        wind_(&wind),
        settings_(&settings),
        checkpoints_(settings.folder, survey, settings.engine),
        directions_(wind.directions),
        shares_(wind.directions) {
    for (std::size_t k = 0; k < directions_.size(); ++k) {
      std::optional<Direction> kept = checkpoints_.find(bearing(k), case_of(k));
      if (kept) directions_[k] = std::move(*kept);
      if (!kept) wanted_.push_back(k);
      shares_[k] = kept ? 1 : 0;
    }
  }

  std::vector<Direction> run(std::size_t at_once, const base::Progress& progress) && {
    const std::size_t workers = std::max<std::size_t>(std::min(at_once, wanted_.size()), 1);
    const auto cores =
        static_cast<unsigned>(std::max<std::size_t>(settings_->threads / workers, 1));
    std::future<void> all = std::async(std::launch::async, [&] {
      base::on_threads(workers, stop_, [&] {
        for (std::size_t k = next_++; k < wanted_.size() && !stop_; k = next_++)
          solve(wanted_[k], cores);
      });
    });
    try {
      do {
        show(progress);
      } while (all.wait_for(std::chrono::milliseconds(100)) != std::future_status::ready);
    } catch (...) {
      stop_ = true;
      throw;
    }
    all.get();
    progress.report(stage, 1);
    return std::move(directions_);
  }

 private:
  static constexpr std::string_view stage = "directions";

  double bearing(std::size_t k) const {
    return 360 * static_cast<double>(k) / static_cast<double>(directions_.size());
  }
  model::Case case_of(std::size_t k) const {
    return direction_case(survey_->sealed, *wind_, bearing(k));
  }

  void show(const base::Progress& progress) const {
    double sum = 0;
    for (const std::atomic<double>& share : shares_) sum += share;
    progress.report(stage, std::min(sum / static_cast<double>(shares_.size()), 0.99));
    if (!progress.on_remark) return;
    const std::size_t kept = shares_.size() - wanted_.size();
    progress.on_remark(fmt::format("{} of {} solved{}", kept + solved_, shares_.size(),
                                   kept > 0 ? fmt::format(", {} by an earlier run", kept) : ""));
  }

  void solve(std::size_t k, unsigned cores) {
    const std::string place = fmt::format("the wind from {:.4g} degrees", bearing(k));
    const base::Progress progress{.listener =
                                      [&](std::string_view part, double share) {
                                        if (part == "flow") shares_[k] = 0.95 * share;
                                      },
                                  .should_stop = [&] { return stop_.load(); }};
    const model::Case study = case_of(k);
    const std::filesystem::path work = checkpoints_.work_folder(bearing(k));
    const auto engine = settings_->make_engine(cores, work);
    const auto tidy = [&] {
      engine->finish(false);
      std::error_code in_use;
      std::filesystem::remove(work, in_use);
    };
    try {
      directions_[k] = base::in_context(place, [&] {
        return read_direction(run::solve(study, progress, cores, *engine), *survey_);
      });
    } catch (const base::Failure& failure) {  // Its logs stay.
      throw base::Failure("{}: {}", place, failure.what());
    } catch (const base::Cancelled&) {
      tidy();
      throw;
    }
    check_unchanged(*survey_);
    checkpoints_.keep(bearing(k), study, directions_[k]);
    tidy();
    shares_[k] = 1;
    ++solved_;
  }

  const Survey* survey_;
  const model::Wind* wind_;
  const Settings* settings_;
  Checkpoints checkpoints_;
  std::vector<Direction> directions_;
  std::vector<std::atomic<double>> shares_;  ///< of each that is done
  std::vector<std::size_t> wanted_;
  std::atomic<std::size_t> next_ = 0;  ///< among those
  std::atomic<std::size_t> solved_ = 0;
  std::atomic<bool> stop_ = false;
};

}  // namespace

std::vector<Direction> solve_directions(const Survey& survey, const model::Wind& wind,
                                        const Settings& settings, std::size_t at_once,
                                        const base::Progress& progress) {
  return Campaign(survey, wind, settings).run(at_once, progress);
}

}  // namespace airlens::year
