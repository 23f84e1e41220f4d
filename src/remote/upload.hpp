// A case as it travels: its text, and the bytes of each file that it needs.
#pragma once

#include "base/file_access.hpp"
#include "model/case.hpp"

namespace airlens::remote {

/// A scan that the client holds, which may be in no file.
struct HeldScan {
  std::string_view name;
  std::string_view bytes;
};

struct Upload {
  std::string text;  ///< in TOML
  base::FileTable files{};
};

/// Reads the case's scan unless it is `held`, and the files that the scan names. A fault in them is
/// the InputError that a local run gives.
Upload pack_case(model::Case study, const std::optional<HeldScan>& held = {});

/// The text alone. It has only the name of its scan, and no folder.
std::string case_text(model::Case study);

/// A case that names anything but one of the `files` is an InputError.
model::Case unpack_case(std::string_view text, const base::FileTable& files);

/// For the other side's copy of the case `own`: it gets that one's file, whatever it names.
model::Case unpack_like(std::string_view text, model::Case own);

}  // namespace airlens::remote
