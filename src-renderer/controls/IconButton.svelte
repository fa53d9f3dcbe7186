<script lang="ts">
  import Icon, { type IconName } from './Icon.svelte';

  const { icon, label, disabled, onclick }: { icon: IconName; label: string; disabled?: boolean; onclick: () => void } =
    $props();
</script>

<button type="button" class="quiet" aria-label={label} title={label} {disabled} {onclick}><Icon name={icon} /></button>
