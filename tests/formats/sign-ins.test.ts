import { expect, onTestFinished, test, vi } from 'vitest';
import { cookieProvider } from '../../gateway/src/sign-in/browser.ts';
import { samplePath } from './samples.ts';

test('a cookie and its file keep their user signed in, with all groups', async () => {
  const now = vi.spyOn(Date, 'now').mockReturnValue(1_798_000_100_000);
  onTestFinished(() => now.mockRestore());
  const oidc = { issuer: 'https://login.example.com/', clientId: 'greenroom', clientSecret: 'unused' };
  const identify = cookieProvider(oidc, { data: samplePath('sign-ins', 'v2') });
  const cookie = 'greenroom-sign-in.sample=1798028800.T-Yo1Q2eZPs-gHSXKegde097r__Ulw8Sd-TPvODEopw';
  expect(await identify({ headers: { host: 'localhost', cookie } })).toMatchObject({
    user: 'TSO001',
    groups: ['clerks', 'trainers'],
  });
});
