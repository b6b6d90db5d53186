import { escapeMarkup } from '@greenroom/demo/export';
import type { Case } from './report.ts';

export interface Suite {
  readonly name: string;
  readonly cases: readonly Case[];
}

const ELEMENTS = { different: 'failure', error: 'error', skipped: 'skipped' };

const seconds = (cases: readonly Case[]): string =>
  (cases.reduce((sum, { milliseconds }) => sum + milliseconds, 0) / 1000).toFixed(3);

function totals(cases: readonly Case[]): string {
  const count = (outcome: Case['outcome']): number => cases.filter((each) => each.outcome === outcome).length;
  const faults = `failures="${count('different')}" errors="${count('error')}" skipped="${count('skipped')}"`;
  return `tests="${cases.length}" ${faults} time="${seconds(cases)}"`;
}

function testCase(suite: string, each: Case): string {
  const { name, outcome, message = '', details = [] } = each;
  const opening = `    <testcase classname="${escapeMarkup(suite)}" name="${escapeMarkup(name)}" time="${seconds([each])}"`;
  if (outcome === 'same') return `${opening}/>\n`;
  const element = ELEMENTS[outcome];
  const body = `<${element} message="${escapeMarkup(message)}">${details.map(escapeMarkup).join('\n')}</${element}>`;
  return `${opening}>\n      ${body}\n    </testcase>\n`;
}

export function* junitXml(suites: readonly Suite[]): Generator<string> {
  yield '<?xml version="1.0" encoding="UTF-8"?>\n';
  yield `<testsuites name="greenroom replay" ${totals(suites.flatMap(({ cases }) => cases))}>\n`;
  for (const { name, cases } of suites) {
    yield `  <testsuite name="${escapeMarkup(name)}" ${totals(cases)}>\n`;
    for (const each of cases) yield testCase(name, each);
    yield '  </testsuite>\n';
  }
  yield '</testsuites>\n';
}
