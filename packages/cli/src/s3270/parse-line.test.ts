import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseLine } from './parse-line.ts';

test.each([
  ['Enter', []],
  ['Enter( )\r', []],
  ['\ufeffWait(30, InputField)', ['30', 'InputField']],
  ['Wait 30 InputField', ['30', 'InputField']],
  ['String ("a, b)" , c)', ['a, b)', 'c']],
  ['String("",x)', ['', 'x']],
  [String.raw`String("say \"hi\"\n\\")`, [String.raw`say "hi"\n\\`]],
  [String.raw`PrintText(html,file,C:\shots\1.html)`, ['html', 'file', String.raw`C:\shots\1.html`]],
])('%j is one action with the arguments %j', (line, args) => {
  expect(parseLine(line)).toEqual([{ name: /\w+/.exec(line)[0], args }]);
});

test('Actions with parentheses may share a line', () => {
  expect(parseLine('Home() String(a)Enter').map(({ name }) => name)).toEqual(['Home', 'String', 'Enter']);
});

test.each(['', ' \r', '# Enter', '  ! Enter'])('%j holds no action', (line) => {
  expect(parseLine(line)).toEqual([]);
});

test.each([
  ['String("kelp', 'unclosed " at column 13'],
  ['String(kelp', '")" expected at column 12'],
  ['String("ke"lp")', '")" or "," expected at column 12'],
  ['"kelp"', 'an action name expected at column 1'],
])('%j is refused with its column, and is not quoted', (line, cause) => {
  expect(() => parseLine(line)).toThrow(new Error(`Syntax error: ${cause}`));
});

test('Quoted arguments come back as they were', () => {
  const text = fc.string({ unit: 'binary' }).map((any) => any.replaceAll('\\', '"'));
  fc.assert(
    fc.property(fc.array(text), (args) => {
      const line = `String(${args.map((arg) => `"${arg.replaceAll('"', '\\"')}"`).join(', ')})`;
      expect(parseLine(line)).toEqual([{ name: 'String', args }]);
    }),
  );
});

test('Any line gives actions or a syntax error', () => {
  const outcome = (line) => {
    try {
      return parseLine(line).every(({ name }) => line.includes(name)) && 'actions';
    } catch (error) {
      return error.message;
    }
  };
  const line = fc.string({ unit: fc.constantFrom(...'aZ1-(),"\\ \t\r#é'), maxLength: 30 });
  fc.assert(
    fc.property(line, (text) => void expect(outcome(text)).toMatch(/^(actions|Syntax error: .* at column \d+)$/)),
    { numRuns: 2000 },
  );
});
