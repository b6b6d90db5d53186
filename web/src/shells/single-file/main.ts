import '@fontsource-variable/ibm-plex-sans/wght.css';
import '../../ui/theme.css';
import '../page.css';
import { mount } from 'svelte';
import { ignoreSecondClicks } from '../../ui/double-click.ts';
import { confineHeldKeys } from '../../ui/held-keys.ts';
import SelfContained from './SelfContained.svelte';

ignoreSecondClicks(document.body);
confineHeldKeys(document.body);
mount(SelfContained, { target: document.body, props: { json: document.getElementById('demo')?.textContent ?? '' } });
