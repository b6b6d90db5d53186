import type { LogonRecipe } from '@greenroom/automation/autologon';

/** A terminal starts in HARBOUR, so it must log off to the SSCP before it can log on to BBVTAS. */
export const PRACTICE_RECIPE: LogonRecipe = {
  applications: ['HARBOUR', 'BBVTAS'],
  screens: [
    { when: ['SGN01', 'SIGN ON'], for: 'HARBOUR', fill: { 'User ID': '{USERID}', Password: '{PASSWORD}' } },
    { when: ['SGN01', 'SIGN ON'], for: 'BBVTAS', key: 'PF3' },
    { when: 'to log on, or LOGOFF', type: 'LOGON APPLID({APPLID})' },
    {
      when: 'MONITOR LOG-ON',
      fill: { 'User ID': '{USERID}', Account: '{ACCOUNT}', 'Device group': '{DEVGROUP}', Prefix: '{SYSPREF}' },
    },
    { when: 'MONITOR PASSWORD', fill: { Password: '{PASSWORD}' } },
  ],
  ready: ['MAIN MENU', 'SELECTION MENU'],
  rejected: ['HS102E', 'HS103E', 'HS104E'],
  failed: ['COMMAND UNRECOGNIZED', 'HS201E', 'HS701E', 'HS702E', 'HS703E', 'HS704E'],
};

/** The members that the examples of the START command use. A member of the same name in the folder comes first. */
export const PRACTICE_MEMBERS: Readonly<Record<string, string>> = {
  BBVTASSC: 'LOGON APPLID(BBVTAS) TERMID(F099J207)\nLOGON DATA(SXC2/SHARI) OPT(Z;1)',
  BBVTASLP: 'LOGON APPLID(BBVTAS) TERMID(F099J208)\nLOGON DATA(LRP1) OPT(Z;1;SCR USERS)',
};
