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
  window.press({"ctrl+e", "Return"});
  EXPECT_THAT(window.wait_for_message("Exported a 100% $odd; name.svg"), testing::HasSubstr("to plot"));
  EXPECT_EQ(folder.read("a 100% $odd; name.svg"),
            run_frond({"export", "twig.lsys", "--format", "svg", "-o", "-"}, folder).output);
  window.wait_until_idle();
}

TEST(ExportDialog, TakesTheDepthThatAGlideIsHeadingFor) {
  const ScratchFolder folder;
  folder.write("twig.lsys", "axiom: F\nangle: 25\ndepth: 2\nF -> F[+F]F[-F]F\n");
  answer_file_dialogs(folder, "twig.svg");
  LiveWindow window(folder, {"twig.lsys"});
  window.settle();
  window.press({"Up", "Up", "ctrl+e", "Return"});
  window.wait_for_message("Exported");
  EXPECT_THAT(folder.read("twig.svg"), testing::HasSubstr("depth: 4"));
}

TEST(ExportDialog, APictureHasTheStepsThatZoomingAdded) {
  const ScratchFolder folder;
  answer_file_dialogs(folder, "deep.png");
  LiveWindow window(folder, {"dragon"});
  const double start = window.settle().depth;
  window.press({"alt+v", "Down", "Down", "Return"});  // Depth follows zoom.
  for (int notch = 0; notch < 6; ++notch) window.click(700, 260, 4);
  const Frame deep =
      window.settle([&](const Frame& frame) { return frame.zoom > 3.9 && frame.depth > start; });
  window.press({"ctrl+e", "Return"});
  window.wait_for_message("Exported");
  EXPECT_THAT(run_frond({"convert", "deep.png"}, folder).output,
              testing::AllOf(testing::HasSubstr("depth: " + std::to_string(static_cast<int>(deep.depth))),
                             testing::HasSubstr("view: ")));
}

TEST(ExportDialog, FollowsTheEndingOfTheNameAndPassesOnWarnings) {
  const ScratchFolder folder;
  folder.write("stray.lsys", "axiom: F]+F");
  answer_file_dialogs(folder, "stray.png");
  LiveWindow window(folder, {"stray.lsys"});
  window.settle();
  window.press({"ctrl+e", "Return"});
  EXPECT_THAT(window.wait_for_message("Exported"), testing::HasSubstr("']' with no '['"));
  EXPECT_THAT(folder.read("stray.png"), testing::StartsWith("\x89PNG"));
}

}  // namespace
}  // namespace frond::test
