// Holograms of what the user has put in the room, and of the handles by which it is changed.
#pragma once

#include "app/holograms/canvas.hpp"
#include "app/session/things.hpp"

namespace airlens::holograms {

scene::Colour colour_of(const session::Document& document, const session::Thing& thing);

/// All but a source, whose cloud moves.
void draw_thing(Canvas& canvas, const session::Document& document, const session::Thing& thing);

/// An outline, and its grip.
void draw_selection(Canvas& canvas, const session::Thing& thing);

}  // namespace airlens::holograms
