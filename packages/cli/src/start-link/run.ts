import { AutoLogon, formatLink } from '@greenroom/automation/autologon';
import { say } from '../files.ts';
import { printLine } from '../standard-output.ts';
import { configuredHost, recipeOf } from '../start/destination.ts';
import { loadStart } from '../start/load.ts';
import type { StartOptions } from '../start/run.ts';
import type { TaskOptions } from './tasks.ts';

interface LinkOptions extends StartOptions {
  linkTo?: string;
  port?: number;
}

function pageAt(address: string): string {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw new Error('--link-to takes the address of the page, such as https://tools.example.com/3270/.');
  }
  return url.origin + url.pathname.replace(/\/?$/, '/');
}

/**
 * Prints a link that spells out the command, or serves one that names it.
 * `serve` is passed in because it finds the page from dist/cli.js, which an import here would take it out of.
 */
export async function runLink(
  command: string,
  options: LinkOptions,
  serve: (options: TaskOptions & Pick<LinkOptions, 'config' | 'port'>) => Promise<void>,
): Promise<void> {
  const { linkTo, config, port, members, encoding } = options;
  // A gateway that runs elsewhere has the recipe, so the name of its host is enough.
  const host = linkTo === undefined || config !== undefined ? await configuredHost(options) : undefined;
  const name = host?.name ?? options.host ?? 'practice';
  if (linkTo === undefined) return serve({ config, port, members, encoding, start: [`${name}=${command}`] });

  const page = pageAt(linkTo);
  const isPractice = !host && name === 'practice';
  const start = await loadStart(command, { members, encoding, isPractice });
  // It throws for an application that the host lacks, so that the error comes now and not when the link is opened.
  if (host || isPractice) new AutoLogon(start, await recipeOf(host));
  if (start.password) say('The link leaves the password out, so its user will be asked. To have it typed, use --link.');
  await printLine(page + formatLink(name, { start }));
}
