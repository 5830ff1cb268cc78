#include "app/files.h"

#include <fmt/format.h>

#include <algorithm>

#include "platform/output.h"

namespace frond::app {

namespace fs = std::filesystem;

void Files::open(Loaded loaded) {
  rereading_.cancel();
  opened_ = std::move(loaded);
  document_.open(std::exchange(opened_.text, {}), opened_.origin);
  original_ = opened_.origin.file.empty() ? opened_.source.path : "";
  if (opened_.saved_text) document_.mark_saved(*std::exchange(opened_.saved_text, {}), opened_.origin);
  displaced_.reset();
}

Loaded Files::snapshot() const {
  Loaded loaded = opened_;
  loaded.text = unsaved_text() != nullptr ? *unsaved_text() : document_.text();
  loaded.saved_text = document_.saved_text();
  return loaded;
}

void Files::save(const fs::path& path) {
  const fs::path file = fs::absolute(path).lexically_normal();
  std::error_code missing;
  if (fs::equivalent(file, original_, missing)) {
    throw Error(fmt::format("{} is the file that this was imported from; save it under another name",
                            file.filename().string()));
  }
  platform::write_file(file, document_.text());
  rereading_.cancel();
  opened_ = {.origin = {file.stem().string(), file, file.parent_path()},
             .source = {.path = file, .dialect = grammar::Dialect::frond},
             .stamp = stamp_of(file),
             .collection = opened_.collection};
  document_.mark_saved(document_.text(), opened_.origin);
  displaced_.reset();
}

fs::path Files::suggested_path() const {
  const Origin& origin = document_.origin();
  if (!origin.file.empty()) return origin.file;
  std::string name = origin.name;
  std::replace(name.begin(), name.end(), '/', '-');
  fs::path path = origin.folder / (name + ".lsys");
  std::error_code unreadable;
  for (int copy = 2; fs::exists(path, unreadable); ++copy) {
    path = origin.folder / fmt::format("{} {}.lsys", name, copy);
  }
  return path;
}

void Files::read_as(grammar::Dialect dialect) {
  read_as(dialect, load_bytes(document_.text(), document_.origin().name, {.dialect = dialect}));
}

void Files::read_as(grammar::Dialect dialect, Loaded translated) {
  rereading_.cancel();
  document_.set_text(translated.text);
  opened_.notes = std::move(translated.notes);
  opened_.source.dialect = dialect;
  opened_.origin.file.clear();
  original_ = opened_.source.path;
  document_.mark_saved(document_.saved_text(), opened_.origin);
}

bool Files::reload_if_changed() {
  if (std::optional<Outcome<Loaded>> reread = rereading_.take()) {
    if (reread->failure) throw Error(reread->failure->diagnostic.message);
    return take_in(std::move(*reread->value));
  }
  const std::optional<Stamp> now = stamp_of(opened_.source.path);
  if (std::exchange(seen_stamp_, now) != now || !now || now == opened_.stamp) return false;
  opened_.stamp = now;
  rereading_.cancel();
  if (now->size <= kQuickBytes) return take_in(load_file(opened_.source));
  rereading_.start([source = opened_.source](const Job&) { return load_file(source); });
  return false;
}

bool Files::take_in(Loaded loaded) {
  if (loaded.text == document_.saved_text()) return false;
  if (document_.unsaved() && document_.text() != loaded.text) displaced_ = document_.text();
  document_.set_text(loaded.text);
  document_.mark_saved(std::exchange(loaded.text, {}), loaded.origin);
  opened_ = std::move(loaded);
  return true;
}

bool Files::holds_work() const {
  return document_.unsaved() &&
         (document_.typed_in() || opened_.recovered || !document_.origin().file.empty());
}

const std::string* Files::unsaved_text() const {
  if (document_.unsaved()) return &document_.text();
  return displaced_ ? &*displaced_ : nullptr;
}

}  // namespace frond::app
