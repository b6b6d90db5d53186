import { Problem } from '../../ui/problem.ts';
import type { GreenroomEvents, Token } from './api.ts';
import { attachRoot } from './shadow.ts';
import type { ViewContext, View } from './view.ts';

/** A server that renders a portal's pages has no DOM. */
const Base = (globalThis.HTMLElement ?? Object) as typeof HTMLElement;

/** An element opens its view when it is added to a document, and closes it when it is removed. */
export abstract class GreenroomElement<Shown extends View> extends Base {
  static home: string;

  readonly #root = attachRoot(this);
  #lifetime?: AbortController;
  #opening?: Promise<Shown>;
  #shown?: Shown;
  #failed = false;
  #token?: Token;

  protected abstract open(context: ViewContext): Promise<Shown>;

  /** Applies a changed attribute to the open view. Returns false if the view has to be reopened instead. */
  protected abstract applyAttribute(name: string, view?: Shown): boolean;

  get token(): Token | undefined {
    return this.#token;
  }

  set token(token: Token | undefined) {
    const changed = token !== this.#token;
    this.#token = token;
    if (changed) this.retry();
  }

  override focus(): void {
    if (this.#shown) return this.#shown.focus();
    // Holds the focus until there is a view to hand it to.
    this.#root.tabIndex = -1;
    this.#root.focus({ preventScroll: true });
  }

  connectedCallback(): void {
    // A property that was set before the element was defined hides its setter.
    for (const name of ['token', 'text']) {
      if (!Object.hasOwn(this, name)) continue;
      const value: unknown = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    if (!this.#lifetime) this.#start();
  }

  disconnectedCallback(): void {
    // A move is a removal and an insertion, and must not end the session.
    queueMicrotask(() => this.isConnected || this.#stop());
  }

  attributeChangedCallback(name: string, before: string | null, value: string | null): void {
    if (name === 'theme') this.#root.dataset.theme = value ?? '';
    else if (value !== before && !this.applyAttribute(name, this.#shown)) this.reopen();
  }

  protected get shown(): Shown | undefined {
    return this.#shown;
  }

  /** The view, once it has opened. If the attributes change meanwhile, this waits for the reopened view. */
  protected async view(): Promise<Shown> {
    const opening = this.#opening;
    if (!opening) throw new Error(`This <${this.localName}> is not in a document.`);
    await opening.catch(() => {});
    return opening === this.#opening ? opening : this.view();
  }

  protected reopen(): void {
    if (this.#lifetime) this.#start();
  }

  protected retry(): void {
    if (this.#failed) this.reopen();
  }

  #start(): void {
    if (this.matches(':focus-within')) {
      this.#shown = undefined;
      this.focus();
    }
    this.#stop();
    const { signal } = (this.#lifetime = new AbortController());
    this.#opening = this.#open(signal);
    this.#opening.catch((error: unknown) => void (signal.aborted || this.#fail(error, signal)));
  }

  #stop(): void {
    const lifetime = this.#lifetime;
    this.#lifetime = this.#opening = this.#shown = undefined;
    this.#failed = false;
    lifetime?.abort();
    this.#root.replaceChildren();
  }

  async #open(signal: AbortSignal): Promise<Shown> {
    // Attributes that are set one after another open one view.
    await undefined;
    signal.throwIfAborted();
    const attribute = (name: string): string | undefined => this.getAttribute(name) ?? undefined;
    const gateway = attribute('gateway')?.replace(/\/?$/, '/');
    const view = await this.open({
      target: this.#root,
      gateway: gateway ? new URL(gateway, document.baseURI) : new URL('.', GreenroomElement.home),
      signal,
      attribute,
      setAttribute: (name, value) => this.setAttribute(name, value),
      reopen: () => this.reopen(),
      token: async () => (typeof this.#token === 'function' ? this.#token() : this.#token),
      emit: (name, detail) => this.#emit(name, detail),
    });
    signal.throwIfAborted();
    this.#shown = view;
    if (this.#root.matches(':focus')) view.focus();
    this.#root.removeAttribute('tabindex');
    return view;
  }

  async #fail(error: unknown, signal: AbortSignal): Promise<void> {
    const problem = Problem.from(error, 'Greenroom did not open');
    this.#failed = true;
    this.#emit('greenroom-error', { title: problem.title, message: problem.message });
    const notice = await import('./failure.ts').catch(() => undefined);
    if (signal.aborted) return;
    if (notice) notice.showFailure({ target: this.#root, signal }, problem, () => this.reopen());
    else this.#root.textContent = `${problem.title}. ${problem.message}`;
  }

  #emit(name: keyof GreenroomEvents, detail: unknown): void {
    this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
  }
}
