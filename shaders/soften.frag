// Makes the shadow on the ground: first how much of each texel the figure covers, then a blur of that.

#ifdef FROM_DEPTH
uniform sampler2DShadow source;
#else
uniform sampler2D source;
#endif
uniform float texel;

out vec4 cover;

void main() {
  float sum = 0.0;
  for (int y = -1; y <= 1; ++y) {
    for (int x = -1; x <= 1; ++x) {
#ifdef FROM_DEPTH
      sum += (1.0 - texture(source, vec3((gl_FragCoord.xy + vec2(x, y) / 3.0) * texel, 1.0))) / 9.0;
#else
      // Linear filtering makes these three taps each way a binomial kernel of five.
      sum += texture(source, (gl_FragCoord.xy + vec2(x, y) * 1.2) * texel).r * (x == 0 ? 0.375 : 0.3125) *
             (y == 0 ? 0.375 : 0.3125);
#endif
    }
  }
  cover = vec4(sum);
}
