// The default solver's loops over vectors. JavaScript would reach their speed only after a small problem is long solved.
// ../loops.ts lists what the host calls. They share one module, and its memory, with linalg's kernels.
export * from './equilibration';
export * from './iterate';
export * from './negligible-entries';
export * from './newton-system';
export * from './propagation';
export * from './relaxation';
export * from './row-sums';
export * from './rows';
export * from './saddle';
export * from './starting-point';
export * from './step';
export * from './verdict';
