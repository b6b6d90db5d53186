// Runs in the page before its own scripts. It counts the frames from an event to the first that shows its effect.
(() => {
  let watch;
  let frames = 0;
  const begin = ({ timeStamp }) => Object.assign(watch, { startedAt: timeStamp, startFrame: frames });

  addEventListener('keydown', (event) => watch?.from === 'key' && begin(event), true);
  window.WebSocket = class extends WebSocket {
    constructor(...args) {
      super(...args);
      // A screen may come in pieces, and its last starts the count.
      this.addEventListener('message', (event) => {
        if (watch?.from === 'host' && typeof event.data !== 'string') begin(event);
      });
    }
  };

  function frameIsReady() {
    frames++;
    if (watch?.startedAt === undefined) return;
    const { row, text, startedAt, startFrame, resolve } = watch;
    if (!document.querySelector('.xterm-rows').children[row - 1].textContent.includes(text)) return;
    watch = undefined;
    const count = frames - startFrame;
    // A message is handled once the browser has painted.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve({ frames: count, milliseconds: performance.now() - startedAt });
    port2.postMessage(0);
  }

  window.probe = {
    frames: () => frames,
    /** A ResizeObserver is called after all of a frame's animation callbacks, just before the frame is painted. */
    start() {
      const box = document.body.appendChild(document.createElement('div'));
      box.style.cssText = 'position: fixed; top: 0; height: 1px; contain: strict';
      new ResizeObserver(frameIsReady).observe(box);
      (function tick() {
        box.style.width = box.style.width === '1px' ? '2px' : '1px';
        requestAnimationFrame(tick);
      })();
    },
    expect(from, row, text) {
      this.result = new Promise((resolve, reject) => {
        watch = { from, row, text, resolve };
        setTimeout(() => reject(new Error(`Row ${row} never showed ${text}.`)), 30_000);
      });
    },
  };
})();
