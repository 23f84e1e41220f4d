#include "remote/upload.hpp"

#include "base/files.hpp"
#include "base/text.hpp"
#include "capture/scan/formats.hpp"
#include "capture/scan/recognise.hpp"
#include "formats/case_file.hpp"
#include "model/case_files.hpp"
#include "remote/wire.hpp"

namespace airlens::remote {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t max_case_text = 10'000'000;
constexpr std::size_t max_weather_upload = 100'000'000;

/// It keeps what decides how a scan is read: its ending, and the name of an early copy.
std::string upload_name(const fs::path& file) {
  std::string name = file.filename().string();
  std::ranges::replace_if(name, [](char c) { return c != '.' && !is_plain_name({&c, 1}); }, '_');
  return name.find_first_not_of('.') == base::npos ? "scan" : name;
}

/// One for each of the case's files. Two that differ but are named alike are told apart.
std::vector<std::string> upload_names(model::Case& study) {
  const std::vector<fs::path*> files = study.files();
  std::vector<std::string> names;
  names.reserve(files.size());
  for (const fs::path* file : files) {
    std::string name = upload_name(*file);
    for (std::size_t k = 0; k < names.size();) {
      const bool clashes = names[k] == name && *files[k] != *file;
      if (clashes) name.insert(0, "2-");
      k = clashes ? 0 : k + 1;
    }
    names.push_back(std::move(name));
  }
  return names;
}

void add_upload(base::FileTable& files, const std::string& name, std::string bytes) {
  if (const auto there = files.find(name); there != files.end() && there->second != bytes) {
    throw base::InputError("two of the case's files need one named {}; export one of them as GLB",
                           base::in_quotes(name));
  }
  files[name] = std::move(bytes);
}

void add_with_links(base::FileTable& files, const fs::path& file, const std::string& name) {
  std::string bytes = base::read_file(file, scan::max_scan_bytes);
  std::vector<fs::path> links;
  // What is no scan is refused here, and does not leave this machine.
  if (!scan::format_of(bytes, file) || scan::may_link_files(bytes)) {
    base::ReadLog log;
    scan::parse_scan(bytes, file);
    links = std::move(log.paths);
  }
  const std::size_t folder = (file.parent_path() / "").generic_string().size();
  for (const fs::path& link : links)
    add_upload(files, link.generic_string().substr(folder),
               base::read_file(link, scan::max_scan_bytes));
  add_upload(files, name, std::move(bytes));
}

/// Nor does what is no weather.
void add_weather(base::FileTable& files, const fs::path& file, const std::string& name) {
  std::string bytes = base::read_file(file, max_weather_upload);
  if (base::lower_case(base::decode_text(bytes).substr(0, 256)).find("location") == base::npos)
    throw base::InputError("it does not start with LOCATION, as an EPW file does; name one");
  add_upload(files, name, std::move(bytes));
}

model::Case parse_sent_case(std::string_view text) {
  if (text.size() > max_case_text)
    throw base::InputError("the case is over the limit of {} MB", max_case_text / 1'000'000);
  return formats::parse_unsaved_case(text, "");
}

}  // namespace

Upload pack_case(model::Case study, const std::optional<HeldScan>& held) {
  fs::path* in_hand = held ? study.geometry_file() : nullptr;
  if (in_hand != nullptr) *in_hand = held->name;
  const std::vector<std::string> names = upload_names(study);
  base::FileTable files;
  auto name = names.begin();
  for (const model::CaseFile& file : model::keyed_files(study)) {
    base::in_context(file.path->string(), [&] {
      if (file.path == in_hand) return add_upload(files, *name, std::string(held->bytes));
      return (file.is_weather() ? add_weather : add_with_links)(files, *file.path, *name);
    });
    ++name;
  }
  return {case_text(std::move(study)), std::move(files)};
}

std::string case_text(model::Case study) {
  const fs::path folder = "/airlens-upload";  // Paths are written as seen from a folder.
  const std::vector<std::string> names = upload_names(study);
  auto name = names.begin();
  for (fs::path* file : study.files()) *file = folder / *name++;
  return formats::format_case(study, folder);
}

model::Case unpack_case(std::string_view text, const base::FileTable& files) {
  model::Case study = parse_sent_case(text);
  for (const auto& [key, file] : model::keyed_files(study)) {
    if (const std::string name = file->generic_string();
        name != upload_name(*file) || !files.contains(name)) {
      throw base::InputError(
          "{}: {} is a path, and the server reads only what is uploaded with the case", key,
          base::in_quotes(name));
    }
  }
  return study;
}

model::Case unpack_like(std::string_view text, model::Case own) {
  model::Case study = or_damaged([&] { return parse_sent_case(text); });
  for (const auto& [key, file] : model::keyed_files(study)) {
    const fs::path* given = model::file_at_key(own, key);
    expect(given != nullptr);
    *file = *given;
  }
  return study;
}

}  // namespace airlens::remote
