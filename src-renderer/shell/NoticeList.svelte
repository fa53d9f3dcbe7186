<script lang="ts">
  import { notices } from '../app/notices.svelte';
  import Banner from '../controls/Banner.svelte';
  import IconButton from '../controls/IconButton.svelte';
</script>

<section class="stack tight" aria-label="Messages" aria-live="polite">
  {#each notices.list as notice (notice)}
    <div>
      <Banner tone={notice.tone}>
        {notice.text}
        {#snippet action()}<IconButton icon="close" label="Dismiss" onclick={() => notices.dismiss(notice)} />{/snippet}
      </Banner>
    </div>
  {/each}
</section>

<style>
  section {
    position: fixed;
    bottom: 20px;
    left: 232px;
    z-index: 10;
    max-width: 560px;
  }
  div {
    border-radius: var(--radius);
    box-shadow: var(--shadow);
  }
</style>
