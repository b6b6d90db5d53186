/** A worker thread that inspects one script, and ends. */
import { parentPort, workerData } from 'node:worker_threads';
import { inspect } from './inspect.ts';

parentPort!.postMessage(await inspect(workerData.bytes, workerData.file));
