/** The built player as one HTML file, in the folder of the page. It has no demo in it yet. */
export const SELF_CONTAINED_TEMPLATE = 'self-contained.html';

export interface EmbeddedDemo {
  /** The script. */
  readonly text: string;
  /** The title to use if the script has none. */
  readonly title: string;
  /** The screen to start at, from 1. */
  readonly screen?: number;
  /** What follows the `?` in a link to the demo. */
  readonly options?: string;
}

const SLOT = '<script id="demo" type="application/json">';

/** One HTML file that plays a demo with no network, made from the text of the template. */
export function selfContainedPage(template: string, { text, title, screen = 1, options }: EmbeddedDemo): string {
  const slot = template.indexOf(`${SLOT}</script>`);
  if (slot < 0) throw new Error(`${SELF_CONTAINED_TEMPLATE} is not the file that came with Greenroom.`);
  // With no < in it, nothing can end the element or open a comment.
  const json = JSON.stringify({ version: 1, title, screen, options, text }).replaceAll('<', '\\u003c');
  return template.slice(0, slot + SLOT.length) + json + template.slice(slot + SLOT.length);
}
