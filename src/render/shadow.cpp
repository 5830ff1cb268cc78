#include "render/shadow.h"

#include <algorithm>
#include <glm/matrix.hpp>

#include "render/sun.h"

namespace frond::render {
namespace {

constexpr int kGroundSide = 160;
/// Room around the figure in the map, for widths and for the blur.
constexpr double kMapMargin = 1.12;

int map_side(const Scene& scene) {
  const double side = std::clamp(std::min(scene.view.size.x, scene.view.size.y), 320.0, 2048.0);
  return static_cast<int>(scene.quality == Quality::draft ? side * 0.6 : side);
}

/// The longer side of what `box` covers in `view`, in figure units.
double breadth(const turtle::Box& box, const turtle::View& view) {
  return std::max(glm::dot(box.size(), glm::abs(view.right)), glm::dot(box.size(), glm::abs(view.up)));
}

/// The sine of the angle at which the eye looks down on the floor of `box`.
double elevation(const turtle::Box& box, const turtle::View& view) {
  if (view.eye_distance == 0) return view.toward_eye().y;
  const glm::dvec3 eye = view.centre + view.toward_eye() * view.eye_distance;
  return glm::normalize(eye - glm::dvec3(box.centre().x, box.min.y, box.centre().z)).y;
}

}  // namespace

void Shadow::begin(const Scene& scene) {
  box_ = scene.box;
  strength_ = 0;
  const double diagonal = box_.empty() ? 0 : glm::length(box_.size());
  if (!scene.style.solid || !scene.style.shadows || !(diagonal > 0)) return;
  const double closeness = breadth(box_, scene.view) / (scene.view.pixel * glm::length(scene.view.size));
  strength_ = 1 - glm::smoothstep(2.0, 5.0, closeness);
  ground_strength_ =
      (1 - glm::smoothstep(1.0, 2.0, closeness)) * glm::smoothstep(0.01, 0.1, elevation(box_, scene.view));
  if (!shows()) return;

  const int side = map_side(scene);
  const glm::dvec3 sun = toward_sun(scene.view);
  turtle::View view{.centre = box_.centre(), .size = glm::dvec2(side)};
  view.right = glm::normalize(glm::cross(glm::dvec3(0, 1, 0), sun));
  view.up = glm::cross(sun, view.right);
  view.pixel = diagonal * kMapMargin / side;
  pass_ = {Medium::depth, project_tile(view, {{0, 0}, {side, side}}, 1), 1};
  map_.resize({side, side});
  map_.clear();
  softened_ = false;
}

const Pass& Shadow::bind() {
  map_.bind();
  softened_ = false;
  return pass_;
}

void Shadow::soften(Shaders& shaders) {
  if (!shows() || std::exchange(softened_, true)) return;
  const auto filter = [&](const char* defines, const Target& from, Target& to) {
    to.resize(glm::ivec2(kGroundSide));
    to.bind();
    const Shader& shader = shaders.use_filter("soften", defines);
    bind_texture(0, from.texture());
    shader.set("source", 0);
    shader.set("texel", 1.0 / kGroundSide);
    shaders.fill();
  };
  filter("FROM_DEPTH", map_, ground_);
  filter("", ground_, soft_ground_);
}

Area Shadow::on_ground(const Projection& eye) const {
  if (ground_strength_ == 0) return {};
  const glm::dvec3 sun = toward_sun(eye.view);
  turtle::Box base{box_.min, {box_.max.x, box_.min.y, box_.max.z}};
  const glm::dvec3 cast = (glm::dvec3(0, 1, 0) - sun / sun.y) * box_.size().y;
  base.add(turtle::Box{base.min + cast, base.max + cast});
  const double blur = glm::length(box_.size()) * (kMapMargin - 1) / 2;
  const glm::dvec3 slack(blur, 0, blur);
  return eye.footprint(eye.matrix(glm::dvec3(0), 1), {base.min - slack, base.max + slack}, 0).area;
}

void Shadow::apply(const Shader& shader, const Projection& eye) const {
  // Both matrices start from the centre of the box, in units of its diagonal, to stay well scaled.
  const double unit = glm::length(box_.size());
  const glm::dmat4 to_eye = eye.matrix(box_.centre(), unit);
  const glm::dmat4 to_map = pass_.projection.matrix(box_.centre(), unit);
  shader.set("eye_to_map", glm::mat4(to_map * glm::inverse(to_eye)));
  shader.set("map_texel", 1.0 / map_.size().x);
  shader.set("shadow_strength", strength_);

  // The ground's (x, z, 1) goes to the target's (x, y, w) by a matrix, so its inverse leads back.
  const glm::dvec4 floor(0, (box_.min.y - box_.centre().y) / unit, 0, 1);
  const auto on_target = [&](const glm::dvec4& p) {
    const glm::dvec4 place = to_eye * p;
    return glm::dvec3(place.x, place.y, place.w);
  };
  const glm::dmat3 ground_to_eye(on_target({1, 0, 0, 0}), on_target({0, 0, 1, 0}), on_target(floor));
  const auto on_map = [&](const glm::dvec4& p) {
    return glm::dvec3(glm::dvec2(to_map * p) / static_cast<double>(map_.size().x), p.w);
  };
  const glm::dmat3 ground_to_map(on_map({1, 0, 0, 0}), on_map({0, 0, 1, 0}), on_map(floor));
  const glm::dmat3 to_samples(eye.samples, 0, 0, 0, eye.samples, 0, 0, 0, 1);
  const glm::dmat3 eye_to_ground = ground_strength_ > 0 ? glm::inverse(ground_to_eye) : glm::dmat3(1);
  shader.set("eye_to_ground", glm::mat4(glm::mat3(ground_to_map * eye_to_ground * to_samples)));
  shader.set("ground_strength", ground_strength_);

  bind_texture(6, map_.texture());
  shader.set("map", 6);
  bind_texture(7, soft_ground_.texture());
  shader.set("ground", 7);
}

}  // namespace frond::render
