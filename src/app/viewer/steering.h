#pragma once

#include "app/viewer/easel.h"

/// What the user's hand does to a rig. `shown` is the picture that they were looking at.
namespace frond::app {

Rig panned(const Rig& rig, const Picture& shown, glm::dvec2 pixels);
Rig zoomed(const Rig& rig, const Picture& shown, double factor, glm::dvec2 place);
/// A fitted figure stays fitted.
Rig orbited(Rig rig, render::Orbit by);

/// `rig`, ready for an edit: a view that is not the fit will hold for whatever figure comes next.
Rig kept(const Rig& rig, const Picture& shown);

/// `look` with the camera of `rig` as its `view` and `orbit`.
grammar::Look with_camera(grammar::Look look, const Rig& rig);

}  // namespace frond::app
