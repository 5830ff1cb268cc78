#include "ui/thumbnails.h"

#include <algorithm>
#include <mutex>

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

/// Where the painter leaves its pictures, in the order of their requests.
struct Thumbnails::Tray {
  std::mutex mutex;
  std::vector<app::Outcome<render::Image>> outcomes;
};

Thumbnails::Thumbnails() : painter_(wake, {.limits = kLimits, .threads = 1}) {}

Thumbnails::~Thumbnails() = default;

const std::string& Thumbnails::draw(const ThumbnailOrder& order, ImVec2 corner, ImVec2 size) {
  // Lines have a least width in pixels, which would clog so small a picture: so it is drawn twice as large.
  float density = ImGui::GetIO().DisplayFramebufferScale.x;
  if (layout_scale() * density < 2) density *= 2;
  const glm::ivec2 pixels{std::max(1.F, size.x * density), std::max(1.F, size.y * density)};
  Picture& picture = pictures_[order.name];
  picture.last_shown = ImGui::GetFrameCount();
  if (picture.version != order.version || picture.size != pixels) missing_.push_back({order, pixels});

  ImDrawList& list = *ImGui::GetWindowDrawList();
  if (picture.texture.name() != 0) {
    list.AddImageRounded(texture_id(picture.texture.name()), corner, corner + size, {0, 0}, {1, 1},
                         ImGui::GetColorU32(IM_COL32_WHITE), px(6));
  } else {
    list.AddRectFilled(corner, corner + size, color::kWell, px(6));
    if (!picture.failure.empty()) draw_icon(list, Icon::warning, corner + size * 0.5F, px(22), color::kFaint);
  }
  return picture.failure;
}

void Thumbnails::collect() {
  if (ordered_.empty()) return;
  std::unique_lock lock(tray_->mutex);
  const auto outcomes = std::exchange(tray_->outcomes, {});
  lock.unlock();
  for (const app::Outcome<render::Image>& outcome : outcomes) {
    const Request& request = ordered_.front();
    Picture& picture = pictures_[request.order.name];
    picture.texture = outcome.value ? render::upload(*outcome.value) : render::Texture();
    picture.failure = outcome.failure ? outcome.failure->diagnostic.message : "";
    picture.version = request.order.version;
    picture.size = request.size;
    ordered_.pop_front();
  }
}

void Thumbnails::update(bool may_start) {
  std::vector<Request> missing = std::exchange(missing_, {});
  const auto is_under_way = [this](const Request& request) {
    return request.order.name == ordered_.front().order.name &&
           request.order.version == ordered_.front().order.version;
  };
  if (!ordered_.empty() && std::none_of(missing.begin(), missing.end(), is_under_way)) {
    painter_.cancel();
    ordered_.clear();
  }
  if (ordered_.empty() && !missing.empty() && may_start) start(std::move(missing));
  forget_oldest();
}

// All at once, and with few frames meanwhile: on software OpenGL, a frame costs as much as a thumbnail.
void Thumbnails::start(std::vector<Request> requests) {
  ordered_.assign(requests.begin(), requests.end());
  tray_ = std::make_shared<Tray>();
  painter_.start([tray = tray_, requests = std::move(requests)](const Job& job) {
    for (const Request& request : requests) {
      job.check_stop();
      app::Outcome<render::Image> outcome;
      try {
        outcome.value = paint(request.order.grammar(), request.size, job.unwatched());
      } catch (...) {
        outcome.failure = app::current_failure();
      }
      const std::lock_guard lock(tray->mutex);
      tray->outcomes.push_back(std::move(outcome));
      job.report(static_cast<double>(&request - requests.data()) / static_cast<double>(requests.size()));
    }
    return true;
  });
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
