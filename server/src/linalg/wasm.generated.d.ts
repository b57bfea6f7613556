/** The module that scripts/compile-wasm.ts compiles from assembly/. */
export const WASM_BASE64: string;
