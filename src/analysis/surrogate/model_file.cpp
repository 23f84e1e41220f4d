#include "analysis/surrogate/model_file.hpp"

#include <cmath>
#include <utility>

#include <nlohmann/json.hpp>

namespace airlens::surrogate {
namespace {

using Json = nlohmann::ordered_json;
using ReadJson = nlohmann::json;  // Keeping the keys in order takes quadratic time.

constexpr int max_model_depth = 16;
constexpr std::size_t max_model_values = 1'000'000;

void require(bool sound, std::string_view fault) {
  if (!sound)
    throw base::InputError("this is not a whole model ({}); fit and save it again", fault);
}

/// Before parsing, which takes dozens of bytes for each bracket or comma.
void check_model_size(std::string_view text) {
  int depth = 0;
  std::size_t values = 0;
  bool in_string = false;
  for (std::size_t at = 0; at < text.size() && depth >= 0; ++at) {
    const char c = text[at];
    if (c == '\\') ++at;
    if (c == '"') in_string = !in_string;
    if (in_string) continue;
    if (c == '[' || c == '{') require(++depth <= max_model_depth, "it is nested too deeply");
    if (c == ']' || c == '}') --depth;
    if (c == '[' || c == '{' || c == ',')
      require(++values <= max_model_values, "it has too many values");
  }
}

/// The library would cast any number, however large.
std::size_t read_count(const ReadJson& json) {
  const auto value = json.get<double>();
  require(value >= 0 && value <= 1e15 && value == std::floor(value),
          "a count is no whole number, or is too large");
  return static_cast<std::size_t>(value);
}

ReadJson list_at(const ReadJson& json, const char* key, std::size_t most) {
  const ReadJson& list = json.at(key);
  require(list.is_array() && list.size() <= most,
          fmt::format("`{}` must be a list of at most {}", key, most));
  return list;
}

Term read_term(const ReadJson& degrees, std::size_t coordinates) {
  constexpr std::string_view fault = "a term has the wrong degrees";
  require(degrees.is_array() && degrees.size() == coordinates, fault);
  Term term;
  for (const ReadJson& item : degrees) {
    const std::size_t degree = read_count(item);
    require(degree <= max_degree, fault);
    term.push_back(static_cast<unsigned>(degree));
  }
  return term;
}

Json errors_json(const Errors& errors) {
  Json json{{"rows", errors.rows},
            {"zero_rows", errors.zero_rows},
            {"mean_absolute_error", errors.absolute}};
  if (errors.relative) json["mean_relative_error"] = *errors.relative;
  if (errors.worst_relative) json["worst_relative_error"] = *errors.worst_relative;
  if (errors.r_squared) json["r_squared"] = *errors.r_squared;
  return json;
}

Errors read_errors(const ReadJson& json) {
  const auto optional = [&](const char* key) -> std::optional<double> {
    if (!json.contains(key) || json.at(key).is_null()) return std::nullopt;
    return json.at(key).get<double>();
  };
  return {
      .rows = read_count(json.at("rows")),
      .absolute = optional("mean_absolute_error").value_or(std::numeric_limits<double>::infinity()),
      .zero_rows = read_count(json.at("zero_rows")),
      .relative = optional("mean_relative_error"),
      .worst_relative = optional("worst_relative_error"),
      .r_squared = optional("r_squared")};
}

formats::Heading read_heading(const ReadJson& json) {
  return {json.at("name").get<std::string>(), json.at("unit").get<std::string>()};
}

Interval read_interval(const ReadJson& json) {
  return {json.at("low").get<double>(), json.at("high").get<double>()};
}

Coordinate read_coordinate(const ReadJson& json, std::size_t inputs) {
  Coordinate coordinate{.input = read_count(json.at("input")),
                        .logarithm = json.value("logarithm", false),
                        .range = read_interval(json)};
  if (json.contains("gap_to")) coordinate.other = read_count(json.at("gap_to"));
  require(coordinate.input < inputs && coordinate.other.value_or(0) < inputs,
          "a coordinate names no input");
  require(coordinate.range.low < coordinate.range.high, "a coordinate has no range");
  return coordinate;
}

Model read_model(const ReadJson& json) {
  if (const std::size_t format = read_count(json.at("format"));
      std::cmp_not_equal(format, model_format)) {
    throw base::InputError("this Airlens reads models of format {}, not {}; use a newer Airlens",
                           model_format, format);
  }
  Model model{.zero_below = json.at("target").at("zero_below").get<double>(),
              .method = methods.parse(json.at("method").get<std::string>()),
              .penalty = json.at("penalty").get<double>(),
              .transform = transforms.parse(json.at("transform").get<std::string>()),
              .features = json.at("features").get<std::string>(),
              .coefficients = {json.at("constant").get<double>()},
              .training_rows = read_count(json.at("training_rows"))};
  // Apart, since GCC 12 destroys a nested aggregate twice if a later initialiser throws.
  model.columns.target = read_heading(json.at("target"));
  for (const ReadJson& input : list_at(json, "inputs", max_terms)) {
    model.columns.inputs.push_back(read_heading(input));
    model.trained.push_back(read_interval(input));
  }
  for (const ReadJson& coordinate : list_at(json, "coordinates", max_terms))
    model.basis.coordinates.push_back(read_coordinate(coordinate, model.trained.size()));
  for (const ReadJson& term : list_at(json, "terms", max_terms)) {
    model.basis.terms.push_back(read_term(term.at("degrees"), model.basis.coordinates.size()));
    model.coefficients.slopes.push_back(term.at("coefficient").get<double>());
  }
  auto support = list_at(json, "support", max_support).get<std::vector<std::vector<double>>>();
  for (const std::vector<double>& point : support)
    require(point.size() == model.trained.size(), "a point of the support has the wrong length");
  model.rest_on(std::move(support));
  if (json.contains("held_out")) model.held_out = read_errors(json.at("held_out"));
  return model;
}

}  // namespace

std::string format_model(const Model& model) {
  const formats::Heading& target = model.columns.target;
  Json json{
      {"format", model_format},
      {"target", {{"name", target.name}, {"unit", target.unit}, {"zero_below", model.zero_below}}}};
  for (std::size_t k = 0; k < model.trained.size(); ++k) {
    json["inputs"].push_back({{"name", model.columns.inputs[k].name},
                              {"unit", model.columns.inputs[k].unit},
                              {"low", model.trained[k].low},
                              {"high", model.trained[k].high}});
  }
  json["training_rows"] = model.training_rows;
  if (model.held_out) json["held_out"] = errors_json(*model.held_out);
  json["method"] = methods[model.method];
  json["penalty"] = model.penalty;
  json["transform"] = transforms[model.transform];
  json["features"] = model.features;
  for (const Coordinate& coordinate : model.basis.coordinates) {
    Json entry{{"input", coordinate.input},
               {"low", coordinate.range.low},
               {"high", coordinate.range.high}};
    if (coordinate.logarithm) entry["logarithm"] = true;
    if (coordinate.other) entry["gap_to"] = *coordinate.other;
    json["coordinates"].push_back(entry);
  }
  json["constant"] = model.coefficients.constant;
  json["terms"] = Json::array();
  for (std::size_t t = 0; t < model.basis.terms.size(); ++t) {
    json["terms"].push_back(
        {{"degrees", model.basis.terms[t]}, {"coefficient", model.coefficients.slopes[t]}});
  }
  json["support"] = model.support;
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

Model parse_model(std::string_view text) {
  check_model_size(text);
  try {
    return read_model(ReadJson::parse(text));
  } catch (const ReadJson::exception& error) {
    const std::string_view message = error.what();
    throw base::InputError("this is not a whole model ({}); make one with `airlens predict --save`",
                           message.substr(message.find("] ") + 2, 200));
  }
}

}  // namespace airlens::surrogate
