#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "platform/process.h"
#include "support/paths.h"

namespace frond::test {

/// Waits for a condition, far longer than any machine should need. Returns whether it came true.
bool eventually(const std::function<bool()>& condition);

/// An X server of the test's own, with no window manager.
class Display {
 public:
  Display();
  ~Display();

  const std::string& name() const { return name_; }
  /// Runs xdotool there, and returns what it prints. Throws if it fails.
  std::string xdotool(std::vector<std::string> arguments) const;

 private:
  platform::Process server_;
  std::string name_;
};

/// One line of the frame log.
struct Frame {
  double t = 0;
  double ms = 0;
  double depth = 0;
  double angle = 0;
  double segments = 0;
  double chunks = 0;
  bool settled = false;
  bool approximate = false;
  std::vector<int> lit_lines;
  double zoom = 1;
  std::string dialog;
  std::vector<std::string> messages;
};

/// The real `frond`, in a real window, with `folder` as its home.
/// Its PATH is `folder/bin` alone, so it starts no program but those that a test puts there.
/// Whatever waits here throws if its patience runs out, or if the program ends first.
class LiveWindow {
 public:
  /// Returns once the first frame has been shown. Without `--size` among the arguments, it is 1024x600.
  LiveWindow(const ScratchFolder& folder, std::vector<std::string> arguments);

  /// The window takes events in order, so none needs a wait for those before it.
  /// Keys as xdotool names them, such as `ctrl+shift+z`, `Up` or `space`.
  void press(std::vector<std::string> keys) const;
  void type(const std::string& text) const;
  /// In pixels from the top left. Buttons are X's: 1 is the left one, 3 the right, 4 and 5 the wheel.
  void point(int x, int y) const;
  void click(int x, int y, int button = 1) const;
  void drag(int from_x, int from_y, int to_x, int to_y, int button = 1) const;
  std::string title() const;
  const Display& display() const { return display_; }
  /// For xdotool.
  const std::string& id() const { return id_; }

  /// All that have been shown so far.
  const std::vector<Frame>& frames();
  /// Waits until the latest frame is so, and returns it.
  Frame wait_for(const std::function<bool(const Frame&)>& condition);
  /// The same for one that has settled, too.
  Frame settle(const std::function<bool(const Frame&)>& condition = {});
  /// Waits until the dialog of that title is open; for an empty one, until none is.
  void wait_for_dialog(const std::string& title);
  /// Waits for a message that holds `part`, and returns the whole of it.
  std::string wait_for_message(const std::string& part);
  /// Waits until a whole second has passed without a frame. A loaded machine can look idle, so this is no
  /// way to wait for something to happen.
  void wait_until_idle();
  /// Waits for any other condition.
  void wait_until(const std::function<bool()>& condition);

  platform::Process& process() { return process_; }
  /// Waits for the program to end, and returns its status.
  int exit_status();

 private:
  std::filesystem::path log_;
  std::size_t log_read_ = 0;
  std::vector<Frame> frames_;
  Display display_;
  platform::Process process_;
  std::string id_;
};

/// Lets windows in `folder` start a program that is installed, such as `ffmpeg`.
void allow_program(const ScratchFolder& folder, const std::string& name);

/// Stands in for zenity there: every file dialog at once chooses `name`, in that folder.
void answer_file_dialogs(const ScratchFolder& folder, const std::string& name);

}  // namespace frond::test
