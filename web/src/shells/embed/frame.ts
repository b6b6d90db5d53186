/** embed.html: one element, whose methods and events go to the portal as messages. */
import type { GreenroomEvents } from './api.ts';
import { defineElements } from './define.ts';
import { framingOrigins, MESSAGE_VERSION, parseFrameAddress, readCall } from './frame-protocol.ts';
import type { Framed } from './frame-protocol.ts';

const EVENTS: (keyof GreenroomEvents)[] = [
  'greenroom-connect',
  'greenroom-disconnect',
  'greenroom-screen',
  'greenroom-step',
  'greenroom-end',
  'greenroom-error',
];
const TOKEN_TIMEOUT_MS = 10_000;

/** The origins that may send messages: those that the page's Content-Security-Policy allows to frame it. */
async function portalOrigins(): Promise<string[]> {
  const response = await fetch(location.pathname, { method: 'HEAD', cache: 'no-store' }).catch(() => undefined);
  const origins = [location.origin, ...framingOrigins(response?.headers.get('content-security-policy') ?? '')];
  // If the browser reveals the parent's origin, post only to that. A message to any other logs a console error.
  const known = location.ancestorOrigins?.[0];
  return [...new Set(origins)].filter((origin) => !known || known === 'null' || origin === known);
}

function open({ kind, attributes, asksForToken }: Framed, origins: string[]): void {
  const element = document.createElement(`greenroom-${kind}`);
  const tokenWaiters: ((token?: string) => void)[] = [];

  function send(message: object): void {
    if (parent === window) return;
    for (const origin of origins) parent.postMessage({ greenroom: MESSAGE_VERSION, ...message }, origin);
  }

  function askForToken(): Promise<string | undefined> {
    send({ event: 'greenroom-token', detail: null });
    return new Promise((resolve) => {
      tokenWaiters.push(resolve);
      setTimeout(resolve, TOKEN_TIMEOUT_MS);
    });
  }

  async function carryOut(message: Record<string, unknown>): Promise<unknown> {
    const { call, args } = readCall(message, kind);
    if (call === 'token') return tokenWaiters.splice(0).forEach((give) => give(args[0]));
    return Reflect.apply(Reflect.get(element, call), element, args);
  }

  addEventListener('message', ({ source, origin, data }) => {
    if (source !== parent || !origins.includes(origin) || data?.greenroom === undefined) return;
    carryOut(data).then(
      (result) => data.id === undefined || send({ id: data.id, result }),
      (error: Error) => send({ id: data.id, error: error.message }),
    );
  });
  for (const name of EVENTS)
    element.addEventListener(name, (event) => send({ event: name, detail: (event as CustomEvent).detail }));
  for (const [name, value] of attributes) element.setAttribute(name, value);
  if (asksForToken) element.token = askForToken;
  element.style.height = '100dvh';
  document.querySelector('main')!.append(element);
  send({ event: 'greenroom-ready', detail: null });
}

defineElements(document.baseURI);
addEventListener('hashchange', () => location.reload());

const framed = parseFrameAddress(location.hash);
if (framed) void portalOrigins().then((origins) => open(framed, origins));
else document.querySelector('main')!.append('End this address in #terminal?host=NAME or #demo?name=NAME.');
