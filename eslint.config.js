import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const underTheTick = [
  "tree",
  "vehicle",
  "machines",
  "services",
  "leaf",
  "actions",
  "conditions",
  "executive",
];

export default defineConfig(
  { ignores: ["dist/", "test/fixtures/"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { "no-eval": "error", "no-new-func": "error" } },
  { files: ["**/*.ts"], extends: [typescript.configs.recommended] },
  {
    files: ["src/**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
    },
  },
  // ArduPilot and ground stations still send the messages that MAVLink has deprecated.
  { files: ["src/serve/**/*.ts"], rules: { "@typescript-eslint/no-deprecated": "off" } },
  // A node's body is a generator even when it never has to wait.
  { rules: { "require-yield": "off" } },
  {
    files: [...underTheTick, "simulator"].map((folder) => `src/${folder}/**/*.ts`),
    rules: {
      "no-restricted-globals": ["error", "Date", "performance", "setTimeout", "setInterval", "process"],
      "no-restricted-properties": ["error", { object: "Math", property: "random" }],
      "no-restricted-imports": ["error", { patterns: ["node:*"] }],
    },
  },
);
