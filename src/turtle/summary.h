#pragma once

#include "turtle/outline.h"

/// How the entries of an outline are worked out.
namespace frond::turtle {

/// The piece that walking `word` makes. Its brackets must balance.
Piece walk_piece(const Legend& legend, const expand::Word& word);

/// Sets the ink and the reach of `whole` from its `parts`, which are placed in its units.
void gather_ink(std::span<const Placement> parts, std::span<const Piece> pieces, Piece& whole);

/// For a figure whose steps grow faster than any rescaling can follow.
[[noreturn]] void throw_out_of_range();

}  // namespace frond::turtle
