// The figures in plain words. The sentences may hold a user's text.
#pragma once

#include "analysis/verdict/verdict.hpp"

namespace airlens::verdict {

/// What there is to say beside the verdicts, the most important first. None of it reassures.
/// A result of many spaces needs no `figures`.
std::vector<std::string> findings(const fields::Result& result, const figures::Figures& figures);

/// The reasons of the `verdicts`, and then the findings.
std::vector<std::string> answers(const fields::Result& result, const figures::Figures& figures,
                                 const Verdicts& verdicts);

}  // namespace airlens::verdict
