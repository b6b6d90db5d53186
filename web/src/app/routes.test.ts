import { expect, test } from 'vitest';
import { demoLink, hostLink, parseRoute } from './routes.ts';

test.each(['', '#', '#/'])('%j is the home page', (fragment) => {
  expect(parseRoute(fragment)).toEqual({ page: 'home' });
});

test('a name comes back from its link, whatever characters it has', () => {
  const name = 'a/b?c #1 100%';
  expect(parseRoute(hostLink(name))).toMatchObject({ page: 'host', name });
  expect(parseRoute(demoLink(name, 7))).toEqual({ page: 'demo', name, screen: 7 });
});

test('options follow the name of a host, and an LU may hold a number sign', () => {
  const route = parseRoute('#/host/prod?lu=T#01&model=4');
  expect(route.name).toBe('prod');
  expect(Object.fromEntries(route.options)).toEqual({ lu: 'T#01', model: '4' });
});

test.each(['#/host', '#/host/a/b', '#/demo', '#/demo/a/x', '#/demo/%E0', '#/other'])('%s is no page', (fragment) => {
  expect(parseRoute(fragment)).toEqual({ page: 'unknown' });
});
