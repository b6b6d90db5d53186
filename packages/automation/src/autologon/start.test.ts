import { OperandError } from '@greenroom/operands';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readMember } from './member.ts';
import { formatStart, parseStart, resolveStart } from './start.ts';

const MEMBER = 'LOGON APPLID(TSO) TERMID(LU1)\nLOGON DATA(OPER/tide4) OPT(2;S)\nACCOUNT=A1\nCAPS=YES';
const read = (command, member = '') => resolveStart(parseStart(command), readMember(member, { file: 'M' }));
const withP = (text, member = MEMBER) => read(`S BBVTAS.OPER,P='${text}'`, member);

test('A DATA that lacks its closing parenthesis ends at the next subparameter', () => {
  expect(withP('LOGON APPLID(BBVTAS) TERMID(F099J206) DATA(MAK1 OPT(Z;1):CAPS=NO', '')).toEqual({
    task: 'OPER',
    applid: 'BBVTAS',
    termid: 'F099J206',
    user: 'MAK1',
    commands: ['Z', '1'],
    caps: false,
  });
  expect(withP('LOGON DATA(MAK1/pw OPT(Z)')).toMatchObject({ password: 'pw', commands: ['Z'] });
});

test('P overrides the member one subparameter at a time', () => {
  expect(withP('LOGON OPT(Z;;;SCR A:B):SYSPREF=WALL.A:DEVGROUP=SYSDA')).toMatchObject({
    ...{ applid: 'TSO', termid: 'LU1', user: 'OPER', password: 'tide4', account: 'A1', caps: true },
    ...{ commands: ['Z', '', '', 'SCR A:B'], syspref: 'WALL.A', devgroup: 'SYSDA' },
  });
  expect(withP('ACCOUNT=:CAPS=NO:LOGON OPT()')).toMatchObject({ account: undefined, caps: false, commands: [] });
});

test("Another user does not get the member's password", () => {
  expect(withP('LOGON DATA(OTHER)').password).toBeUndefined();
});

test.each([
  ['DATA(U/a:b/c)', 'a:b/c'],
  ["DATA(''U/a) b''''c'')", "a) b'c"],
  ['DATA(U/)', undefined],
])('%s has the password %s', (data, password) => {
  expect(withP(`LOGON ${data}:CAPS=NO`).password).toBe(password);
});

test('A command may be in lower case, with curled quotes and blanks', () => {
  expect(parseStart(' start bbvtas. oper, suf=a1, p=‘logon applid(cics)’ ')).toEqual({
    task: 'OPER',
    suffix: 'A1',
    parameters: { applid: 'CICS' },
  });
});

test('OPT takes 80 bytes, as the host counts them', () => {
  for (const text of ['é'.repeat(80), '漢'.repeat(39)]) {
    expect(withP(`LOGON OPT(${text})`).commands).toEqual([text]);
    expect(() => withP(`LOGON OPT(${text}A)`)).toThrow('OPT takes 80 bytes at most, and this one has 81.');
  }
});

test.each([
  ['D BBVTAS.A', 'START'],
  ['S BBVTAS,SUF=00', 'BBVTAS'],
  ['S BBVTAS.A,SUF=1', 'SUF'],
  ['S BBVTAS.A,SUF=01,SUF=02', 'SUF'],
  ['S BBVTAS.A,SUFF=01', 'SUFF'],
  ['S BBVTAS.A,P=LOGON DATA(A/SECRET)', 'P'],
  ["S BBVTAS.A,P='LOGON DATA(A/SECRET)", 'P'],
  ["S BBVTAS.A,P='LOGON DATA(A/SECRET) TERMID(B)'", 'APPLID'],
  ["S BBVTAS.A,P='LOGON DATA(A/SECRET) APPLID(B)'", 'TERMID'],
  ["S BBVTAS.A,P='LOGON TERMID(B) APPLID(B)'", 'DATA'],
  ["S BBVTAS.A,P='LOGON DATA(A/SECRET) TERM(B)'", 'TERM'],
  ["S BBVTAS.A,P='LOGON DATA(A) SECRET'", 'LOGON'],
  ["S BBVTAS.A,P='LOGON DATA(A/X)SECRET(Y)'", 'LOGON'],
  ["S BBVTAS.A,P='LOGON DATA(A SECRET)'", 'DATA'],
  ["S BBVTAS.A,P='LOGON DATA(A/SECRET OPT(1))'", 'DATA'],
  ["S BBVTAS.A,P='LOGON APPLID(B DATA(A/SECRET))'", 'APPLID'],
  ["S BBVTAS.A,P='LOGON OPT(1 DATA(A/SECRET))'", 'OPT'],
  ["S BBVTAS.A,P='DATA(A/SECRET)'", 'DATA'],
  ["S BBVTAS.A,P='CAPS=SECRET'", 'CAPS'],
  ["S BBVTAS.A,P='CAPZ=YES'", 'CAPZ'],
])('%s is refused, naming %s and no password', (command, keyword) => {
  const message = expect.stringMatching(new RegExp(`^(?!.*SECRET).*\\b${keyword}\\b`));
  expect(() => read(command)).toThrow(expect.objectContaining({ name: 'OperandError', keyword, message }));
});

test('Any P is refused as an operand, or is read and can be written again without its password', () => {
  const text = fc
    .array(fc.constantFrom(..."A1;; :,='()/", "''", 'OPT(', '(B)'), { maxLength: 6 })
    .map((all) => all.join(''));
  const part = fc.tuple(fc.constantFrom('LOGON OPT(%)', 'LOGON DATA(U/%)', 'ACCOUNT=%', '%'), text);
  let accepted = 0;
  fc.assert(
    fc.property(fc.array(part, { minLength: 1, maxLength: 2 }), (parts) => {
      let start;
      try {
        start = withP(parts.map(([form, value]) => form.replace('%', value).replaceAll("'", "''")).join(':'));
      } catch (error) {
        return void expect(error).toBeInstanceOf(OperandError);
      }
      accepted++;
      expect(read(formatStart(start))).toEqual({ ...start, password: undefined });
    }),
  );
  expect(accepted).toBeGreaterThan(30);
});
