export { MEMORY_LIMIT_MB, TraceInMemory } from './memory.ts';
export { Tracer } from './tracer.ts';
export type { TraceOutput } from './tracer.ts';
