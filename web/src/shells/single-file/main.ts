import '@fontsource-variable/ibm-plex-sans/wght.css';
import '../../ui/theme.css';
import '../page.css';
import { mount } from 'svelte';
import SelfContained from './SelfContained.svelte';

mount(SelfContained, { target: document.body, props: { json: document.getElementById('demo')?.textContent ?? '' } });
