import { takesPassword, unknownVariableOf, VARIABLES } from '@greenroom/automation/autologon';
import type { LogonRecipe } from '@greenroom/automation/autologon';
import { isAidKey, KEYS } from '@greenroom/tn3270';
import * as v from 'valibot';
import { FLAG, parsed, section, several, text, whole } from './values.ts';

const some = (item: v.GenericSchema<string>): v.GenericSchema<unknown, string[]> =>
  v.pipe(several(item), v.minLength(1, 'Give at least one.'));

const TEXTS = some(text('Use text that the screen shows, in quotes, or a list of such texts.'));
const APPLIDS = some(text('Use an APPLID in quotes, or a list of them.', /^[A-Z\d@#$]{1,8}$/i));

const TEMPLATE_FIX = `Use text in quotes, in which these stand for values: {${VARIABLES.join('}, {')}}.`;
const TEMPLATE = v.pipe(
  v.string(TEMPLATE_FIX),
  v.check((template) => unknownVariableOf(template) === undefined, TEMPLATE_FIX),
);

const HOST_KEYS = [...KEYS.filter(isAidKey), 'Attn', 'SysReq'] as const;

const FILL_FIX = 'Use labels and their texts: { "Userid": "{USERID}" }.';

const SCREEN = v.pipe(
  section({
    when: TEXTS,
    for: v.optional(APPLIDS),
    type: v.optional(TEMPLATE),
    fill: v.optional(
      v.pipe(
        v.custom((input) => !Array.isArray(input), FILL_FIX),
        v.record(text('Name a field by its label, or as "row,column".'), TEMPLATE, FILL_FIX),
      ),
    ),
    key: v.optional(
      parsed('Use "Enter", "Clear", "Attn", "SysReq", "PA1" to "PA3" or "PF1" to "PF24".', (name) =>
        HOST_KEYS.find((key) => key.toUpperCase() === name.toUpperCase()),
      ),
    ),
    repeat: v.optional(FLAG),
  }),
  v.check((screen) => !(screen.repeat && takesPassword(screen)), 'A password is sent only once. Remove "repeat".'),
);

const SCREENS_FIX = 'Use a list: [{ "when": "ENTER USERID", "type": "{USERID}" }].';

/** `LogonRecipe` says what each key means. */
export const LOGON: v.GenericSchema<unknown, LogonRecipe> = section({
  applications: v.optional(APPLIDS),
  screens: v.array(SCREEN, SCREENS_FIX),
  ready: TEXTS,
  rejected: v.optional(TEXTS),
  failed: v.optional(TEXTS),
  commandField: v.optional(some(text('Use the label of a field, in quotes, or a list of them.'))),
  timeoutSeconds: v.optional(whole(1, 3600)),
  settleMs: v.optional(whole(0, 60_000)),
});
