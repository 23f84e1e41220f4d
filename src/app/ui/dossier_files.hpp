// A report that is saved from the app: a result folder, or two and the page that compares them.
#pragma once

#include "app/session/dossier.hpp"

namespace airlens::ui {

/// A session::Reporter.
void write_dossier(const session::Dossier& dossier, const std::filesystem::path& folder,
                   const base::Progress& progress);

}  // namespace airlens::ui
