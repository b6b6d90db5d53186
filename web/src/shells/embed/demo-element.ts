import { notLoaded } from '../../ui/problem.ts';
import type { GreenroomDemoElement, RunResult } from './api.ts';
import { GreenroomElement } from './element.ts';
import type { ViewContext } from './view.ts';
import type { LiveDemo } from './live-demo.ts';

export class DemoElement extends GreenroomElement<LiveDemo> implements GreenroomDemoElement {
  static observedAttributes = ['name', 'gateway', 'src', 'start', 'options', 'theme'];

  #text?: string;

  get text(): string | undefined {
    return this.#text;
  }

  set text(text: string | undefined) {
    if (text === this.#text) return;
    this.#text = text;
    this.reopen();
  }

  async play(): Promise<void> {
    (await this.view()).watch().play();
  }

  async pause(): Promise<void> {
    (await this.view()).player.stop();
  }

  async run(commands: string): Promise<RunResult> {
    const { ok, message } = await (await this.view()).watch().run(commands);
    return { ok, message };
  }

  protected async open(context: ViewContext): Promise<LiveDemo> {
    return (await import('./live-demo.ts').catch(notLoaded)).openLiveDemo(context, this.#text);
  }

  protected applyAttribute(name: string, view?: LiveDemo): boolean {
    if (name === 'start') view?.watch().locate(Number(this.getAttribute('start')) || 1);
    return name === 'start';
  }
}
