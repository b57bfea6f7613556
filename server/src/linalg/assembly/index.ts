// ../wasm/routines.ts lists what the host calls. The rest is exported to keep it from being inlined: an engine optimises a
// function only between calls, so the inner steps of a long loop must be functions of their own to speed up during it.
export * from './band';
export * from './dense';
export * from './dense-operator';
export * from './dissection';
export * from './elimination-tree';
export * from './front';
export * from './gemm';
export * from './incomplete';
export * from './ldl';
export * from './ldl-plan';
export * from './lu';
export * from './memory';
export * from './minimum-degree';
export * from './ordering';
export * from './precision';
export * from './products';
export * from './relaxation';
export * from './signs';
export * from './sparse';
export * from './sparse-ldl';
export * from './sparse-lu';
export * from './supernodes';
export * from './triangular';
export * from './vectors';
