/** The return codes. Several calls give 0 and 1 meanings of their own. */
export const Rc = {
  ok: 0,
  timedOut: 0,
  satisfied: 1,
  notFound: 1,
  existingSession: 1,
  tooShort: 3,
  ignored: 4,
  noAnchor: 6,
  badOffset: 7,
  offScreen: 8,
  notOpened: 8,
  truncated: 9,
  lost: 12,
  lockedTooLong: 14,
} as const;
