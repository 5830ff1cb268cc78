#include "ui/window.h"

#include <imgui.h>

#include <algorithm>
#include <chrono>
#include <cstdio>

#include "app/files.h"
#include "app/frame_log.h"
#include "app/recovery.h"
#include "app/viewer.h"
#include "grammar/report.h"
#include "platform/memory.h"
#include "platform/system.h"
#include "ui/commands.h"
#include "ui/file_actions.h"
#include "ui/input.h"
#include "ui/layout.h"
#include "ui/modal.h"
#include "ui/notices.h"
#include "ui/screen.h"
#include "ui/thumbnails.h"
#include "ui/wake.h"

namespace frond::ui {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::string_view kFirstExample = "plant";
/// ImGui lays some things out by what it measured in the frame before.
constexpr int kFramesAfterInput = 3;
/// How often the document's file is looked at, and its draft brought up to date, in seconds.
constexpr double kUpkeepInterval = 0.15;
/// How long freed memory is kept for reuse before it goes back to the system, in seconds.
constexpr double kReleaseInterval = 2;
constexpr double kRoomyHeight = 740;

std::filesystem::path preferences_path() { return platform::config_folder() / "settings"; }

std::string title_for(const app::Origin& origin) { return origin.name + " - Frond"; }

double seconds_since(Clock::time_point time) {
  return std::chrono::duration<double>(Clock::now() - time).count();
}

/// The order of the members matters: every thread must end, and every OpenGL object go, before the screen.
class Window {
 public:
  explicit Window(WindowOptions options)
      : log_(options.frame_log.empty() ? nullptr : std::make_unique<app::FrameLog>(options.frame_log)),
        screen_(title_for(options.document.origin), options.size, preferences_),
        viewer_(timeline_, wake, {options.terms.limits, options.terms.threads}),
        studio_{document_, files_,    recovery_,   preferences_,
                viewer_,   timeline_, thumbnails_, {options.terms.limits, options.terms.threads}},
        stop_(options.terms.stop),
        keeps_size_(!options.size),
        given_scale_(options.scale) {
    if (given_scale_) preferences_.scale = *given_scale_;
    fold_sections_if_cramped();
    open(studio_, std::move(options.document));
    if (options.chosen) studio_.dialog.clear();
    offer_recovery(studio_);
  }

  void run() {
    int owed = kFramesAfterInput;
    while (!studio_.quitting && !stop_.stop_requested()) {
      const bool showing = screen_.showing();
      const bool asked = wait_for_wake(showing && (owed > 0 || input_.pending()) ? 0 : kUpkeepInterval);
      if (seconds_since(last_upkeep_) >= kUpkeepInterval && upkeep()) owed = kFramesAfterInput;
      if (input_.pending()) owed = kFramesAfterInput;
      if (asked) owed = std::max(owed, 1);
      if (!screen_.showing()) {
        if (input_.asked_to_close()) screen_.restore();
      } else if (owed > 0) {
        --owed;
        frame();
        if (!unreleased_since_) unreleased_since_ = Clock::now();
      }
      if (unreleased_since_ && seconds_since(*unreleased_since_) >= kReleaseInterval) {
        unreleased_since_.reset();
        platform::release_free_memory();
      }
    }
  }

  /// Leaves on disk what the next run needs.
  void close() {
    keep_draft();
    if (keeps_size_) screen_.remember(preferences_);
    store_preferences();
  }

 private:
  /// On the first run in a low window, an open section would push the others out of sight.
  void fold_sections_if_cramped() {
    app::Preferences now;
    screen_.remember(now);
    if (!app::stamp_of(preferences_path()) && now.window_height < kRoomyHeight)
      preferences_.open_sections.clear();
  }

  void store_preferences() {
    app::Preferences now = preferences_;
    if (now.scale == given_scale_) now.scale = stored_.scale;
    if (std::exchange(stored_, now) == now) return;
    try {
      app::write_preferences(preferences_path(), now);
    } catch (const Error& error) {
      std::fputs(grammar::report("frond", "", {Severity::warning, {}, error.what()}).c_str(), stderr);
    }
  }

  void frame() {
    const Clock::time_point began = Clock::now();
    screen_.prepare(preferences_.scale);
    const Arrivals arrivals = input_.deal(menu_is_open() || modal_is_open(studio_));
    ImGui::NewFrame();
    document_.poll();
    thumbnails_.collect();
    studio_.attempt([&] { studio_.file_dialog.poll(); });
    receive(arrivals);
    const std::uint64_t revision = document_.revision();
    layout_.draw(studio_);
    if (document_.revision() != revision) wake();
    screen_.present();

    const double seconds = seconds_since(began);
    note_frame_time(seconds);
    if (log_) log_frame(seconds);
    thumbnails_.update(modal_is_open(studio_) || (viewer_.status().settled && !ImGui::IsAnyMouseDown()));
    screen_.set_title(title_for(document_.origin()));
    screen_.set_full_screen(studio_.full_screen);
  }

  void log_frame(double seconds) {
    app::Notices notices{modal_title(studio_)};
    for (const Message& message : studio_.messages) notices.messages.push_back(message.text);
    log_->write(seconds_since(start_), seconds, viewer_.status(), studio_.trace.lit_lines, notices);
  }

  /// The median, so that a frame that compiled a shader does not stand for all.
  void note_frame_time(double seconds) {
    frame_times_[frames_++ % frame_times_.size()] = seconds;
    if (frames_ < frame_times_.size()) return;
    auto sorted = frame_times_;
    std::sort(sorted.begin(), sorted.end());
    studio_.frame_time = sorted[sorted.size() / 2];
  }

  void receive(const Arrivals& arrivals) {
    if (ImGui::IsMouseClicked(ImGuiMouseButton_Left)) document_.end_gesture();
    for (const Keystroke& keystroke : arrivals.keystrokes) dispatch(studio_, keystroke);
    if (!arrivals.dropped.empty() && studio_.questions.empty() && !studio_.file_dialog.asking()) {
      open_file(studio_, arrivals.dropped.front());
      if (arrivals.dropped.size() > 1) studio_.tell("A window shows one file, so only the first was opened.");
    }
    if (arrivals.close) quit(studio_);
  }

  /// Returns whether there is something new to show.
  bool upkeep() {
    last_upkeep_ = Clock::now();
    const bool reloaded = reload(studio_);
    if (preferences_.recent_files != stored_.recent_files) store_preferences();
    keep_draft();
    const std::optional<std::string> failure = recovery_.take_failure();
    if (failure) studio_.tell("Unsaved work would not survive a crash: " + *failure, Severity::warning);
    return reloaded || failure;
  }

  void keep_draft() {
    const std::string* text = files_.unsaved_text();
    const std::uint64_t revision = text != nullptr ? document_.revision() : 0;
    const bool changed = std::exchange(kept_revision_, revision) != revision;
    // Restoring keeps a draft too, which a quick save can outdate before it is ever seen here.
    if (text == nullptr) {
      recovery_.clear();
    } else if (changed) {
      recovery_.keep(*text, document_.origin());
    }
  }

  Clock::time_point start_ = Clock::now();
  Clock::time_point last_upkeep_ = start_;
  std::optional<Clock::time_point> unreleased_since_;  ///< The first frame since memory last went back.
  std::unique_ptr<app::FrameLog> log_;
  app::Preferences stored_ = app::read_preferences(preferences_path());
  app::Preferences preferences_ = stored_;
  Screen screen_;
  Input input_{screen_.window()};
  app::Document document_{wake};
  app::Files files_{document_};
  app::Recovery recovery_{platform::state_folder() / "unsaved"};
  app::Timeline timeline_;
  app::Viewer viewer_;
  Thumbnails thumbnails_;
  Studio studio_;
  Layout layout_;
  std::stop_token stop_;
  std::array<double, 15> frame_times_{};
  std::size_t frames_ = 0;
  bool keeps_size_;
  std::optional<double> given_scale_;
  std::uint64_t kept_revision_ = 0;  ///< Of the text in the draft; 0 while there is none.
};

}  // namespace

app::Loaded last_document() {
  const app::Preferences preferences = app::read_preferences(preferences_path());
  const grammar::Example* example = grammar::find_example(preferences.last_document);
  if (example == nullptr && app::stamp_of(preferences.last_document)) {
    try {
      return app::load_file({.path = preferences.last_document, .entry = preferences.last_entry});
    } catch (const Error&) {
      // The user did not ask for that file today, so its trouble should not keep the window from opening.
    }
  }
  return app::load_example(example != nullptr ? *example : *grammar::find_example(kFirstExample));
}

void run_window(WindowOptions options) {
  platform::share_one_heap();
  Window window(std::move(options));
  try {
    window.run();
  } catch (...) {
    window.close();
    throw;
  }
  window.close();
}

}  // namespace frond::ui
