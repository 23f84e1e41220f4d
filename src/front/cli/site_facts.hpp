// `airlens room` for a site outdoors: what was read, in the coordinates that a case needs.
#pragma once

#include <filesystem>

#include "model/case.hpp"

namespace airlens::cli {

struct SiteQuery {
  bool outdoors = false;  ///< the file holds buildings, whatever it is
  std::filesystem::path terrain;
  std::vector<Vec2> places;
};

/// The sealed site of a case with open air, or a case made round a model of buildings. Nothing if
/// the file is to be searched for a room.
std::optional<model::Case> site_case(const model::ScannedRoom& scan, const SiteQuery& query);

struct SiteFacts {
  std::string text;
  std::string plan;  ///< SVG
  std::vector<std::string> warnings;
};

SiteFacts site_facts(const model::Case& study, const SiteQuery& query, bool as_json,
                     std::string_view title);

}  // namespace airlens::cli
