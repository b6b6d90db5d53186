import { Form } from '../../dialog/form.ts';
import { Style } from '../../dialog/panel.ts';
import type { Screen } from '../../dialog/screen.ts';
import { DISPLAY_USERS, passwordError, userError } from '../security.ts';
import type { ScreenContext } from '../context.ts';
import { selectionScreen } from './menus.ts';

/** The monitor asks for the user first and for the password on a panel of its own, as TSO does. */
export function monitorLogonScreen(context: ScreenContext): Screen {
  const { dialog, terminal, users } = context;
  const form = new Form({
    user: { caption: 'User ID', row: 7, column: 22, length: 8 },
    account: { caption: 'Account', row: 9, column: 22, length: 40, hint: 'Optional' },
    devices: { caption: 'Device group', row: 10, column: 22, length: 8 },
    prefix: { caption: 'Prefix', row: 11, column: 22, length: 44 },
  });

  function completeLogon(): void {
    const { user, account, devices, prefix } = form.values;
    form.reset();
    users.set(terminal.lu, user);
    dialog.openHome(
      selectionScreen(context, { account: account || 'NONE', devices: devices || 'SYSDA', prefix: prefix || user }),
    );
  }

  function enter(): void {
    const { user } = form.values;
    const fault = userError(user);
    if (fault) dialog.reject(form, 'user', fault);
    else if (DISPLAY_USERS.includes(user)) completeLogon();
    else dialog.open(passwordScreen(context, user, completeLogon));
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
      panel.label(5, 6, 'Type a user ID, then press Enter.', Style.label);
      panel.label(14, 6, `These user IDs need no password: ${DISPLAY_USERS.join(', ')}.`, Style.label);
    },
  };
}

function passwordScreen({ dialog }: ScreenContext, user: string, completeLogon: () => void): Screen {
  const form = new Form({ password: { caption: 'Password', row: 7, column: 22, length: 40, hidden: true } });

  function enter(): void {
    const fault = passwordError(form.values.password);
    if (fault) return dialog.reject(form, 'password', fault);
    dialog.back();
    completeLogon();
  }

  return {
    id: 'MON02',
    title: 'MONITOR PASSWORD',
    form,
    actions: { Enter: { label: 'Log on', run: enter } },
    draw(panel) {
      panel.label(5, 6, `Type the password of ${user}. Any of 4 or more characters works, except WRONG.`, Style.label);
    },
  };
}
