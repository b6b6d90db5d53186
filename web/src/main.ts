import '@fontsource-variable/ibm-plex-sans/wght.css';
import './ui/theme.css';
import './app/page.css';
import { mount } from 'svelte';
import App from './app/App.svelte';

mount(App, { target: document.body });
