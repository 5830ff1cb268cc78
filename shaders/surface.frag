// Colours a polygon, a disc or a shape. Each has two sides, and sunlight comes through it.

in vec3 paint;
in vec3 facing;
in vec2 depth;

#ifndef DEPTH
layout(location = 0) out vec4 color;
#endif

void main() {
#if defined(LIT) || defined(DEPTH)
  gl_FragDepth = to_depth(depth.x / depth.y);
#endif
#ifdef LIT
  vec3 normal = facing * inversesqrt(max(dot(facing, facing), 1e-12)) * (facing.z < 0.0 ? -1.0 : 1.0);
  float sunlight = dot(normal, sun);
  color = shade(paint, normal, 0.24 + max(0.68 * sunlight, -0.5 * sunlight), 0.05);
#elif !defined(DEPTH)
  color = vec4(paint, 1.0);
#endif
}
