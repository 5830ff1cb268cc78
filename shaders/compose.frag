// Lays the layers of a canvas over its background, in linear light: the ground's shadow, solids, ink
// and the highlight. The target already holds the background, so an empty pixel is left alone.

uniform sampler2D solid;
uniform sampler2D solid_depth;
uniform sampler2D ink;
uniform sampler2D ink_weight;
uniform sampler2D glow;
uniform vec4 background;
uniform vec3 glow_color;

out vec4 color;

// Both are linear, and premultiplied.
vec4 over(vec4 top, vec4 bottom) { return top + bottom * (1.0 - top.a); }

#ifdef SHADOW

uniform sampler2DShadow map;
uniform sampler2D ground;
uniform mat4 eye_to_map;
uniform mat4 eye_to_ground;
uniform float map_texel;
uniform float shadow_strength;
uniform float ground_strength;

// In texels of the map: how far the samples of one pixel look apart, and how much nearer to the sun a
// thing must be to shade them.
const float kPenumbra = 3.0;
const float kBias = 4.0;

float shadow_at(ivec2 at, vec2 scatter) {
  vec4 place = eye_to_map * vec4(vec2(at) + 0.5, from_depth(texelFetch(solid_depth, at, 0).r), 1.0);
  place.xyz /= place.w;
  vec3 probe = vec3((place.xy + scatter * kPenumbra) * map_texel, to_depth(place.z + kBias));
  return shadow_strength * (1.0 - textureLod(map, probe, 0.0));
}

float shadow_on_ground() {
  vec3 place = mat3(eye_to_ground) * vec3(gl_FragCoord.xy * float(SAMPLES), 1.0);
  return place.z > 0.0 ? ground_strength * textureLod(ground, place.xy / place.z, 0.0).r : 0.0;
}

#endif

#if SAMPLES > 0

ivec2 sample_at(int i) { return ivec2(gl_FragCoord.xy) * SAMPLES + ivec2(i % SAMPLES, i / SAMPLES); }

float solid_coverage() {
  float sum = 0.0;
  for (int i = 0; i < SAMPLES * SAMPLES; ++i) sum += sign(texelFetch(solid, sample_at(i), 0).a);
  return sum / float(SAMPLES * SAMPLES);
}

// The mean of the samples that are covered. Squares are near enough to linear for that, and much cheaper.
vec3 solid_color(float coverage) {
  vec3 sum = vec3(0.0);
  for (int i = 0; i < SAMPLES * SAMPLES; ++i) {
    vec4 texel = texelFetch(solid, sample_at(i), 0);
    float light = 1.0;
#ifdef SHADOW
    vec2 scatter = (vec2(i % SAMPLES, i / SAMPLES) + 0.5) / float(SAMPLES) - 0.5;
    light -= 0.85 * texel.a * shadow_at(sample_at(i), scatter);
#endif
    sum += texel.rgb * texel.rgb * light;
  }
  return sqrt(sum / max(coverage * float(SAMPLES * SAMPLES), 1e-3));
}

#endif

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  float shadow = 0.0;
  float coverage = 0.0;
  vec4 line = vec4(0.0);
  float lit = 0.0;
#ifdef SHADOW
  shadow = shadow_on_ground();
#endif
#if SAMPLES > 0
  coverage = solid_coverage();
#endif
#ifdef INK
  line = texelFetch(ink, pixel, 0);
#endif
#ifdef GLOW
  lit = texelFetch(glow, pixel, 0).a;
#endif
  if (shadow + coverage + line.a + lit == 0.0) discard;

  // A dark ground needs a deeper shadow for it to show at all.
  vec4 figure = vec4(0.0, 0.0, 0.0, shadow * mix(0.85, 0.42, background.a == 0.0 ? 1.0 : background.g));
#if SAMPLES > 0
  figure = over(vec4(to_linear(solid_color(coverage)), 1.0) * coverage, figure);
#endif
#ifdef INK
  vec3 paint = min(line.rgb / max(texelFetch(ink_weight, pixel, 0).r, 1e-3), 1.0);
  figure = over(vec4(to_linear(paint), 1.0) * line.a, figure);
#endif
#ifdef GLOW
  figure = over(vec4(to_linear(glow_color), 1.0) * lit, figure * mix(0.22, 0.55, background.g));
#endif
  vec4 whole = over(figure, vec4(to_linear(background.rgb), 1.0) * background.a);
  color = vec4(from_linear(whole.rgb / max(whole.a, 1e-6)), whole.a);
}
