// The fields of a result as flat arrays over the nodes that hold air, one space after another.
#pragma once

#include <map>
#include <mutex>

#include "front/library/field_reader.hpp"

namespace airlens::library {

/// Its members are those of the interface's Result. An array is the solver's own where that has the
/// right nodes and unit; any other is made when it is first asked for, and kept.
class FieldTable {
 public:
  /// The result must outlive it.
  explicit FieldTable(const fields::Result& result);

  const std::vector<Field>& fields() const { return fields_; }
  std::span<const double> times() const { return times_; }
  std::span<const Point> points() const { return points_; }
  std::span<const double> volumes() const { return volumes_; }
  std::span<const double> field(std::string_view name, std::optional<double> time) const;
  std::vector<double> sample(std::string_view name, std::span<const Point> places,
                             std::optional<double> time) const;

 private:
  struct Space {
    const fields::Result* result = nullptr;
    std::vector<Index> live_nodes;
  };
  struct Choice {
    const Field* field = nullptr;
    std::optional<double> time;  ///< exactly one of the times; nothing for the end

    auto operator<=>(const Choice&) const = default;
  };

  void add_space(const fields::Result& space);
  Choice choose(std::string_view name, std::optional<double> time) const;

  /// For each space; nothing for one that lacks the field.
  std::vector<std::optional<FieldReader>> readers_for(const Choice& choice) const;

  /// The number of the space whose air holds the point.
  std::optional<std::size_t> space_at(Vec3 point) const;

  const fields::Result* result_;
  std::vector<Space> spaces_;
  std::vector<Field> fields_;
  std::vector<double> times_;
  std::vector<Point> points_;
  std::vector<double> volumes_;
  mutable std::mutex mutex_;
  mutable std::map<Choice, std::vector<double>> made_;
};

}  // namespace airlens::library
