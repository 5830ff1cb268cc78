#include <gmock/gmock.h>

#include "support/frond.h"
#include "ui/live_window.h"

namespace frond::test {
namespace {

TEST(ExportDialog, WritesWhatTheCommandWritesAndThenSleeps) {
  const ScratchFolder folder;
  folder.write("twig.lsys", "axiom: F\nangle: 25\ndepth: 3\nF -> F[+F]F[-F]F\n");
  answer_file_dialogs(folder, "a 100% $odd; name.svg");
  LiveWindow window(folder, {"twig.lsys"});
  window.settle();
  window.press({"ctrl+e"});
  window.wait_until_idle();
  window.press({"Return"});
  window.wait_until([&] { return std::filesystem::exists(folder / "a 100% $odd; name.svg"); });
  EXPECT_EQ(folder.read("a 100% $odd; name.svg"),
            run_frond({"export", "twig.lsys", "--format", "svg", "-o", "-"}, folder).output);
  window.wait_until_idle();
}

}  // namespace
}  // namespace frond::test
