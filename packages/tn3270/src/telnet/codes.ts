/** Telnet commands (RFC 854; EOR is from RFC 885). */
export const IAC = 0xff;
export const DONT = 0xfe;
export const DO = 0xfd;
export const WONT = 0xfc;
export const WILL = 0xfb;
export const SB = 0xfa;
export const ABORT_OUTPUT = 0xf5;
export const INTERRUPT_PROCESS = 0xf4;
export const BREAK = 0xf3;
export const SE = 0xf0;
export const EOR = 0xef;

export const TelnetOption = {
  binary: 0,
  echo: 1,
  suppressGoAhead: 3,
  timingMark: 6,
  terminalType: 24,
  endOfRecord: 25,
  newEnviron: 39,
  tn3270e: 40,
} as const;

/** RFC 1091. */
export const TerminalTypeVerb = { is: 0, send: 1 } as const;

/** RFC 1572. */
export const EnvironmentVerb = { is: 0, send: 1 } as const;
export const EnvironmentWord = { variable: 0, value: 1, escape: 2, userVariable: 3 } as const;

/** The words of a TN3270E subnegotiation (RFC 2355, section 3). */
export const Tn3270eWord = {
  associate: 0,
  connect: 1,
  deviceType: 2,
  functions: 3,
  is: 4,
  reason: 5,
  reject: 6,
  request: 7,
  send: 8,
} as const;

export const RejectReason = {
  connectedPartner: 0,
  deviceInUse: 1,
  invalidAssociate: 2,
  invalidName: 3,
  invalidDeviceType: 4,
  typeNameError: 5,
  unknownError: 6,
  unsupportedRequest: 7,
} as const;

/** CONTENTION-RESOLUTION is from the IETF draft "TN3270E Functional Extensions". */
export const Tn3270eFunction = {
  bindImage: 0,
  dataStreamControl: 1,
  responses: 2,
  scsControlCodes: 3,
  sysreq: 4,
  contentionResolution: 5,
} as const;

/** With neither form of print data a host could never send a job (RFC 2355, section 7.2.1). */
export const canPrint = (functions: readonly number[]): boolean =>
  functions.includes(Tn3270eFunction.scsControlCodes) || functions.includes(Tn3270eFunction.dataStreamControl);

/** A TN3270E record starts with its data type, a request flag, a response flag and a two-byte sequence number. */
export const HEADER_LENGTH = 5;

export const DataType = {
  data3270: 0,
  scs: 1,
  response: 2,
  bindImage: 3,
  unbind: 4,
  nvt: 5,
  request: 6,
  sscpLu: 7,
  printEndOfJob: 8,
  bid: 9,
} as const;

/** Bits of the request flag under CONTENTION-RESOLUTION. */
export const RequestFlag = { sendData: 1, keyboardRestore: 2, signal: 4 } as const;

/** The response flag of a data record. */
export const ResponseWanted = { never: 0, onError: 1, always: 2 } as const;

/** The response flag of a response. */
export const ResponseKind = { positive: 0, negative: 1 } as const;

/** The one data byte of a response. */
export const ResponseCode = { deviceEnd: 0, commandReject: 0, interventionRequired: 1, operationCheck: 2 } as const;
