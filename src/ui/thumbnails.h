#pragma once

#include <imgui.h>

#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "app/background.h"
#include "grammar/grammar.h"
#include "render/image.h"

namespace frond::ui {

struct ThumbnailOrder {
  std::string name;           ///< Its place in the cache.
  std::uint64_t version = 0;  ///< When this changes it is drawn anew, and the old one shows meanwhile.
  /// Called on another thread, so it must own all that it uses. May throw an `Error`.
  std::function<grammar::Grammar()> grammar;
};

/// Small pictures of grammars, drawn one after another on a thread with an OpenGL context of its own.
/// Only those that are on screen are drawn, and only so many are kept.
class Thumbnails {
 public:
  Thumbnails();
  Thumbnails(const Thumbnails&) = delete;
  Thumbnails& operator=(const Thumbnails&) = delete;
  ~Thumbnails();

  /// Draws the picture into the current window, or its empty frame until it is ready.
  /// Returns why there will be none, or else an empty string.
  const std::string& draw(const ThumbnailOrder& order, ImVec2 corner, ImVec2 size);

  /// Takes in those that are ready. Call it before a frame is drawn.
  void collect();
  /// Call it once each frame has been shown. Unless `may_start`, it leaves the cores to the figure.
  void update(bool may_start);

 private:
  struct Request {
    ThumbnailOrder order;
    glm::ivec2 size{0};
  };
  struct Picture {
    render::Texture texture;
    std::string failure;
    std::uint64_t version = 0;
    glm::ivec2 size{0};
    int last_shown = 0;  ///< ImGui's frame count.
  };

  struct Tray;

  void start(std::vector<Request> requests);
  void forget_oldest();

  std::map<std::string, Picture> pictures_;
  std::vector<Request> missing_;  ///< From this frame.
  std::deque<Request> ordered_;   ///< What the painter has been given, and has not yet been collected.
  std::shared_ptr<Tray> tray_;
  app::Background<bool> painter_;
};

}  // namespace frond::ui
