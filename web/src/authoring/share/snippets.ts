import { demoLink } from '../../data/library/links.ts';
import type { DemoSource } from '../../data/library/links.ts';
import type { StartOptions } from './address.ts';

export interface Embedded {
  /** The address of the page. */
  readonly site: string;
  readonly source: DemoSource;
  readonly title: string;
  readonly startOptions: StartOptions;
}

type Attributes = [name: string, value: string][];

const escaped = (value: string): string => value.replace(/[&<>"'\r\n]/g, (mark) => `&#${mark.charCodeAt(0)};`);

const tag = (name: string, attributes: Attributes): string =>
  `<${name} ${attributes.map(([key, value]) => `${key}="${escaped(value)}"`).join(' ')}></${name}>`;

function attributesOf({ source, startOptions }: Embedded): Attributes {
  const attributes: Attributes = [source.kind === 'named' ? ['name', source.name] : ['src', demoLink(source)]];
  if (startOptions.screen > 1) attributes.push(['start', String(startOptions.screen)]);
  const options = new URLSearchParams(startOptions.options);
  if (source.kind === 'named' && source.revision) options.set('revision', String(source.revision));
  if (options.size > 0) attributes.push(['options', String(options)]);
  return attributes;
}

export function elementSnippet(embedded: Embedded): string {
  const script = tag('script', [
    ['type', 'module'],
    ['src', new URL('embed.js', embedded.site).href],
  ]);
  return `${script} ${tag('greenroom-demo', attributesOf(embedded))}`;
}

export function frameSnippet(embedded: Embedded): string {
  return tag('iframe', [
    ['src', new URL(`embed.html#demo?${new URLSearchParams(attributesOf(embedded))}`, embedded.site).href],
    ['title', embedded.title],
    ['allow', 'fullscreen; clipboard-write'],
    ['style', 'width: 100%; height: 600px; border: 0'],
  ]);
}
