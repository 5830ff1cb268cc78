// The shape of a capsule at one sample: as a smooth line, or as a tube that a ray hits.

flat in vec4 axis;
flat in vec4 shape;
flat in vec4 paint;

#ifndef DEPTH
layout(location = 0) out vec4 color;
#endif

// This sample's place along the axis and across it.
vec2 local_place() {
  vec2 offset = gl_FragCoord.xy - axis.xy;
  return vec2(dot(offset, axis.zw), offset.y * axis.z - offset.x * axis.w);
}

#ifdef INK

layout(location = 1) out vec4 weight;

void main() {
  vec2 place = local_place();
  float along = clamp(place.x, 0.0, shape.x);
  float radius = shape.y + shape.z * along;
  float edge = max(radius, 0.5) - length(vec2(place.x - along, place.y));
  // With a straight ramp, a thin line would look heavier where it falls between two rows of pixels.
  float coverage = smoothstep(-0.5, 0.5, edge) * min(2.0 * radius, 1.0);
  color = vec4(paint.rgb, coverage);
  weight = vec4(1.0, 1.0, 1.0, coverage);
}

#else

// A tube is all the spheres along its axis. This is how far along lies the one that the ray meets first:
// where the ray meets the cone that touches them all, or else an end.
float first_sphere(vec2 place, float sine, float cosine) {
  float radius = shape.y;
  float slope = shape.z;
  float narrowing = 1.0 - slope * slope;
  float side_on = narrowing - sine * sine;
  float outline = slope * place.x + cosine * radius;
  float root = sqrt(max(narrowing * (outline * outline - side_on * place.y * place.y), 0.0));
  float foot = cosine * place.x + radius * slope;
  float z = (foot * sine + root) / side_on;
  return clamp((foot + sine * z) / narrowing, 0.0, shape.x);
}

void main() {
  vec2 place = local_place();
  float sine = paint.a;
  float cosine = sqrt(1.0 - sine * sine);
  float along = first_sphere(place, sine, cosine);
  float radius = shape.y + shape.z * along;
  vec2 offset = vec2(place.x - cosine * along, place.y);
  float squared_height = radius * radius - dot(offset, offset);
  if (squared_height < 0.0) discard;
  float z = shape.w + sine * along;
#ifdef DEPTH
  // The axis casts the shadow, so that the sunny side of a tube never shades itself.
  gl_FragDepth = to_depth(z);
#else
  float height = sqrt(squared_height);
  gl_FragDepth = to_depth(z + height);
  // A twig has too few samples across it to show a round side without sparkling.
  float roundness = clamp(radius * 0.6 - 0.2, 0.0, 1.0);
  vec3 facing = vec3(-sine, 0.0, cosine);
  vec3 normal = normalize(mix(facing, vec3(offset, height) / radius, roundness));
  normal.xy = axis.zw * normal.x + vec2(-axis.w, axis.z) * normal.y;
  color = shade(paint.rgb, normal, max(dot(normal, sun) * 0.85 + 0.15, 0.0), 0.09 * roundness);
#endif
}

#endif
