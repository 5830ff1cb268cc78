#include "app/viewer.h"

#include <utility>

#include "app/viewer/loop.h"
#include "app/viewer/steering.h"

namespace frond::app {

Viewer::Viewer(Timeline& timeline, const WakeUp& wake_up, const Job& terms)
    : loop_(std::make_unique<ViewerLoop>(timeline, wake_up, terms)) {}

Viewer::~Viewer() = default;

void Viewer::open(expand::SharedProgram program) { loop_->open(std::move(program)); }

void Viewer::show(expand::SharedProgram program) { loop_->show(std::move(program)); }

const ViewerStatus& Viewer::frame(double now, glm::ivec2 size, double density) {
  loop_->frame(now, size, density);
  return status();
}

const ViewerStatus& Viewer::status() const { return loop_->status(); }

render::Image Viewer::read() { return loop_->read(); }

void Viewer::fit() { loop_->fit(); }

void Viewer::pan(glm::dvec2 pixels) {
  if (const Picture* shown = loop_->steerable()) loop_->rig = panned(loop_->rig, *shown, pixels);
}

void Viewer::zoom(double factor, glm::dvec2 place) { loop_->zoom(factor, place); }

void Viewer::orbit(render::Orbit by) { loop_->rig = orbited(loop_->rig, by); }

void Viewer::set_depth_follows_zoom(bool follows) { loop_->depth_follows_zoom = follows; }

bool Viewer::depth_follows_zoom() const { return loop_->depth_follows_zoom; }

grammar::Look Viewer::with_camera(grammar::Look look) const {
  return app::with_camera(std::move(look), loop_->rig);
}

std::optional<DeepView> Viewer::deep_view() const {
  const Rig& rig = loop_->rig;
  const turtle::SharedFigure& figure = status().shown.figure;
  if (!figure || !rig.held || rig.links.empty() || figure->depth() <= rig.dive_depth) return std::nullopt;
  const render::Camera camera = rig.held_camera(figure->depth());
  grammar::Look look;
  render::save_camera({camera.centre, camera.width}, false, figure->measures(), look);
  return DeepView{figure->depth(), look.view};
}

void Viewer::cancel() { loop_->cancel(); }

void Viewer::resume() { loop_->resume(); }

void Viewer::highlight(std::optional<turtle::Selection> selection) {
  loop_->selection = std::move(selection);
}

void Viewer::point_at(std::optional<glm::dvec2> place) { loop_->pointer = place; }

std::optional<glm::dvec2> Viewer::pointer() const { return loop_->pointer; }

}  // namespace frond::app
