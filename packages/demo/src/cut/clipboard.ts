import type { Popup } from '@greenroom/script';
import type { ScreenImage } from '@greenroom/tn3270';

/** One screen on the clipboard. */
export interface Cut {
  readonly screen: ScreenImage;
  /** Drawn over the screen. */
  readonly popups?: readonly Popup[];
  readonly box?: boolean;
}

export interface CutOptions {
  /** Draws a box around each screen. */
  box?: boolean;
  /** Takes the pop-ups along, as the viewer sees them in pop-up mode. */
  popups?: boolean;
}

/** Where cuts are kept. Each call is all or nothing, since another clipboard may use the same store. */
export interface ClipboardStore {
  /** Resolves to the number now held. If that would be over `limit`, adds none and resolves to undefined. */
  append(cuts: readonly Cut[], limit: number): Promise<number | undefined>;
  /** Oldest first. */
  read(options: { remove: boolean }): Promise<Cut[]>;
}

export interface Added {
  /** The number of screens now on the clipboard. */
  readonly held: number;
  /** Why the extra copy, such as to the system clipboard, failed. The screens were still cut. */
  readonly warning?: string;
}

/**
 * Copies each cut elsewhere too, such as to the system clipboard. Rejects with a message for the user.
 * It is called at once, while a browser still allows that, and gets the cuts when they are stored.
 */
type Copy = (cuts: Promise<readonly Cut[]>) => Promise<void>;

/** In screens. */
const CLIPBOARD_LIMIT = 1000;

export function memoryStore(): ClipboardStore {
  const held: Cut[] = [];
  return {
    append: async (cuts, limit) => (held.length + cuts.length > limit ? undefined : held.push(...cuts)),
    read: async ({ remove }) => (remove ? held.splice(0) : [...held]),
  };
}

/** What SCUT fills and SPASTE empties. */
export class Clipboard {
  readonly #store: ClipboardStore;
  readonly #copy?: Copy;

  constructor(store: ClipboardStore = memoryStore(), copy?: Copy) {
    this.#copy = copy;
    this.#store = store;
  }

  /** Rejects, with a message for the user, if they do not all fit. */
  async add(images: Iterable<Omit<Cut, 'box'>>, { box = false, popups = false }: CutOptions = {}): Promise<Added> {
    const cuts: Cut[] = [];
    for (const image of images) {
      // Images may be built as they are asked for, so a request far past the limit stops here.
      if (cuts.push({ screen: image.screen, popups: popups ? image.popups : [], box }) > CLIPBOARD_LIMIT) break;
    }
    const stored = this.#append(cuts);
    const warning = this.#copy?.(stored.then(() => cuts)).then(
      () => undefined,
      ({ message }: Error) => message,
    );
    return { held: await stored, warning: await warning };
  }

  async #append(cuts: Cut[]): Promise<number> {
    const held = await this.#store.append(cuts, CLIPBOARD_LIMIT);
    if (held !== undefined) return held;
    throw new Error(
      `Nothing was cut: the clipboard holds ${CLIPBOARD_LIMIT} screens at most. Cut fewer, or paste first.`,
    );
  }

  /** Oldest first. Empties the clipboard, unless told to keep them. */
  take({ keep = false }: { keep?: boolean } = {}): Promise<Cut[]> {
    return this.#store.read({ remove: !keep });
  }
}
