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
  // The owner's landmarks, and then those that this headset has noted for itself.
  Whereabouts where = *document_->place->get();
  const std::vector<model::Landmark> earlier =
      std::exchange(where.landmarks, document_->study.landmarks);
  for (const model::Landmark& one : earlier) {
    const auto is_same = [&](const model::Landmark& other) {
      return other.marker == one.marker && other.anchor == one.anchor;
    };
    if (std::ranges::count(where.search.noted, one.marker + one.anchor) > 0 &&
        std::ranges::none_of(where.landmarks, is_same) &&
        where.landmarks.size() < model::max_landmarks)
      where.landmarks.push_back(one);
  }
  document_->place->set(std::move(where));
  return "";
}

}  // namespace airlens::session
