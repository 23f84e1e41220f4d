#include "remote/upload.hpp"

#include "base/files.hpp"
#include "base/text.hpp"
#include "capture/scan/formats.hpp"
#include "capture/scan/recognise.hpp"
#include "formats/case_file.hpp"
#include "remote/wire.hpp"

namespace airlens::remote {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t max_case_text = 10'000'000;

/// It keeps what decides how a scan is read: its ending, and the name of an early copy.
std::string upload_name(const fs::path& file) {
  std::string name = file.filename().string();
  std::ranges::replace_if(name, [](char c) { return c != '.' && !is_plain_name({&c, 1}); }, '_');
  return name.find_first_not_of('.') == base::npos ? "scan" : name;
}

base::FileTable read_with_links(const fs::path& file) {
  return base::in_context(file.string(), [&] {
    std::string bytes = base::read_file(file, scan::max_scan_bytes);
    base::FileTable files;
    std::vector<fs::path> links;
    // What is no scan is refused here, and does not leave this machine.
    if (!scan::format_of(bytes, file) || scan::may_link_files(bytes)) {
      base::ReadLog log;
      scan::parse_scan(bytes, file);
      links = std::move(log.paths);
    }
    const std::size_t folder = (file.parent_path() / "").generic_string().size();
    for (const fs::path& link : links)
      files[link.generic_string().substr(folder)] = base::read_file(link, scan::max_scan_bytes);
    files[upload_name(file)] = std::move(bytes);
    return files;
  });
}

model::Case parse_sent_case(std::string_view text) {
  if (text.size() > max_case_text)
    throw base::InputError("the case is over the limit of {} MB", max_case_text / 1'000'000);
  return formats::parse_unsaved_case(text, "");
}

}  // namespace

Upload pack_case(model::Case study, const std::optional<HeldScan>& held) {
  base::FileTable files;
  if (fs::path* file = study.geometry_file(); file != nullptr && held) {
    *file = held->name;
    files[upload_name(*file)] = held->bytes;
  } else if (file != nullptr) {
    files = read_with_links(*file);
  }
  return {case_text(std::move(study)), std::move(files)};
}

std::string case_text(model::Case study) {
  const fs::path folder = "/airlens-upload";  // Paths are written as seen from a folder.
  if (fs::path* file = study.geometry_file()) *file = folder / upload_name(*file);
  return formats::format_case(study, folder);
}

model::Case unpack_case(std::string_view text, const base::FileTable& files) {
  model::Case study = parse_sent_case(text);
  const fs::path* file = study.geometry_file();
  if (file == nullptr) return study;
  if (const std::string name = file->generic_string();
      name != upload_name(*file) || !files.contains(name)) {
    throw base::InputError(
        "room.{}: {} is a path, and the server reads only what is uploaded with the case",
        study.outdoors() != nullptr ? "buildings" : "scan", base::in_quotes(name));
  }
  return study;
}

model::Case unpack_like(std::string_view text, model::Case own) {
  model::Case study = or_damaged([&] { return parse_sent_case(text); });
  if (fs::path* file = study.geometry_file()) {
    expect(own.geometry_file() != nullptr);
    *file = *own.geometry_file();
  }
  return study;
}

}  // namespace airlens::remote
