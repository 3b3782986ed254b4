import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/bin/", "**/obj/", "out/", "artifacts/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": ["error", { destructuring: "all" }], "no-implied-eval": "error" } },
  { files: ["src/Functions/Web/assets/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["tests/Web/*.js"], languageOptions: { globals: globals.nodeBuiltin } },
  { files: ["src/LocalHost/**/*.js", "tests/**/gate.js"], languageOptions: { sourceType: "commonjs", globals: globals.node } },
];
