// Places a segment with round ends, or a sphere, and covers it with a point or with a quad.
// capsule.frag finds the shape itself, so both give the same picture.

// A capsule is three vectors: (from, its width), (to, its width), and (tone, spread) at this depth
// and at the one before. In growth, its two ends at the depth before follow.
#ifdef POINTS
layout(location = 0) in vec4 part0;
layout(location = 1) in vec4 part1;
layout(location = 2) in vec4 part2;
layout(location = 3) in vec4 part3;
layout(location = 4) in vec4 part4;
#define PART(n) part##n
#else
uniform samplerBuffer capsules;
#ifdef GROWING
#define PART(n) texelFetch(capsules, (gl_VertexID >> 2) * 5 + n)
#else
#define PART(n) texelFetch(capsules, (gl_VertexID >> 2) * 3 + n)
#endif
#endif

uniform mat4 to_target;
// What the earlier and the later capsule are multiplied by, before they are added up.
uniform vec2 place_shares;
uniform vec2 width_shares;
uniform float spread_scale;
uniform float hairline;
uniform float blend;

flat out vec4 axis;   // Its start, and its direction on the target.
flat out vec4 shape;  // Its length, its radius at the start, the radius's slope, and the start's z.
flat out vec4 paint;  // Its colour, and the sine of its tilt toward the eye.

struct Capsule {
  vec4 from;  // (x, y, z, radius), once it is projected.
  vec4 to;
};

// A mark that only one depth has reaches a hairline this soon, as a part of the step. Were it to fade
// in slowly, it would become visible all at once, far from its bud.
const float kSprouting = 1.0 / 32.0;
const float kMaxRadius = 1e6;

float shows(vec4 from, vec4 to, float spread) { return float(from.w + to.w + spread > 0.0); }

vec4 project(vec4 place, float width, float least, float spread) {
  float diameter = max(width / place.w, least) + spread * spread_scale / place.w;
  return vec4(place.xyz / place.w, min(0.5 * diameter, kMaxRadius));
}

// Cuts off what lies far outside the target, where floats are too coarse for the fragment shader.
// Returns whether anything is left.
bool trim(inout Capsule capsule, float margin) {
  vec4 step = capsule.to - capsule.from;
  vec2 safe = mix(step.xy, vec2(1e-12), lessThan(abs(step.xy), vec2(1e-12)));
  vec2 low = (-margin - capsule.from.xy) / safe;
  vec2 high = (target_size + margin - capsule.from.xy) / safe;
  vec2 enter = min(low, high);
  vec2 leave = max(low, high);
  float first = max(max(enter.x, enter.y), 0.0);
  float last = min(min(leave.x, leave.y), 1.0);
  capsule.to -= step * (1.0 - last);
  capsule.from += step * first;
  return first <= last;
}

void describe(Capsule capsule, float span, vec2 direction) {
  vec4 step = capsule.to - capsule.from;
  axis = vec4(capsule.from.xy, direction);
  paint.a = 0.0;
#ifdef INK
  shape = vec4(span, capsule.from.w, step.w / span, 0.0);
#else
  float reach = length(vec2(span, step.z));
  float tilt = step.z / reach;
  float slope = step.w / reach;
  // Seen along its axis from the thick end, a tapered tube is only its largest sphere.
  float side_on = 1.0 - tilt * tilt - slope * slope;
  bool sphere = abs(slope) >= 1.0 || abs(side_on) < 1e-4 || (side_on < 0.0 && tilt * slope > 0.0);
  vec4 largest = (abs(slope) < 1e-2 ? tilt : slope) > 0.0 ? capsule.to : capsule.from;
  if (sphere) axis.xy = largest.xy;
  shape = sphere ? vec4(0.0, largest.w, 0.0, largest.z) : vec4(reach, capsule.from.w, slope, capsule.from.z);
  paint.a = sphere ? 0.0 : tilt;
#endif
}

void main() {
  vec4 from = PART(0);
  vec4 to = PART(1);
  vec4 dress = PART(2);
  float spread = dress.y;
  float presence = shows(from, to, spread);
  bool has_width = from.w + to.w > 0.0;
  vec4 share = vec4(place_shares.yyy, width_shares.y);
  from *= share;
  to *= share;
#ifdef DEPTH
  paint.rgb = vec3(0.0);
#else
  paint.rgb = color_of(dress.x);
#endif
#ifdef GROWING
  vec4 earlier_from = PART(3);
  vec4 earlier_to = PART(4);
  presence = min(mix(shows(earlier_from, earlier_to, dress.w), presence, blend) / kSprouting, 1.0);
  has_width = has_width || earlier_from.w + earlier_to.w > 0.0;
  share = vec4(place_shares.xxx, width_shares.x);
  from += earlier_from * share;
  to += earlier_to * share;
  spread = dot(vec2(dress.w, spread), place_shares);
#ifndef DEPTH
  paint.rgb = mix(color_of(dress.z), paint.rgb, blend);
#endif
#endif

  vec4 start = to_target * vec4(from.xyz, 1.0);
  vec4 end = to_target * vec4(to.xyz, 1.0);
  bool visible = presence > 0.0 && max(start.w, end.w) > kNear;
  if (start.w < kNear) start = mix(start, end, (kNear - start.w) / (end.w - start.w));
  if (end.w < kNear) end = mix(end, start, (kNear - end.w) / (start.w - end.w));
  // The spread of a sphere is its diameter, which needs no hairline on top.
  float least = hairline * presence - (has_width ? 0.0 : spread * spread_scale);
  Capsule capsule = Capsule(project(start, from.w, least, spread), project(end, to.w, least, spread));
#ifdef INK
  float margin = max(max(capsule.from.w, capsule.to.w), 0.5) + 0.51;
#else
  float margin = max(capsule.from.w, capsule.to.w) + 0.01;
#endif

#ifndef POINTS
  visible = trim(capsule, margin + 1.0) && visible;
#endif
  vec2 step = capsule.to.xy - capsule.from.xy;
  float span = length(step);
  vec2 direction = span > 1e-4 ? step / span : vec2(1.0, 0.0);
  describe(capsule, max(span, 1e-4), direction);

#ifdef POINTS
  // A point goes when its middle leaves the target, so the middle is held just inside.
  vec2 middle = capsule.from.xy + 0.5 * step;
  vec2 place = clamp(middle, vec2(0.25), target_size - 0.25);
  gl_PointSize = max(abs(step.x), abs(step.y)) + 2.0 * margin;
  visible = visible && all(lessThan(abs(place - middle), vec2(0.5 * gl_PointSize + 0.25)));
#else
  vec2 place = (gl_VertexID & 2) == 0 ? capsule.from.xy - direction * margin : capsule.to.xy + direction * margin;
  place += vec2(-direction.y, direction.x) * ((gl_VertexID & 1) == 0 ? margin : -margin);
#endif
  gl_Position = visible ? vec4(to_clip(place), 0.0, 1.0) : vec4(2.0, 2.0, 2.0, 1.0);
}
