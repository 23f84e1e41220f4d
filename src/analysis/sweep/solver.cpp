#include "analysis/sweep/solver.hpp"

#include "analysis/summary/summary.hpp"
#include "analysis/verdict/verdict.hpp"
#include "model/checks.hpp"

namespace airlens::sweep {
namespace {

void add_verdicts(Row& row, const fields::Result& result) {
  const verdict::Verdicts verdicts = verdict::judge(result);
  if (verdicts.empty()) return;
  row.words.emplace_back(worst_column, verdict::states[verdicts.front().state]);
  for (const verdict::Verdict& one : verdicts) {
    const auto add = [&](std::string_view key, std::string_view text) {
      row.words.emplace_back(fmt::format("verdicts.{}.{}", verdict::topics[one.topic], key), text);
    };
    add("state", verdict::states[one.state]);
    add("why", one.why);
    add("span", one.span);
    if (!one.comparison) continue;
    add("unit", one.comparison->unit);
    add("source", one.comparison->source);
  }
}

}  // namespace

CaseSolver::CaseSolver(const formats::CaseTemplate& base, const Design& design,
                       const model::Site& empty_site, const solvers::Engine& engine)
    : base_(&base), design_(&design), empty_site_(&empty_site), engine_(&engine) {}

fields::Result CaseSolver::known_stages(const model::Case& study) const {
  model::check_case(study);
  fields::Result known = run::carry_over(earlier_, study);
  known.first_guess.reset();  // It would make the figures depend on the order of the cases.
  if (!known.site && study.has_one_room() && study.room == base_->original().room) {
    known.site =
        std::make_shared<const model::Site>(model::with_obstacles(*empty_site_, study.obstacles));
  }
  return known;
}

Row CaseSolver::solve(std::size_t index, const base::Progress& progress) {
  Row row{.number = index + 1, .values = design_->cases[index]};
  try {
    earlier_ =
        run::complete(known_stages(base_->with(design_->settings(index))), progress, {}, *engine_);
    row.figures = summary::summary_numbers(earlier_);
    add_verdicts(row, earlier_);
    for (const std::string& warning : earlier_.warnings())
      row.message.append(row.message.empty() ? "" : " ").append(warning);
  } catch (const base::Cancelled&) {
    throw;
  } catch (const base::InputError& error) {
    row.status = Status::invalid;
    row.message = error.what();
  } catch (const std::bad_alloc&) {
    row.status = Status::failed;
    row.message = "out of memory; use a larger mesh size or fewer threads";
  } catch (const std::exception& error) {
    row.status = Status::failed;
    row.message = error.what();
  }
  return row;
}

}  // namespace airlens::sweep
