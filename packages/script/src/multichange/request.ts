import type { Position } from '@greenroom/tn3270';

/** Text that identifies a screen. It is literal and case-sensitive. */
export interface ScreenId {
  readonly text: string;
  /** Of its first character. Without it, the text may stand anywhere. */
  readonly at?: Position;
}

interface OnScreen {
  readonly screen: ScreenId;
  readonly description?: string;
}

interface OnInput extends OnScreen {
  /** A position, or the number of an input field, from 1. */
  readonly input: Position | number;
  /** What must have been typed there. */
  readonly value?: string;
}

interface OnArea extends OnScreen {
  /** Of the first character. A field's attribute is in the cell before it. */
  readonly location: Position;
  /** In cells, without any attribute. */
  readonly length: number;
}

export interface AddInput extends OnInput {
  readonly kind: 'ADD-INPUT';
  /** The text to type. */
  readonly value: string;
}

export interface ReplaceInput extends OnInput {
  readonly kind: 'REPLACE-INPUT';
  readonly to: string;
  readonly toInput?: Position | number;
}

export interface DeleteInput extends OnInput {
  readonly kind: 'DELETE-INPUT';
}

export interface MoveInput extends OnInput {
  readonly kind: 'MOVE-INPUT';
  readonly toInput: Position | number;
}

/** Each switch is off when it is left out, except for `endMarker`. */
export interface AddField extends OnArea {
  readonly kind: 'ADD-FIELD';
  readonly type: 'input' | 'output';
  readonly value?: string;
  readonly intensity?: 'normal' | 'high' | 'dark';
  readonly numeric?: boolean;
  readonly autoSkip?: boolean;
  readonly mdt?: boolean;
  readonly endMarker?: boolean;
  readonly overlap?: boolean;
}

export interface DeleteField extends OnArea {
  readonly kind: 'DELETE-FIELD';
  /** Nulls when left out. */
  readonly filler?: string;
  /** Whether the attribute that ends the field is deleted too. */
  readonly stopper?: boolean;
  /** Whether attributes inside the area are deleted too. Otherwise the request is rejected if there are any. */
  readonly overlay?: boolean;
}

export interface ModifyConstant extends OnArea {
  readonly kind: 'MODIFY-CONSTANT';
  readonly from?: string;
  readonly to: string;
}

export interface AddScript extends OnScreen {
  readonly kind: 'ADD-SCRIPT';
  readonly script: string;
}

export interface EraseInteraction extends Partial<OnScreen> {
  readonly kind: 'ERASE-INTERACTION';
  readonly data: ScreenId;
  readonly pause?: boolean;
  readonly outputOnly?: boolean;
}

export type InputRequest = AddInput | ReplaceInput | DeleteInput | MoveInput;

/** One line of a control file, as plain data. */
export type ChangeRequest = (InputRequest | AddField | DeleteField | ModifyConstant | AddScript | EraseInteraction) & {
  /** In the control file that it was read from, from 1. */
  readonly line?: number;
};

export type RequestKind = ChangeRequest['kind'];

export const REQUEST_LIMITS = { rows: 43, columns: 132, length: 60, requests: 10_000 } as const;
