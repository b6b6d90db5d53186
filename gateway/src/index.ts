export { readConfig } from './config/read-config.ts';
export type { GatewaySettings } from './current-settings.ts';
export { startGateway } from './gateway.ts';
export { parseHostOption } from './hosts.ts';
export type { Host } from './hosts.ts';
export { standardStreams } from './log.ts';
export type { Log } from './log.ts';
export { Refused } from './refused.ts';
export type { Task } from './connections/tasks.ts';
