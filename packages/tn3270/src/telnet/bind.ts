import { DEFAULT_CODE_PAGE } from '@greenroom/codepages';
import type { ScreenSize } from '../image/image.ts';

/** What a terminal needs from an SNA BIND. A size that is left out stays as the model has it. */
export interface Bind {
  readonly defaultSize?: ScreenSize;
  readonly alternateSize?: ScreenSize;
  readonly application?: string;
}

const BIND_REQUEST = 0x31;
const Offset = { defaultSize: 20, alternateSize: 22, sizeCode: 24, nameLength: 27, name: 28 } as const;
const SizeCode = { unstated: 0x00, model2: 0x02, defaultOnly: 0x7e, both: 0x7f } as const;
const MAX_NAME_LENGTH = 8;

function sizesOf(image: Uint8Array): Bind {
  const sizeAt = (offset: number): ScreenSize => ({ rows: image[offset], columns: image[offset + 1] });
  switch (image[Offset.sizeCode]) {
    case SizeCode.unstated:
    case SizeCode.model2:
      return { alternateSize: { rows: 24, columns: 80 } };
    case SizeCode.defaultOnly:
      return { defaultSize: sizeAt(Offset.defaultSize), alternateSize: sizeAt(Offset.defaultSize) };
    case SizeCode.both:
      return { defaultSize: sizeAt(Offset.defaultSize), alternateSize: sizeAt(Offset.alternateSize) };
    default:
      return {};
  }
}

export function parseBind(image: Uint8Array): Bind {
  if (image[0] !== BIND_REQUEST) return {};
  const nameLength = Math.min(image[Offset.nameLength] ?? 0, MAX_NAME_LENGTH);
  const name = image.subarray(Offset.name, Offset.name + nameLength);
  const application = Array.from(name, (byte) => DEFAULT_CODE_PAGE.decode(byte))
    .join('')
    .trim();
  return { ...sizesOf(image), application: application || undefined };
}
