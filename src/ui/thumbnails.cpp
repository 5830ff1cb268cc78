#include "ui/thumbnails.h"

#include <algorithm>

#include "film/picture.h"
#include "render/context.h"
#include "turtle/figure.h"
#include "ui/wake.h"
#include "ui/widgets.h"

namespace frond::ui {
namespace {

constexpr std::size_t kMostPictures = 120;
constexpr std::uint64_t kMostSymbols = 400'000;
constexpr std::size_t kBudget = 60'000;
/// For a grammar whose growth cannot be foreseen.
constexpr Limits kLimits{.max_symbols = 50'000'000, .max_memory = 256 << 20};

render::Image paint(grammar::Grammar grammar, glm::ivec2 size, const Job& job) {
  // Made on the painter's thread when it is first needed, and kept until that ends.
  thread_local struct {
    render::HeadlessContext context;
    render::Canvas canvas;
  } easel;

  film::Framing framing{
      .size = size, .look = grammar.look, .quality = render::Quality::draft, .budget = kBudget};
  framing.look.view.reset();
  framing.look.line_width.reset();
  const expand::SharedProgram program = expand::compile(std::move(grammar));
  const int depth = turtle::quick_depth(*program, program->grammar().depth, kMostSymbols, job);
  return film::make_picture(easel.canvas, program, depth, framing, job);
}

}  // namespace

Thumbnails::Thumbnails() : painter_(wake, {.limits = kLimits, .threads = 1}) {}

Thumbnails::~Thumbnails() = default;

const std::string& Thumbnails::draw(const ThumbnailOrder& order, ImVec2 corner, ImVec2 size) {
  // Lines have a least width in pixels, which would clog so small a picture: so it is drawn twice as large.
  float density = ImGui::GetIO().DisplayFramebufferScale.x;
  if (px(100) * density < 200) density *= 2;
  const glm::ivec2 pixels{std::max(1.F, size.x * density), std::max(1.F, size.y * density)};
  Picture& picture = pictures_[order.name];
  picture.last_shown = ImGui::GetFrameCount();
  if (picture.version != order.version || picture.size != pixels) {
    if (running_ && running_->order.name == order.name && running_->order.version == order.version) {
      running_wanted_ = true;
    } else if (!next_) {
      next_ = {order, pixels};
    }
  }

  ImDrawList& list = *ImGui::GetWindowDrawList();
  if (picture.texture.name() != 0) {
    list.AddImageRounded(reinterpret_cast<ImTextureID>(static_cast<std::uintptr_t>(picture.texture.name())),
                         corner, corner + size, {0, 0}, {1, 1}, ImGui::GetColorU32(IM_COL32_WHITE), px(6));
  } else {
    list.AddRectFilled(corner, corner + size, color::kWell, px(6));
    if (!picture.failure.empty()) draw_icon(list, Icon::warning, corner + size * 0.5F, px(22), color::kFaint);
  }
  return picture.failure;
}

void Thumbnails::update(bool may_start) {
  if (auto outcome = painter_.take()) {
    Picture& picture = pictures_[running_->order.name];
    picture.texture = outcome->value ? render::upload(*outcome->value) : render::Texture();
    picture.failure = outcome->failure ? outcome->failure->diagnostic.message : "";
    picture.version = running_->order.version;
    picture.size = running_->size;
    running_.reset();
    wake();
  }
  if (!std::exchange(running_wanted_, false) && running_) {
    painter_.cancel();
    running_.reset();
  }
  if (next_ && !running_ && may_start) {
    running_ = next_;
    painter_.start([request = *next_](Job job) {
      job.progress = nullptr;
      return paint(request.order.grammar(), request.size, job);
    });
  }
  next_.reset();
  forget_oldest();
}

// It spares those that are on screen, however many they are.
void Thumbnails::forget_oldest() {
  while (pictures_.size() > kMostPictures) {
    const auto oldest = std::min_element(
        pictures_.begin(), pictures_.end(),
        [](const auto& a, const auto& b) { return a.second.last_shown < b.second.last_shown; });
    if (oldest->second.last_shown == ImGui::GetFrameCount()) return;
    pictures_.erase(oldest);
  }
}

}  // namespace frond::ui
