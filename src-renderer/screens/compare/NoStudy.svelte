<script lang="ts">
  import { app } from '../../app/state.svelte';
  import Empty from '../../controls/Empty.svelte';
</script>

{#if app.project.results.study}
  <p class="muted" role="status">Simulating the plans…</p>
{:else if app.isRunning('study')}
  <Empty
    title="The study is running"
    text="Plans appear here as each method ends."
    link={{ screen: 'study', tab: 'run', label: 'See its progress' }}
  />
{:else}
  <Empty title="No plans yet" text="Choose “Run the study” to get plans to compare, and to judge your own against." />
{/if}
