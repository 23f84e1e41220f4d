// The parts of the report, each as HTML. One that does not apply is empty.
#pragma once

#include "analysis/figures/mesh_check.hpp"
#include "analysis/verdict/verdict.hpp"
#include "report/marks.hpp"

namespace airlens::report {

std::string answer_chapter(const fields::Result& result, const figures::Figures& figures,
                           const verdict::Verdicts& verdicts);

/// Which of a field's moments are drawn. Only the report's script can show any but the last.
enum class Moments : std::uint8_t { all, last };

/// `space` is the name of one among several.
std::string slice_chapters(const fields::Result& result, const figures::Figures& figures,
                           std::span<const Mark> marks, Moments moments,
                           std::string_view space = {});
std::string comfort_chapter(const model::Case& study, const std::string& tables);
std::string probe_chapter(const fields::Result& result, const figures::Figures& figures);
std::string table_chapters(const fields::Result& result);
std::string balance_chapter(const fields::Result& result);
std::string mesh_check_chapter(const figures::MeshCheck& check);
std::string input_chapter(const fields::Result& result);
std::string model_chapter(const fields::Result& result);

// Parts of those.

std::string verdict_cards(const verdict::Verdicts& verdicts);
/// `numbers` are those of its occupants in their building.
std::string comfort_table(const fields::Result& result, std::span<const std::size_t> numbers = {});
/// Sources, occupants, obstacles, walls and suns.
std::string item_tables(const model::Case& study);
std::string schedule_table(const model::Case& study);
std::string origin_of(const model::RoomSource& source);
std::string kind_of_vent(const model::Vent& vent);

}  // namespace airlens::report
