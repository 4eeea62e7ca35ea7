<script setup lang="ts">
import { labelOf, type FabStackup } from '@core/doors/board';

defineProps<{ stackup: FabStackup; unit: string; size: (millimetres: number) => string }>();
</script>

<template>
  <table class="small" data-testid="fab-layers">
    <thead class="muted">
      <tr>
        <th class="words">Layer</th>
        <th class="words">Material</th>
        <th>Thickness, {{ unit }}</th>
        <th>Dk</th>
        <th>Df</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(layer, index) in stackup.layers" :key="index" :class="layer.kind">
        <td class="words">{{ labelOf(layer) }}</td>
        <td class="words">{{ layer.material ?? layer.kind }}</td>
        <td class="figure">{{ size(Number(layer.thickness)) }}</td>
        <td class="figure">{{ layer.er }}</td>
        <td class="figure">{{ layer.tanD }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
th,
td {
  padding: 3px 6px;
  font-weight: 400;
  text-align: right;
  overflow-wrap: normal;
}
.words {
  text-align: left;
}
.copper {
  background: var(--hover);
}
</style>
