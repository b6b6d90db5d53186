import { Form } from '../../dialog/form.ts';
import { Style } from '../../dialog/panel.ts';
import type { Screen } from '../../dialog/screen.ts';
import { passwordError, userError } from '../security.ts';
import type { ScreenContext } from '../context.ts';
import { menuScreen } from './menu.ts';

const NAME = [
  'H   H   AAA   RRRR   BBBB    OOO   U   U  RRRR ',
  'H   H  A   A  R   R  B   B  O   O  U   U  R   R',
  'HHHHH  AAAAA  RRRR   BBBB   O   O  U   U  RRRR ',
  'H   H  A   A  R  R   B   B  O   O  U   U  R  R ',
  'H   H  A   A  R   R  BBBB    OOO    UUU   R   R',
];
const BOAT = ['      |\\', '     /| \\', '    / |  \\', '   /__|___\\', ' \\----+-----/'];

export function signOnScreen(context: ScreenContext): Screen {
  const { dialog, terminal, users } = context;
  const form = new Form({
    user: { caption: 'User ID', row: 14, column: 22, length: 8 },
    password: { caption: 'Password', row: 15, column: 22, length: 40, hidden: true },
  });

  function signOn(): void {
    const { user, password } = form.values;
    const [userFault, passwordFault] = [userError(user), passwordError(password)];
    if (userFault) return dialog.reject(form, 'user', userFault);
    if (passwordFault) return dialog.reject(form, 'password', passwordFault);
    form.reset();
    users.set(terminal.lu, user);
    dialog.openHome(menuScreen(context));
    dialog.inform(`HS100I Sign-on is complete. Welcome aboard, ${user}.`);
  }

  return {
    id: 'SGN01',
    title: 'SIGN ON',
    help: [
      'Type a user ID, press Tab, type a password and press Enter.',
      '',
      'Any user ID will do. So will any password of 4 or more characters, except',
      'WRONG, which lets you see a sign-on fail. The password does not show as you',
      'type it, and it is not kept. Do not use a real one.',
    ],
    form,
    actions: {
      Enter: { label: 'Sign on', run: signOn },
      PF3: { label: 'Exit', run: () => dialog.back() },
      PF12: undefined,
    },
    draw(panel) {
      panel.lines(5, 6, NAME, Style.value).lines(5, 60, BOAT, Style.title);
      panel.label(10, 58, '~~\\________/~~~~~', Style.frame);
      panel.label(11, 6, 'S U P P L Y', Style.title).label(11, 20, 'Rope, chain and stores for ships', Style.label);
      panel.labelledValue(16, 6, 'Terminal', terminal.lu);
      panel.label(18, 6, 'This is a practice host. Nothing here is real, so try anything.', Style.emphasis);
      panel.lines(19, 6, [
        'Type any user ID, such as DEMO, then Tab, a password and Enter.',
        'Any password of 4 or more characters works, except WRONG.',
      ]);
    },
  };
}
