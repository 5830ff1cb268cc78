// Prints a word by npm's lindenmayer package. usage: node lindenmayer.js AXIOM 'A=AB;B=A' DEPTH
const LSystem = require("lindenmayer");

const [axiom, rules, depth] = process.argv.slice(2);
const productions = Object.fromEntries(rules.split(";").map((rule) => rule.split("=")));
console.log(new LSystem({ axiom, productions }).iterate(Number(depth)));
