// What stands behind the interface's Result.
#pragma once

#include "front/library/field_table.hpp"

namespace airlens::library {

/// A file as it was when a solve began.
class Stamp {
 public:
  Stamp() = default;
  explicit Stamp(std::filesystem::path file) : file_(std::move(file)), state_(state_of(file_)) {}

  const std::filesystem::path& file() const { return file_; }
  bool has_changed() const { return state_of(file_) != state_; }

 private:
  using State = std::pair<std::filesystem::file_time_type, std::uintmax_t>;

  static State state_of(const std::filesystem::path& file) {
    std::error_code absent;
    return {std::filesystem::last_write_time(file, absent),
            std::filesystem::file_size(file, absent)};
  }

  std::filesystem::path file_;
  State state_ = state_of({});
};

/// Made when it is first asked for, from any thread.
template <class Value>
class Lazy {
 public:
  template <class Make>
  const Value& get(const Make& make) const {
    const std::scoped_lock lock(mutex_);
    if (!value_) value_ = make();
    return *value_;
  }

 private:
  mutable std::mutex mutex_;
  mutable std::unique_ptr<const Value> value_;
};

struct Contents {
  fields::Result result;
  model::Warnings warnings;
  std::string summary;
  double seconds = 0;
  bool was_loaded = false;
  Stamp input;               ///< of no file if the case was a text
  std::vector<Stamp> files;  ///< that the case names

  Lazy<FieldTable> table;
  Lazy<std::vector<Verdict>> verdicts;
  Lazy<std::vector<std::pair<std::string, double>>> figures;
};

}  // namespace airlens::library
