import { mount } from 'svelte';
import App from './components/App.svelte';
import './styles/base.css';

mount(App, { target: document.body });
