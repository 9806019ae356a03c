import { createContext } from 'svelte';
import type { Playground } from './playground.svelte.ts';

export const [usePlayground, providePlayground] = createContext<Playground>();
