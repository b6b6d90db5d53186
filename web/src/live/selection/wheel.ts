/** In CSS pixels: less than one notch of a mouse wheel, and more than an accidental touch of a touchpad. */
const STEP = 50;
/** In milliseconds. A touchpad goes on sending events long after a flick. */
const PAUSE = 200;

type Turn = Pick<WheelEvent, 'deltaY' | 'deltaMode' | 'timeStamp'>;

/** Turns a stream of wheel events into steps: -1 for up, 1 for down, and 0 for not yet. */
export function wheelSteps(): (turn: Turn) => number {
  let travelled = 0;
  let turnedAt = -Infinity;
  let steppedAt = -Infinity;
  return ({ deltaY, deltaMode, timeStamp }) => {
    if (timeStamp - turnedAt > PAUSE) travelled = 0;
    turnedAt = timeStamp;
    if (timeStamp - steppedAt < PAUSE) return 0;
    // The other modes count lines or pages.
    travelled += deltaMode === 0 ? deltaY : deltaY * STEP;
    if (Math.abs(travelled) < STEP) return 0;
    const step = Math.sign(travelled);
    travelled = 0;
    steppedAt = timeStamp;
    return step;
  };
}
