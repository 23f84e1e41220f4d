#include "foam/work_folder.hpp"

#include "core/error.hpp"
#include "core/staged_folder.hpp"
#include "foam/case_folder.hpp"

namespace airlens::foam {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view marker = "replaced-by-the-next-run.txt";

}  // namespace

WorkFolder::WorkFolder(const fs::path& out)
    : partial_(out / "openfoam.partial"), final_(out / "openfoam") {
  for (const fs::path& folder : {partial_, final_}) {
    if (!fs::exists(fs::symlink_status(folder)) || fs::exists(folder / marker)) continue;
    throw core::InputError(
        "{}: the run needs this name, and did not make what has it; move that, or choose another "
        "--out",
        folder.string());
  }
  if (const core::OpenFile earlier = core::open_file(partial_ / marker, "r+");
      earlier && core::try_lock(earlier) == core::Lock::busy) {
    throw core::InputError("{}: another run is working here; wait for it, or choose another --out",
                           partial_.string());
  }
  discard();
  core::StagedFolder folder(partial_);
  folder.write(marker,
               "`airlens run` made this folder, and replaces it. Copy it before editing.\n");
  folder.write(case_marker, "");
  folder.commit();
  lock_ = core::open_file(partial_ / marker, "r+");
  if (lock_) core::try_lock(lock_);
}

WorkFolder::~WorkFolder() {
  std::error_code absent;
  if (!fs::exists(partial_ / "log.Allrun", absent)) discard();
}

void WorkFolder::keep() {
  lock_.reset();
  fs::remove_all(final_);
  fs::rename(partial_, final_);
}

void WorkFolder::discard() {
  lock_.reset();
  std::error_code ignored;
  fs::remove_all(partial_, ignored);
}

}  // namespace airlens::foam
