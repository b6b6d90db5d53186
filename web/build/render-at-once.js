/**
 * Takes the place of xterm.js's RenderDebouncer, which waits for an animation frame. A screen that is handed over
 * during a frame would then show one frame late. Its callers already keep to one screen a frame.
 */
export class RenderDebouncer {
  #render;
  #rows;

  constructor(render) {
    this.#render = render;
  }

  refresh(start = 0, end = Infinity, rowCount) {
    if (!this.#rows) queueMicrotask(() => this.#flush());
    const [first, last] = this.#rows ?? [start, end];
    this.#rows = [Math.max(0, Math.min(first, start)), Math.min(rowCount - 1, Math.max(last, end))];
  }

  dispose() {
    this.#rows = undefined;
  }

  #flush() {
    const rows = this.#rows;
    this.#rows = undefined;
    if (rows) this.#render(...rows);
  }
}
