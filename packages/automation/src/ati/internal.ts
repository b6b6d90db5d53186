import { Rc } from './codes.ts';
import { NO_SESSION } from './context.ts';
import type { Context } from './context.ts';
import { AtiError } from './errors.ts';
import { TRACE_VARIABLES } from './tracer.ts';
import type { TraceVariable } from './tracer.ts';
import { flagOf, secondsOf, wholeNumberOf } from './values.ts';
import type { AtiValue } from './values.ts';

interface Internal {
  get(context: Context): AtiValue;
  /** May give a return code. None for one that is read-only. SESSION is assigned in sessions.ts. */
  set?(context: Context, text: string, name: string): number | void;
}

type Field<Type> = { [Name in keyof Context]: Context[Name] extends Type ? Name : never }[keyof Context];

const MAX_WAITSLEEP = 99;

const stored = <Type extends AtiValue>(field: Field<Type>, parse: (name: string, text: string) => Type): Internal => ({
  get: (context) => context[field] as AtiValue,
  set: (context, text, name) => void Object.assign(context, { [field]: parse(name, text) }),
});

const between = (least: number, most: number) => (name: string, text: string) =>
  Math.min(Math.max(wholeNumberOf(name, text), least), most);

const notImplemented = (value: AtiValue): Internal => ({
  get: () => value,
  set: (_context, _text, name) => {
    throw new AtiError(`${name} is not implemented.`);
  },
});

const traced = (name: TraceVariable): Internal => ({
  get: ({ tracer }) => tracer.get(name),
  set: ({ tracer, targetSession }, text) => tracer.set(name, text, targetSession),
});

/** In local time. `layout` has y, M, d, h, m and s for the parts. */
function clock({ platform }: Context, layout: string): string {
  const now = new Date();
  const long = platform.environment.DATEFORM?.toUpperCase() === 'LONG';
  const parts: Record<string, number> = {
    y: long ? now.getFullYear() : now.getFullYear() % 100,
    M: now.getMonth() + 1,
    d: now.getDate(),
    h: now.getHours(),
    m: now.getMinutes(),
    s: now.getSeconds(),
  };
  return layout.replace(/\w/g, (part) => String(parts[part]).padStart(2, '0'));
}

/** The variables that ATI itself keeps. */
export const INTERNAL = {
  ...(Object.fromEntries(TRACE_VARIABLES.map((name) => [name, traced(name)])) as Record<TraceVariable, Internal>),
  AGE: {
    get: ({ ageFrom }) => Math.floor((performance.now() - ageFrom) / 1000),
    set: (context, text, name) => {
      context.ageFrom = Math.floor(performance.now()) - wholeNumberOf(name, text) * 1000;
    },
  },
  MILLIAGE: { get: ({ startedAt }) => Math.floor(performance.now() - startedAt) },
  DATE: { get: (context) => clock(context, 'M/d/y') },
  TIME: { get: (context) => clock(context, 'h:m:s') },
  DATETIME: { get: (context) => clock(context, 'y/M/d h:m:s') },

  SESSION: { get: ({ current }) => current?.name ?? NO_SESSION },
  SESSIONS: { get: ({ sessions }) => [...sessions.open.keys()].join(' ') },
  SESLOST: { get: ({ loss }) => loss?.name ?? '' },
  MAXROW: { get: ({ current }) => current?.image().rows ?? 0 },
  MAXCOL: { get: ({ current }) => current?.image().columns ?? 0 },
  CURROW: { get: ({ current }) => current?.image().cursor?.row ?? 0 },
  CURCOL: { get: ({ current }) => current?.image().cursor?.column ?? 0 },
  KEYLOCK: { get: ({ current }) => (current?.locked ? '1' : '0') },
  HITROW: { get: ({ hit }) => hit.row },
  HITCOL: { get: ({ hit }) => hit.column },
  HITSTR: { get: ({ hitstr }) => hitstr },
  SENDSTR: { get: ({ sendstr }) => sendstr },

  RC: stored('rc', wholeNumberOf),
  KEYUNLOCK: stored('keyunlock', (name, text) => secondsOf(name, text) || 1),
  MAXWAIT: stored('maxwait', secondsOf),
  WAITSLEEP: stored('waitsleep', between(1, MAX_WAITSLEEP)),
  MAXLOSTWARN: stored('maxlostwarn', between(0, Infinity)),
  ONERROR: stored('onerror', flagOf),
  SESSION24: stored('session24', flagOf),

  SCRDELAY: stored('scrdelay', between(0, Infinity)),
  SESSIONID: stored('sessionid', wholeNumberOf),
  SCRLIBS: notImplemented('(INTERNAL)'),
  SCRUPDATE: notImplemented(0),
} satisfies Record<string, Internal>;

type InternalName = keyof typeof INTERNAL;

export const isInternal = (name: string): name is InternalName => Object.hasOwn(INTERNAL, name);

/** Gives the return code. A variable that has none gives 0, and leaves RC alone. */
export function setInternal(context: Context, name: InternalName, text: string): number {
  const { set }: Internal = INTERNAL[name];
  if (!set) throw new AtiError(`${name} is read-only.`);
  const rc = set(context, text, name);
  return typeof rc === 'number' ? (context.rc = rc) : Rc.ok;
}
