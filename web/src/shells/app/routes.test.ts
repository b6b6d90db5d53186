import { expect, test } from 'vitest';
import { demoLink, editLink, hostLink, multiChangeLink, parseRoute } from './routes.ts';

test.each(['', '#', '#/'])('%j is the home page', (fragment) => {
  expect(parseRoute(fragment)).toEqual({ page: 'home' });
});

test('a name comes back from its link, whatever characters it has', () => {
  const name = 'a/b?c #1 100%';
  expect(parseRoute(hostLink(name))).toMatchObject({ page: 'host', name });
});

test.each([
  { kind: 'named', name: 'a/b?c #1 100%' },
  { kind: 'named', name: 'orders', revision: 3 },
  { kind: 'draft', id: 'k3x9' },
  { kind: 'link', payload: '1.4.a-_bz' },
])('a demo from %j comes back from its link, with its screen and options', (source) => {
  const route = parseRoute(demoLink(source, 7, new URLSearchParams('practice')));
  expect(route).toMatchObject({ page: 'demo', source, screen: 7 });
  expect([...route.options.keys()]).toEqual(['practice']);
});

test('the editor opens a draft, or a new note', () => {
  expect(parseRoute(editLink('k3x9', 7))).toEqual({ page: 'edit', id: 'k3x9', screen: 7 });
  expect(parseRoute(editLink())).toEqual({ page: 'edit', screen: 1 });
  expect(parseRoute('#/draft/k3x9?browse')).toEqual({ page: 'browse', source: { kind: 'draft', id: 'k3x9' } });
  expect(parseRoute('#/demo/tour?browse')).toEqual({ page: 'browse', source: { kind: 'named', name: 'tour' } });
});

test('a link to MultiChange carries its script', () => {
  const route = parseRoute(multiChangeLink({ kind: 'named', name: 'a&b #1' }));
  expect([route.page, route.options.get('demo')]).toEqual(['multichange', 'a&b #1']);
});

test('options follow the name of a host, and an LU may hold a number sign', () => {
  const route = parseRoute('#/host/prod?lu=T#01&model=4');
  expect(route.name).toBe('prod');
  expect(Object.fromEntries(route.options)).toEqual({ lu: 'T#01', model: '4' });
});

test.each(['#/host', '#/host/a/b', '#/demo', '#/demo/a/x', '#/demo/%E0', '#/other'])('%s is no page', (fragment) => {
  expect(parseRoute(fragment)).toEqual({ page: 'unknown' });
});
