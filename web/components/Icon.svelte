<script lang="ts" module>
  const PATHS = {
    play: 'M5 3.2v9.6L12.8 8z',
    stop: 'M4.5 4.5h7v7h-7z',
    link: 'M6.7 9.3a2.6 2.6 0 0 0 3.7 0l2.5-2.5a2.6 2.6 0 0 0-3.7-3.7l-.7.7M9.3 6.7a2.6 2.6 0 0 0-3.7 0L3.1 9.2a2.6 2.6 0 0 0 3.7 3.7l.7-.7',
    copy: 'M5.5 5.5h8v8h-8zM10.5 3.5v-1h-8v8h1',
    download: 'M8 2.5v8M4.8 7.5 8 10.7l3.2-3.2M3 13.5h10',
    edit: 'm10.5 2.8 2.7 2.7-7.5 7.5-3.2.5.5-3.2z',
    check: 'm3 8.5 3.2 3.2L13 4.5',
    close: 'm4 4 8 8M12 4l-8 8',
    enlarge: 'M9.5 2.5h4v4M6.5 13.5h-4v-4M13.5 2.5 9.5 6.5M2.5 13.5l4-4',
    shrink: 'M13.5 6.5h-4v-4M2.5 9.5h4v4M13.5 2.5 9.5 6.5M2.5 13.5l4-4',
    sun: 'M8 5.3a2.7 2.7 0 1 0 0 5.4 2.7 2.7 0 0 0 0-5.4M8 1.5v1.2M8 13.3v1.2M1.5 8h1.2M13.3 8h1.2M3.4 3.4l.9.9M11.7 11.7l.9.9M3.4 12.6l.9-.9M11.7 4.3l.9-.9',
    moon: 'M13.5 9.5A5.7 5.7 0 0 1 6.5 2.5a5.7 5.7 0 1 0 7 7',
    info: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M8 7.5V11M8 5.2v.1',
    alert: 'M8 2.3 14.2 13H1.8zM8 6.5v3M8 11.2v.1',
    error: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M6 6l4 4M10 6l-4 4',
    next: 'm6 3.5 4.5 4.5L6 12.5',
    previous: 'M10 3.5 5.5 8l4.5 4.5',
    plan: 'M2 2.5h4.5v3.5H2zM9.5 2.5H14v3.5H9.5zM5.5 10h5v3.5h-5zM4.2 6c0 2.5 3.8 1.5 3.8 4 0-2.5 3.8-1.5 3.8-4',
    list: 'm2 4.2 1.3 1.3L5.5 3M2 10.7 3.3 12l2.2-2.5M8 4.5h6M8 11h6',
    help: 'M8 1.8a6.2 6.2 0 1 0 0 12.4A6.2 6.2 0 0 0 8 1.8M6.2 6.3C6.4 4.2 9.8 4.2 9.8 6.4 9.8 7.7 8 7.7 8 9.1M8 11.3v.1',
    minus: 'M3.5 8h9',
    plus: 'M3.5 8h9M8 3.5v9',
    screen: 'M2 3h12v8H2zM8 11v2.5M5.5 13.5h5',
  };
  export type IconName = keyof typeof PATHS;
</script>

<script lang="ts">
  const { name, filled = false }: { name: IconName; filled?: boolean } = $props();
</script>

<svg viewBox="0 0 16 16" aria-hidden="true" fill={filled ? 'currentColor' : 'none'}><path d={PATHS[name]} /></svg>

<style>
  svg {
    flex: none;
    width: 1.15em;
    height: 1.15em;
    stroke: currentColor;
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 1.4;
  }
</style>
