#include "formats/gas_amounts.hpp"

#include "model/gases.hpp"
#include "model/limits.hpp"

namespace airlens::formats {

double volume_fraction(base::Quantity amount, const model::Case& study) {
  if (amount.dimension == base::Dimension::concentration) return amount.value;
  if (amount.dimension == base::Dimension::mass_concentration)
    return amount.value / model::required_density(study);
  if (const auto limit = model::flammable_limit(study)) return amount.value * limit->value;
  throw base::InputError(
      "%LFL needs a gas with a lower flammable limit; name one under [gas], or write ppm or %");
}

double parse_concentration(std::string_view text, const model::Case& study) {
  return volume_fraction(base::parse_quantity(text, concentration_units), study);
}

}  // namespace airlens::formats
