import { counted } from '@greenroom/script/counted';
import { Emitter } from '@greenroom/tn3270/emitter';
import { Clipboard } from './cut/clipboard.ts';
import { AutoDoc, Journal } from './cut/logs.ts';
import type { Logs } from './cut/logs.ts';
import type { Demo, DemoImage } from './demo.ts';
import { Autoplay } from './play/autoplay.ts';
import { parseCommands } from './play/commands.ts';
import type { Command, Scroll } from './play/commands.ts';
import { matchesIn } from './play/find.ts';
import type { Match, Query } from './play/find.ts';
import { Finder } from './play/finder.ts';
import { stateOf } from './play/state.ts';
import type { BaseState, PlayerState } from './play/state.ts';
import { DEFAULT_THINK_TIME, SYSTEM_TIMERS } from './play/timing.ts';
import type { Pace, ThinkTime, Timers } from './play/timing.ts';
import { CommandError } from './play/words.ts';
import type { Failure } from './play/words.ts';

export interface PlayerOptions {
  /** The image to begin at, from 1. */
  start?: number;
  /** Whether to begin in pop-up mode. True by default. */
  popups?: boolean;
  /** Whether to begin in zoom mode. */
  zoom?: boolean;
  thinkTime?: Partial<ThinkTime>;
  /** What SCUT adds to. By default, a clipboard of this player's own. */
  clipboard?: Pick<Clipboard, 'add'>;
  /** Carries out SPASTE, and may give a message. Without it, SPASTE says that it belongs in the editor. */
  paste?: (options: { keep: boolean }) => Promise<string | void>;
  /** Makes `run` wait at Auto and AZ until play stops, as a batch of commands needs. */
  batch?: boolean;
  timers?: Timers;
}

export interface PlayerEvents {
  change(state: PlayerState): void;
  /** The view does the scrolling, since only it knows how much of the screen is visible. */
  scroll(scroll: Scroll): void;
  help(): void;
  end(): void;
}

export interface CommandResult {
  /** False if a command was refused or found nothing. Those after it were not run. */
  readonly ok: boolean;
  readonly failure?: Failure;
  readonly message?: string;
}

const FIRST = 'This is the first screen of the demo.';
const LAST = 'This is the last screen of the demo.';

/** A viewer's place in a demo, and the commands that move it. */
export class Player {
  readonly demo: Demo;
  readonly thinkTime: ThinkTime;
  readonly journal = new Journal();
  readonly autoDoc = new AutoDoc();
  /** Off, timed play shows typed input at once and takes just as long. */
  animateTyping = true;
  readonly #options: PlayerOptions;
  readonly #clipboard: Pick<Clipboard, 'add'>;
  readonly #timers: Timers;
  readonly #events = new Emitter<PlayerEvents>();
  readonly #finder: Finder;
  #state: PlayerState;
  #autoplay?: Autoplay;
  /** AZ turned zoom on, so it ends with the play. */
  #autoZoomed = false;
  #begun = false;

  constructor(demo: Demo, options: PlayerOptions = {}) {
    const { start = 1, popups = true, zoom = false, clipboard = new Clipboard(), timers = SYSTEM_TIMERS } = options;
    this.demo = demo;
    this.thinkTime = { ...DEFAULT_THINK_TIME, ...options.thinkTime };
    this.#options = options;
    this.#clipboard = clipboard;
    this.#timers = timers;
    this.#finder = new Finder(demo, timers);
    const modes = { popupsOn: popups, zoom, journalOn: false, autoDocOn: false };
    this.#state = stateOf(demo, { ...modes, ...this.#at(start), playback: 'stopped', speed: 1, failed: false });
  }

  get state(): PlayerState {
    return this.#state;
  }

  /** Returns a function that removes the listener. */
  on<Name extends keyof PlayerEvents>(event: Name, listener: PlayerEvents[Name]): () => void {
    return this.#events.on(event, listener);
  }

  /** Runs a command line. It never rejects for a wrong command: the message is in the result and in the state. */
  async run(line: string): Promise<CommandResult> {
    try {
      for (const command of parseCommands(line)) {
        await this.#execute(command);
        if (command.name === 'END') break;
      }
      return { ok: true, message: this.#state.message };
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      const { message, failure } = error;
      // What stopped a search may have a message of its own on display by now.
      if (failure !== 'stopped') this.#change({ message, failed: true });
      return { ok: false, failure, message };
    }
  }

  /** Automatic play goes on from the new image. Every other move stops it. */
  next(count = 1): void {
    const wanted = this.#state.position + count;
    if (!this.#autoplay || wanted > this.demo.imageCount) return this.locate(wanted);
    this.#autoplay.enter(this.#at(wanted).image);
  }

  previous(count = 1): void {
    this.locate(this.#state.position - count);
  }

  /** A number past either end goes to that end, with a message. */
  locate(number: number): void {
    this.#change({ ...this.#halt(), ...this.#at(number) });
  }

  /** Without an argument, each of these four switches its mode to the other setting. */
  togglePopups(on = !this.#state.popupsOn): void {
    const { hit, matches } = this.#state;
    const shows = ({ popup }: Match): boolean => on || popup === undefined;
    this.#change({ popupsOn: on, hit: hit && shows(hit) ? hit : undefined, matches: matches.filter(shows) });
  }

  toggleZoom(on = !this.#state.zoom): void {
    this.#autoZoomed = false;
    this.#change({ zoom: on });
  }

  toggleJournal(on = !this.journal.on): void {
    this.journal.on = on;
    this.journal.view(this.#state.image);
    this.#change({ journalOn: on });
  }

  toggleAutoDoc(on = !this.autoDoc.on): void {
    this.autoDoc.on = on;
    this.autoDoc.view(this.#state.image);
    this.#change({ autoDocOn: on });
  }

  get logs(): Logs {
    const { journal, autoDoc } = this;
    return { journal: journal.entries, autoDoc: autoDoc.images, journalOn: journal.on, autoDocOn: autoDoc.on };
  }

  /** Goes on with the logs of an earlier viewing, from the next move. Opening a demo to download them adds nothing. */
  restoreLogs({ journal, autoDoc, journalOn, autoDocOn }: Logs): void {
    this.journal.restore(journal);
    this.autoDoc.restore(autoDoc);
    this.journal.on ||= journalOn;
    this.autoDoc.on ||= autoDocOn;
    this.#change({ journalOn: this.journal.on, autoDocOn: this.autoDoc.on, message: this.#state.message });
  }

  /** Empties both logs, and switches them off. */
  clearLogs(): void {
    for (const log of [this.journal, this.autoDoc]) {
      log.clear();
      log.on = false;
    }
    this.#change({ journalOn: false, autoDocOn: false });
  }

  /** 2 is twice as fast. */
  setSpeed(speed: number): void {
    if (!(speed > 0 && Number.isFinite(speed))) throw new RangeError('The speed must be a number above 0.');
    const { playback, image, shown } = this.#state;
    this.#change({ speed });
    if (playback === 'playing' && shown === image) this.#autoplay?.leave(image);
  }

  /** Starts the demo as its think-time option says: under option 1 it waits for the viewer. Only the first call counts. */
  begin(): void {
    if (this.#begun) return;
    this.#begun = true;
    if (this.thinkTime.option !== 1) this.#newAutoplay(this.thinkTime).enter(this.#state.image);
  }

  /** Goes on from a pause, or plays from here. At the last image it starts again from the first. */
  play(): void {
    const { playback, position, image } = this.#state;
    if (playback === 'playing') return;
    if (playback === 'waiting') return this.next();
    const autoplay = this.#newAutoplay(this.thinkTime);
    if (position === this.demo.imageCount) return autoplay.enter(this.demo.image(1));
    autoplay.leave(image);
    this.#change({ playback: 'playing' });
  }

  /** What PA1 and Attention do: ends automatic play, the zoom of AZ, and a search. */
  stop(): void {
    this.#change(this.#halt());
  }

  async #execute(command: Command): Promise<void> {
    switch (command.name) {
      case 'NEXT':
        return this.next(command.number);
      case 'PREV':
        return this.previous(command.number);
      case 'LOCATE':
        return this.locate(command.number);
      case 'FIND':
        return this.#find(command.query);
      case 'RFIND':
        return this.#find(this.#finder.again(this.#state.position));
      case 'AUTO':
      case 'AZ':
        return this.#auto(command.seconds, command.name === 'AZ');
      case 'POP':
        return this.togglePopups(command.on);
      case 'ZOOM':
        return this.toggleZoom(command.on);
      case 'JOURNAL':
        return this.toggleJournal(command.on);
      case 'AUTODOC':
        return this.toggleAutoDoc(command.on);
      case 'SCUT':
        return this.#cut(command.count, command.box);
      case 'SPASTE':
        return this.#paste(command.keep);
      case 'SCROLL':
        this.#change({});
        return this.#events.emit('scroll', command.scroll);
      case 'HELP':
        this.stop();
        return this.#events.emit('help');
      case 'END':
        this.#change({ ...this.#halt(), message: 'The demo has ended.' });
        return this.#events.emit('end');
    }
  }

  async #auto(seconds: number | undefined, zoomed: boolean): Promise<void> {
    const { position, image, zoom } = this.#state;
    if (position === this.demo.imageCount) return this.locate(Infinity);
    this.#newAutoplay({ every: seconds === undefined ? this.thinkTime.time : seconds * 1000 });
    this.#autoZoomed ||= zoomed;
    this.#change({ playback: 'playing', speed: 1, zoom: zoom || zoomed, shown: image });
    this.#autoplay?.leave(image);
    if (!this.#options.batch || !this.#autoplay) return;
    await new Promise<void>((resolve) => {
      const remove = this.on('change', ({ playback }) => {
        if (playback === 'playing') return;
        remove();
        resolve();
      });
    });
  }

  async #find(query: Query): Promise<void> {
    this.stop();
    const outcome = await this.#finder.find(query, this.#state, () => this.#change({ message: 'Searching…' }));
    if (!outcome) throw new CommandError('The search was stopped.', 'stopped');
    const { hit, message } = outcome;
    if (!hit) {
      this.#change({ hit: undefined, matches: [] });
      throw new CommandError(message, 'not found');
    }
    const place = this.#at(hit.image);
    this.#change({ ...place, hit, matches: matchesIn(place.image, query, this.#state.popupsOn), message });
  }

  async #cut(wanted: number, box: boolean): Promise<void> {
    const { position, popupsOn } = this.#state;
    const first = Math.max(1, position - wanted + 1);
    const images = this.#images(first, position);
    const { held, warning } = await this.#clipboard.add(images, { box, popups: popupsOn }).catch(refuse);
    const which = first === position ? `screen ${position}` : `screens ${first} to ${position}`;
    const outcome = warning ?? `The clipboard holds ${counted(held, 'screen')}.`;
    this.#change({ message: `Cut ${which}. ${outcome}`, failed: warning !== undefined });
  }

  *#images(first: number, last: number): Generator<DemoImage> {
    for (let number = first; number <= last; number++) yield this.demo.image(number);
  }

  async #paste(keep: boolean): Promise<void> {
    const { paste } = this.#options;
    if (!paste) throw new CommandError('SPASTE works only in the editor. Your cuts stay on the clipboard.');
    this.#change({ message: (await paste({ keep }).catch(refuse)) ?? undefined });
  }

  #newAutoplay(pace: Pace): Autoplay {
    this.#finder.cancel();
    this.#autoplay?.cancel();
    return (this.#autoplay = new Autoplay(
      {
        demo: this.demo,
        timers: this.#timers,
        settings: () => ({ ...this.#state, animateTyping: this.animateTyping }),
        show: (image, shown) => this.#change({ image, shown, hit: undefined, matches: [], playback: 'playing' }),
        halt: (reason) =>
          reason === 'end'
            ? this.#change({ ...this.#halt(), message: `The demo has ended. ${LAST}` })
            : this.#change({ playback: 'waiting', message: 'Paused here. Press Enter to go on.' }),
      },
      pace,
    ));
  }

  /** Cancels all that is under way, and gives the changes that say so. */
  #halt(): Partial<BaseState> {
    const zoom = this.#state.zoom && !this.#autoZoomed;
    this.#finder.cancel();
    this.#autoplay?.cancel();
    this.#autoplay = undefined;
    this.#autoZoomed = false;
    return { playback: 'stopped', zoom, shown: this.#state.image };
  }

  #at(wanted: number): Pick<BaseState, 'image' | 'shown' | 'hit' | 'matches' | 'message'> {
    const { imageCount } = this.demo;
    const image = this.demo.image(Math.min(Math.max(Math.trunc(wanted) || 1, 1), imageCount));
    const message = wanted < 1 ? FIRST : wanted > imageCount ? LAST : undefined;
    return { image, shown: image, hit: undefined, matches: [], message };
  }

  /** A message lasts until the next change. */
  #change(changes: Partial<BaseState>): void {
    const before = this.#state;
    this.#state = stateOf(this.demo, { ...before, message: undefined, failed: false, ...changes }, before);
    if (this.#state.position !== before.position) {
      this.journal.view(this.#state.image);
      this.autoDoc.view(this.#state.image);
    }
    this.#events.emit('change', this.#state);
  }
}

/** Reports an error, such as a full clipboard or disabled storage, to the user as a refused command. */
function refuse(error: unknown): never {
  throw new CommandError(error instanceof Error ? error.message : String(error));
}
