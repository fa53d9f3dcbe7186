<script lang="ts">
  import { getErrorMessage } from '../../src-main/util/errors';
  import { hostConnection } from '../app/link.svelte';
  import { navigation } from '../app/navigation.svelte';
  import { app } from '../app/state.svelte';
  import { setSyntheticContext } from '../app/synthetic';
  import Banner from '../controls/Banner.svelte';
  import Doubts from '../controls/Doubts.svelte';
  import Icon from '../controls/Icon.svelte';
  import { SCREENS, type ScreenEntry } from '../screens';
  import TariffCurrency from '../screens/weather/TariffCurrency.svelte';

  const { screen }: { screen: ScreenEntry } = $props();
  const nextScreen = $derived(SCREENS.find(({ id }) => id === screen.next));

  const resultKind = $derived.by(() => {
    const tabKind = screen.tabs?.[navigation.tab ?? ''];
    return tabKind === undefined ? screen.kinds?.[0] : (tabKind ?? undefined);
  });

  // Prefer the result's flag, since the weather may have been replaced after the run.
  setSyntheticContext(() => {
    if (!app.hasProject || screen.id === 'plant') return false;
    const { results, weather } = app.project;
    return ((resultKind && results[resultKind]) || weather)?.synthetic ?? false;
  });
</script>

<main>
  <div class="column stack">
    {#if hostConnection.lost}
      <Banner tone="error">
        Helioplan has ended, so this window can do no more. Start it again: unsaved work is offered on its Start screen.
      </Banner>
    {/if}
    {#if app.hasProject && app.project.autosaveProblem}
      <Banner tone="warning">
        Unsaved work would not survive a crash, so save soon. {app.project.autosaveProblem}
      </Banner>
    {/if}
    {#if app.hasProject && screen.id !== 'start'}
      <TariffCurrency />
      <Doubts shows={resultKind} pinned={screen.id === 'plant' || screen.id === 'weather'} />
    {/if}
    <svelte:boundary>
      <screen.component />
      {#snippet failed(error, reset)}
        <Banner tone="error">
          This screen could not be drawn ({getErrorMessage(error)}). Your project is unharmed.
          {#snippet action()}<button onclick={reset}>Try again</button>{/snippet}
        </Banner>
      {/snippet}
    </svelte:boundary>
    {#if nextScreen}
      <button class="next" onclick={() => navigation.go(nextScreen.id)}>
        Next: {nextScreen.title}<Icon name="right" />
      </button>
    {/if}
  </div>
</main>

<style>
  main {
    position: relative;
    overflow-y: auto;
    scrollbar-gutter: stable;
  }
  .column {
    max-width: 1480px;
    margin: 0 auto;
    padding: 18px 24px 28px;
  }
  .next {
    align-self: end;
  }
</style>
