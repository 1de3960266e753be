// Users' text inside SVG, HTML and DOT, and how it will look there.
#pragma once

#include <string>
#include <string_view>

namespace adjoin::workbench::draw {

/// For content and attributes alike. What XML does not allow, such as a stray byte, becomes U+FFFD.
std::string escape_xml(std::string_view text);
/// For a label between double quotes.
std::string escape_dot(std::string_view text);

/// With a sign for each control character, and for spaces if there is nothing else.
std::string visible(std::string_view text);

/// In hundredths of the font's size. The reader's font is unknown, so this is that of a wide one.
int width_of(std::string_view text);

/// Whether the first letter is of a script that is written from right to left.
bool is_right_to_left(std::string_view text);

}  // namespace adjoin::workbench::draw
