import { readScript, redactScript } from '@greenroom/script';
import { linesOf } from '@greenroom/tn3270';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../../../tests/support/runs.ts';
import { Demo, Practice } from '../index.ts';

const textOf = (characters: string) => fc.string({ unit: fc.constantFrom(...characters), minLength: 3, maxLength: 8 });

const entry = fc.oneof(
  fc.tuple(fc.constant('INPUT'), textOf('QXZ-7')),
  fc.tuple(fc.constant('INPUT NUMERIC'), textOf('5678')),
  fc.tuple(fc.constant('INPUT DBCS'), textOf('港湾商')),
);

test('a masked demo shows none of the data, and can be practised with the real value or the asterisks', () => {
  fc.assert(
    fc.property(entry, fc.boolean(), fc.boolean(), ([field, value], byRegion, typeAsterisks) => {
      const script = readScript(
        `<OUTPUT>\n<FIELD>1,76 ${field}\n<FIELD>2,17 SKIP\n<CURSOR>1,77\n</OUTPUT>\n` +
          `<INPUT>\n<KEY>ENTER\n<I01>"${value}"\n</INPUT>\n<OUTPUT>\n<S01> Done\n</OUTPUT>\n`,
      );
      const region = { area: { row: 1, column: 77, width: 1, height: 1 }, image: 1, screens: 'this' };
      const demo = new Demo(redactScript(script, byRegion ? region : { text: value }).script);
      const shown = linesOf(demo.image(2).screen).join('').replaceAll(' ', '');
      expect(shown).toMatch(new RegExp(`^[*＊]{${value.length}}$`));

      const practice = new Practice(demo);
      practice.type(typeAsterisks ? shown : value);
      practice.press('Enter');
      expect(practice.state.score?.percent).toBe(100);
    }),
    runs(0.1),
  );
});
