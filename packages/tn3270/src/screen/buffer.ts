import { Ebcdic, FieldBits } from '../codes.ts';
import type { ScreenSize } from '../image/image.ts';
import { CODE, FIELD, isInputField, APPEARANCE, MIXED_INPUT, SECRET } from './cell.ts';

/** What `fieldStart` gives on a screen without fields. */
export const NO_FIELD = -1;
/** A screen without fields acts as one input field that takes any text. */
const UNFORMATTED = FIELD | MIXED_INPUT;

/** The cells and the cursor. Addresses count from 0, and wrap from the last cell to the first. */
export class ScreenBuffer implements ScreenSize {
  rows = 0;
  columns = 0;
  cells: Int32Array = new Int32Array(0);
  cursor = 0;
  /** Set by a trace. It is told where each order, and each run of text, starts in a write and on the screen. */
  onWriteStep: ((bytes: Uint8Array, index: number, address: number) => void) | undefined = undefined;
  readonly #storage: Int32Array;

  constructor(size: ScreenSize, largest: ScreenSize) {
    this.#storage = new Int32Array(largest.rows * largest.columns);
    this.erase(size);
  }

  get formatted(): boolean {
    return this.fieldStart(this.cells.length - 1) !== NO_FIELD;
  }

  erase(size: ScreenSize = this): void {
    if (size.rows !== this.rows || size.columns !== this.columns) {
      this.rows = size.rows;
      this.columns = size.columns;
      this.cells = this.#storage.subarray(0, size.rows * size.columns);
    }
    this.cells.fill(0);
    this.cursor = 0;
  }

  /** The address `steps` cells on, or back where `steps` is negative. */
  step(address: number, steps: number): number {
    return (address + steps + this.cells.length) % this.cells.length;
  }

  /** How many cells lie from one address up to another, going forward. */
  distance(from: number, to: number): number {
    return this.step(to, -from);
  }

  rowStart(address: number): number {
    return address - (address % this.columns);
  }

  isField(address: number): boolean {
    return (this.cells[address] & FIELD) !== 0;
  }

  /** The character in a cell. A field attribute reads as a null. */
  code(address: number): number {
    return this.isField(address) ? Ebcdic.null : this.cells[address] & CODE;
  }

  /** The address of the attribute that governs a cell, or NO_FIELD. */
  fieldStart(address: number): number {
    const { cells } = this;
    for (let at = address; at >= 0; at--) if (cells[at] & FIELD) return at;
    for (let at = cells.length - 1; at > address; at--) if (cells[at] & FIELD) return at;
    return NO_FIELD;
  }

  /** The attribute that governs a cell. */
  field(address: number): number {
    const start = this.fieldStart(address);
    return start === NO_FIELD ? UNFORMATTED : this.cells[start];
  }

  /** The cells from this one up to the next attribute, or to the end of a screen without fields. */
  restOfField(address: number): number {
    const { cells } = this;
    for (let at = address; at < cells.length; at++) if (cells[at] & FIELD) return at - address;
    for (let at = 0; at < address; at++) if (cells[at] & FIELD) return cells.length - address + at;
    return cells.length - address;
  }

  acceptsInput(address: number): boolean {
    return !this.isField(address) && isInputField(this.field(address));
  }

  /** Whether an input field with at least one cell has its attribute here. */
  opensInput(address: number): boolean {
    return isInputField(this.cells[address]) && !this.isField(this.step(address, 1));
  }

  /** The first cell of the next input field whose attribute is at or after `address`. 0 where there is none. */
  nextInput(address: number): number {
    const { length } = this.cells;
    for (let at = address; at < length; at++) if (this.opensInput(at)) return this.step(at, 1);
    for (let at = 0; at < address; at++) if (this.opensInput(at)) return at + 1;
    return 0;
  }

  /** Sets or clears the modified data tag of the field that holds this cell. */
  setModified(address: number, modified = true): void {
    const start = this.fieldStart(address);
    if (start === NO_FIELD) return;
    this.cells[start] = (this.cells[start] & ~FieldBits.modified) | (modified ? FieldBits.modified : 0);
  }

  /** Marks the field that holds this cell as modified by the operator, and clears its marks of lost hidden text. */
  edited(address: number): void {
    this.setModified(address);
    const first = this.fieldStart(address) + 1;
    for (let index = this.restOfField(first % this.cells.length) - 1; index >= 0; index--) {
      const at = this.step(first, index);
      if (!(this.cells[at] & CODE)) this.cells[at] &= ~SECRET;
    }
  }

  resetModified(): void {
    const { cells } = this;
    for (let at = 0; at < cells.length; at++) if (cells[at] & FIELD) cells[at] &= ~FieldBits.modified;
  }

  /** Replaces a character and keeps its colours and highlighting. */
  put(address: number, code: number): void {
    this.cells[address] = (this.cells[address] & APPEARANCE) | code;
  }

  eraseCells(address: number, count: number): void {
    for (let index = 0; index < count; index++) this.put(this.step(address, index), Ebcdic.null);
  }

  /** Erases those of `count` cells that take input. */
  eraseUnprotected(address: number, count: number, firstField = this.field(address)): void {
    const { cells } = this;
    let erasing = isInputField(firstField);
    for (let at = address, left = count; left > 0; left--, at = at + 1 === cells.length ? 0 : at + 1) {
      if (cells[at] & FIELD) erasing = isInputField(cells[at]);
      else if (erasing) cells[at] &= APPEARANCE;
    }
  }

  /** Empties every input field and puts the cursor in the first: the Erase Input key and Erase All Unprotected. */
  eraseInput(): void {
    if (!this.formatted) return this.erase();
    const { cells } = this;
    this.eraseUnprotected(0, cells.length);
    for (let at = 0; at < cells.length; at++) if (isInputField(cells[at])) cells[at] &= ~FieldBits.modified;
    // With no input field the index is -1, which leads to address 0.
    this.cursor = this.step(cells.findIndex(isInputField), 1);
  }

  /** Moves `count` cells by `shift`, over whatever is there. */
  slide(address: number, count: number, shift: number): void {
    for (let index = 0; index < count; index++) {
      const from = this.step(address, shift > 0 ? count - 1 - index : index);
      this.cells[this.step(from, shift)] = this.cells[from];
    }
  }

  scrollUp(): void {
    this.cells.copyWithin(0, this.columns).fill(0, -this.columns);
  }
}
