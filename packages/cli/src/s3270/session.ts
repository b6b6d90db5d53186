import type { SessionMode } from '@greenroom/tn3270';
import { EngineSession } from '@greenroom/tn3270/internal';

const KEPT_CHARACTERS = 4096;

/** The engine's session, with what only scripts need. */
export class S3270Session extends EngineSession {
  /** The end of the host's line-mode (NVT) text, until a script reads it. */
  unreadText = '';
  /** False after `C:`, for a host that sends nothing until a key is pressed. */
  expectsScreen = true;

  override lineText(bytes: Uint8Array): void {
    this.unreadText = (this.unreadText + Buffer.from(bytes).toString('latin1')).slice(-KEPT_CHARACTERS);
    super.lineText(bytes);
  }

  override modeChanged(mode: SessionMode): void {
    super.modeChanged(mode);
    if (!this.expectsScreen && (mode === 'unbound' || mode === '3270')) this.keyboard.lock.hostWrote();
  }

  /** Goes to line mode at once. The engine by itself waits for the host's first text. */
  beginInLineMode(): void {
    this.calls.run(() => this.link?.text(new Uint8Array(0), 0, 0));
  }
}
