import { ignoreSecondClicks } from '../../ui/double-click.ts';
import { confineHeldKeys } from '../../ui/held-keys.ts';
import theme from '../../ui/theme.css?inline';
import shadow from './shadow.css?inline';

/** The build puts the styles of every component that an element may load in here. See web/build/embedding.ts. */
const COMPONENT_STYLES = '__COMPONENT_STYLES__';

/** These must not reach the portal: they would trigger its keyboard short cuts, and reveal typed passwords. */
const TYPING_EVENTS = [
  ...['keydown', 'keypress', 'keyup', 'beforeinput', 'input', 'textInput', 'paste'],
  ...['compositionstart', 'compositionupdate', 'compositionend'],
];
/** A portal's dialog needs these two keys, so they propagate unless a view handles them. */
const SHARED_KEYS = ['Tab', 'Escape'];

/** Makes each property of the theme a default, which a value set on the element or an ancestor overrides. */
function overridableTheme(): string {
  let given = '';
  const defaults = theme.replaceAll(':root', '.root').replace(/--greenroom-([\w-]+):([^;}]+)/g, (all, name, value) => {
    // The screen's grid is worked out for our own typeface.
    if (name === 'mono') return all;
    given += `--given-${name}:var(--greenroom-${name});`;
    const usual = name === 'font' ? "'Greenroom Sans',system-ui,sans-serif" : value;
    return `--greenroom-${name}:var(--given-${name},${usual})`;
  });
  return `:host{${given}}${defaults}`;
}

let sheet: CSSStyleSheet | undefined;

function keepInside(event: Event): void {
  if (!(event instanceof KeyboardEvent && SHARED_KEYS.includes(event.key))) event.stopPropagation();
}

/** Gives an element its shadow root, and returns the box in it that a view fills. */
export function attachRoot(element: HTMLElement): HTMLElement {
  if (!sheet) (sheet = new CSSStyleSheet()).replaceSync([shadow, overridableTheme(), COMPONENT_STYLES].join(''));
  const root = element.attachShadow({ mode: 'open' });
  root.adoptedStyleSheets = [sheet];
  for (const type of TYPING_EVENTS) root.addEventListener(type, keepInside);
  const box = Object.assign(document.createElement('div'), { className: 'root', lang: 'en' });
  ignoreSecondClicks(box);
  confineHeldKeys(box);
  return root.appendChild(box);
}
