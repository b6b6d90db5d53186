export function chunk(id: string, body: Buffer, size = body.length): Buffer {
  const head = Buffer.alloc(8, id);
  head.writeUInt32LE(size, 4);
  return Buffer.concat([head, body]);
}

export const riff = (...chunks: Buffer[]) => chunk('RIFF', Buffer.concat([Buffer.from('WAVE'), ...chunks]));

export function format({ tag = 1, channels = 1, rate = 8000, bits = 16, block = (channels * bits) / 8 } = {}): Buffer {
  const words = [tag, channels, rate, rate >> 16, rate * block, (rate * block) >> 16, block, bits];
  return chunk('fmt ', Buffer.from(Uint16Array.from(words).buffer));
}

export const pcm = (samples: number[]) => Buffer.from(Int16Array.from(samples).buffer);
export const wav = (samples: number[], settings = {}) => riff(format(settings), chunk('data', pcm(samples)));
