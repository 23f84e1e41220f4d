#include "analysis/year/checkpoints.hpp"

#include "base/files.hpp"
#include "base/staged_folder.hpp"
#include "formats/case_file.hpp"
#include "formats/result_format_2.hpp"
#include "formats/stamped_file.hpp"

namespace airlens::year {
namespace {

namespace fs = std::filesystem;
namespace binary = formats::binary;

// A new release solves anew, so the layout is free to change.
constexpr std::string_view direction_kind = "Airlens direction " AIRLENS_VERSION;
constexpr std::uintmax_t max_direction_bytes = 100'000'000;

std::string name_of(double bearing) { return fmt::format("from-{:05.1f}", bearing); }

void lay_out_direction(auto& io, auto& d) {
  io(binary::Packed{d.covers}, binary::Packed{d.felt}, binary::Packed{d.mean}, d.taps, d.links,
     d.converged, d.is_coarse, d.fault);
}

base::Checksum checksum_of_places(const Survey& survey) {
  binary::Writer out;
  for (const Station& station : survey.stations) out(station.lawson, station.nen);
  for (const model::Probe& tap : survey.taps) out(tap.at);
  if (survey.building) {
    out(survey.placement.at, survey.placement.turn);
    for (const model::Link& link : survey.building->links)
      out(link.at[0], link.outward, link.size, link.to.has_value());
    const model::Case& rooms = survey.building->study;  // These say which links feel the wind.
    model::Case links;
    links.vents = rooms.vents;
    links.doors = rooms.doors;
    links.cracks = rooms.cracks;
    links.controls = rooms.controls;
    out(formats::format_case(links, "/"));
  }
  base::Checksum sum;
  sum.add(out.bytes());
  return sum;
}

}  // namespace

Checkpoints::Checkpoints(fs::path folder, const Survey& survey, std::string_view engine)
    : folder_(std::move(folder)), survey_(&survey), inputs_(engine) {
  if (folder_.empty()) return;
  const auto add = [&](base::Checksum sum) {
    inputs_ += fmt::format("\n{} {}", sum.crc, sum.size);
  };
  add(checksum_of_places(survey));
  for (const InputFile& file : survey.files) add(file.checksum);
}

std::string Checkpoints::stamp_of(model::Case solved) const {
  solved.title.clear();
  for (fs::path* file : solved.files()) *file = "/site" + file->extension().string();
  return inputs_ + '\n' + formats::format_case(solved, "/");
}

std::optional<Direction> Checkpoints::find(double bearing, const model::Case& solved) const {
  if (folder_.empty()) return std::nullopt;
  Direction kept;
  try {
    const auto body = formats::parse_stamped(
        base::read_file(folder_ / (name_of(bearing) + ".airlens"), max_direction_bytes),
        direction_kind, stamp_of(solved));
    if (!body) return std::nullopt;
    binary::Reader in(*body);
    lay_out_direction(in, kept);
  } catch (const base::InputError&) {
    return std::nullopt;
  }
  const std::size_t stations = survey_->stations.size();
  const bool fits =
      kept.covers.size() == stations && kept.felt.size() == stations &&
      kept.mean.size() == stations && kept.taps.size() == survey_->taps.size() &&
      kept.links.size() == (survey_->building ? survey_->building->links.size() : 0) &&
      std::ranges::max(kept.covers) <= static_cast<std::uint8_t>(fields::Cover::built);
  return fits ? std::optional(std::move(kept)) : std::nullopt;
}

void Checkpoints::keep(double bearing, const model::Case& solved, const Direction& direction) {
  if (folder_.empty()) return;
  binary::Writer out;
  lay_out_direction(out, direction);
  const std::scoped_lock lock(writing_);
  base::StagedFolder folder(folder_);
  folder.overwrite(name_of(bearing) + ".airlens",
                   formats::format_stamped(direction_kind, stamp_of(solved), out.bytes()));
  folder.commit();
}

fs::path Checkpoints::work_folder(double bearing) const {
  return folder_.empty() ? folder_ : folder_ / name_of(bearing);
}

}  // namespace airlens::year
