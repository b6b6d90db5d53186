import { platform } from '#ati-platform';
import { Ati as PortableAti } from './ati.ts';

/** One ATI program: its sessions, variables and when blocks. */
export class Ati extends PortableAti {
  constructor() {
    super(platform);
  }
}

/** The program that the functions below work on. */
export const ati: Ati = new Ati();

export const drop: Ati['drop'] = ati.drop.bind(ati);
export const extract: Ati['extract'] = ati.extract.bind(ati);
export const logwrt: Ati['logwrt'] = ati.logwrt.bind(ati);
export const numvalue: Ati['numvalue'] = ati.numvalue.bind(ati);
export const rename: Ati['rename'] = ati.rename.bind(ati);
export const say: Ati['say'] = ati.say.bind(ati);
export const scrcomp: Ati['scrcomp'] = ati.scrcomp.bind(ati);
export const scrhas: Ati['scrhas'] = ati.scrhas.bind(ati);
export const send: Ati['send'] = ati.send.bind(ati);
export const set: Ati['set'] = ati.set.bind(ati);
export const share: Ati['share'] = ati.share.bind(ati);
export const value: Ati['value'] = ati.value.bind(ati);
export const wait: Ati['wait'] = ati.wait.bind(ati);
export const waitFirst: Ati['waitFirst'] = ati.waitFirst.bind(ati);
export const when: Ati['when'] = ati.when.bind(ati);
