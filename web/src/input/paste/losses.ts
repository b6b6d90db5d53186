import { counted } from '@greenroom/script/counted';

const MOST_NAMED = 8;

const named = (names: Set<string>, separator: string): string => [...names].slice(0, MOST_NAMED).join(separator);

/** What one paste could not do as it was asked. It must be told no character that was meant for a hidden field. */
export class PasteLosses {
  /** In characters. */
  leftOut = 0;
  lacking = 0;
  readonly lackingCharacters = new Set<string>();
  /** Not in the code page, but typed all the same with a Graphic Escape, which few applications expect. */
  readonly aplCharacters = new Set<string>();
  /** The labels of the fields whose text was cut. */
  readonly cutFields = new Set<string>();
  cellsWithoutField = 0;
  /** Fields that kept their text because their cell was empty. */
  keptFields = 0;
  /** Numeric fields that refused their text. */
  refusedNumbers = 0;

  describe(): string | undefined {
    const lacking = this.lackingCharacters.size > 0 ? ` (${named(this.lackingCharacters, ' ')})` : '';
    const apl = named(this.aplCharacters, ' ');
    const sentences = [
      this.lacking > 0 && `The code page lacks ${counted(this.lacking, 'character')}${lacking}, left blank.`,
      apl && `The code page lacks ${apl}, typed as APL, which the host may refuse.`,
      this.leftOut > 0 && `${counted(this.leftOut, 'character')} did not fit.`,
      this.cutFields.size > 0 && `Cut short: ${named(this.cutFields, ', ')}.`,
      this.cellsWithoutField > 0 && `${counted(this.cellsWithoutField, 'cell')} had no field to go to.`,
      this.refusedNumbers > 0 && `${counted(this.refusedNumbers, 'numeric field')} refused text that is not a number.`,
      this.keptFields > 0 &&
        `An empty cell changes nothing, so ${counted(this.keptFields, 'field')} kept the old text.`,
    ];
    return sentences.filter(Boolean).join(' ') || undefined;
  }
}
