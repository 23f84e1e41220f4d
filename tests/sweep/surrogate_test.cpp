// The regressions against their definitions, the choice among them, and tables as people save them.
#include "analysis/surrogate/model_file.hpp"
#include "analysis/surrogate/training.hpp"
#include "base/random.hpp"
#include "support/testing.hpp"

using Values = std::vector<double>;

namespace airlens::testing {
namespace {

using namespace surrogate;

Columns columns() { return {{{"a", "m"}, {"b", "m"}}, {"y", ""}}; }

/// At seeded points between 1 and 3.
Samples sampled(std::size_t count, const std::function<double(double, double)>& law) {
  base::Random random(3);
  Samples samples(count);
  for (Sample& sample : samples) {
    sample.inputs = {random.uniform(1, 3), random.uniform(1, 3)};
    sample.value = law(sample.inputs[0], sample.inputs[1]);
  }
  return samples;
}

std::vector<Values> numbers_of(std::string_view text) {
  const formats::Table table(base::decode_text(std::string(text)));
  std::vector<Values> rows;
  for (const formats::Record& row : table.rows()) {
    rows.push_back(
        {table.number(row, formats::find_heading(table.headings(), "flow"), "m3/h").value(),
         table.number(row, formats::find_heading(table.headings(), "age"), "").value()});
  }
  return rows;
}

TEST_CASE("On orthogonal columns, ridge and LASSO shrink as their closed forms say") {
  // y = 1 + 4 a + 3 b, whose deviation is 5.
  const Observations data{{1, 1, 1, -1, -1, 1, -1, -1}, {8, 2, 0, -6}, {1, 1, 1, 1}};
  const auto check = [&](Method method, double penalty, double a, double b) {
    const Coefficients fit = regress(method, data, std::array{penalty})[0];
    CHECK(fit.constant == within(1, 1e-8));
    CHECK(fit.slopes[0] == within(a, 1e-8));
    CHECK(fit.slopes[1] == within(b, 1e-8));
  };
  check(Method::least_squares, 0, 4, 3);
  check(Method::ridge, 1, 2, 1.5);
  check(Method::lasso, 0.2, 3, 2);
  check(Method::lasso, 0.7, 0.5, 0);
}

TEST_CASE("Robust regression finds the least sum of deviations") {
  base::Random random(5);
  Observations data;
  for (int i = 0; i < 30; ++i) {
    data.values.push_back(2 * data.features.emplace_back(random.uniform()) +
                          std::pow(random.normal(), 3));
    data.weights.push_back(random.uniform(0.5, 2));
  }
  const auto deviations = [&](double constant, double slope) {
    double sum = 0;
    for (std::size_t i = 0; i < data.values.size(); ++i)
      sum += data.weights[i] * std::abs(data.values[i] - constant - slope * data.features[i]);
    return sum;
  };
  double least = deviations(0, 0);  // The best line passes through two of the points.
  for (std::size_t i = 0; i < data.values.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const double slope =
          (data.values[i] - data.values[j]) / (data.features[i] - data.features[j]);
      least = std::min(least, deviations(data.values[i] - slope * data.features[i], slope));
    }
  }
  const Coefficients fit = regress(Method::robust, data, penalties_of(Method::robust))[0];
  CHECK(deviations(fit.constant, fit.slopes[0]) == near(least, 1e-4));
}

TEST_CASE("Cross-validation finds the form of a law, and a saved model answers the same") {
  const std::vector<std::function<double(double, double)>> laws{
      [](double a, double b) { return 1 - a * b + b * b * b; },
      [](double a, double b) { return 7 * std::pow(a, 1.3) / std::sqrt(b); },
      [](double a, double b) { return 1 / (a + 2 * b); },
      [](double a, double b) { return std::abs(a - b) - 1; }, [](double, double) { return 4.0; }};
  for (const auto& law : laws) {
    const Model model = train(columns(), sampled(50, law), {}).model();
    CAPTURE(model.features);
    CHECK(model.held_out->rows == 15);
    CHECK(model.held_out->absolute < 1e-6);
    CHECK(model.predict(Values{1.5, 2.5}) == within(law(1.5, 2.5), 1e-6));
    const Model saved = parse_model(format_model(model));
    CHECK(saved.predict(Values{1.5, 2.5}) == model.predict(Values{1.5, 2.5}));
    CHECK(saved.range_warnings(Values{1.5, 2.5}).empty());
    CHECK(saved.range_warnings(Values{0.9, 3.1}).size() == 2);
  }
}

TEST_CASE("A combination unlike the training rows is warned of, even within their ranges") {
  Samples samples = sampled(40, [](double a, double) { return 2 * a; });
  for (Sample& sample : samples) sample.inputs[1] = 4 - sample.inputs[0];
  const Model model =
      parse_model(format_model(train(columns(), samples, {.method = Method::ridge}).model()));
  CHECK(model.range_warnings(Values{1.5, 2.5}).empty());
  CHECK_THAT(model.range_warnings(Values{1.5, 1.5}).at(0), mentions("combination"));
}

TEST_CASE("With gross errors among the rows, the robust fit is chosen") {
  Samples samples = sampled(80, [](double a, double b) { return a - 2 * b; });
  for (std::size_t i = 0; i < samples.size(); i += 8) samples[i].value += 30;
  const Model model = train(columns(), samples, {}).model();
  CHECK(model.method == Method::robust);
  CHECK(model.predict(Values{2, 2}) == within(-2, 0.01));
}

TEST_CASE("Held-out rows change the reported error and nothing else") {
  const Samples samples = sampled(40, [](double a, double b) { return 3 + std::sin(2 * a * b); });
  std::vector<Samples> groups = shuffled_groups(samples, TrainingSettings{}.seed);
  for (Samples& group : std::span(groups).last(12)) group[0].value = -100;
  Model sound = train(columns(), samples, {}).model();
  Model spoilt = train(columns(), flattened(groups), {}).model();
  CHECK(spoilt.held_out->absolute > 100 * sound.held_out->absolute);
  sound.held_out = spoilt.held_out = std::nullopt;
  CHECK(format_model(sound) == format_model(spoilt));
  CHECK(shuffled_groups({samples[0], samples[1], samples[0]}, 1).size() == 2);
}

TEST_CASE("A true value of zero counts in the absolute error alone") {
  const Model always_two{.coefficients = {2}};
  const Errors errors = always_two.errors_on({{{}, 0}, {{}, 1}, {{}, 4}, {{}, 2}});
  CHECK(errors.zero_rows == 1);
  CHECK(errors.absolute == 1.25);
  CHECK(errors.relative == 0.5);
  CHECK(errors.worst_relative == 1);
  CHECK(errors.r_squared == near(1 - 9 / 8.75, 1e-12));
}

TEST_CASE("A table is read as people save it") {
  std::string utf16 = "\xFF\xFE";
  for (const char c : std::string_view("flow\tage\r\n36\t1.5\r\n1800\t-2\r\n")) utf16 += {c, '\0'};
  for (const std::string& text : std::vector<std::string>{
           utf16, "\xEF\xBB\xBF\"Flow\",\"AGE\"\r\n36,1.5\r\n\r\n1800,-2",
           "Trial 3, flat A;;\n;;\nflow;age;\n36;1,5;\n1.800,0;-2;\nTotal;-0,5\n",
           "Results, all\nage (s),note,flow [L/s]\n1.5,\"a,\nb\",10\n# checked\n-2,,500\nEnd\n",
           "flow,age\nL/s,s\n10,\"1,5\"\nflow,age\n1800 m3/h,-2\n"}) {
    CAPTURE(text);
    CHECK(numbers_of(text) == std::vector<Values>{{36, 1.5}, {1800, -2}});
  }
  for (const auto& wrong : std::vector<std::pair<std::string, std::string>>{
           {"flow;age\n36;1,5\n1.800;2\n", "line 3: flow: the mark in \"1.800\""},
           {"flow,age\n36,1\n18,2,5\n", "line 3 has 3 cells"},
           {"flow,age\n36,1\n18,2O\n", "line 3: age"},
           {"1,2\n3,4\n", "no row names the columns"},
           {"flows,age\n1,2\n", "did you mean flows"}})
    CHECK_THAT(refusal([&] { numbers_of(wrong.first); }), mentions(wrong.second));
}

TEST_CASE("A row of groups above the names, or of dashes below them, changes nothing") {
  const auto names = [](const std::string& top) {
    const formats::Table table(top + "\n1,2,3\n4,5,6\n");
    std::string text;
    for (const formats::Heading& heading : table.headings()) text += heading.text() + ";";
    return text;
  };
  for (const char* groups : {"Inputs,,Result", "Inputs,Inputs,Result", ",Inputs,Result"})
    CHECK(names(groups + std::string("\nflow,people,ppm")) == "flow;people;ppm;");
  CHECK(names("In,In,Out\n,flow,age") == ";flow;age;");
  CHECK(names("In,,Out\nflow,people,age\nm3/h,-,s") == "flow [m3/h];people;age [s];");
  CHECK(names("flow,,CO2\nm3/h,x,ppm") == "flow [m3/h]; [x];CO2 [ppm];");
  CHECK(names("Run,Inputs,\n,b,c") == "Run;b;c;");
  CHECK(names("2025,,2026\na,b,c") == "a;b;c;");
  CHECK(names("Supply,Exhaust,Result\nflow,flow,ppm") == "Supply flow;Exhaust flow;ppm;");
  CHECK(names("flow,people,age\n-,-,-") == "flow;people;age;");
  CHECK(names("Supply,,Exhaust\nflow,size,flow") == "Supply flow;size;Exhaust flow;");
}

TEST_CASE("A table beyond the limits is refused") {
  const auto refused = [](const std::string& text) {
    return refusal([&] { formats::Table{text}; });
  };
  CHECK_THAT(refused("a,b\n1,2" + std::string(20'000, ',')), mentions("over 20000 columns"));
  CHECK_THAT(refused(std::string(2001, 'a') + ",b\n1,2\n"), mentions("over 2000 bytes"));
  std::string sparse;
  for (int k = 0; k < 10'000; ++k) sparse += "a,";
  for (int k = 0; k <= 10'000; ++k) sparse += "\n1,2";
  CHECK_THAT(refused(sparse), mentions("over 100000000 cells"));
  CHECK_THAT(refusal([] { formats::check_table_size(2'000'001, 1); }),
             mentions("over 2000000 rows"));
  const Columns wide{std::vector<formats::Heading>(max_terms + 1), {"y", ""}};
  CHECK_THAT(refusal([&] { train(wide, {}, {}); }), mentions("limit is 200"));
}

TEST_CASE("A model's file that no fit could have made is refused") {
  const Model model =
      train(columns(), sampled(20, std::plus()), {.method = Method::least_squares}).model();
  const auto refused = [](const std::string& text) { return refusal([&] { parse_model(text); }); };
  CHECK_THAT(refused(std::string(100'000, '[')), mentions("nested too deeply"));
  CHECK_THAT(refused(std::string(1'000'001, ',')), mentions("too many values"));
  for (const std::string_view key : {"\"format\": ", "\"input\": ", "\"training_rows\": "}) {
    std::string text = format_model(model);
    const std::size_t at = text.find(key) + key.size();
    text.replace(at, text.find(',', at) - at, "1e300");
    CHECK_THAT(refused(text), mentions("too large"));
  }
  Model large = model;
  large.support.resize(max_support + 1, model.support[0]);
  CHECK_THAT(refused(format_model(large)), mentions("`support` must be a list of at most 1000"));
  large.basis.terms.resize(max_terms + 1, model.basis.terms[0]);
  large.coefficients.slopes.resize(max_terms + 1);
  CHECK_THAT(refused(format_model(large)), mentions("`terms` must be a list of at most 200"));
  Model named = model;
  named.columns.target.name = "\\\"" + std::string(40, '[');
  CHECK(parse_model(format_model(named)).columns.target == named.columns.target);
  std::string unknown = format_model(named);  // Its long name is on the heap, and is freed once.
  unknown.insert(unknown.find("\"method\": \"") + 11, "no-");
  CHECK_THAT(refused(unknown), mentions("no-"));
}

}  // namespace
}  // namespace airlens::testing
