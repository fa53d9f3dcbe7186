<script lang="ts">
  import type { PageProps } from './layout';

  const { title, report, cover }: PageProps & { title: string } = $props();
</script>

<svelte:head>
  <title>{title}</title>
  <meta name="author" content={cover.author} />
  <meta name="generator" content="Helioplan {report.version}" />
</svelte:head>
