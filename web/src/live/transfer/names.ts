import type { HostSystem } from '@greenroom/tn3270/transfer';

/** A name that the host would take, made from that of a file on the PC. */
export function hostNameFor(fileName: string, system: HostSystem): string {
  const plain = fileName.normalize('NFD').toUpperCase();
  const parts = plain
    .split('.')
    .map((part) => part.replace(/[^A-Z0-9]/g, '').replace(/^(?=\d)/, 'N'))
    .map((part) => part.slice(0, 8))
    .filter(Boolean);
  const [name = 'FILE', ...rest] = parts;
  if (system === 'cics') return name;
  return system === 'vm' ? `${name} ${rest.at(-1) ?? 'DATA'} A` : [name, ...rest.slice(-2)].join('.');
}

/** A member goes by its own name, and a CMS file without its disk. */
export function localNameFor(hostFile: string, isText: boolean): string {
  const member = /\((.+)\)/.exec(hostFile)?.[1];
  const words = (member ?? hostFile).toLowerCase().match(/[\p{L}\p{N}.@#$_-]+/gu) ?? ['file'];
  const name = words.slice(0, 2).join('.');
  return isText && !/\.(txt|csv|xml|json)$/.test(name) ? `${name}.txt` : name;
}
