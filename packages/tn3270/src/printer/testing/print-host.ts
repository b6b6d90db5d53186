import { DEFAULT_CODE_PAGE } from '@greenroom/codepages';
import { DataType, DO, IAC, ResponseWanted, TelnetOption, Tn3270eWord, WILL } from '../../telnet/codes.ts';
import { asciiBytes, frameRecord, frameSubnegotiation } from '../../telnet/framing.ts';
import { Printer } from '../printer.ts';

const { connect, deviceType, functions, is, send } = Tn3270eWord;
export const tell = (...words) => [...frameSubnegotiation(TelnetOption.tn3270e, words)];
export const GREETING = [IAC, DO, TelnetOption.tn3270e, ...tell(send, deviceType)];
export const NEGOTIATION = [
  ...GREETING,
  ...tell(deviceType, is, ...asciiBytes('IBM-3287-1'), connect, ...asciiBytes('P1')),
  ...tell(functions, is, 0, 1, 2, 3),
];
export const PLAIN_NEGOTIATION = [
  ...[IAC, DO, TelnetOption.terminalType, ...frameSubnegotiation(TelnetOption.terminalType, [1])],
  ...[TelnetOption.endOfRecord, TelnetOption.binary].flatMap((option) => [IAC, DO, option, IAC, WILL, option]),
];

/** Numbers are bytes, and strings are text in code page 037. */
export const bytesOf = (...parts) =>
  parts.flat(Infinity).flatMap((part) => (typeof part === 'string' ? [...part].map(DEFAULT_CODE_PAGE.encode) : part));

export const record = (type, ...parts) => [...frameRecord([type, 0, ResponseWanted.always, 0, 7, ...bytesOf(parts)])];
export const scs = (...parts) => record(DataType.scs, parts);
export const lu3 = (...parts) => record(DataType.data3270, parts);
export const plainRecord = (...parts) => [...frameRecord(bytesOf(parts))];
export const END_OF_JOB = [...frameRecord([DataType.printEndOfJob, 0, 0, 0, 0])];

/** A printer, with all that it has sent and told. */
export function watchedPrinter(options = {}) {
  const seen = { sent: [], jobs: [], lu: undefined, refusal: undefined };
  const printer = new Printer(
    options,
    { send: (bytes) => seen.sent.push([...bytes]) },
    {
      ready: (lu) => (seen.lu = lu),
      job: (job) => seen.jobs.push(job),
      refused: (reason) => (seen.refusal = reason),
    },
  );
  return Object.assign(seen, { printer, receive: (...parts) => printer.receive(Uint8Array.from(parts.flat())) });
}

/** The one job that these records make. */
export function printed(records, options = {}) {
  const { receive, jobs } = watchedPrinter(options);
  receive(NEGOTIATION, ...records, END_OF_JOB);
  return jobs[0];
}
