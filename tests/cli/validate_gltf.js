// usage: node validate_gltf.js FILE.glb
// Prints the Khronos validator's messages, and fails on an error or a warning.
const bytes = new Uint8Array(require('fs').readFileSync(process.argv[2]));
require('gltf-validator').validateBytes(bytes).then(({issues}) => {
  console.log(JSON.stringify(issues));
  process.exitCode = issues.numErrors + issues.numWarnings > 0 ? 1 : 0;
});
