import type { Feature } from '@greenroom/profile';

export function turnedOff(...features: Feature[]): string {
  const words = features.map((feature) => (feature === 'transfer' ? 'file transfer' : feature));
  return `Your administrator has turned off ${new Intl.ListFormat('en-GB').format(words)}`;
}

export const setBy = (profile: string): string => `Set by your administrator, in the profile “${profile}”.`;
