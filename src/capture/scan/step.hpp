// STEP's clear text (ISO 10303-21), in which IFC is written: "#7=NAME(value,...);". The file is
// indexed once, and an entity's values are parsed when they are asked for.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "capture/scan/effort.hpp"

namespace airlens::scan {

class StepFile;
class StepEntity;

/// An attribute, or an item of a list. Asking for it as what it is not is an InputError.
class StepValue {
 public:
  StepValue(const StepFile& file, std::uint64_t owner, std::string_view source)
      : file_(&file), owner_(owner), source_(source) {}

  /// False for "$" and "*".
  explicit operator bool() const { return !source_.empty() && source_ != "$" && source_ != "*"; }

  bool is_reference() const { return source_.starts_with('#'); }
  std::uint64_t reference() const;
  StepEntity entity() const;

  /// Finite. It may be wrapped in its type, as in IFCLENGTHMEASURE(2.).
  double number() const;

  /// In UTF-8, on one line. Empty if it is absent.
  std::string text() const;

  /// Whether it is the enumerator .NAME., in any case.
  bool is(std::string_view name) const;

  /// Whether it is wrapped in this type.
  bool has_type(std::string_view type) const;

  /// What its brackets hold. None if it is absent.
  std::vector<StepValue> items() const;

  base::InputError error(std::string_view cause) const;

 private:
  const StepFile* file_;
  std::uint64_t owner_;
  std::string_view source_;
};

class StepEntity {
 public:
  StepEntity(std::string_view type, std::uint64_t id, const StepValue& values,
             const StepValue& none)
      : type_(type), id_(id), values_(values.items()), none_(none) {}

  /// In lower case.
  std::string_view type() const { return type_; }
  std::uint64_t id() const { return id_; }

  /// Absent past the last attribute.
  const StepValue& operator[](std::size_t place) const {
    return place < values_.size() ? values_[place] : none_;
  }

  /// The error for an entity of a type that is not read where it stands.
  base::InputError unknown() const;

 private:
  std::string_view type_;
  std::uint64_t id_;
  std::vector<StepValue> values_;
  StepValue none_;
};

class StepFile {
 public:
  /// Both arguments must outlast it. A file that is cut off is an InputError.
  StepFile(std::string_view text, Effort& effort);

  /// As its header names it, in lower case.
  const std::string& schema() const { return schema_; }

  StepEntity entity(std::uint64_t id) const;

  /// The entities of just these types, which are in lower case, in rising order.
  std::vector<std::uint64_t> all(std::initializer_list<std::string_view> types) const;

  Effort& effort() const { return *effort_; }

 private:
  struct Record {
    std::uint64_t id = 0;
    std::string_view values;
    const std::string* type = nullptr;
  };

  /// False if the statement is no entity.
  bool add(std::string_view statement);

  Effort* effort_;
  std::string schema_;
  std::vector<Record> records_;  ///< by id
  std::map<std::string, std::vector<std::uint64_t>, std::less<>> by_type_;
};

}  // namespace airlens::scan
