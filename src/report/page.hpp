// What every report has round its chapters.
#pragma once

#include <string>
#include <string_view>

#include "model/case.hpp"

namespace airlens::report {

/// `title` and `subtitle` may be a user's text. With no date the block has today's.
std::string format_page(std::string_view title, std::string_view subtitle,
                        const model::TitleBlock& block, std::string_view chapters);

/// The same chapters for a place in another page. It has no script, and its style stays inside it.
std::string format_fragment(std::string_view title, std::string_view chapters);

/// What marks a page as such a one, in any release.
std::string kicker();

}  // namespace airlens::report
