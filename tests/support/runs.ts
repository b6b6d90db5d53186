import fc from 'fast-check';

/** For a property that is slow, or cheap: this share of the usual runs, so that `npm run fuzz` still multiplies them. */
export const runs = (share: number) => ({ numRuns: Math.ceil(share * fc.readConfigureGlobal().numRuns) });
