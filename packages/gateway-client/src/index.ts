export { GatewayClient } from './client.ts';
export type { GatewayOptions } from './client.ts';
export { GatewayConnection } from './connection.ts';
export type { Closure, ConnectionOptions, ResumePoint } from './connection.ts';
export type * from './protocol.ts';
export type { SignInPrompt } from './sign-in.ts';
export { request, RequestError } from './request.ts';
