#include "app/ui/png_file.hpp"

#include "app/ui/terminal.hpp"
#include "base/files.hpp"
#include "base/staged_folder.hpp"

namespace airlens::ui {

void write_png(const std::filesystem::path& file, const render::Bitmap& bitmap) {
  base::StagedFolder folder(base::folder_of(file));
  folder.write(file.filename(), render::encode_png(bitmap));
  print_warnings(folder.commit());
}

}  // namespace airlens::ui
