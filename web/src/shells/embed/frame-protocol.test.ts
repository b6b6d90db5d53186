import { expect, test } from 'vitest';
import { frameSnippet } from '../../authoring/share/snippets.ts';
import { framingOrigins, parseFrameAddress, readCall } from './frame-protocol.ts';

test('an address cannot point a frame at another gateway or relay, or set a handler', () => {
  expect(parseFrameAddress('#terminal?host=prod&gateway=/a&relay=/b&onclick=c&token')).toEqual({
    kind: 'terminal',
    attributes: [['host', 'prod']],
    asksForToken: true,
  });
  expect(parseFrameAddress('#terminals?host=prod')).toBeUndefined();
});

test.each([
  ['options=zoom=on&think=2', 'zoom=on&think=2'],
  ['options=zoom%3Don%26think%3D2', 'zoom=on&think=2'],
  ['options=zoom=on&theme=dark&practice&revision=2&gateway=/a', 'zoom=on&practice=&revision=2'],
  ['think=2', 'think=2'],
])('every option of a demo reaches the element from %s', (query, options) => {
  expect(new Map(parseFrameAddress(`#demo?name=a&${query}`)!.attributes).get('options')).toBe(options);
});

test.each([
  ["default-src https://a.example; frame-ancestors 'self' https://B.example:8443/", ['https://b.example:8443']],
  ['frame-ancestors * https: https://*.example https://a.example:*', []],
  ['frame-ancestors https://a.example https://b.example, frame-ancestors https://b.example', ['https://b.example']],
  ['', []],
])('only an origin that is spelled out in every policy may send messages: %s', (policy, origins) => {
  expect(framingOrigins(policy)).toEqual(origins);
});

test.each([
  [{ greenroom: 2, call: 'read' }, 'greenroom: 1'],
  [{ greenroom: 1, call: 'setAttribute', args: ['relay', '/b'] }, 'A terminal takes: connect,'],
  [{ greenroom: 1, call: 'play' }, 'A terminal takes'],
  [{ greenroom: 1, call: 'type', args: [7] }, 'one string'],
  [{ greenroom: 1, call: 'type', args: 'A' }, 'one string'],
  [{ greenroom: 1, call: 'read', args: ['A'] }, 'no args'],
])('a message that is no call is refused with the reason: %j', (message, reason) => {
  expect(() => readCall(message, 'terminal')).toThrow(reason);
});

test('a frame reads back the name and the start from the snippet that Share gives', () => {
  const name = `Q&A "<b>" it's 100%`;
  const snippet = frameSnippet({
    site: 'https://example.com/3270/index.html#/demo/x',
    source: { kind: 'named', name },
    title: name,
    startOptions: { screen: 3, options: new URLSearchParams() },
  });
  const address = /src="([^"]*)"/.exec(snippet)![1].replaceAll('&#38;', '&');
  expect(parseFrameAddress(new URL(address).hash)?.attributes).toEqual([
    ['name', name],
    ['start', '3'],
  ]);
});
