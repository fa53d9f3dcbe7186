<script lang="ts" module>
  /** SVG path data for a 20 by 20 viewBox. */
  const PATHS = {
    home: 'M3 9.5 10 3.5l7 6M5 8.5V16.5h10V8.5',
    tower: 'M8.5 17 9.2 7h1.6l.7 10M8 3.5h4V7H8zM2.5 14l3 1.5M17.5 14l-3 1.5M4 17h12',
    sun: 'M10 6.8a3.2 3.2 0 1 0 0 6.4 3.2 3.2 0 0 0 0-6.4M10 2v2M10 16v2M2 10h2M16 10h2M4.3 4.3l1.4 1.4M14.3 14.3l1.4 1.4M4.3 15.7l1.4-1.4M14.3 5.7l1.4-1.4',
    curve: 'M3 3v14h14M5.5 14.5c6 0 4-9.5 11-9.5',
    play: 'M6 4v12l10-6z',
    clock: 'M10 3a7 7 0 1 0 0 14 7 7 0 0 0 0-14M10 6v4.2l2.8 1.8',
    sliders: 'M3 6h14M3 14h14M7.5 3.5v5M12.5 11.5v5',
    calendar: 'M3.5 5h13v11.5h-13zM3.5 8.5h13M7 3v3M13 3v3M7.5 12.5l1.8 1.7 3.2-3.2',
    gauge: 'M4.3 15.5a7 7 0 1 1 11.4 0zM10 12l3-4',
    sum: 'M15 6V4H5l6 6-6 6h10v-2',
    book: 'M10 5.5c-2-1.5-4.5-1.5-7-1v11c2.5-.5 5-.5 7 1 2-1.5 4.5-1.5 7-1v-11c-2.5-.5-5-.5-7 1v11',
    undo: 'M7 4.5 3.5 8 7 11.5M3.5 8H12a4 4 0 0 1 0 8H8.5',
    redo: 'M13 4.5 16.5 8 13 11.5M16.5 8H8a4 4 0 0 0 0 8h3.5',
    plus: 'M10 4v12M4 10h12',
    close: 'M5 5l10 10M15 5 5 15',
    check: 'M4 10.5 8 14.5 16 6',
    left: 'M12.5 4.5 7 10l5.5 5.5',
    right: 'M7.5 4.5 13 10l-5.5 5.5',
    down: 'M5 8l5 5 5-5',
    folder: 'M2.5 5v11h15V7H9.5L8 5z',
    upload: 'M10 13V3.5M6 7.5l4-4 4 4M3.5 13v3.5h13V13',
    download: 'M10 3.5V13M6 9l4 4 4-4M3.5 13v3.5h13V13',
    alert: 'M10 3 2.5 16.5h15zM10 8v4M10 14.2v.1',
    info: 'M10 3a7 7 0 1 0 0 14 7 7 0 0 0 0-14M10 9.5v4M10 6.8v.1',
  };

  export type IconName = keyof typeof PATHS;
</script>

<script lang="ts">
  const { name, size = 16 }: { name: IconName; size?: number } = $props();
</script>

<svg viewBox="0 0 20 20" width={size} height={size} aria-hidden="true"><path d={PATHS[name]} /></svg>

<style>
  svg {
    flex: none;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.6;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
</style>
