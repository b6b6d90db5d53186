import { Problem } from '../../ui/problem.ts';

/** The cause with which the gateway closes a session for an administrator. */
export const ENDED_BY_ADMINISTRATOR = 'ended-by-administrator';

/** What the gateway has said to the user, who should read it even if its terminal is not in view. */
export class GatewayNotice extends Problem {
  /** Only a notice to everyone has one. Each of the user's terminals gets that notice. */
  readonly id?: string;

  constructor(title: string, message: string, id?: string) {
    super(title, message);
    this.id = id;
  }
}
