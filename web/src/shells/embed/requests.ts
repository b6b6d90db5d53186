import { GatewayClient } from '@greenroom/gateway-client';
import type { RequestError } from '@greenroom/gateway-client';
import { Problem } from '../../ui/problem.ts';
import type { ViewContext } from './view.ts';

/** Cookies are included for a proxy that signs users in. */
export const gatewayOf = ({ gateway, token, signal }: ViewContext): GatewayClient =>
  new GatewayClient({ base: gateway, token, signal, credentials: 'include' });

/** For the `catch` of a request to this address. */
export const failsAs =
  (title: string, address: string | URL) =>
  ({ status, message }: RequestError): never => {
    throw new Problem(title, status === 404 ? `There is nothing at ${address}.` : message);
  };
