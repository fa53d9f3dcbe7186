<script lang="ts">
  const { colour }: { colour: string } = $props();
</script>

<span style:background={colour}></span>

<style>
  span {
    display: inline-block;
    flex: none;
    width: 10px;
    height: 10px;
    margin-right: 7px;
    border-radius: 3px;
    print-color-adjust: exact;
  }
</style>
