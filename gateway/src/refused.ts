/** A request that is refused. The message is for the user, and the cause for programs, logs and metrics. */
export class Refused extends Error {
  readonly status: number;
  override readonly cause: string;

  constructor(status: number, message: string, cause = 'bad-request') {
    super(message);
    this.status = status;
    this.cause = cause;
  }
}
