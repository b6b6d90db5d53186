const USER_ID = /^[A-Z@#$][A-Z0-9@#$]*$/;
const MIN_PASSWORD_LENGTH = 4;

/** The user IDs of wall displays, which log on to the monitor without a password. */
export const DISPLAY_USERS = ['MAK1', 'LRP1', 'WALL'];

export function userError(user: string): string | undefined {
  if (!user) return 'HS101E Type a user ID, such as DEMO.';
  return USER_ID.test(user) ? undefined : 'HS102E A user ID is letters and digits, and starts with a letter.';
}

export function passwordError(password: string): string | undefined {
  if (password.length < MIN_PASSWORD_LENGTH) return 'HS103E Type a password of 4 or more characters.';
  return password === 'WRONG' ? 'HS104E That password is not correct. Try again.' : undefined;
}
