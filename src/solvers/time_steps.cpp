#include "solvers/time_steps.hpp"

#include "model/gases.hpp"

namespace airlens::solvers {
namespace {

constexpr double least_steps_of_run = 50;
constexpr double least_steps_of_interval = 8;
constexpr double first_share = 1.0 / 8;  // Of the accurate step, after an event.

double steps_within(double seconds, double longest) {
  return std::max(std::ceil(seconds / longest * (1 - 1e-12)), 1.0);
}

}  // namespace

double default_step(double duration) {
  const double decade = std::pow(10, std::floor(std::log10(duration / 200)));
  const double lead = duration / 200 / decade;
  return decade * (lead >= 5 ? 5 : lead >= 2 ? 2 : 1);
}

double reading_interval(const model::TransportSettings& settings) {
  return std::min(settings.step.value_or(default_step(*settings.duration)), *settings.duration);
}

std::size_t reading_count(const model::TransportSettings& settings) {
  return static_cast<std::size_t>(steps_within(*settings.duration, reading_interval(settings)));
}

std::vector<double> source_events(const model::Case& study) {
  const double duration = *study.transport->duration;
  const double instant = 1e-10 * duration;
  std::vector events{0.0, duration};
  for (const model::Source& source : model::emitters(study)) {
    for (const double time : {source.start, source.stop.value_or(0)}) {
      if (time > instant && time < duration - instant) events.push_back(time);
    }
  }
  std::ranges::sort(events);
  const auto repeats =
      std::ranges::unique(events, [&](double a, double b) { return std::abs(b - a) < instant; });
  events.erase(repeats.begin(), repeats.end());
  return events;
}

double shortest_interval(const model::Case& study) {
  const std::vector<double> events = source_events(study);
  double shortest = events.back();
  for (std::size_t k = 1; k < events.size(); ++k)
    shortest = std::min(shortest, events[k] - events[k - 1]);
  return shortest;
}

TimeSteps::TimeSteps(const model::Case& study, const Transport& transport)
    : settings_(&*study.transport),
      transport_(&transport),
      events_(settings_->scheme == model::Scheme::bounded ? source_events(study)
                                                          : std::vector<double>{}),
      intervals_(events_.empty() ? reading_count(*settings_) : events_.size() - 1) {}

void TimeSteps::divide_rest(double count) {
  steps_left_ = count;
  length_ = (end_ - time_) / count;
  steps_of_length_ = 0;
}

void TimeSteps::begin_interval() {
  ++interval_;
  const double duration = *settings_->duration;
  if (!events_.empty()) {
    end_ = events_[interval_];
    longest_ = std::min(duration / least_steps_of_run, (end_ - time_) / least_steps_of_interval);
    accurate_ = transport_->accurate_step();
    const double first = transport_->has_changing_flow() ? accurate_ : first_share * accurate_;
    divide_rest(steps_within(end_ - time_, std::min(longest_, first)));
    return;
  }
  const double step = reading_interval(*settings_);
  end_ = interval_ == intervals_ ? duration : step * static_cast<double>(interval_);
  steps_left_ = settings_->step ? 1 : steps_within(step, transport_->accurate_step());
  length_ = (end_ - time_ < step * (1 - 1e-9) ? end_ - time_ : step) / steps_left_;
}

// In a flow that does not change, the gas changes ever more slowly after an event. So the steps
// double up to the accurate one, and beyond it once they are a small share of the time since then.
bool TimeSteps::may_double() const {
  const std::size_t patience = 2 * length_ <= accurate_ * (1 + 1e-9)
                                   ? 8
                                   : std::clamp<std::size_t>(8192 / intervals_, 128, 1024);
  return !events_.empty() && steps_of_length_ >= patience && steps_left_ >= 16 &&
         2 * length_ <= longest_;
}

std::optional<TimeStep> TimeSteps::next() {
  if (steps_left_ == 0) {
    if (interval_ == intervals_) return std::nullopt;
    begin_interval();
  } else if (transport_->has_changing_flow()) {
    divide_rest(steps_within(end_ - time_, std::min(longest_, transport_->accurate_step())));
  } else if (may_double()) {
    divide_rest(std::ceil(steps_left_ / 2));
  }
  ++steps_of_length_;
  const double begin = time_;
  --steps_left_;
  time_ = end_ - steps_left_ * length_;
  return TimeStep{begin, time_, length_};
}

}  // namespace airlens::solvers
