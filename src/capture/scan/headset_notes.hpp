// What a headset's scan cannot show by its triangles. A saved PLY keeps each as a comment.
#pragma once

#include <array>
#include <string_view>

namespace airlens::scan {

struct HeadsetNote {
  std::string_view comment;
  std::string_view text;
};

inline constexpr HeadsetNote planes_note{"Airlens: flat surfaces only",
                                         "The headset gave only flat surfaces, so furniture may be "
                                         "missing; add what blocks the air as boxes."};

inline constexpr HeadsetNote open_side_note{
    "Airlens: an open side",
    "The headset's room ends at an invisible wall, where the real one goes on. Unless a space or a "
    "door is put there, it is taken as shut: no air or gas passes it, in or out."};

inline constexpr std::array headset_notes{planes_note, open_side_note};

}  // namespace airlens::scan
