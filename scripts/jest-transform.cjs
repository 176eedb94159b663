// Compiles for Jest with swc. Its exports are getters, which V8 cannot see through, so each module ends by swapping them
// for plain values. That is sound because the import rules allow no cycles.
const { createTransformer } = require("@swc/jest");

const swc = createTransformer({ jsc: { target: "es2022", parser: { syntax: "typescript" } } });
const PLAIN_EXPORTS = "\nmodule.exports = { __esModule: true, ...exports };";

module.exports = {
  getCacheKey: (...args) => `${swc.getCacheKey(...args)}-plain`,
  process(...args) {
    const { code, map } = swc.process(...args);
    return { code: code + PLAIN_EXPORTS, map };
  },
};
