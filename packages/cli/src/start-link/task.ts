import type { Socket } from 'node:net';
import { AutoLogon, formatLink, formatStart, LogonError } from '@greenroom/automation/autologon';
import type { LogonProgress, LogonRecipe, Start } from '@greenroom/automation/autologon';
import { Refused } from '@greenroom/gateway';
import type { Host, Task } from '@greenroom/gateway';
import type { Handover } from '@greenroom/gateway-client/protocol';
import { loadCodePage, switchesOf, Terminal } from '@greenroom/tn3270';
import type { TerminalOptions } from '@greenroom/tn3270';
import { hostHidesText } from '@greenroom/tn3270/internal';

const BAD_GATEWAY = 502;
/** Far more than any log-on sends. A host can ask for an answer of kilobytes with a command of three bytes. */
const MAX_UNREAD_BYTES = 1024 * 1024;
/** The host's bytes are taken in slices, so that no more answers are built once it has been given up. */
const SLICE_BYTES = 512;

function exposureRefusal(how: string): Refused {
  const message = `The host ${how} this screen, so no browser may have the session.`;
  return new Refused(BAD_GATEWAY, `${message} Take the password out of DATA.`, 'logon-failed');
}

/** A START command that the server holds. It types the password with an engine of its own, so that no page has it. */
export class StartedTask implements Task {
  readonly id: string;
  readonly host: string;
  readonly lu?: string;
  readonly command: string;
  /** The fragment of its link. */
  readonly link: string;
  password: Task['password'];
  readonly #start: Start;
  readonly #host: Host;
  readonly #logon: AutoLogon;
  #onProgress?: (progress: LogonProgress) => void;
  /** One log-on at a time, or two displays could each try a password that is wrong. */
  #queue: Promise<unknown> = Promise.resolve();
  #refusal?: Refused;

  /** Throws for a START that does not fit the recipe. */
  constructor(start: Start, host: Host, recipe: LogonRecipe) {
    this.id = start.task;
    this.host = host.name;
    this.lu = start.termid;
    this.command = formatStart(start);
    this.link = formatLink(host.name, { task: start.task });
    this.password = start.password ? 'held' : 'none';
    this.#start = start;
    this.#host = host;
    this.#logon = new AutoLogon(start, recipe, { onProgress: (progress) => this.#onProgress?.(progress) });
  }

  readonly logOn = (socket: Socket, clientGone: AbortSignal, lus?: readonly string[]): Promise<Handover> => {
    let isPasswordPending = false;
    const disconnectIfAbandoned = (): void => void (clientGone.aborted && !isPasswordPending && socket.destroy());
    clientGone.addEventListener('abort', disconnectIfAbandoned);
    // The close that follows an error ends the log-on.
    socket.on('error', () => {});
    const attempt = this.#queue.then(() =>
      this.#run(socket, this.lu ?? lus, (isPending) => {
        isPasswordPending = isPending;
        disconnectIfAbandoned();
      }),
    );
    this.#queue = attempt.catch(() => {});
    return attempt.finally(() => clientGone.removeEventListener('abort', disconnectIfAbandoned));
  };

  /** `setPasswordPending` is true until the host answers the password. Disconnecting then would count as a rejection. */
  async #run(
    socket: Socket,
    lu: TerminalOptions['lu'],
    setPasswordPending: (isPending: boolean) => void,
  ): Promise<Handover> {
    const codePage = await loadCodePage(this.#host.codePage ?? '037');
    if (this.#refusal) throw this.#refusal;
    if (socket.destroyed) throw new Refused(BAD_GATEWAY, 'The host closed the connection.', 'logon-interrupted');

    const terminal = new Terminal({
      ...switchesOf(this.#host),
      model: this.#host.model,
      codePage,
      lu,
    });
    let isLoggedOn = false;
    let failure: string | undefined;
    const receive = (bytes: Buffer): void => {
      for (let at = 0; at < bytes.length && !socket.destroyed; at += SLICE_BYTES) {
        terminal.receive(bytes.subarray(at, at + SLICE_BYTES));
      }
    };
    const detach = (): void => terminal.detach();
    terminal.on('failure', ({ message }) => {
      failure ??= message;
      socket.destroy();
    });
    this.#onProgress = ({ step }) => {
      isLoggedOn ||= step === 'logged-on';
      setPasswordPending(step === 'password-sent');
    };
    const send = (bytes: Uint8Array): void => {
      socket.write(bytes);
      if (socket.writableLength <= MAX_UNREAD_BYTES) return;
      failure = 'The host asks for answers, but does not read them.';
      socket.destroy();
    };
    terminal.attach({ send });
    socket.on('data', receive).on('close', detach);

    let warning: string | undefined;
    try {
      await this.#logon.run(terminal);
    } catch (error) {
      if (!(error instanceof LogonError)) throw error;
      if (!isLoggedOn || this.#logon.isLoggedOff(terminal)) throw this.#refuse(error, failure);
      warning = error.message;
    } finally {
      socket.pause().off('data', receive).off('close', detach);
    }
    const handover = { ...terminal.save(), lu: terminal.status.lu, warning };
    const image = terminal.image();
    // Masking is not enough: the page's terminal sends its screen back to the host, and the host may paint it again.
    if (this.#logon.conceal(image) !== image) throw exposureRefusal('shows the password on');
    if (hostHidesText(terminal, this.#start.password!))
      throw exposureRefusal('keeps the password in a hidden field of');
    return handover;
  }

  #refuse(error: LogonError, failure?: string): Refused {
    const { reason, canRetry, message } = error;
    if (reason !== 'rejected' && reason !== 'unconfirmed' && reason !== 'no-password') {
      return new Refused(BAD_GATEWAY, failure ?? message, canRetry ? 'logon-interrupted' : 'logon-failed');
    }
    this.password = 'rejected';
    return (this.#refusal = new Refused(BAD_GATEWAY, message, 'password-rejected'));
  }
}
