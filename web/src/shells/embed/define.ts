import { DemoElement } from './demo-element.ts';
import { GreenroomElement } from './element.ts';
import { TerminalElement } from './terminal-element.ts';

/** `home` is the address of a file beside the gateway's page. Where a page loads two copies, the first one is used. */
export function defineElements(home: string): void {
  if (typeof customElements === 'undefined' || customElements.get('greenroom-terminal')) return;
  GreenroomElement.home = home;
  customElements.define('greenroom-terminal', TerminalElement);
  customElements.define('greenroom-demo', DemoElement);
}
