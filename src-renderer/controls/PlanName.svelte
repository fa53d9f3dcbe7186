<script lang="ts">
  import { BEST_FOUND_METHOD, isMethodId, METHODS } from '../../src-main/optimization/methods/catalogue';
  import { getPlanColor } from '../../src-main/analyses/outcomes/colors';
  import Swatch from './Swatch.svelte';

  const { id, name }: { id: string; name: string } = $props();
  const paperLabel = $derived(isMethodId(id) && name !== BEST_FOUND_METHOD.name ? METHODS[id].paperLabel : null);
</script>

<Swatch colour={getPlanColor(id)} />{name}
{#if paperLabel}<span class="hint">({paperLabel})</span>{/if}
