const USER_ID = /^[A-Z@#$][A-Z0-9@#$]*$/;
const MIN_PASSWORD_LENGTH = 4;

/** The user IDs of wall displays, which the monitor lets in without a password. */
export const DISPLAY_USERS = ['MAK1', 'LRP1', 'WALL'];

export function faultOfUser(user: string): string | undefined {
  if (!user) return 'HS101E Type a user ID, such as DEMO.';
  return USER_ID.test(user) ? undefined : 'HS102E A user ID is letters and digits, and starts with a letter.';
}

export function faultOfPassword(password: string): string | undefined {
  if (password.length < MIN_PASSWORD_LENGTH) return 'HS103E Type a password of 4 or more characters.';
  return password === 'WRONG' ? 'HS104E That password is not correct. Try again.' : undefined;
}
