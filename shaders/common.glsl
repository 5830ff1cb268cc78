// What comes before every shader.
// Places are in samples on the target, with y down and z toward the eye. Colours are in sRGB unless
// they are called linear.

// Nothing is drawn that perspective would shrink by less than this.
const float kNear = 0.05;
// The z that lies a quarter of the depth buffer's range from its middle.
const float kDepthScale = 4096.0;

uniform vec2 target_size;

vec2 to_clip(vec2 place) { return place * (2.0 / target_size) - 1.0; }

// Squeezes any z into the depth buffer, so that no zoom needs a far plane.
float to_depth(float z) { return 0.5 - 0.5 * z / (abs(z) + kDepthScale); }

float from_depth(float depth) {
  float squeezed = 1.0 - 2.0 * depth;
  return kDepthScale * squeezed / max(1.0 - abs(squeezed), 1e-6);
}

// Within 0.003 of the sRGB curve, and exactly each other's inverse. In software, pow would take as long
// as all the rest of a frame's composing.
vec3 to_linear(vec3 color) { return 3.0 * color * color / (4.0 - color); }

vec3 from_linear(vec3 linear) { return (sqrt(linear * (linear + 48.0)) - linear) / 6.0; }

// Tones

uniform sampler2D colors;
uniform int color_count;
uniform bool indexed;
uniform float lowest_tone;

vec3 color_of(float tone) {
  float count = float(color_count);
  float along = mix(lowest_tone, 1.0, clamp(tone, 0.0, 1.0)) * (count - 1.0);
  float index = indexed ? mod(floor(tone + 0.5) + 0.5, count) : along + 0.5;
  return texelFetch(colors, ivec2(int(index), 0), 0).rgb;
}

// Light

uniform vec3 sun;
uniform vec3 sky;

// What is left of `color` where only the part `light` reaches it directly. The rest comes by way of the
// figure, losing at each bounce what the colour absorbs: so shade deepens a pale colour rather than
// greying it. The bounces are a little warm, as sunlight is.
vec3 bounced(vec3 color, vec3 light) {
  float paleness = min(min(color.r, color.g), color.b);
  vec3 returned = vec3(1.0, 0.92, 0.86) * mix(0.3, 0.72, min(2.0 * paleness, 1.0)) * color;
  return color * light / (1.0 - returned * max(1.0 - light, 0.0));
}

// The colour of a surface, and in alpha the share of it that a shadow would take away. Alpha is never
// 0, which marks an empty sample. Squares stand in for linear light: nothing here has to be exact.
vec4 shade(vec3 color, vec3 normal, float sunlight, float gloss) {
  vec3 albedo = color * color;
  vec3 ambient = mix(vec3(0.17, 0.16, 0.15), vec3(0.43, 0.45, 0.48), 0.5 + 0.5 * dot(normal, sky));
  ambient += 0.16 * normal.z;
  float glint = max(dot(normal, normalize(sun + vec3(0.0, 0.0, 1.0))), 0.0);
  glint *= glint;
  glint *= glint;
  glint *= glint;
  glint *= glint;
  vec3 direct = vec3(0.95, 0.88, 0.74) * sunlight;
  float shine = gloss * glint * glint;
  vec3 total = bounced(albedo, ambient + direct) + shine;
  float share = dot(albedo * direct + shine, vec3(1.0)) / max(dot(total, vec3(1.0)), 1e-5);
  return vec4(sqrt(total), max(share, 1.0 / 255.0));
}
