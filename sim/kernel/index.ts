// The simulator's kernel, in AssemblyScript. The host can call what these three files export.
export * from './exports/cluster.js';
export * from './exports/control.js';
export * from './exports/totals.js';
