// Lays the layers of a canvas over its background, in linear light: the ground's shadow, solids, ink
// and the highlight.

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
  vec3 place = mat3(eye_to_ground) * vec3(gl_FragCoord.xy, 1.0);
  return place.z > 0.0 ? ground_strength * textureLod(ground, place.xy / place.z, 0.0).r : 0.0;
}

#endif

#ifdef SAMPLES

vec4 solid_layer() {
  ivec2 corner = ivec2(gl_FragCoord.xy) * SAMPLES;
  vec4 sum = vec4(0.0);
  for (int y = 0; y < SAMPLES; ++y) {
    for (int x = 0; x < SAMPLES; ++x) {
      vec4 texel = texelFetch(solid, corner + ivec2(x, y), 0);
      vec3 linear = to_linear(texel.rgb);
#ifdef SHADOW
      float shadow = shadow_at(corner + ivec2(x, y), (vec2(x, y) + 0.5) / float(SAMPLES) - 0.5);
      // What hides the sun hides some of the sky too.
      linear = bounced(linear, vec3(1.0 - mix(0.22, 0.85, texel.a) * shadow));
#endif
      sum += vec4(linear, sign(texel.a));
    }
  }
  return sum / float(SAMPLES * SAMPLES);
}

#endif

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec4 figure = vec4(0.0);
#ifdef SHADOW
  // A dark ground needs a deeper shadow for it to show at all.
  figure.a = shadow_on_ground() * mix(0.85, 0.42, background.a == 0.0 ? 1.0 : background.g);
#endif
#ifdef SAMPLES
  figure = over(solid_layer(), figure);
#endif
#ifdef INK
  vec4 line = texelFetch(ink, pixel, 0);
  vec3 paint = min(line.rgb / max(texelFetch(ink_weight, pixel, 0).r, 1e-3), 1.0);
  figure = over(vec4(to_linear(paint), 1.0) * line.a, figure);
#endif
#ifdef GLOW
  figure *= mix(0.22, 0.55, background.g);
  figure = over(vec4(to_linear(glow_color), 1.0) * texelFetch(glow, pixel, 0).a, figure);
#endif
  vec4 whole = over(figure, vec4(to_linear(background.rgb), 1.0) * background.a);
  color = whole.a > 0.0 ? vec4(from_linear(whole.rgb / whole.a), whole.a) : background;
}
