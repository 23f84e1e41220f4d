// What the editor keeps beyond the moment: saves, a variant, snapshots and reports.
#include "app/session/editor.hpp"
#include "app/session/result_folder.hpp"
#include "app/session/saved_view.hpp"
#include "base/error.hpp"
#include "base/files.hpp"

namespace airlens::session {

void Editor::list_saves() {
  saves_ = std::make_shared<const std::vector<std::filesystem::path>>(shelf_.saves());
}

std::string Editor::save(const Command& command, const base::Progress& progress) {
  return perform(SaveNamed{"", command.gaze}, progress);
}

std::string Editor::perform(const SaveNamed& save, const base::Progress& progress) {
  const std::filesystem::path file = shelf_.next_save(save.name);
  std::string answer = perform(SaveAs{file}, progress);
  base::StagedFolder folder(base::folder_of(file));
  folder.write(view_file(file).filename(), format_view(display_, save.gaze));
  for (const std::string& note : folder.commit()) answer += " " + note;
  return answer;
}

std::string Editor::perform(const SaveAs& save, const base::Progress& /*progress*/) {
  require_room(*document_);
  if (document_->is_part_of_run()) throw base::InputError("{}", part_refusal);
  std::string answer = fmt::format("Saved as {}.", save.file.string());
  for (const std::string& note : save_case(*document_, save.file)) answer += " " + note;
  saved_from_[save.file] = document_->place;
  list_saves();
  return answer;
}

std::string Editor::load(const Command& /*command*/, const base::Progress& progress) {
  const auto file = shelf_.newest();
  require(file.has_value(), "Nothing has been saved yet.", "save");
  return perform(Open{*file}, progress);
}

std::string Editor::perform(const OpenNamed& open, const base::Progress& progress) {
  list_saves();
  require(!saves_->empty(), "Nothing has been saved yet.", "save");
  std::vector<std::string> names(saves_->size());
  std::ranges::transform(*saves_, names.begin(), name_of_save);
  const std::vector<std::string_view> words(names.begin(), names.end());
  return perform(Open{(*saves_)[base::place_among(open.name, words)]}, progress);
}

std::string Editor::perform(const Open& open, const base::Progress& progress) {
  const auto folder = result_folder(open.file);
  const std::string name =
      (folder && std::filesystem::exists(*folder) ? std::filesystem::canonical(*folder) : open.file)
          .filename()
          .string();
  Document document = folder ? open_result(open.file, progress) : open_case(open.file, progress);
  share_place(document, open.file);
  display_.shows_before = false;
  select(std::nullopt);
  commit(std::move(document), "opening " + name);
  display_.viewpoint.reset();
  ++display_.openings;
  std::error_code absent;
  try {
    if (!folder && std::filesystem::exists(view_file(open.file), absent))
      display_ = read_view(view_file(open.file), display_);
  } catch (const base::InputError& error) {
    return fmt::format("Opened {}, but not its view: {}.", name, error.what());
  }
  return fmt::format("Opened {}.", name);
}

Solution Editor::finished_solution() const {
  require(document_->flowing || document_->study.transport || document_->stored,
          "There is no result yet.", "simulate");
  Solved solved = services_.solved();
  if (!solved.is_finished)
    throw base::InputError("The solve is not finished. Wait for its verdict, and ask again.");
  if (!solved.solution.result->air)
    throw base::InputError(
        "The last solve failed, so there is no result. Change the case, or undo.");
  solved.solution.document = document_;
  return solved.solution;
}

std::string Editor::keep_variant(const Command& /*command*/, const base::Progress& /*progress*/) {
  const bool replaces = std::exchange(before_, finished_solution()).has_value();
  display_.shows_before = false;
  return fmt::format("This is kept as Before{}. What you change now is After.",
                     replaces ? ", in place of the earlier one" : "");
}

std::string Editor::take_shot(const Command& command, const base::Progress& /*progress*/) {
  require_room(*document_);
  if (shots_.size() == max_shots)
    throw base::InputError("There are {} snapshots already. Say \"save report\".", max_shots);
  const Solved solved = services_.solved();
  Shot shot{solved.solution, display_, command.gaze.value_or(require_aim(command)),
            solved.is_finished};
  shot.solution.document = document_;
  shot.other = before_;
  if (display_.shows_before) std::swap(shot.solution, *shot.other);
  shot.is_finished = shot.is_finished || display_.shows_before;
  if (display_.animating || command.live) shot.display.time = command.shown_time;
  shots_.push_back(std::move(shot));
  return fmt::format("Snapshot {} is kept for the report.", shots_.size());
}

std::string Editor::save_report(const Command& /*command*/, const base::Progress& progress) {
  const Solution now = finished_solution();
  if (display_.leak.question)
    throw base::InputError("The search for the leak is not finished. Wait, and ask again.");
  if (!services_.reporter) throw base::InputError("No report can be written here.");
  const std::filesystem::path folder = shelf_.next_report();
  const bool compares = before_ && before_->document != document_;
  services_.reporter({now, compares ? before_ : std::nullopt, shots_, display_.leak.finding()},
                     folder, progress);
  shots_.clear();
  reported_ = document_;
  return fmt::format("The report is {}.", (folder / "report.html").string());
}

}  // namespace airlens::session
