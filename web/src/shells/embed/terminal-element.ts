import type { Key, KeyResult, Terminal } from '@greenroom/tn3270';
import { notLoaded } from '../../ui/problem.ts';
import type { GreenroomTerminalElement, ScreenDetail } from './api.ts';
import { DEVICE_ATTRIBUTES } from './device-attributes.ts';
import { GreenroomElement } from './element.ts';
import type { ViewContext } from './view.ts';
import type { LiveTerminal } from './live-terminal.svelte.ts';

export class TerminalElement extends GreenroomElement<LiveTerminal> implements GreenroomTerminalElement {
  static observedAttributes = ['host', 'gateway', 'relay', ...DEVICE_ATTRIBUTES, 'resume', 'keypad', 'theme'];

  get terminal(): Terminal | undefined {
    return this.shown?.terminal;
  }

  async connect(): Promise<void> {
    if (this.shown?.isOutdated) this.reopen();
    else this.retry();
    return (await this.view()).connect();
  }

  async disconnect(): Promise<void> {
    (await this.view()).disconnect();
  }

  async read(): Promise<ScreenDetail> {
    return (await this.view()).read();
  }

  async type(text: string): Promise<KeyResult> {
    return (await this.view()).terminal.type(text);
  }

  async press(key: Key): Promise<KeyResult> {
    return (await this.view()).press(key);
  }

  protected async open(context: ViewContext): Promise<LiveTerminal> {
    return (await import('./live-terminal.svelte.ts').catch(notLoaded)).openTerminal(context);
  }

  protected applyAttribute(name: string, view?: LiveTerminal): boolean {
    if (name === 'keypad') view?.followKeypad();
    return name === 'keypad';
  }
}
