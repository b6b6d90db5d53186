import { Form } from '../../dialog/form.ts';
import { Look } from '../../dialog/panel.ts';
import type { Screen } from '../../dialog/screen.ts';
import { DISPLAY_USERS, faultOfPassword, faultOfUser } from '../security.ts';
import type { Visit } from '../visit.ts';
import { selectionScreen } from './menus.ts';

/** The monitor asks for the user first and for the password on a panel of its own, as TSO does. */
export function monitorLogonScreen(visit: Visit): Screen {
  const { dialog, line, users } = visit;
  const form = new Form({
    user: { caption: 'User ID', row: 7, column: 22, length: 8 },
    account: { caption: 'Account', row: 9, column: 22, length: 40, hint: 'Optional' },
    devices: { caption: 'Device group', row: 10, column: 22, length: 8 },
    prefix: { caption: 'Prefix', row: 11, column: 22, length: 44 },
  });

  function admit(): void {
    const { user, account, devices, prefix } = form.values;
    form.reset();
    users.set(line.lu, user);
    dialog.openHome(
      selectionScreen(visit, { account: account || 'NONE', devices: devices || 'SYSDA', prefix: prefix || user }),
    );
  }

  function enter(): void {
    const { user } = form.values;
    const fault = faultOfUser(user);
    if (fault) dialog.reject(form, 'user', fault);
    else if (DISPLAY_USERS.includes(user)) admit();
    else dialog.open(passwordScreen(visit, user, admit));
  }

  return {
    id: 'MON01',
    title: 'MONITOR LOG-ON',
    form,
    actions: {
      Enter: { label: 'Log on', run: enter },
      PF3: { label: 'Exit', run: () => dialog.back() },
      PF12: undefined,
    },
    draw(panel) {
      panel.label(5, 6, 'Type a user ID, then press Enter.', Look.label);
      panel.label(14, 6, `These user IDs need no password: ${DISPLAY_USERS.join(', ')}.`, Look.label);
    },
  };
}

function passwordScreen({ dialog }: Visit, user: string, admit: () => void): Screen {
  const form = new Form({ password: { caption: 'Password', row: 7, column: 22, length: 40, hidden: true } });

  function enter(): void {
    const fault = faultOfPassword(form.values.password);
    if (fault) return dialog.reject(form, 'password', fault);
    dialog.back();
    admit();
  }

  return {
    id: 'MON02',
    title: 'MONITOR PASSWORD',
    form,
    actions: { Enter: { label: 'Log on', run: enter } },
    draw(panel) {
      panel.label(5, 6, `Type the password of ${user}. Any of 4 or more characters works, except WRONG.`, Look.label);
    },
  };
}
