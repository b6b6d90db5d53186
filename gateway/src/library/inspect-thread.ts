/** A worker thread that inspects one script, and ends. */
import { parentPort, workerData } from 'node:worker_threads';
import { inspect } from './inspect.ts';

const found = await inspect(workerData.bytes, workerData.file);
parentPort!.postMessage(found, 'utf8' in found ? [found.utf8.buffer] : []);
