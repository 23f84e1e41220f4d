#include "capture/scan/ifc_properties.hpp"

#include "base/text.hpp"

namespace airlens::scan {
namespace {

std::optional<bool> exposure_in(const StepEntity& set) {
  if (set.type() != "ifcpropertyset") return std::nullopt;
  const std::string name = base::lower_case(set[2].text());
  if (name != "pset_spacecommon" && name != "pset_doorcommon") return std::nullopt;
  for (const StepValue& reference : set[4].items()) {
    const StepEntity property = reference.entity();
    if (!base::equal_ignoring_case(property[0].text(), "IsExternal")) continue;
    for (const StepValue& value : property[2].items()) {
      if (value.is("t") || value.is("f")) return value.is("t");
    }
  }
  return std::nullopt;
}

}  // namespace

Exposures stated_exposures(const StepFile& file) {
  Exposures exposures;
  for (const std::uint64_t id : file.all({"ifcreldefinesbyproperties"})) {
    try {
      const StepEntity relation = file.entity(id);
      if (const auto is_external = exposure_in(relation[5].entity())) {
        for (const StepValue& product : relation[4].items())
          exposures[product.reference()] = *is_external;
      }
    } catch (const base::InputError&) {
      // Trimmed models often refer to properties that they no longer hold.
      file.effort().spend(1000);
    }
  }
  return exposures;
}

}  // namespace airlens::scan
