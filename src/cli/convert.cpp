#include "cli/command.h"
#include "grammar/highlight.h"
#include "grammar/print.h"

namespace frond::cli {
namespace {

/// The comments at the top of a text, which is where its credits are.
std::string heading_of(std::string_view text) {
  std::string heading;
  for (const grammar::Token& token : grammar::highlight(text)) {
    const std::string_view line = text.substr(token.begin, token.end - token.begin);
    if (token.kind != grammar::TokenKind::comment || !line.starts_with('#')) break;
    heading.append(line).push_back('\n');
  }
  return heading;
}

Status convert(Invocation& in) {
  if (in.arguments().has("--depth")) in.depth();  // A file has no way to say part of a step.
  const std::string body = grammar::print(in.program()->grammar());
  in.print(heading_of(in.input().source.text) + body);
  return Status::done;
}

}  // namespace

Command convert_command() {
  return {"convert",
          "Print any grammar that Frond reads in the canonical notation.",
          "frond convert fractint.l --entry Koch1 > koch.lsys",
          {},
          convert};
}

}  // namespace frond::cli
