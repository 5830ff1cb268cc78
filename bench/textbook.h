#pragma once

#include <cstddef>
#include <string>

#include "grammar/grammar.h"

/// The program that Frond's speed is stated against: one thread, each word held whole, one turtle
/// in doubles. It knows one-module predecessors, contexts of one symbol,
/// one parameter, equal chances and the turtle's steps, rotations and branches.
namespace frond::bench {

/// Returns the size of the word's text.
std::size_t textbook_word(const grammar::Grammar& grammar, int depth);

/// Makes six floats for each segment, and returns the number of segments.
std::size_t textbook_segments(const grammar::Grammar& grammar, int depth);

}  // namespace frond::bench
