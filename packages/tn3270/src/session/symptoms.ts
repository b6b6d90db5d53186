import type { HostSwitch } from '../types.ts';
import type { EngineSession } from './session.ts';

/** The switch that would help, should the host do no more than it has. Whoever has a timer decides when that is. */
export function wantedSwitch({ link, keyboard: { lock } }: EngineSession): HostSwitch | undefined {
  if (link?.mode === '3270' && lock.waitsOnlyForTurn) return 'contentionResolution';
  if (link?.mode === '3270' && link.bind && lock.reason === 'connecting') return 'unlockOnBind';
  return lock.reason === 'connecting' || link?.mode === 'line' ? link?.negotiation.wantedSwitch : undefined;
}
