import '@fontsource-variable/ibm-plex-sans/wght.css';
import '../../ui/theme.css';
import '../page.css';
import { mount } from 'svelte';
import { takeWayBack } from '../../data/gateway/way-back.ts';
import { ignoreSecondClicks } from '../../ui/double-click.ts';
import { confineHeldKeys } from '../../ui/held-keys.ts';
import App from './App.svelte';

ignoreSecondClicks(document.body);
confineHeldKeys(document.body);
const wayBack = takeWayBack();
if (wayBack === 'close') {
  // The app must not start here, since it could take over the terminals of the page that opened this window.
  document.body.append('You are signed in. You can close this window.');
  close();
} else mount(App, { target: document.body, props: { hasReturned: wayBack === 'link' } });
