import type { Operands } from '@greenroom/operands';
import type { SesscmdDialect } from './types.ts';

// prettier-ignore
export const KEYWORDS = [
  'SESSION', 'CMDRESP', 'CMDWAIT', 'ID', 'MAXCMDOUT', 'PREFIX', 'SCREEN', 'STOPMSG', 'SUBSYS', 'TRUNCATE',
] as const;
export type Keyword = (typeof KEYWORDS)[number];

export interface Limits {
  readonly keywords: readonly Keyword[];
  readonly textLength: number;
  /** What `textLength` counts. */
  readonly textUnit: 'characters' | 'bytes';
  readonly waitSeconds: number;
  readonly prefixLength: number;
}

interface Dialect extends Limits {
  readonly title: string;
  readonly defaultWaitSeconds: number;
}

const POINT: Dialect = {
  title: 'Automation Point',
  keywords: ['SESSION', 'CMDWAIT', 'PREFIX', 'SCREEN'],
  textLength: 234,
  textUnit: 'characters',
  waitSeconds: 60,
  // Its manual sets no limit.
  prefixLength: 64,
  defaultWaitSeconds: 15,
};

const OPS: Dialect = {
  title: 'OPS/MVS',
  keywords: KEYWORDS.filter((keyword) => keyword !== 'SCREEN'),
  textLength: 1000,
  textUnit: 'bytes',
  waitSeconds: 900,
  prefixLength: 6,
  defaultWaitSeconds: 1,
};

export const DIALECTS: Readonly<Record<SesscmdDialect, Dialect>> = { 'automation-point': POINT, 'ops-mvs': OPS };

/** The limits where no dialect is named: the wider of each pair. */
export const EITHER: Limits = { ...OPS, keywords: KEYWORDS, prefixLength: POINT.prefixLength };

export interface Choice {
  readonly dialect: SesscmdDialect;
  readonly chosenBy?: string;
}

/** Goes by the first thing that only one manual allows. Without one it is Automation Point, which waits longer. */
export function chooseDialect(textLength: number, operands: Operands<Keyword>): Choice {
  const ops = (chosenBy: string): Choice => ({ dialect: 'ops-mvs', chosenBy });
  const point = (chosenBy: string): Choice => ({ dialect: 'automation-point', chosenBy });
  if (textLength > POINT.textLength) return ops(`a text of over ${POINT.textLength} characters`);
  for (const keyword of operands.keywords) {
    const value = operands.text(keyword)!;
    if (!POINT.keywords.includes(keyword)) return ops(keyword);
    if (!OPS.keywords.includes(keyword)) return point(keyword);
    if (keyword === 'CMDWAIT' && Number(value) > POINT.waitSeconds) return ops(`a CMDWAIT over ${POINT.waitSeconds}`);
    if (keyword === 'PREFIX' && value.length > OPS.prefixLength) {
      return point(`a PREFIX of over ${OPS.prefixLength} characters`);
    }
  }
  return { dialect: 'automation-point' };
}
