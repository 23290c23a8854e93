import fc from 'fast-check';

// A fixed seed keeps runs repeatable. Set FC_SEED and FC_RUNS to search further.
fc.configureGlobal({ seed: Number(process.env.FC_SEED ?? 360), numRuns: Number(process.env.FC_RUNS ?? 100) });
