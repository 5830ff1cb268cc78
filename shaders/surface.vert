// Places a corner of a polygon, a disc or a shape.

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in float tone;
#ifdef GROWING
layout(location = 3) in vec3 earlier_position;
layout(location = 4) in vec3 earlier_normal;
layout(location = 5) in float earlier_tone;
#endif

uniform mat4 to_target;
uniform mat4 turn;
uniform float blend;
uniform vec2 place_shares;  // What the earlier and the later place are multiplied by.

out vec3 paint;
out vec3 facing;
out vec2 depth;  // z and w, before perspective divides them.

void main() {
  vec3 place = position;
  facing = normal;
  paint = color_of(tone);
#ifdef GROWING
  place = earlier_position * place_shares.x + position * place_shares.y;
  facing = mix(earlier_normal, facing, blend);
  paint = mix(color_of(earlier_tone), paint, blend);
#endif
  facing = mat3(turn) * facing;
  vec4 target = to_target * vec4(place, 1.0);
  depth = target.zw;
  // This z only clips at the near plane: the fragment shader gives the depth.
  gl_Position = vec4(target.xy * (2.0 / target_size) - target.w, kNear, target.w);
}
