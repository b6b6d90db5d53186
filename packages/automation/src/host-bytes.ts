const DOUBLE_BYTE_RUN = /[\u2e80-\uff60\uffe0-\uffe6]+/g;

/** On the host, a run of double-byte characters takes two bytes each and a shift at each end. */
export const hostBytes = (text: string): number => text.replace(DOUBLE_BYTE_RUN, (run) => `<${run}${run}>`).length;
