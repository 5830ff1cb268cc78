#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "app/document.h"
#include "grammar/examples.h"
#include "grammar/source.h"

/// From files, pastes and examples to a text that a `Document` can open.
/// A mistake in Frond's own notation is left for the editor to show. All else that goes wrong is an
/// `Error` that names the file, and the line where there is one.
namespace frond::app {

/// A file of many grammars.
struct Collection {
  std::string name;
  std::string text;
  std::filesystem::path path;
  std::vector<grammar::Entry> entries;
};

struct Loaded {
  std::string text;  ///< In Frond's notation.
  Origin origin;
  /// How to read it again. The path is that of the user's file, which for an import is not where it saves.
  grammar::OpenOptions source;
  std::string example;            ///< Its name, if it is one.
  std::vector<Diagnostic> notes;  ///< What an import left out. They name lines of the original in words.
  std::shared_ptr<const Collection> collection;
  /// The text as it can be had again, where that is not `text`: empty for a paste.
  std::optional<std::string> saved_text;
};

/// Any file that Frond reads, a picture that carries its grammar included.
Loaded load_file(grammar::OpenOptions options);

/// The same for bytes that have no file, such as a paste. They count as unsaved.
Loaded load_bytes(std::string_view bytes, const std::string& name, const grammar::OpenOptions& options = {});

Loaded load_example(const grammar::Example& example);
Loaded load_entry(const std::shared_ptr<const Collection>& collection, std::size_t index);

/// What a command line changes in the grammar that it opens.
struct Overrides {
  std::optional<int> depth;
  std::optional<double> angle;
  std::optional<std::uint64_t> seed;
  std::vector<std::string> defines;  ///< Each `NAME=EXPRESSION`.
};

/// Writes the overrides into the text, as unsaved changes. Throws an `Error` for an unknown define.
Loaded overridden(Loaded loaded, const Overrides& overrides);

}  // namespace frond::app
