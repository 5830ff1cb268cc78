#define N 4
#define TWIG(a) [+(a)F]
#if N > 2
#define R 0.5
#endif
Lsystem: 1
derivation length: N
ignore: +~l
axiom: A(1)@o(1)
F < A(x) : x < R^2 --> F TWIG(30) /* side */
	~l(x)A(x+ran(1)) : 1
o(d) --> o(trunc(d))
homomorphism
maximum depth: 2
A(x) --> @v@Gs@c(x)
endlsystem
angle factor: 12
tropism direction: 0,-1,0
initial elasticity: 0.1
surface: l leaf.s 2
