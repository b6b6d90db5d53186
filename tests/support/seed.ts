import fc from 'fast-check';

// Property tests are repeatable and quick. `npm run fuzz` sets both variables for a long run.
fc.configureGlobal({
  seed: Number(process.env.FUZZ_SEED ?? 3270),
  numRuns: Number(process.env.FUZZ_RUNS ?? 200),
});
