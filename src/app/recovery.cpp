#include "app/recovery.h"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <mutex>
#include <sstream>
#include <utility>

#include "platform/input.h"
#include "platform/output.h"
#include "platform/system.h"

namespace frond::app {
namespace {

namespace fs = std::filesystem;

fs::path beside(fs::path draft, const char* extension) { return draft.replace_extension(extension); }

// Zero bytes part the fields, since a path can hold any other.
std::string origin_bytes(const Origin& origin) {
  return origin.name + '\0' + origin.file.string() + '\0' + origin.folder.string();
}

Origin read_origin(const fs::path& draft) {
  if (!fs::exists(beside(draft, ".origin"))) return {};
  std::istringstream bytes(platform::read_file(beside(draft, ".origin")));
  std::string fields[3];
  for (std::string& field : fields) std::getline(bytes, field, '\0');
  return {fields[0], fields[1], fields[2]};
}

void remove_draft(const fs::path& draft) {
  std::error_code ignored;
  fs::remove(draft, ignored);
  fs::remove(beside(draft, ".origin"), ignored);
}

}  // namespace

/// Our own draft. Any thread may ask for a text, or bring the disk up to date with the last one asked for.
struct Recovery::Shelf {
  struct Draft {
    std::string text;
    std::string origin;
  };

  explicit Shelf(fs::path file) : path(std::move(file)) {}

  /// Returns whether any draft was wanted before.
  bool want(std::shared_ptr<const Draft> draft) {
    const std::lock_guard guard(wanting);
    return std::exchange(wanted, std::move(draft)) != nullptr;
  }

  void write() {
    const std::lock_guard guard(writing);
    std::unique_lock wanted_guard(wanting);
    const std::shared_ptr<const Draft> draft = wanted;
    wanted_guard.unlock();
    if (draft == written) return;
    if (draft) {
      platform::make_folders(path.parent_path());
      if (!lock) lock = platform::Lock::try_take(beside(path, ".lock"));
      if (!written || written->origin != draft->origin) {
        platform::write_file(beside(path, ".origin"), draft->origin);
      }
      platform::write_file(path, draft->text);
    } else {
      remove_draft(path);
      lock.reset();
    }
    written = draft;
  }

  fs::path path;
  std::mutex wanting;  ///< Never held while the disk is.
  std::shared_ptr<const Draft> wanted;
  std::mutex writing;
  std::shared_ptr<const Draft> written;
  std::optional<platform::Lock> lock;
};

Recovery::Recovery(fs::path folder) {
  find_left(folder);
  folder /= fmt::format("{}-{}.lsys", std::chrono::system_clock::now().time_since_epoch().count(),
                        platform::process_id());
  shelf_ = std::make_unique<Shelf>(std::move(folder));
}

Recovery::~Recovery() {
  try {
    shelf_->write();
  } catch (const std::exception&) {
    // There is no window left to say so in, and the draft before this one still stands.
  }
}

void Recovery::find_left(const fs::path& folder) {
  std::error_code missing;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, missing)) {
    if (entry.path().extension() != ".lsys") continue;
    try {
      auto lock = platform::Lock::try_take(beside(entry.path(), ".lock"));
      if (!lock) continue;
      left_.push_back({entry.path(), entry.last_write_time(), read_origin(entry.path()), std::move(*lock)});
    } catch (const std::runtime_error&) {
      // It was removed just now, or is not ours to read: neither should keep the window from opening.
    }
  }
  std::sort(left_.begin(), left_.end(), [](const Left& a, const Left& b) { return a.time < b.time; });
}

void Recovery::keep(std::string text, const Origin& origin) {
  shelf_->want(std::make_shared<const Shelf::Draft>(Shelf::Draft{std::move(text), origin_bytes(origin)}));
  write_soon();
}

void Recovery::clear() {
  if (shelf_->want(nullptr)) write_soon();
}

void Recovery::write_soon() {
  writer_.start([shelf = shelf_.get()](const Job&) {
    shelf->write();
    return true;
  });
}

std::optional<std::string> Recovery::take_failure() {
  const auto outcome = writer_.take();
  if (!outcome || !outcome->failure || std::exchange(warned_, true)) return std::nullopt;
  return outcome->failure->diagnostic.message;
}

Loaded Recovery::load_offer() const {
  const Left& left = left_.back();
  Loaded loaded{.text = grammar::decode(platform::read_file(left.draft)),
                .origin = left.origin,
                .saved_text = "",
                .recovered = true};
  if (left.origin.file.empty()) return loaded;
  loaded.source = {.path = left.origin.file, .dialect = grammar::Dialect::frond};
  loaded.stamp = stamp_of(left.origin.file);
  try {
    loaded.saved_text = load_file(loaded.source).text;
  } catch (const Error&) {
    // The file has gone, so all of the text is unsaved.
  }
  return loaded;
}

void Recovery::remove_offer() {
  shelf_->write();
  remove_draft(left_.back().draft);
  left_.pop_back();
}

}  // namespace frond::app
