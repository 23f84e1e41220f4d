#include "report/snapshots.hpp"

#include "formats/markup.hpp"
#include "report/html.hpp"

namespace airlens::report {

std::string snapshot_chapter(std::span<const Snapshot> snapshots) {
  std::string html;
  for (const auto& [png, caption] : snapshots) {
    html += "<figure>\n<img alt='A view in the app' src='data:image/png;base64," +
            formats::base64(std::as_bytes(std::span(png))) + "'>\n" +
            element("figcaption", caption) + "</figure>\n";
  }
  return chapter("snapshots", "Snapshots", html);
}

}  // namespace airlens::report
