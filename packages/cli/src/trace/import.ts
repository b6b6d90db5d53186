import { basename, extname } from 'node:path';
import { counted } from '@greenroom/demo';
import { loadCodePage, MODEL_SIZES } from '@greenroom/tn3270';
import type { ScreenSize } from '@greenroom/tn3270';
import { isPossibleSize } from '@greenroom/tn3270/wire';
import { decodeTrace, importTrace } from '@greenroom/trace/read';
import { shapeOf } from '../connection.ts';
import { assertWritable, isSameFile, readBytes, say, writeOutput } from '../files.ts';

export interface ImportOptions {
  out?: string;
  title?: string;
  connection?: number;
  model?: string;
  codePage?: string;
}

async function sizeOf(model: string): Promise<ScreenSize> {
  const shape = await shapeOf({ model });
  const size = shape.dynamicSize ?? MODEL_SIZES[shape.model!];
  if (!isPossibleSize(size)) throw new Error(`A screen cannot be ${model}. Write ROWSxCOLUMNS, at least 24x80.`);
  return size;
}

export async function runImport(file: string, options: ImportOptions): Promise<void> {
  const { out, connection, model, codePage } = options;
  if (out && isSameFile(out, file)) throw new Error(`${out} is the trace itself. Name another file.`);
  assertWritable(out);
  const text = decodeTrace(await readBytes(file, 'Give the name of a trace file.'), file);
  const { script, imageCount, connectionCount, notes } = await importTrace(text, {
    file,
    connection,
    title: options.title ?? (file === '-' ? undefined : basename(file, extname(file))),
    size: model === undefined ? undefined : await sizeOf(model),
    codePage: codePage === undefined ? undefined : await loadCodePage(codePage),
  });
  await writeOutput(script, out);
  say(`${out ?? file}: ${counted(imageCount, 'screen')}`);
  for (const note of notes) say(note);
  if (connectionCount > 1 && connection === undefined) {
    say(`Each of the ${connectionCount} connections is a chapter. To replay one, import it alone with --connection N.`);
  }
}
