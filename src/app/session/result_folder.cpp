#include "app/session/result_folder.hpp"

#include "analysis/verdict/verdict.hpp"
#include "base/files.hpp"
#include "fields/drawable.hpp"
#include "formats/case_file.hpp"
#include "formats/result_file.hpp"
#include "formats/year_file.hpp"
#include "run/run.hpp"

namespace airlens::session {
namespace {

namespace fs = std::filesystem;
using base::InputError;

constexpr std::uintmax_t max_result_bytes = 16'000'000'000;
constexpr std::uintmax_t max_text_bytes = 100'000'000;

std::string read_text(const fs::path& file) {
  return base::in_context(file.string(),
                          [&] { return base::decode_text(base::read_file(file, max_text_bytes)); });
}

std::string folder_case(const model::Case& solved, const Origin& origin, const fs::path& folder) {
  if (!origin.own_case.empty()) return read_text(origin.own_case);
  return origin.document != nullptr ? format_saved_case(*origin.document, folder)
                                    : formats::format_case(solved, folder);
}

void require_file(const fs::path& file) {
  std::error_code absent;
  if (!fs::exists(file, absent))
    throw InputError("{}: the file is missing; copy the whole result folder", file.string());
}

void require_result_file(const fs::path& folder) {
  if (!fs::is_directory(folder))
    throw InputError("{}: no such folder; check the name", folder.string());
  if (fs::exists(folder / result_file_name)) return;
  if (fs::exists(folder / "spaces.csv")) {
    throw InputError(
        "{}: this is a whole building; open its report.html or result.glb, or one of the folders "
        "in {}",
        folder.string(), (folder / "spaces").string());
  }
  if (fs::exists(folder / "results.pvd")) {
    throw InputError("{}: {} is missing; copy the whole result folder, or run the case again",
                     folder.string(), result_file_name);
  }
  if (fs::exists(folder / "summary.json")) {
    throw InputError("{}: the folder has a summary but no {}; run the case without --summary-only",
                     folder.string(), result_file_name);
  }
  throw InputError(
      "{}: the folder holds no results; name one that `airlens run --out` wrote, or a case file",
      folder.string());
}

bool is_case_of(const formats::ResultFile& file, const fs::path& case_file) {
  try {
    return formats::read_case(case_file) ==
           formats::parse_case(file.folder_case, case_file.parent_path());
  } catch (const InputError&) {
    return false;
  }
}

/// Whether a run that kept no ledger left the folder's case.toml, and it still says the same.
bool holds_earlier_case(const fs::path& folder) {
  try {
    const fs::path case_file = folder / "case.toml";
    return read_text(case_file).starts_with("format = ") &&
           is_case_of(formats::parse_result_file(
                          base::read_file(folder / result_file_name, max_result_bytes)),
                      case_file);
  } catch (const InputError&) {
    return false;
  }
}

/// The stored result must be the one that the folder's other files speak of.
void check_is_current(const formats::ResultFile& file, const fs::path& folder) {
  const std::string anyway = fmt::format("open {} to see the stored result all the same",
                                         (folder / result_file_name).string());
  const fs::path summary = folder / "summary.json";
  if (fs::exists(summary) && read_text(summary).find(lone_summary_warning) != std::string::npos) {
    throw InputError(
        "{}: the last run wrote only its summary; run the case without --summary-only, or {}",
        folder.string(), anyway);
  }
  const fs::path case_file = folder / "case.toml";
  if (is_case_of(file, case_file) || is_case_of(file, base::second_name(case_file))) return;
  require_file(case_file);
  formats::read_case(case_file);  // A fault in it is the more useful message.
  throw InputError("{}: the case was changed after the run; run it again, or {}",
                   case_file.string(), anyway);
}

/// Any other name, such as "C:x" on Windows, might lead out of the folder.
bool names_a_copy(const fs::path* file) { return file->filename().string().starts_with("scan-"); }

struct Contents {
  model::Case solved;
  fields::StoredResult result;
  std::shared_ptr<const fields::WindYear> year;
};

std::shared_ptr<const fields::WindYear> read_year(const fs::path& folder,
                                                  std::string_view solved_case) {
  const fs::path name = folder / formats::year_file_name;
  if (std::error_code absent; !fs::exists(name, absent)) return nullptr;
  return base::in_context(name.string(), [&] {
    return formats::parse_year_file(base::read_file(name, max_text_bytes), solved_case);
  });
}

Contents read_folder(const fs::path& path) {
  const fs::path folder = *result_folder(path);
  require_result_file(folder);
  const fs::path name = folder / result_file_name;
  formats::ResultFile file;
  model::Case solved;
  base::in_context(name.string(), [&] {
    file = formats::parse_result_file(base::read_file(name, max_result_bytes));
    solved = formats::parse_case(file.solved_case, folder);
    if (!std::ranges::all_of(file.result.air.vents, fields::can_be_drawn) ||
        !std::ranges::all_of(solved.files(), names_a_copy))
      throw InputError("the file is damaged; copy it again, or run the case again");
  });
  if (path.filename() != result_file_name) check_is_current(file, folder);
  for (fs::path* copy : solved.files()) {
    *copy = folder / copy->filename();
    require_file(*copy);
    if (!is_true_copy(*copy))
      throw InputError("{}: the file is damaged or was changed; copy it again", copy->string());
  }
  return {std::move(solved), std::move(file.result), read_year(folder, file.solved_case)};
}

}  // namespace

void stage_result(fields::Result result, const Origin& origin, base::StagedFolder& out) {
  model::Case& solved = result.solved;
  formats::ResultFile file{.folder_case = folder_case(result.given(), origin, out.folder())};
  const auto year = result.year;
  if (const auto building = result.building)
    result = verdict::detached(*building, 0, verdict::judge(result));
  if (solved.transport && solved.transport->duration == 0.0) {  // A live run that never began.
    solved.transport.reset();
    result.gas.reset();
  }
  for (fs::path* named : solved.files()) {
    const bool in_hand =
        named == solved.geometry_file() && origin.document != nullptr && origin.document->scan;
    *named = in_hand ? stage_scan(*origin.document->scan, out) : stage_scan(copy_scan(*named), out);
  }
  if (origin.document != nullptr) solved.landmarks = origin.document->place->get()->landmarks;
  file.solved_case = formats::format_case(solved, out.folder());
  file.result = fields::store(result);
  out.write(result_file_name, formats::format_result_file(file));
  if (year) out.write(formats::year_file_name, formats::format_year_file(*year, file.solved_case));
}

void stage_case(std::string_view text, const Origin& origin, base::StagedFolder& out) {
  const fs::path second = base::second_name("case.toml");
  if (origin.own_case.empty() && fs::exists(out.folder() / "search.json") &&
      fs::exists(out.folder() / "case.toml")) {
    out.write_beside("case.toml", text, "it goes with search.json");
  } else if (origin.own_case.empty()) {
    out.write_or_yield("case.toml", text, [&] { return holds_earlier_case(out.folder()); });
  } else if (origin.own_case.filename() != second) {
    out.retire_if_own(second);
  }
}

std::optional<fs::path> result_folder(const fs::path& path) {
  std::error_code absent;
  if (fs::is_directory(path, absent) || (!path.empty() && !path.has_filename())) return path;
  if (path.filename() != "summary.json" && path.filename() != result_file_name) return std::nullopt;
  return base::folder_of(path);
}

void check_result(const fs::path& path) { read_folder(path); }

Document open_result(const fs::path& path, const base::Progress& progress) {
  Contents contents = read_folder(path);
  return base::in_context(path.string(), [&] {
    Document document = document_of(contents.solved, progress);
    fields::Result stored = run::reopen(
        std::move(contents.result), {.solved = contents.solved, .site = document.site}, progress);
    stored.year = contents.year;
    document.stored = std::make_shared<const fields::Result>(std::move(stored));
    document.site = document.stored->site;
    document.review_stored();
    return document;
  });
}

}  // namespace airlens::session
