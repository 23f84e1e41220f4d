// A result as one page for a client: it needs no other file and no network, and it prints.
#pragma once

#include "analysis/figures/mesh_check.hpp"
#include "report/snapshots.hpp"

namespace airlens::report {

/// The text of report.html. The result must have its air, or be a building's.
std::string format_report(const fields::Result& result, const model::Warnings& warnings,
                          const std::optional<figures::MeshCheck>& check,
                          std::span<const Snapshot> snapshots = {});

/// Its verdicts, warnings and last slices, for a place in another page, such as a notebook.
std::string format_excerpt(const fields::Result& result, const model::Warnings& warnings);

/// Whether the file is such a page, of any release.
bool is_report(const std::filesystem::path& file);

}  // namespace airlens::report
