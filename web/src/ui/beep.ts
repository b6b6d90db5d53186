const PITCH_HZ = 880;
const SECONDS = 0.12;

/** A browser allows a page only a few of these, so all terminals share one. */
let audio: AudioContext | undefined;
let quietUntil = 0;

/** A short tone. It sounds only a few times a second, however often the host rings. */
export function beep(): void {
  // Until the user has touched the page, a browser would hold the tone back and play it late.
  if (performance.now() < quietUntil || navigator.userActivation?.hasBeenActive === false) return;
  quietUntil = performance.now() + SECONDS * 2000;
  audio ??= new AudioContext();
  void audio.resume();
  const end = audio.currentTime + SECONDS;
  const tone = new OscillatorNode(audio, { frequency: PITCH_HZ });
  const volume = new GainNode(audio);
  volume.gain.setValueAtTime(0.15, audio.currentTime).linearRampToValueAtTime(0, end);
  tone.connect(volume).connect(audio.destination);
  tone.start();
  tone.stop(end);
}
