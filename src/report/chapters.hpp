// The parts of the report, each as HTML. One that does not apply is empty.
#pragma once

#include "analysis/figures/mesh_check.hpp"
#include "analysis/verdict/verdict.hpp"

namespace airlens::report {

std::string answer_chapter(const fields::Result& result, const figures::Figures& figures);
std::string slice_chapters(const fields::Result& result, const figures::Figures& figures);
std::string probe_chapter(const fields::Result& result, const figures::Figures& figures);
std::string table_chapters(const fields::Result& result);
std::string balance_chapter(const fields::Result& result);
std::string mesh_check_chapter(const figures::MeshCheck& check);
std::string input_chapter(const fields::Result& result);
std::string model_chapter(const fields::Result& result);

}  // namespace airlens::report
