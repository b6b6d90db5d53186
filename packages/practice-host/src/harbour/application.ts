import { Dialog } from '../dialog/dialog.ts';
import { Style } from '../dialog/panel.ts';
import type { Screen } from '../dialog/screen.ts';
import type { Application } from '../server/application.ts';
import { Catalog } from '../tso/catalog.ts';
import { dateText, timeText } from './format.ts';
import { ITEMS } from './items.ts';
import { Operations } from './operations.ts';
import { OrderBook } from './orders.ts';
import { monitorLogonScreen } from './monitor/logon.ts';
import { signOnScreen } from './screens/sign-on.ts';
import type { ScreenContext } from './context.ts';

/** The order system of a ship chandler, and the monitor that watches it. */
export function harbourSupply(options: {
  now: () => Date;
  consoleIntervalMs: number;
  orderForm: 1 | 2;
  transferMode: 'dft' | 'cut';
}): Application[] {
  const { now, orderForm, transferMode } = options;
  const orders = new OrderBook();
  const operations = new Operations(now, options.consoleIntervalMs);
  const catalog = new Catalog(ITEMS.map(({ code, description }) => code.padEnd(12) + description));
  const users = new Map<string, string>();

  const application = (name: string, firstScreen: (context: ScreenContext) => Screen): Application => ({
    name,
    logOn(terminal) {
      const dialog = new Dialog(terminal, (panel) => {
        const [user, time] = [users.get(terminal.lu), now()];
        const clock = `${dateText(time)} ${timeText(time).slice(0, 5)} UTC`;
        panel.label(2, 2, 'HARBOUR SUPPLY', Style.value).label(2, 31, user ? `User ${user}` : '', Style.frame);
        panel.label(2, panel.size.columns - clock.length, clock, Style.frame);
      });
      dialog.open(firstScreen({ terminal, dialog, now, orderForm, transferMode, orders, catalog, operations, users }));
      return dialog;
    },
  });
  return [application('HARBOUR', signOnScreen), application('BBVTAS', monitorLogonScreen)];
}
