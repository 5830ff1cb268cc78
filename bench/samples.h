#pragma once

/// The classic grammars that several benchmarks use.
namespace frond::bench {

inline constexpr const char* kPlant = "axiom: X\nangle: 25\nX -> F-[[X]+X]+F[+FX]-X\nF -> FF";
inline constexpr const char* kDragon = "axiom: FX\nX -> X+YF+\nY -> -FX-Y";
inline constexpr const char* kKoch = "axiom: F\nangle: 60\nheading: 0\nF -> F+F--F+F";
inline constexpr const char* kLevy = "axiom: F\nangle: 45\nF -> +F--F+";
inline constexpr const char* kTree = "axiom: A\nangle: 25\nA -> F[&FA]////[&FA]////[&FA]";

}  // namespace frond::bench
