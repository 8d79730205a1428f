// The rules for all JavaScript but the files of `unchecked.json`, which are older than these checks.
// Paths are relative to the top of the repository, where `npm run lint` starts ESLint.

import js from "@eslint/js";
import globals from "globals";

import unchecked from "./unchecked.json" with { type: "json" };

export default [
  { ignores: [...unchecked, "**/.*/", "**/build/"] },
  js.configs.recommended,
  { rules: { eqeqeq: ["error", "always", { null: "ignore" }], "no-var": "error", "prefer-const": "error" } },
  { files: ["tests/**"], languageOptions: { globals: globals.node } },
  { files: ["service/**"], languageOptions: { globals: globals.browser } },
];
