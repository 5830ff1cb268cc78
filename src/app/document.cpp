#include "app/document.h"

#include "app/background.h"
#include "grammar/parse.h"

namespace frond::app {
namespace {

/// Up to this size a text is read within the keystroke that changed it.
constexpr std::size_t kShortText = 32 << 10;

}  // namespace

struct Document::Reading {
  std::string text;
  expand::SharedProgram program;
  std::vector<Diagnostic> diagnostics;

  Reading(std::string source, const std::filesystem::path& folder) : text(std::move(source)) {
    grammar::Parsed parsed = grammar::parse(text);
    diagnostics = std::move(parsed.diagnostics);
    if (!parsed.grammar) return;
    parsed.grammar->folder = folder.string();
    try {
      program = expand::compile(std::move(*parsed.grammar));
    } catch (...) {
      diagnostics.push_back(current_failure().diagnostic);
    }
  }
};

struct Document::Reader : Background<Reading> {
  using Background::Background;
};

Document::Document(std::function<void()> wake) : reader_(std::make_unique<Reader>(std::move(wake))) {}

Document::~Document() = default;

void Document::open(std::string text, Origin origin) {
  text_ = saved_text_ = std::move(text);
  origin_ = std::move(origin);
  history_ = {};
  last_change_ = {};
  unsaved_ = typed_in_ = false;
  program_.reset();
  program_text_.clear();
  diagnostics_.clear();
  ++opening_;
  ++revision_;
  read();
}

void Document::replace(std::size_t at, std::size_t count, std::string_view with, std::string_view gesture) {
  typed_in_ = true;
  change({at, text_.substr(at, count), std::string(with)}, gesture);
}

void Document::change(const Splice& splice, std::string_view gesture) {
  if (splice.removed == splice.inserted) return;
  history_.record(text_, splice, gesture);
  apply(splice);
}

void Document::set_text(std::string_view text, std::string_view gesture) {
  change(difference(text_, text), gesture);
}

void Document::undo() {
  if (const auto splice = history_.undo()) apply(*splice);
}

void Document::redo() {
  if (const auto splice = history_.redo()) apply(*splice);
}

void Document::mark_saved(std::string text, Origin origin) {
  saved_text_ = std::move(text);
  origin_ = std::move(origin);
  unsaved_ = text_ != saved_text_;
}

bool Document::reading() const { return reader_->busy(); }

void Document::poll() {
  auto outcome = reader_->take();
  if (!outcome) return;
  if (outcome->value) take(std::move(*outcome->value));
  if (outcome->failure) diagnostics_ = {outcome->failure->diagnostic};
}

void Document::apply(const Splice& splice) {
  text_.replace(splice.at, splice.removed.size(), splice.inserted);
  last_change_ = {splice.at, splice.removed.size(), splice.inserted.size()};
  unsaved_ = text_ != saved_text_;
  ++revision_;
  read();
}

void Document::read() {
  if (text_.size() > kShortText) {
    reader_->start([text = text_, folder = origin_.folder](const Job&) { return Reading(text, folder); });
    return;
  }
  reader_->cancel();
  take(Reading(text_, origin_.folder));
}

// Each change cancels the reading before it, so whatever arrives here is of the present text.
void Document::take(Reading reading) {
  diagnostics_ = std::move(reading.diagnostics);
  if (!reading.program) return;
  program_ = std::move(reading.program);
  program_text_ = std::move(reading.text);
  program_revision_ = revision_;
}

}  // namespace frond::app
