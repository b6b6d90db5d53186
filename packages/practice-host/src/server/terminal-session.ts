import {
  ABORT_OUTPUT,
  BREAK,
  DataType,
  DEFAULT_SIZE,
  frameMessage,
  frameRecord,
  frameResponse,
  HEADER_LENGTH,
  INTERRUPT_PROCESS,
  nextSequence,
  ResponseWanted,
  Tn3270eFunction,
} from '@greenroom/tn3270/wire';
import type { Application, ApplicationSession } from './application.ts';
import { bindImage, NORMAL_UNBIND } from './bind.ts';
import { QUERY, sizeInQueryReply } from './device.ts';
import type { Device } from './device.ts';
import { decodeText, encodeText } from './ebcdic.ts';
import type { Agreement } from './negotiation.ts';
import type { SocketWriter } from './socket-writer.ts';
import type { Printers } from './printers.ts';

const MAX_COMMAND_BYTES = 256;

/** Does what VTAM does for a terminal: binds it to an application, and talks to it as the SSCP in between. */
export class TerminalSession {
  readonly #writer: SocketWriter;
  readonly #agreement: Agreement;
  readonly #applications: readonly Application[];
  readonly #printers: Printers;
  #device: Device;
  #application?: Application;
  /** Undefined while unbound, and while a bound terminal has yet to report its size. */
  #applicationSession?: ApplicationSession;
  #atSscp = false;
  #sequence = 0;

  constructor(writer: SocketWriter, agreement: Agreement, applications: readonly Application[], printers: Printers) {
    this.#printers = printers;
    this.#writer = writer;
    this.#agreement = agreement;
    this.#applications = applications;
    this.#device = agreement.device;
  }

  start(): void {
    this.#logOn(this.#applications[0]);
  }

  end(): void {
    this.#applicationSession?.end();
    this.#applicationSession = undefined;
    this.#application = undefined;
  }

  receive(record: Uint8Array): void {
    if (!this.#agreement.functions) return this.#take3270(record);
    if (record.length < HEADER_LENGTH) return;
    const [type, , wanted, high, low] = record;
    const data = record.subarray(HEADER_LENGTH);
    if (type === DataType.sscpLu && this.#atSscp) return this.#takeSscpCommand(data);
    // Text asks for line mode (RFC 2355, section 9.1), which no application here has. A screen switches back.
    if (type === DataType.nvt && !this.#atSscp) return this.#applicationSession?.repaint();
    if (type !== DataType.data3270) return;
    const response = this.#has(Tn3270eFunction.responses) && frameResponse(wanted, (high << 8) | low);
    if (response) this.#writer.write(response);
    if (!this.#atSscp) this.#take3270(data);
  }

  /** Attn is Interrupt Process in TN3270E and Break in TN3270. SysReq is Abort Output. */
  command(code: number): void {
    if (code === ABORT_OUTPUT && this.#has(Tn3270eFunction.sysreq)) this.#systemRequest();
    else if ((code === INTERRUPT_PROCESS || code === BREAK) && !this.#atSscp) this.#applicationSession?.attention();
  }

  #take3270(record: Uint8Array): void {
    if (this.#applicationSession) return this.#applicationSession.receive(record);
    if (!this.#application) return;
    this.#device = { ...this.#device, alternateSize: sizeInQueryReply(record) ?? DEFAULT_SIZE };
    this.#showApplication(this.#application);
  }

  #logOn(application: Application): void {
    this.#application = application;
    if (this.#has(Tn3270eFunction.bindImage)) {
      this.#send(DataType.bindImage, bindImage(application.name, this.#agreement.device));
    }
    this.#showApplication(application);
  }

  /** Gives the screen to the application, once the terminal's size is known. */
  #showApplication(application: Application): void {
    this.#atSscp = false;
    if (!this.#device.alternateSize) return this.#send(DataType.data3270, QUERY);
    this.#applicationSession ??= application.logOn({
      lu: this.#agreement.lu,
      device: this.#device,
      send: (record) => this.#send(DataType.data3270, record),
      sendUnsolicited: (record) => {
        if (this.#atSscp || this.#writer.congested) return;
        this.#send(DataType.data3270, record);
        // If this terminal is being answered right now, the record goes out in the same write.
        queueMicrotask(() => this.#writer.flush());
      },
      printer: () => this.#printers.serving(this.#agreement.lu),
      logOff: () => this.#logOff(),
    });
    this.#applicationSession.repaint();
  }

  #logOff(): void {
    const application = this.#application;
    this.end();
    if (!application || !this.#has(Tn3270eFunction.bindImage)) return this.#writer.close();
    this.#send(DataType.unbind, NORMAL_UNBIND);
    this.#prompt(`Your session with ${application.name} has ended.`);
  }

  #systemRequest(): void {
    if (this.#atSscp && this.#application) this.#showApplication(this.#application);
    else this.#prompt(`Greenroom practice host: system services for ${this.#agreement.lu}.`);
  }

  #takeSscpCommand(data: Uint8Array): void {
    const command = decodeText(data.subarray(0, MAX_COMMAND_BYTES)).trim().toUpperCase();
    if (command === 'LOGOFF') return this.#logOff();
    const name = /^LOGON +APPLID\((\w+)\)$/.exec(command)?.[1] ?? command;
    const wanted = this.#applications.find((application) => application.name === name);
    if (wanted && !this.#application) this.#logOn(wanted);
    else this.#prompt('COMMAND UNRECOGNIZED');
  }

  #prompt(notice: string): void {
    const [usual, ...others] = this.#applications.map(({ name }) => name);
    const also = others.length > 0 ? ` There is also ${others.join(', ')}.` : '';
    const choices = this.#application
      ? `Type LOGOFF to leave ${this.#application.name}, or press SysReq to go back to it.`
      : `Type ${usual} to log on, or LOGOFF to disconnect.${also}`;
    this.#atSscp = true;
    this.#send(DataType.sscpLu, encodeText(`\n${notice}\n${choices}\n`));
  }

  #send(type: number, data: ArrayLike<number>): void {
    if (!this.#agreement.functions) return this.#writer.write(frameRecord(data));
    const numbered = type === DataType.data3270 && this.#has(Tn3270eFunction.responses);
    if (!numbered) return this.#writer.write(frameMessage(type, data));
    this.#writer.write(frameMessage(type, data, this.#sequence, ResponseWanted.onError));
    this.#sequence = nextSequence(this.#sequence);
  }

  #has(tn3270eFunction: number): boolean {
    return this.#agreement.functions?.has(tn3270eFunction) ?? false;
  }
}
