<script lang="ts" module>
  export interface Stat {
    label: string;
    value: string;
    note?: string;
  }
</script>

<script lang="ts">
  const { stats }: { stats: Stat[] } = $props();
</script>

<dl>
  {#each stats as { label, value, note } (label)}
    <div>
      <dt class="hint">{label}</dt>
      <dd class="value">{value}</dd>
      {#if note}<dd class="hint">{note}</dd>{/if}
    </div>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(140px, 1fr));
    gap: 12px 16px;
  }
  div {
    padding-left: 12px;
    border-left: 2px solid var(--line);
  }
  .value {
    font-size: 19px;
    font-variant-numeric: tabular-nums;
    font-weight: 600;
    line-height: 1.3;
  }
</style>
