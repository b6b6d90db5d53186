import '@fontsource-variable/ibm-plex-sans/wght.css';
import '../../ui/theme.css';
import '../page.css';
import { mount } from 'svelte';
import App from './App.svelte';

mount(App, { target: document.body });
