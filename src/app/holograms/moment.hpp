#pragma once

#include <optional>
#include <string>

#include "app/holograms/board.hpp"
#include "app/holograms/immersed_shapes.hpp"
#include "app/session/aiming.hpp"
#include "app/session/commands.hpp"

namespace airlens::holograms {

/// What one frame shows beside the session's own state.
struct Moment {
  double seconds = 0;     ///< on the user's clock
  double shown_time = 0;  ///< in the solution
  Vec3 eye;
  std::optional<Vec3> ahead;     ///< of a screen
  bool in_room = false;          ///< there is a room, and the eye is within it
  bool complete = false;         ///< the frame waits for the layers that are being drawn
  const Board* board = nullptr;  ///< null while it is hidden
  std::optional<BoardPose> board_pose;
  bool is_tied = false;  ///< the board is the card of the selected thing, beside it
  std::optional<BoardPose> status_pose;
  bool status_rises = false;                    ///< that pose is of its bottom left corner
  bool shows_figures = false;                   ///< the status has all that it can tell
  bool is_news = false;                         ///< the session's message has yet to be read
  std::optional<glm::vec2> on_board;            ///< where the pointer is, if on the board
  std::optional<session::Hit> cursor;           ///< and otherwise in the room
  std::optional<geometry::Ray> beam;            ///< from a hand
  const session::CommandInfo* armed = nullptr;  ///< the next tap places it
  const session::CommandInfo* hovered = nullptr;
  std::optional<geometry::Ray> slice;  ///< in the hand: its centre and its normal
  std::optional<std::pair<std::size_t, Vec2>> held_corner;
  session::Standing standing = session::Standing::untracked;
  std::shared_ptr<const session::Whereabouts> where;  ///< may be null while it is untracked
  bool hides_room = false;                            ///< since its place is lost
  bool has_voice = true;
  std::string heard;
  std::string hint;  ///< how to give commands here

  Viewer viewer() const { return {eye, ahead}; }
};

}  // namespace airlens::holograms
