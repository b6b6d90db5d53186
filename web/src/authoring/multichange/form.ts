/** The values of the request form, and their conversion to and from a request. */
import { widthOf } from '@greenroom/script';
import { REQUEST_LIMITS } from '@greenroom/script/multichange';
import type { ChangeRequest, RequestKind, ScreenId } from '@greenroom/script/multichange';
import type { Position } from '@greenroom/tn3270';

/** The places that a form can name. Each has a row and a column. */
export type Spot = 'screen' | 'data' | 'location' | 'target';

const TEXTS = {
  description: '',
  screen: '',
  screenRow: '',
  screenColumn: '',
  data: '',
  dataRow: '',
  dataColumn: '',
  locationRow: '',
  locationColumn: '',
  locationNumber: '',
  targetRow: '',
  targetColumn: '',
  targetNumber: '',
  length: '',
  /** The old text to match, the text of a new field, or the filler for a deleted one. */
  value: '',
  to: '',
  script: '',
};
const SWITCHES = {
  numeric: false,
  autoSkip: false,
  mdt: false,
  endMarker: true,
  overlap: false,
  stopper: true,
  overlay: true,
  pause: false,
  outputOnly: false,
};
export type TextName = keyof typeof TEXTS;
export type SwitchName = keyof typeof SWITCHES;
export type Faults = Partial<Record<TextName, string>>;
export type InputStyle = 'position' | 'number';

export interface Form extends Record<TextName, string>, Record<SwitchName, boolean> {
  kind: RequestKind;
  style: InputStyle;
  type: 'input' | 'output';
  intensity: 'normal' | 'high' | 'dark';
}

export const emptyForm = (kind: RequestKind, style: InputStyle = 'position'): Form => ({
  ...TEXTS,
  ...SWITCHES,
  kind,
  style,
  type: 'input',
  intensity: 'normal',
});

/** A control file names all its inputs in one way. Undefined while it names none. */
export function styleOf(requests: readonly ChangeRequest[]): InputStyle | undefined {
  const first = requests.find((request) => 'input' in request);
  return first && (typeof first.input === 'number' ? 'number' : 'position');
}

export function placed(spot: Spot, at?: Position | number): Partial<Form> {
  if (typeof at === 'number') return { [`${spot}Number`]: String(at) };
  return { [`${spot}Row`]: String(at?.row ?? ''), [`${spot}Column`]: String(at?.column ?? '') };
}

export function formOf(request: ChangeRequest): Form {
  const { kind, screen, description = '' } = request;
  const form = { ...emptyForm(kind, styleOf([request])), description, screen: screen?.text ?? '' };
  Object.assign(form, placed('screen', screen?.at));
  for (const name of Object.keys(SWITCHES) as SwitchName[]) {
    form[name] = (request as Partial<typeof SWITCHES>)[name] ?? name === 'endMarker';
  }
  if ('data' in request) Object.assign(form, { data: request.data.text }, placed('data', request.data.at));
  if ('input' in request) Object.assign(form, placed('location', request.input));
  if ('toInput' in request) Object.assign(form, placed('target', request.toInput));
  if ('location' in request)
    Object.assign(form, { length: String(request.length) }, placed('location', request.location));
  if ('value' in request) form.value = request.value === '' ? ' ' : (request.value ?? '');
  if ('from' in request) form.value = request.from ?? '';
  if ('filler' in request) form.value = request.filler ?? '';
  if ('to' in request) form.to = request.to || ' ';
  if ('script' in request) form.script = request.script;
  if (request.kind === 'ADD-FIELD') [form.type, form.intensity] = [request.type, request.intensity ?? 'normal'];
  return form;
}

/** Reads the boxes of a form, and notes what is wrong with each. */
class FormReader {
  readonly faults: Faults = {};
  readonly #form: Form;

  constructor(form: Form) {
    this.#form = form;
  }

  /** It must be filled in. One space stands for no text, since an empty box is more often an oversight. */
  text(name: TextName, advice: string): string {
    if (!this.#form[name]) this.faults[name] = advice;
    return this.#form[name] === ' ' ? '' : this.#form[name];
  }

  number(name: TextName, what: string, most: number): number {
    // A Japanese keyboard gives full-width digits.
    const text = this.#form[name].normalize('NFKC').trim();
    const number = /^\d+$/.test(text) ? Number(text) : NaN;
    if (!(number >= 1 && number <= most)) this.faults[name] = `Give ${what} from 1 to ${most}.`;
    return number;
  }

  position(spot: Spot): Position {
    return {
      row: this.number(`${spot}Row`, 'a row', REQUEST_LIMITS.rows),
      column: this.number(`${spot}Column`, 'a column', REQUEST_LIMITS.columns),
    };
  }

  isBlank(...names: TextName[]): boolean {
    return names.every((name) => !this.#form[name].trim());
  }

  id(spot: 'screen' | 'data'): ScreenId {
    if (this.isBlank(spot)) this.faults[spot] = 'Select some text on the screen, or type it.';
    return {
      text: this.#form[spot],
      at: this.isBlank(`${spot}Row`, `${spot}Column`) ? undefined : this.position(spot),
    };
  }

  input(spot: 'location' | 'target'): Position | number {
    if (this.#form.style === 'position') return this.position(spot);
    return this.number(`${spot}Number`, 'a number', REQUEST_LIMITS.rows * REQUEST_LIMITS.columns);
  }

  area(...texts: TextName[]): { location: Position; length: number } {
    const length = this.number('length', 'a length', REQUEST_LIMITS.length);
    for (const name of texts) {
      const width = widthOf(this.#form[name]);
      if (width > length && !this.faults.length) {
        this.faults[name] =
          `This takes ${width} columns, and the length is ${length}. Shorten it, or raise the length.`;
      }
    }
    return { location: this.position('location'), length };
  }
}

function build(form: Form, reader: FormReader): ChangeRequest {
  const { kind } = form;
  const description = form.description.trim() || undefined;
  const value = form.value || undefined;
  if (kind === 'ERASE-INTERACTION') {
    const screen = reader.isBlank('screen', 'screenRow', 'screenColumn') ? undefined : reader.id('screen');
    return { kind, description, screen, data: reader.id('data'), pause: form.pause, outputOnly: form.outputOnly };
  }
  const common = { description, screen: reader.id('screen') };
  switch (kind) {
    case 'ADD-INPUT':
      return { kind, ...common, input: reader.input('location'), value: reader.text('value', 'Say what to type.') };
    case 'DELETE-INPUT':
      return { kind, ...common, input: reader.input('location'), value };
    case 'MOVE-INPUT':
      return { kind, ...common, input: reader.input('location'), value, toInput: reader.input('target') };
    case 'REPLACE-INPUT': {
      const stays =
        form.style === 'number' ? reader.isBlank('targetNumber') : reader.isBlank('targetRow', 'targetColumn');
      const to = reader.text('to', 'Say what to type instead, or give a space to empty the field.');
      return {
        kind,
        ...common,
        input: reader.input('location'),
        value,
        to,
        toInput: stays ? undefined : reader.input('target'),
      };
    }
    case 'MODIFY-CONSTANT': {
      const to = reader.text('to', 'Give the new text, or a space to blank the old.');
      return { kind, ...common, ...reader.area('value', 'to'), from: value, to };
    }
    case 'ADD-FIELD': {
      const { type, intensity, mdt, endMarker, overlap, numeric, autoSkip } = form;
      const own =
        type === 'input'
          ? { ...reader.area(), numeric, autoSkip: autoSkip && endMarker }
          : { ...reader.area('value'), value };
      return { kind, ...common, type, intensity, mdt, endMarker, overlap, ...own };
    }
    case 'DELETE-FIELD':
      return { kind, ...common, ...reader.area('value'), filler: value, stopper: form.stopper, overlay: form.overlay };
    case 'ADD-SCRIPT':
      return { kind, ...common, script: reader.text('script', 'Choose the script to add.') };
  }
}

/** The request, unless there are faults. */
export function readForm(form: Form): { request?: ChangeRequest; faults: Faults } {
  const reader = new FormReader(form);
  const request = build(form, reader);
  return { request: Object.keys(reader.faults).length === 0 ? request : undefined, faults: reader.faults };
}
