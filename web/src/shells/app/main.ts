import '@fontsource-variable/ibm-plex-sans/wght.css';
import '../../ui/theme.css';
import '../page.css';
import { mount } from 'svelte';
import { ignoreSecondClicks } from '../../ui/double-click.ts';
import App from './App.svelte';

ignoreSecondClicks(document.body);
mount(App, { target: document.body });
