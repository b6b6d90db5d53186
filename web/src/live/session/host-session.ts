import { Terminal } from '@greenroom/tn3270';
import type { TerminalOptions } from '@greenroom/tn3270';
import { TerminalModel } from '../model/terminal-model.svelte.ts';
import type { TerminalProfile } from '../profile/terminal-profile.svelte.ts';
import { TerminalConnection } from './connection.svelte.ts';
import type { TerminalConnectionOptions } from './connection.svelte.ts';
import { reportDelivery } from './delivery-notices.ts';

export interface SessionOptions extends TerminalConnectionOptions, TerminalOptions {
  readonly profile?: TerminalProfile;
}

/** An engine, its connection to a host, and the model that a view shows of both. */
export class HostSession {
  readonly options: SessionOptions;
  readonly terminal: Terminal;
  readonly connection: TerminalConnection;
  readonly model: TerminalModel;

  constructor(options: SessionOptions) {
    const terminal = new Terminal(options);
    const connection = new TerminalConnection(terminal, options);
    const { codePage, profile } = options;
    const model = new TerminalModel({ source: terminal, input: terminal, link: connection, codePage, profile });
    reportDelivery(terminal, model);
    connection.on('profile', (central = {}) => (model.profile.central = central));
    connection.on('notice', (notice) => (model.notice = notice));
    connection.on('announcement', (announcement) => (model.announcement = announcement));
    connection.on('outdated', (outdated) => model.announcement === outdated && (model.announcement = undefined));
    terminal.on('send', () => connection.noteActivity());
    for (const event of ['connecting', 'closed'] as const) {
      connection.on(event, () => (model.notice = model.announcement = model.remark = undefined));
    }
    this.options = options;
    this.terminal = terminal;
    this.connection = connection;
    this.model = model;
  }
}
