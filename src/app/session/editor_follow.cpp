// The editor of someone who watches another's room.
#include "app/session/display_commands.hpp"
#include "app/session/editor.hpp"

namespace airlens::session {

std::string Editor::perform(const Follow& shared, const base::Progress& /*progress*/) {
  is_watching_ = true;
  if (shared.document->study != document_->study || shared.document->site != document_->site)
    select(std::nullopt);
  const unsigned field = display_.field_changes;
  follow_change(display_, *document_, *shared.document);
  if (shared.document->study == document_->study) display_.field_changes = field;
  started_with_ = document_ = shared.document;
  display_.live = shared.live;
  return "";
}

}  // namespace airlens::session
