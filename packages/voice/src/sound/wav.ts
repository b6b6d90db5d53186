/** Mono samples from -32768 to 32767, at any rate. */
export interface Recording {
  rate: number;
  length: number;
  at(frame: number): number;
}

const PCM = 1;
const FLOAT = 3;
const A_LAW = 6;
const MU_LAW = 7;
const EXTENSIBLE = 0xfffe;
const OTHER_FORMATS: Record<number, string> = { 2: 'MS ADPCM', 0x11: 'IMA ADPCM', 0x31: 'GSM', 0x55: 'MP3' };
/** A program that writes to a pipe cannot go back to fill in the size, and leaves a huge one, or 0. */
const STREAMED_SIZE = 0x7000_0000;

const idAt = (bytes: Buffer, at: number): string => bytes.toString('latin1', at, at + 4);
const viewOf = (bytes: Buffer): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export const isWav = (bytes: Buffer): boolean => /^(RIFF|RIFX|RF64)$/.test(idAt(bytes, 0)) && idAt(bytes, 8) === 'WAVE';

// G.711 stores a sign, a 3-bit segment and a 4-bit step.
function fromALaw(byte: number): number {
  const code = byte ^ 0x55;
  const segment = (code >> 4) & 7;
  const step = ((code & 15) << 4) + 8;
  const size = segment === 0 ? step : (step + 256) << (segment - 1);
  return code & 0x80 ? size : -size;
}

function fromMuLaw(byte: number): number {
  const size = ((((~byte & 15) << 3) + 132) << ((~byte >> 4) & 7)) - 132;
  return byte & 0x80 ? size : -size;
}

const fromFloat = (value: number): number => Math.max(-1, Math.min(1, value || 0)) * 32768;

function sampleReader(format: number, width: number, data: Buffer, little: boolean): (at: number) => number {
  const view = viewOf(data);
  if (format === PCM && width === 1) return (at) => (data[at] - 128) * 256;
  if (format === PCM && width === 2) return (at) => view.getInt16(at, little);
  if (format === PCM && width === 3) return (at) => (little ? data.readIntLE(at, 3) : data.readIntBE(at, 3)) / 256;
  if (format === PCM && width === 4) return (at) => view.getInt32(at, little) / 65536;
  if (format === FLOAT && width === 4) return (at) => fromFloat(view.getFloat32(at, little));
  if (format === FLOAT && width === 8) return (at) => fromFloat(view.getFloat64(at, little));
  if (format === A_LAW && width === 1) return (at) => fromALaw(data[at]);
  if (format === MU_LAW && width === 1) return (at) => fromMuLaw(data[at]);
  const name = OTHER_FORMATS[format] ?? `format ${format} with ${width * 8} bits`;
  throw new Error(`Its sound is ${name}. Save it as PCM, float, A-law or mu-law.`);
}

function chunksOf(bytes: Buffer, little: boolean): { header: Buffer; data: Buffer } {
  const view = viewOf(bytes);
  const isFinished = view.getUint32(4, little) === bytes.length - 8;
  let header: Buffer | undefined;
  let data: Buffer | undefined;
  let largeSize: number | undefined;
  for (let at = 12; at + 8 <= bytes.length && !(header && data);) {
    const id = idAt(bytes, at);
    let size = view.getUint32(at + 4, little);
    at += 8;
    // RF64 keeps the size of the sound in a chunk of its own.
    if (id === 'ds64' && at + 16 <= bytes.length) largeSize = Number(view.getBigUint64(at + 8, true));
    if (id === 'fmt ') header = bytes.subarray(at, at + size);
    if (id === 'data') {
      size = largeSize || size;
      if (size >= STREAMED_SIZE || (size === 0 && !isFinished)) size = bytes.length - at;
      if (at + size > bytes.length) throw new Error('It is cut short. Copy or save it again.');
      data = bytes.subarray(at, at + size);
    }
    at += size;
    // An odd chunk is padded, which some programs forget.
    if (size % 2 === 1 && !/^(fmt |data)$/.test(idAt(bytes, at))) at++;
  }
  if (!header || header.length < 16 || !data) throw new Error('Its WAV header is damaged. Save it again.');
  return { header, data };
}

/** All channels are mixed into one. */
export function readWav(bytes: Buffer): Recording {
  const little = idAt(bytes, 0) !== 'RIFX';
  const { header, data } = chunksOf(bytes, little);
  const view = viewOf(header);
  const tag = view.getUint16(0, little);
  const format = tag === EXTENSIBLE && header.length >= 26 ? view.getUint16(24, little) : tag;
  const channels = view.getUint16(2, little);
  const rate = view.getUint32(4, little);
  if (channels === 0) throw new Error('Its WAV header gives no channels. Save it again.');
  if (rate < 4000 || rate > 384_000) throw new Error(`Its rate is ${rate} Hz. Save it at 4000 to 384000 Hz.`);

  // The block size shows when 24-bit samples are stored in 32 bits.
  const stored = view.getUint16(12, little) / channels;
  const needed = Math.ceil(view.getUint16(14, little) / 8);
  const width = Number.isInteger(stored) && stored > needed ? stored : needed;
  const sampleAt = sampleReader(format, width, data, little);
  return {
    rate,
    length: Math.floor(data.length / (width * channels)),
    at(frame): number {
      let sum = 0;
      for (let channel = 0; channel < channels; channel++) sum += sampleAt((frame * channels + channel) * width);
      return sum / channels;
    },
  };
}
