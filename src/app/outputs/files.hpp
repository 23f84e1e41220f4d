// The files that a run of any command leaves.
#pragma once

#include "analysis/figures/mesh_check.hpp"
#include "analysis/inverse/finding.hpp"
#include "app/session/result_folder.hpp"
#include "base/staged_folder.hpp"
#include "report/snapshots.hpp"

namespace airlens::outputs {

/// Stages the fields, probes.csv, report.html, result.glb, the result for the app and, if asked
/// for, picture.png. A machine that cannot draw still gets the rest, and a warning.
void stage_details(const fields::Result& result, bool with_picture, base::StagedFolder& out,
                   model::Warnings& warnings, const base::Progress& progress,
                   const std::optional<figures::MeshCheck>& check = std::nullopt,
                   const session::Origin& origin = {},
                   std::span<const report::Snapshot> snapshots = {});

/// For a run that writes its summary alone.
void note_earlier_files(const std::filesystem::path& out, model::Warnings& warnings);

/// Stages summary.json, with a warning for each file of the user's that is kept, and commits.
/// `warnings` gains those too. A summary `alone` leaves no other file.
void commit_with_summary(base::StagedFolder& out, bool alone, model::Warnings& warnings,
                         const std::function<std::string()>& format_summary);

/// The case file of `out` that is `input` itself, and must never be written over; or an empty path.
std::filesystem::path own_case(const std::filesystem::path& input,
                               const std::filesystem::path& out);

/// locate.json, locate.html and locate.csv. With no finding, earlier ones are retired.
void stage_finding(const inverse::Finding* finding, base::StagedFolder& out);

}  // namespace airlens::outputs
