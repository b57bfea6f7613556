export { compileWasm as setup } from '../../scripts/compile-wasm';
