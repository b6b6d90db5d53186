import { RecordBuilder } from '@greenroom/tn3270/wire';

export const signOnScreen = () =>
  new RecordBuilder()
    .label(1, 2, 'WELCOME')
    .label(2, 2, 'User ID . .')
    .input(2, 15, { length: 4 })
    .label(3, 2, 'Password  .')
    .input(3, 15, { length: 8, display: 'hidden' })
    .cursor(2, 15);

/** What Enter sends from that screen, given the two fields in hexadecimal. The cursor's address may be any. */
export const signOnRecord = (user: string, password: string) => new RegExp(`^7d....11c15e${user}11c26e${password}$`);
