#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/parse.h"

namespace frond::grammar {

inline constexpr std::size_t kMaxFileBytes = std::size_t{64} << 20;

/// A language that Frond reads.
enum class Dialect { frond, fractint, cpfg, inkscape };

/// "frond", "fractint", "cpfg" or "inkscape".
std::string_view name_of(Dialect dialect);

/// The dialect of that name, in any letter case. Throws an `Error` that names the nearest one.
Dialect dialect_named(std::string_view name);

/// UTF-8 with LF line ends, from UTF-8, UTF-16 or Windows-1252 with any line ends.
/// Throws an `Error` for bytes that are not text, and a `LimitError` past `kMaxFileBytes`.
std::string decode(std::string_view bytes);

/// Tells the dialect of decoded text from its content. Inkscape's cannot be told from Frond's own.
Dialect dialect_of(std::string_view text);

/// One grammar in a collection.
struct Entry {
  std::string name;  ///< Made up where the file gives none.
  int line = 0;
};

/// The entries of decoded text in order: every block with an axiom, broken or not. None unless it is a
/// collection.
std::vector<Entry> entries_of(std::string_view text);

struct OpenOptions {
  std::filesystem::path path;        ///< Of the bytes, if any: view files and meshes lie beside it.
  std::optional<Dialect> dialect;    ///< Absent: told from the content.
  std::string entry;                 ///< The first entry of this name, in any letter case.
  std::optional<std::size_t> index;  ///< Or an index into the entries. With neither, the first that reads.
};

/// What opening some bytes gave.
struct Source {
  Dialect dialect = Dialect::frond;
  /// Frond's notation: the decoded bytes, or the translation of an import (empty if that failed).
  std::string text;
  /// Places in the grammar are in `text`. Those of the diagnostics are in `original()`.
  Parsed parsed;
  std::vector<Entry> entries;
  std::size_t index = 0;  ///< Of the entry that was opened.

  std::string foreign_text;        ///< The decoded bytes of an import.
  std::vector<int> foreign_lines;  ///< For each line of `text`, the line that it came from, or 0.

  bool imported() const { return dialect != Dialect::frond; }
  /// The text that the user's file holds.
  const std::string& original() const { return imported() ? foreign_text : text; }
  /// Where a place in `text`, such as that of an error met while deriving, is in `original()`.
  Place original_place(Place place) const;
};

/// Reads a grammar from the bytes of a file, a drop or a paste.
/// Never throws for bad bytes, a bad grammar or an unknown entry: `parsed` holds the error.
Source open_source(std::string_view bytes, const OpenOptions& options = {});

}  // namespace frond::grammar
