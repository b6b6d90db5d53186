import * as v from 'valibot';

// Each message is the fix, and follows the key and what is wrong with it: "port is 0.5. Use a whole number…".

const EXAMPLES: Record<string, string> = {
  version: '1',
  name: '"prod"',
  address: '"mainframe.example.com:23"',
  addresses: '["10.0.0.5"]',
  network: '"10.0.0.0/24"',
  userHeader: '"X-Forwarded-User"',
  issuer: '"https://portal.example.com"',
  clientId: '"greenroom"',
  clientSecretFile: '"oidc.secret"',
  audience: '"greenroom"',
  cert: '"gateway.pem"',
  key: '"gateway.key"',
  screens: '[{ "when": "ENTER USERID", "type": "{USERID}" }]',
  text: '"PRODUCTION"',
  demo: '"order-entry"',
  when: '"ENTER USERID"',
  ready: '"READY"',
};

type Output<Entries extends v.ObjectEntries> = v.InferOutput<v.StrictObjectSchema<Entries, undefined>>;

/** Unknown keys are mistakes: a misspelt "tls" would otherwise send passwords in the clear. */
export const section = <Entries extends v.ObjectEntries>(
  entries: Entries,
  fix = 'Use { } with keys.',
): v.GenericSchema<unknown, Output<Entries>> =>
  v.pipe(
    v.custom((input) => typeof input === 'object' && input !== null && !Array.isArray(input), fix),
    v.strictObject(entries, ({ expected, path }) => {
      const key = String(path?.[0].key);
      if (expected === 'never') return `The keys here are ${Object.keys(entries).join(', ')}.`;
      return `Add it, as in "${key}": ${EXAMPLES[key]}.`;
    }),
  );

export const text = (fix: string, pattern = /./): v.GenericSchema<string> =>
  v.pipe(v.string(fix), v.trim(), v.regex(pattern, fix));

/** Text that `parse` converts to a value. For bad text, `parse` throws or returns undefined. */
export const parsed = <Value>(
  fix: string,
  parse: (text: string) => Value | undefined,
): v.GenericSchema<string, Value> =>
  v.pipe(
    text(fix),
    v.rawTransform(({ dataset, addIssue, NEVER }) => {
      try {
        const value = parse(dataset.value);
        if (value !== undefined) return value;
      } catch {
        // The fix says more than the parser would.
      }
      addIssue({ message: fix });
      return NEVER;
    }),
  );

export function whole(least: number, most: number): v.GenericSchema<number> {
  const fix = `Use a whole number from ${least} to ${most}, without quotes.`;
  return v.pipe(v.number(fix), v.integer(fix), v.minValue(least, fix), v.maxValue(most, fix));
}

/** A list, where one item needs no brackets. */
export const several = <Item>(item: v.GenericSchema<string, Item>): v.GenericSchema<unknown, Item[]> =>
  v.lazy((input) =>
    Array.isArray(input)
      ? v.array(item)
      : v.pipe(
          item,
          v.transform((only) => [only]),
        ),
  );

export const FILE = text('Use the path of a file, in quotes.');
export const FLAG = v.boolean('Use true or false, without quotes.');
