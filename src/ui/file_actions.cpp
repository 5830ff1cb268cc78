#include "ui/file_actions.h"

#include <fmt/format.h>
#include <imgui.h>

#include <algorithm>
#include <charconv>

#include "app/files.h"
#include "app/preferences.h"
#include "app/recovery.h"
#include "app/viewer.h"
#include "grammar/edit.h"

namespace frond::ui {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kBlank = R"(# Each step replaces every F. Change the rule, and watch.
axiom: F
angle: 25
depth: 3

F -> F[+F]F[-F]F
)";

void remember(Studio& studio) {
  const app::Loaded& opened = studio.files.opened();
  const fs::path& path = opened.source.path;
  if (path.empty() && opened.example.empty()) return;
  studio.preferences.last_document = path.empty() ? opened.example : path.string();
  studio.preferences.last_entry = opened.source.index ? opened.origin.name : "";
  if (!path.empty()) app::add_recent_file(studio.preferences, path);
}

void open_now(Studio& studio, app::Loaded loaded) {
  const bool new_collection = loaded.collection && loaded.collection != studio.files.opened().collection;
  std::erase_if(studio.messages,
                [](const Message& message) { return !message.stays && message.answers.empty(); });
  studio.errand.cancel();
  studio.files.open(std::move(loaded));
  remember(studio);
  studio.dialog = new_collection ? kCollectionDialog : "";
}

Errand::Sequel opening(app::Loaded loaded) {
  return [loaded = std::move(loaded)](Studio& studio) mutable { open(studio, std::move(loaded)); };
}

/// The first entry after `index` that is not broken: the gallery says what is wrong with the others.
Errand::Sequel opening_next(const std::shared_ptr<const app::Collection>& collection, std::size_t index,
                            int direction) {
  const std::size_t count = collection->entries.size();
  for (std::size_t left = count; true; --left) {
    index = (index + count + direction) % count;
    try {
      return opening(app::load_entry(collection, index));
    } catch (const Error&) {
      if (left == 1) throw;
    }
  }
}

std::string clipboard() {
  const char* bytes = ImGui::GetClipboardText();
  return bytes != nullptr ? bytes : "";
}

/// Runs `then` once the work in the document is saved or given up.
void ask_to_save(Studio& studio, const std::function<void()>& then) {
  studio.questions.push_back(
      {.title = fmt::format("Save your changes to {}?", studio.document.origin().name),
       .text = "They will be lost if you do not.",
       .answers = {{"Discard", then}, {"Cancel", {}}, {"Save", [&studio, then] { save(studio, then); }}}});
}

void write(Studio& studio, const fs::path& path, const std::function<void()>& then) {
  app::Document& document = studio.document;
  if (document.current()) {
    document.set_text(
        grammar::with_look(document.text(), studio.viewer.with_camera(document.grammar()->look)));
  }
  studio.files.save(path);
  remember(studio);
  studio.tell("Saved " + path.filename().string());
  if (then) then();
}

std::string percent_decoded(std::string_view address) {
  std::string bytes;
  for (std::size_t at = 0; at < address.size(); ++at) {
    const std::string_view digits = address.substr(at + 1, 2);
    const char* end = digits.data() + digits.size();
    unsigned char byte = 0;
    const bool escaped =
        address[at] == '%' && digits.size() == 2 && std::from_chars(digits.data(), end, byte, 16).ptr == end;
    bytes += escaped ? static_cast<char>(byte) : address[at];
    if (escaped) at += digits.size();
  }
  return bytes;
}

/// A file manager copies a file as its path, or as a `file://` address.
std::optional<fs::path> file_named_by(std::string_view text) {
  constexpr std::size_t kLongestAddress = 16 << 10;
  if (text.size() > kLongestAddress) return std::nullopt;
  text = text.substr(0, text.find_last_not_of("\r\n") + 1);
  constexpr std::string_view kScheme = "file://";
  const fs::path path =
      text.starts_with(kScheme) ? percent_decoded(text.substr(kScheme.size())) : std::string(text);
  std::error_code unknown;
  if (!path.is_absolute() || !fs::is_regular_file(path, unknown)) return std::nullopt;
  return path;
}

void quit_with_work_done(Studio& studio) {
  if (!studio.files.holds_work()) {
    studio.quitting = true;
    return;
  }
  ask_to_save(studio, [&studio] {
    studio.files.open({});  // So that no draft is left of it.
    studio.quitting = true;
  });
  studio.questions.back().about_quitting = true;
}

}  // namespace

void open(Studio& studio, app::Loaded loaded) {
  if (studio.files.holds_work()) {
    return ask_to_save(studio, [&studio, loaded = std::move(loaded)] { open_now(studio, loaded); });
  }
  if (studio.files.unsaved_text() == nullptr) return open_now(studio, std::move(loaded));
  app::Loaded before = studio.files.snapshot();
  open_now(studio, std::move(loaded));
  studio.messages.push_back(
      {.text = fmt::format("Closed {}, which was not saved.", before.origin.name),
       .answers = {{"Bring it back", [&studio, before = std::move(before)] { open(studio, before); }}}});
}

void open_file(Studio& studio, const fs::path& path) {
  // What has no size, such as a pipe, may take any time.
  const std::optional<app::Stamp> stamp = app::stamp_of(path);
  studio.errand.start(studio, "Opening " + path.filename().string(), stamp ? stamp->size : UINTMAX_MAX,
                      [path] { return opening(app::load_file({.path = path})); });
}

void open_entry(Studio& studio, const std::shared_ptr<const app::Collection>& collection, std::size_t index) {
  studio.errand.start(studio, "Opening " + collection->entries[index].name, collection->text.size(),
                      [collection, index] { return opening(app::load_entry(collection, index)); });
}

void open_blank(Studio& studio) {
  open(studio, {.text = std::string(kBlank)});
  studio.wants_editor = true;
}

void ask_to_open(Studio& studio) {
  studio.file_dialog.ask({.title = "Open a grammar",
                          .start = studio.document.origin().folder,
                          .extensions = {".lsys", ".l", ".txt", ".png", ".svg"},
                          .chosen = [&studio](const fs::path& path) { open_file(studio, path); }});
}

void open_neighbour(Studio& studio, int direction) {
  const app::Loaded& opened = studio.files.opened();
  if (!opened.collection) {
    const std::span<const grammar::Example> all = grammar::examples();
    const grammar::Example* example = grammar::find_example(opened.example);
    const std::size_t next = example == nullptr ? 0 : (example - all.data()) + all.size() + direction;
    return open(studio, app::load_example(all[next % all.size()]));
  }
  studio.errand.start(studio, "Opening " + opened.collection->name, opened.collection->text.size(),
                      [from = opened.collection, index = opened.source.index.value_or(0), direction] {
                        return opening_next(from, index, direction);
                      });
}

void open_clipboard(Studio& studio) {
  const std::string bytes = clipboard();
  if (bytes.empty()) return studio.tell("The clipboard holds no text.");
  if (const auto path = file_named_by(bytes)) return open_file(studio, *path);
  studio.errand.start(studio, "Pasting", bytes.size(), [bytes] { return opening(app::load_paste(bytes)); });
}

void paste(Studio& studio, std::function<void(const std::string&)> insert) {
  const std::string bytes = clipboard();
  if (bytes.empty()) return;
  studio.errand.start(
      studio, "Pasting", bytes.size(), [bytes, insert = std::move(insert)]() -> Errand::Sequel {
        std::string text = grammar::decode(bytes);
        if (grammar::dialect_of(text) != grammar::Dialect::frond) return opening(app::load_paste(bytes));
        return [insert, text = app::with_prose_as_comments(std::move(text))](Studio&) { insert(text); };
      });
}

void read_as_inkscape(Studio& studio) {
  static constexpr grammar::Dialect kDialect = grammar::Dialect::inkscape;
  const app::Document& document = studio.document;
  const auto translate = [text = document.text(), name = document.origin().name,
                          revision = document.revision()]() -> Errand::Sequel {
    return [revision, translated = app::load_bytes(text, name, {.dialect = kDialect})](Studio& later) {
      if (later.document.revision() == revision) return later.files.read_as(kDialect, translated);
      later.tell("The text changed while it was being translated, so it was left alone.", Severity::warning);
    };
  };
  studio.errand.start(studio, "Translating", document.text().size(), translate);
}

void save(Studio& studio, const std::function<void()>& then) {
  const fs::path file = studio.document.origin().file;
  file.empty() ? save_as(studio, then) : write(studio, file, then);
}

void save_as(Studio& studio, const std::function<void()>& then) {
  studio.file_dialog.ask({.title = "Save the grammar",
                          .saving = true,
                          .start = studio.files.suggested_path(),
                          .extensions = {".lsys"},
                          .chosen = [&studio, then](const fs::path& path) { write(studio, path, then); }});
}

void ask_where_to_write(Studio& studio, std::string title, const std::string& extension,
                        std::function<void(const fs::path&)> chosen) {
  const app::Origin& origin = studio.document.origin();
  std::string stem = origin.name;
  std::replace(stem.begin(), stem.end(), '/', '-');
  studio.file_dialog.ask({.title = std::move(title),
                          .saving = true,
                          .start = origin.folder / (stem + extension),
                          .extensions = {extension},
                          .chosen = std::move(chosen)});
}

bool reload(Studio& studio) {
  const bool unsaved = studio.document.unsaved();
  bool reloaded = false;
  if (!studio.attempt([&] { reloaded = studio.files.reload_if_changed(); })) return true;
  if (!reloaded) return false;
  const std::string name = studio.files.opened().source.path.filename().string();
  if (unsaved) {
    studio.tell(
        fmt::format("Reloaded {}, which another program changed. Undo brings back your unsaved text.", name),
        Severity::warning);
  } else {
    studio.tell("Reloaded " + name);
  }
  return true;
}

void offer_recovery(Studio& studio) {
  const app::Origin* origin = studio.recovery.offer();
  if (origin == nullptr) return;
  const auto discard = [&studio] {
    studio.recovery.remove_offer();
    offer_recovery(studio);
  };
  const auto restore = [&studio, discard] {
    const auto now = [&studio, discard] {
      open_now(studio, studio.recovery.load_offer());
      studio.recovery.keep(studio.document.text(), studio.document.origin());
      discard();
    };
    studio.files.holds_work() ? ask_to_save(studio, now) : now();
  };
  studio.messages.push_back({.text = fmt::format("{} has unsaved changes from last time.", origin->name),
                             .answers = {{"Discard", discard}, {"Restore", restore}},
                             .stays = true});
}

void quit(Studio& studio) {
  if (!studio.questions.empty() && studio.questions.back().about_quitting) {
    studio.quitting = true;
    return;
  }
  studio.file_dialog.cancel();  // Or Save could not ask for a name.
  const auto writing = std::find_if(studio.activities.begin(), studio.activities.end(),
                                    [](const Activity& activity) { return activity.writes_file; });
  if (writing == studio.activities.end()) return quit_with_work_done(studio);
  studio.questions.push_back({.title = "Quit before it is finished?",
                              .text = writing->label + " is still going on. Quitting leaves no file of it.",
                              .answers = {{"Quit", [&studio] { quit_with_work_done(studio); }}, {"Wait", {}}},
                              .about_quitting = true});
}

}  // namespace frond::ui
