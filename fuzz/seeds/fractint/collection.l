{ Prose }
Kite { ; two headings
  Angle 7
  Axiom C3F|X
  X=[@IQ2+FX]\40D!<2
  x=/15.5M-GX
}
Step{
  angle=4
  axiom f
  f=f+f-f%
}
