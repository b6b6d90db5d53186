/** `embed.js` and `greenroom/embed`. Importing it defines the elements, and on a server does nothing. */
import { defineElements } from './define.ts';

export type * from './api.ts';

defineElements(import.meta.url);
