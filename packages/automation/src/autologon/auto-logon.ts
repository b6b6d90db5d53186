import type { ScreenImage, Terminal } from '@greenroom/tn3270';
import { TerminalDriver } from '../driver/driver.ts';
import { InputError, MissingInputError, placeByLabel } from '../driver/inputs.ts';
import { WaitError } from '../driver/wait.ts';
import { commandInput, textsFor } from './fill.ts';
import { Password } from './password.ts';
import { listOf, takesPassword, ScreenLines } from './recipe.ts';
import { LogonError } from './types.ts';
import type { LogonFault, LogonProgress, LogonRecipe, LogonScreen, Start, Texts } from './types.ts';

export interface AutoLogonOptions {
  /** Called when a screen wants a password and none is at hand. The signal says that the answer is no longer wanted. */
  askPassword?(user: string, signal: AbortSignal): Promise<string>;
  onProgress?(progress: LogonProgress): void;
}

const DEFAULT_TIMEOUT_SECONDS = 30;
/** Ends a log-on in which a screen that may repeat does so for ever. */
const MAX_SCREENS = 50;
const NOT_AGAIN = 'The password is not tried again.';

const names = (texts: LogonScreen['for'], applid: string): boolean =>
  texts === undefined || listOf(texts).some((name) => name.toUpperCase() === applid);

/** A letter with no capital of its own, such as ß, stays. */
const capitals = (text: string): string =>
  text.replace(/\p{Ll}/gu, (letter) => (letter.toUpperCase().length === 1 ? letter.toUpperCase() : letter));

/** Logs terminals on, one connection after another. It keeps a password for as long as the host accepts it. */
export class AutoLogon {
  readonly #start: Omit<Start, 'password'>;
  readonly #recipe: LogonRecipe;
  readonly #screens: readonly LogonScreen[];
  readonly #options: AutoLogonOptions;
  readonly #password: Password;

  /** Throws a `LogonError` for an application that the recipe does not offer. */
  constructor({ password, ...start }: Start, recipe: LogonRecipe, options: AutoLogonOptions = {}) {
    if (!names(recipe.applications, start.applid)) {
      const offered = listOf(recipe.applications).join(', ');
      throw new LogonError('misfit', `APPLID(${start.applid}) is not an application of this host. It has ${offered}.`);
    }
    this.#start = start;
    this.#recipe = recipe;
    this.#screens = recipe.screens.filter((screen) => names(screen.for, start.applid));
    this.#options = options;
    this.#password = new Password(password);
  }

  /**
   * Takes a terminal that is attached to its host to the target screen. Rejects with a `LogonError`, with the signal's
   * reason, or with what `askPassword` threw. A later run asks anew for a password that was not accepted.
   */
  async run(terminal: Terminal, signal?: AbortSignal): Promise<void> {
    const timeoutMs = (this.#recipe.timeoutSeconds ?? DEFAULT_TIMEOUT_SECONDS) * 1000;
    const driver = new TerminalDriver(terminal, { timeoutMs, signal });
    try {
      this.#options.onProgress?.({ step: 'logon' });
      await this.#logOn(driver);
      this.#password.endAttempt(true);
      this.#options.onProgress?.({ step: 'logged-on' });
      await this.#enterCommands(driver);
      this.#options.onProgress?.({ step: 'done' });
    } catch (error) {
      throw this.#explain(error, driver);
    } finally {
      this.#password.endAttempt(false);
      driver.stop();
    }
  }

  /** A screen that may be shown: with asterisks where the host repeats the password, or else the same image. */
  conceal(image: ScreenImage): ScreenImage {
    return this.#password.concealIn(image, this.#start.user);
  }

  /** Whether the host has ended the user's session: by a drop, or by going back to VTAM or to the password's screen. */
  isLoggedOff(terminal: Terminal): boolean {
    const { mode } = terminal.status;
    if (mode === 'disconnected') return true;
    const image = terminal.image();
    const lines = new ScreenLines(image);
    return this.#wantsPassword(image, lines) || (mode === 'sscp-lu' && !lines.shows(this.#recipe.ready));
  }

  #wantsPassword({ fields }: ScreenImage, lines: ScreenLines): boolean {
    const hasHiddenInput = fields.some((field) => !field.protected && field.display === 'hidden');
    return hasHiddenInput && this.#screens.some((screen) => takesPassword(screen) && lines.fits(screen));
  }

  async #logOn(driver: TerminalDriver): Promise<void> {
    let open = this.#screens;
    for (let sent = 0; sent < MAX_SCREENS;) {
      const nextAction = (): LogonScreen | LogonError | 'ready' | undefined => this.#nextAction(driver, open, sent > 0);
      await driver.waitFor(() => nextAction() !== undefined);
      // The host may have written again since the wait ended. From here to the key, nothing can come between.
      const screen = nextAction();
      if (screen === undefined) continue;
      if (screen === 'ready') return;
      if (screen instanceof LogonError) throw screen;
      const isSecret = takesPassword(screen);
      if (isSecret && this.#password.text === undefined) {
        await this.#ask(driver, screen);
        continue;
      }
      this.#fill(driver, screen);
      if (isSecret) {
        this.#password.markSent(driver.image());
        this.#options.onProgress?.({ step: 'password-sent' });
      }
      driver.send(screen.key ?? 'Enter');
      sent++;
      open = open.filter((other) => (isSecret && takesPassword(other) ? false : other !== screen || screen.repeat));
    }
    throw this.#error(
      driver,
      'failed',
      `The host has shown ${MAX_SCREENS} log-on screens, and the user is still not logged on.`,
    );
  }

  /** A rejection or failure message counts even if the host then keeps the keyboard locked or disconnects. */
  #nextAction(
    driver: TerminalDriver,
    open: readonly LogonScreen[],
    hasSent: boolean,
  ): LogonScreen | LogonError | 'ready' | undefined {
    if (!driver.hasHostWritten) return undefined;
    const { rejected, failed, ready } = this.#recipe;
    const [refusal, failure] = hasSent
      ? [this.#quote(driver.image(), rejected), this.#quote(driver.image(), failed)]
      : [];
    if (refusal) return this.#error(driver, 'rejected', `The host rejected ${this.#start.user}: "${refusal}"`);
    if (failure) return this.#error(driver, 'failed', `The host said: "${failure}"`);
    if (!driver.isReady) return undefined;
    const image = driver.image();
    const lines = new ScreenLines(image);
    // A word on the password's own screen, as in F3=MENU, must not be taken for a successful log-on.
    const isReady = lines.shows(ready) && !this.#wantsPassword(image, lines);
    return open.find((screen) => lines.fits(screen)) ?? (isReady ? 'ready' : undefined);
  }

  async #ask(driver: TerminalDriver, screen: LogonScreen): Promise<void> {
    const { user } = this.#start;
    // Nobody is asked for a password that could not be typed.
    for (const text of textsFor(screen, { PASSWORD: '?' })) placeByLabel(driver.image(), text);
    this.#password.set((await driver.waitForUser((signal) => this.#options.askPassword?.(user, signal))) ?? '');
    if (this.#password.text === undefined)
      throw this.#error(driver, 'no-password', `The host wants a password for ${user}.`);
  }

  #fill(driver: TerminalDriver, screen: LogonScreen): void {
    const { user, applid, termid, account, devgroup, syspref } = this.#start;
    const named = { USERID: user, APPLID: applid, TERMID: termid, ACCOUNT: account, DEVGROUP: devgroup };
    const values = { ...named, SYSPREF: syspref, PASSWORD: this.#password.text };
    try {
      driver.fillByLabel(textsFor(screen, values).map((each) => ({ ...each, text: this.#inCase(each.text) })));
    } catch (error) {
      // It may be the password that does not fit, and then the next run must ask for another.
      if (takesPassword(screen)) this.#password.set('');
      throw error;
    }
  }

  async #enterCommands(driver: TerminalDriver): Promise<void> {
    const { commands } = this.#start;
    const { commandField, failed, settleMs = 0 } = this.#recipe;
    for (const [index, command] of commands.entries()) {
      const name = `command ${index + 1} of OPT`;
      this.#options.onProgress?.({ step: 'command', number: index + 1, of: commands.length });
      await driver.waitForScreen(settleMs);
      // A command entered on a log-on screen would count as a failed log-on for some user ID.
      if (this.isLoggedOff(driver.terminal))
        throw this.#error(driver, 'command', `The user was logged off before ${name}.`);
      driver.fill(
        command ? [{ ...commandInput(driver.image(), name, commandField), name, text: this.#inCase(command) }] : [],
      );
      await driver.sendAndWait('Enter', index === commands.length - 1 ? settleMs : 0);
      const failure = this.#quote(driver.image(), failed);
      if (failure) throw this.#error(driver, 'command', `The host refused ${name}: "${failure}"`);
    }
  }

  #inCase(text: string): string {
    return this.#start.caps ? capitals(text) : text;
  }

  /** The row that shows one of the texts, with asterisks where the host repeats the password. */
  #quote(image: ScreenImage, texts: Texts | undefined): string | undefined {
    const index = new ScreenLines(image).indexOf(texts);
    return index < 0 ? undefined : new ScreenLines(this.conceal(image)).lines[index];
  }

  #error(driver: TerminalDriver, reason: LogonFault, message: string): LogonError {
    return new LogonError(reason, message, this.conceal(driver.image()), driver.terminal.status.lock);
  }

  #explain(error: unknown, driver: TerminalDriver): unknown {
    let known = error;
    const fix = error instanceof MissingInputError ? " Correct the host's log-on recipe." : '';
    if (error instanceof InputError) known = this.#error(driver, 'misfit', error.message + fix);
    if (error instanceof WaitError) {
      const isUnknownScreen = error.reason === 'timeout' && driver.hasHostWritten && driver.isReady;
      const unknownScreen = 'The host stays on a screen for which its log-on recipe has no next step.';
      known = this.#error(driver, error.reason, isUnknownScreen ? unknownScreen : error.message);
    }
    if (!(known instanceof LogonError) || !this.#password.isUnconfirmed) return known;
    if (known.reason === 'rejected') return this.#error(driver, 'rejected', `${known.message} ${NOT_AGAIN}`);
    return this.#error(driver, 'unconfirmed', `The password was sent, but not accepted. ${known.message} ${NOT_AGAIN}`);
  }
}
